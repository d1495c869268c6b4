import org.copos.symcone.internal.ConeSetProviders;

/** Copositivity over symmetric cones. Start at {@link org.copos.symcone.SymmetricCone}. Experimental. */
@org.jspecify.annotations.NullMarked
module org.copos.symcone {
    requires transitive org.copos.api;
    requires org.copos.numerics;
    requires static org.jspecify;

    exports org.copos.symcone;

    provides org.copos.api.ConeProvider with
            org.copos.symcone.internal.SymmetricConeProvider;
    provides org.copos.api.oracle.Oracle with
            org.copos.symcone.TrustRegionOracle,
            org.copos.symcone.ConeSearchOracle,
            org.copos.symcone.BisectionOracle;
    provides org.copos.api.problem.ProjectionProvider with
            ConeSetProviders.LorentzProvider,
            ConeSetProviders.PsdProvider,
            ConeSetProviders.ProductProvider,
            ConeSetProviders.SliceProvider;
}
