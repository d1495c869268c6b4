/** Matrix, graph, problem and result files, and seeded instances. Stable. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("requires-automatic")
module org.copos.io {
    requires static org.jspecify;
    requires transitive org.copos.api;
    requires com.fasterxml.jackson.core;
    requires us.hebi.matlab.mat.mfl.core;

    exports org.copos.io;
    exports org.copos.io.generate;
}
