import org.copos.core.internal.programs.sets.SetProviders;

/** The methods of copos. Start at {@link org.copos.core.Copos}. Stable. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("requires-automatic")
module org.copos.core {
    requires transitive org.copos.api;
    requires org.copos.numerics;
    requires org.copos.check;
    requires hipparchus.core;
    requires org.slf4j;
    requires static org.jspecify;

    exports org.copos.core;
    exports org.copos.core.matrix;
    exports org.copos.core.qp;
    exports org.copos.core.verify;

    uses org.copos.api.ConeProvider;
    uses org.copos.api.oracle.Oracle;
    uses org.copos.api.problem.ProblemProvider;
    uses org.copos.api.problem.ProjectionProvider;
    uses org.slf4j.spi.SLF4JServiceProvider;

    provides org.copos.api.problem.ProjectionProvider with
            SetProviders.WholeSpaceProvider,
            SetProviders.OrthantProvider,
            SetProviders.BoxProvider,
            SetProviders.BallProvider,
            SetProviders.SimplexProvider,
            SetProviders.HalfSpaceProvider,
            SetProviders.AffineProvider;
}
