/** Exact standard quadratic programming by branch and bound, in pure Java. Stable. */
@org.jspecify.annotations.NullMarked
module org.copos.oracle.bnb {
    requires static org.jspecify;
    requires transitive org.copos.api;
    requires org.copos.numerics;

    exports org.copos.oracle.bnb;

    provides org.copos.api.oracle.Oracle with
            org.copos.oracle.bnb.BnbOracle;
}
