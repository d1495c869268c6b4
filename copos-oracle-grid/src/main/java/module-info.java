/** The oracle {@code grid}. Stable. */
@org.jspecify.annotations.NullMarked
module org.copos.oracle.grid {
    requires static org.jspecify;
    requires transitive org.copos.api;

    exports org.copos.oracle.grid;

    provides org.copos.api.oracle.Oracle with
            org.copos.oracle.grid.GridOracle;
}
