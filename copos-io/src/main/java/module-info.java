/** Matrix, graph, problem and result files, and seeded instances. Stable. */
@org.jspecify.annotations.NullMarked
module org.copos.io {
    requires static org.jspecify;
    requires transitive org.copos.api;
    requires com.fasterxml.jackson.core;

    exports org.copos.io;
    exports org.copos.io.generate;
}
