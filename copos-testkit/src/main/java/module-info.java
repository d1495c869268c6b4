/** Conformance suites that the author of an oracle or a projection extends. Stable. */
@org.jspecify.annotations.NullMarked
module org.copos.testkit {
    requires static org.jspecify;
    requires transitive org.copos.api;
    requires transitive org.junit.jupiter.api;

    exports org.copos.testkit;
}
