/**
 * The oracles {@code highs} and {@code scip}. Run with {@code --enable-native-access=org.copos.oracle.milp}. Stable.
 */
@org.jspecify.annotations.NullMarked
module org.copos.oracle.milp {
    requires static org.jspecify;
    requires transitive org.copos.api;

    exports org.copos.oracle.milp;

    provides org.copos.api.oracle.Oracle with
            org.copos.oracle.milp.HighsOracle,
            org.copos.oracle.milp.ScipOracle;
}
