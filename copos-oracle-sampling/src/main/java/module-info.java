/** The oracles {@code simplex-sampling} and {@code grid-sampling}. Stable. */
@org.jspecify.annotations.NullMarked
module org.copos.oracle.sampling {
    requires static org.jspecify;
    requires transitive org.copos.api;

    exports org.copos.oracle.sampling;

    provides org.copos.api.oracle.Oracle with
            org.copos.oracle.sampling.SimplexSamplingOracle,
            org.copos.oracle.sampling.GridSamplingOracle;
}
