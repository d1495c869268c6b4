package org.copos.api.search;

import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.QuadraticSubproblem;

/**
 * The points of the simplex whose coordinates are multiples of 1/r. Bomze and de Klerk show that the least value of
 * δᵀQδ on them exceeds the minimum by at most {@link #spread} / r.
 *
 * @param order n
 * @param resolution r
 */
public record RegularGrid(int order, long resolution) {
    /** Neighbouring points of a finer grid differ only by rounding. */
    public static final long FINEST = 1L << 50;

    /** The coarsest grid whose error is at most {@code accuracy}, or the finest that there is. */
    public static RegularGrid within(double accuracy, int order, double spread) {
        return new RegularGrid(
                order, spread == 0 ? 1 : (long) Math.max(1, Math.min(FINEST, Math.ceil(spread / accuracy))));
    }

    /** The largest diagonal entry less the closed-form lower bound. If it is 0, every vertex is a minimiser. */
    public static double spread(SymmetricMatrix matrix) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < matrix.order(); i++) {
            largest = Math.max(largest, matrix.get(i, i));
        }
        return matrix.order() == 1 ? 0 : Math.max(0, largest - QuadraticSubproblem.simplexLowerBound(matrix));
    }

    /** The natural logarithm of the number of points, which is n + r − 1 choose r. */
    public double logSize() {
        double larger = (double) Math.max(order - 1, resolution);
        double sum = 0;
        for (long k = Math.min(order - 1, resolution); k > 0; k--) {
            sum += Math.log1p(larger / (double) k);
        }
        return sum;
    }
}
