package org.copos.core.internal.matrices.copositive;

import java.util.function.Supplier;
import org.copos.api.Cone;
import org.copos.api.ConeSection;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.internal.runtime.Finding;
import org.copos.core.internal.runtime.Run;

/** The oracle's search for the sign of a minimum, for a matrix whose entries are near 1 in size. */
record SignSearch(Finding finding, double size) {
    /** The loosest tolerance of an exact oracle, on a range of up to twice the largest entry. */
    private static final double LOOSEST = 2.1e-6;

    /** More than rounding the matrix to doubles can change a value. */
    private static final double ROUNDING = 1e-14;

    /** A value this far from 0 has a sign that no oracle's tolerance can change. */
    private static final double CLEAR = 1e-5;

    /** How far below 0 a point may come by lying just outside its cone. */
    static final double NEAR_ZERO = 1e-9;

    /** How far a point, with entries up to 1, may miss a row of a polyhedral cone by rounding alone. */
    static final double ROW_ROUNDING = 1e-11;

    static SignSearch of(SymmetricMatrix matrix, Cone cone, Run run) {
        double size = cone.formBound(matrix);
        Supplier<OracleRequest> request = () -> run.request(new QuadraticSubproblem(matrix, cone))
                .withAccuracy(run.settings().eps().orElse(0))
                .withListener(run::report);
        // On the simplex a sign is much cheaper than a minimum. Without a point, only the latter shows an empty slice.
        if (cone.isOrthant() || cone instanceof PolyhedralCone || cone instanceof ConeSection) {
            SignSearch quick = new SignSearch(run.minimize(request.get().withCutoff(CLEAR * size)), size);
            if ((quick.gap() == 0 && !quick.finding.candidates().isEmpty())
                    || quick.foundNegative()
                    || quick.finding.stopped()) {
                return quick;
            }
        }
        return new SignSearch(run.minimize(request.get()), size);
    }

    boolean foundNegative() {
        return finding.value() < -NEAR_ZERO * size;
    }

    /** Whether the bound is near enough to 0, or above it, to call the matrix copositive. */
    boolean supportsCopositive() {
        return finding.lowerBound() >= -LOOSEST * size && !foundNegative() && (!finding.stopped() || gap() == 0);
    }

    /** How far below 0 the minimum may be. This is 0 only if the minimum is positive. */
    double gap() {
        double bound = finding.lowerBound() - ROUNDING * size;
        return bound > 0 ? 0 : Math.max(-bound, Double.MIN_VALUE);
    }
}
