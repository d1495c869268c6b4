package org.copos.core.internal.copositive;

import org.copos.api.Cone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.internal.run.Finding;
import org.copos.core.internal.run.Run;

/** The oracle's search for the sign of a minimum, for a matrix whose entries are near 1 in size. */
record SignSearch(Finding finding, double size) {
    /** The loosest tolerance of an exact oracle, on a range of up to twice the largest entry. */
    private static final double LOOSEST = 2.1e-6;

    /** More than rounding the matrix to doubles can change a value. */
    private static final double ROUNDING = 1e-14;

    static SignSearch of(SymmetricMatrix matrix, Cone cone, Run run) {
        double size = cone.formBound(matrix);
        OracleRequest request = run.request(new QuadraticSubproblem(matrix, cone))
                .withAccuracy(run.settings().eps().orElse(0))
                .withListener(run::report);
        return new SignSearch(run.minimize(request), size);
    }

    /** Whether the bound is near enough to 0, or above it, to call the matrix copositive. */
    boolean supportsCopositive() {
        return finding.lowerBound() >= -LOOSEST * size
                && finding.best().value() >= -ROUNDING * size
                && (!finding.stopped() || gap() == 0);
    }

    /** How far below 0 the minimum may be: 0 only if it is positive, or the matrix is 0. */
    double gap() {
        double bound = finding.lowerBound() - ROUNDING * size;
        return bound > 0 ? 0 : Math.max(-bound, Double.MIN_VALUE);
    }
}
