/** A question in, a result out: what the command and other front ends share. Stable. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module")
module org.copos.frontend {
    requires static org.jspecify;
    requires transitive org.copos.core;
    requires transitive org.copos.io;

    exports org.copos.frontend;
    exports org.copos.frontend.text to
            org.copos.cli;
}
