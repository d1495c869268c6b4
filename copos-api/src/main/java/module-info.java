/** The plugin interfaces of copos and the values that cross them. Stable. */
@org.jspecify.annotations.NullMarked
module org.copos.api {
    requires static org.jspecify;

    exports org.copos.api;
    exports org.copos.api.oracle;
    exports org.copos.api.problem;
    exports org.copos.api.search;
}
