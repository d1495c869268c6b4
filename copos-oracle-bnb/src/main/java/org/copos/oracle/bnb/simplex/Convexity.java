package org.copos.oracle.bnb.simplex;

import org.copos.api.StopSignal;
import org.copos.numerics.Cholesky;
import org.copos.numerics.Kernels;
import org.copos.oracle.bnb.scale.Tolerance;
import org.copos.oracle.bnb.scale.UnitMatrix;

/** The bound that ends the work at once when Q is convex on the simplex. */
final class Convexity {
    private Convexity() {}

    /**
     * The minimum of the tangent plane at x, less an allowance, if Q is convex up to that allowance; otherwise 0. Most
     * matrices fail within a few rows.
     */
    static double tangentBound(UnitMatrix matrix, double[] x, Tolerance tolerance, StopSignal stop) {
        int order = matrix.order();
        int anchor = order - 1;
        double[] base = matrix.row(anchor);
        double shift = tolerance.convexityShift();
        // Q in the directions i − anchor. Between two points of the simplex, the shift adds at most 2·shift.
        boolean convex = Cholesky.isDefinite(order - 1, work -> work < 5000 || !stop.isRaised(), (i, row) -> {
            for (int j = 0; j <= i; j++) {
                row[j] = (matrix.at(i, j) - base[j]) - (base[i] - base[anchor]);
            }
            row[i] += shift;
        });
        if (!convex) {
            return 0;
        }
        double[] gradient = new double[order];
        matrix.multiply(x, gradient);
        double least = gradient[0];
        for (double slope : gradient) {
            least = Math.min(least, slope);
        }
        return 2 * least - Kernels.dot(x, gradient, order) - 2 * shift;
    }
}
