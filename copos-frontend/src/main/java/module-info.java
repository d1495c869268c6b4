/** A question in, a result out: what the command and other front ends share. */
@org.jspecify.annotations.NullMarked
module org.copos.frontend {
    requires static org.jspecify;
    requires transitive org.copos.core;
    requires transitive org.copos.io;
}
