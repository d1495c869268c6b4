/** Variables and expressions, compiled to a copositive program. Start at {@link org.copos.model.Model}. Stable. */
@org.jspecify.annotations.NullMarked
module org.copos.model {
    requires static org.jspecify;
    requires transitive org.copos.core;
    requires org.copos.io;

    exports org.copos.model;
}
