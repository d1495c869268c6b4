/** The plugin interfaces of copos and the values that cross them. Stable. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The modules named below are compiled after this one.
module org.copos.api {
    requires static org.jspecify;

    exports org.copos.api;
    exports org.copos.api.oracle;
    exports org.copos.api.problem;
    exports org.copos.api.search;
    exports org.copos.api.host to
            org.copos.numerics,
            org.copos.core,
            org.copos.oracle.bnb,
            org.copos.frontend;
}
