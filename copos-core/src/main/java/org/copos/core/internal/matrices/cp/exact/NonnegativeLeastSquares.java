package org.copos.core.internal.matrices.cp.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.numerics.Cholesky;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;

/** Lawson and Hanson's method for the least ‖I − Σ w_k·y_k·y_kᵀ‖ with w ≥ 0, for unit vectors y_k. */
final class NonnegativeLeastSquares {
    /** The normal equations have this matrix, and 1 throughout on the right. */
    private final double[][] gram;

    private final double[] weights;
    private final Cholesky factor;

    /** The terms with positive weights, in the order of the factor's rows. */
    private final List<Integer> support = new ArrayList<>();

    private NonnegativeLeastSquares(double[][] vectors) {
        gram = Products.timesTransposed(vectors, vectors);
        for (double[] row : gram) {
            Arrays.setAll(row, k -> row[k] * row[k]);
        }
        weights = new double[vectors.length];
        factor = new Cholesky(vectors.length);
    }

    /** Independent terms of which I seems to be a nonnegative sum, if there are any. */
    static Optional<List<Integer>> exactSupport(double[][] vectors, StopSignal stop) {
        NonnegativeLeastSquares problem = new NonnegativeLeastSquares(vectors);
        for (int step = 0; step < 4 * vectors.length && !stop.isRaised() && problem.addBest(); step++) {
            problem.settle();
        }
        int dimension = vectors[0].length;
        double squaredResidual = dimension - Kernels.sum(problem.weights);
        return Optional.of(problem.support).filter(found -> squaredResidual <= SumTolerances.EXACT_FIT * dimension);
    }

    private boolean addBest() {
        double[] gains = Products.times(gram, weights);
        Arrays.setAll(gains, k -> weights[k] > 0 ? 0 : 1 - gains[k]);
        while (true) {
            int best = IntStream.range(0, gains.length).reduce(0, (a, b) -> gains[b] > gains[a] ? b : a);
            if (!(gains[best] > SumTolerances.DEPENDENT)) {
                return false;
            }
            double[] row = support.stream().mapToDouble(k -> gram[best][k]).toArray();
            double pivot = 1 - factor.forward(row);
            if (pivot > SumTolerances.DEPENDENT) {
                factor.append(row, pivot);
                support.add(best);
                return true;
            }
            gains[best] = 0;
        }
    }

    /** Moves towards the best weights on the support, and drops each term whose weight reaches 0 on the way. */
    private void settle() {
        int blocking;
        do {
            double[] best = new double[support.size()];
            Arrays.fill(best, 1);
            factor.solve(best);
            blocking = -1;
            double share = 1;
            for (int k = 0; k < best.length; k++) {
                double weight = weights[support.get(k)];
                if (best[k] <= 0 && weight <= share * (weight - best[k])) {
                    share = weight > 0 ? weight / (weight - best[k]) : 0;
                    blocking = k;
                }
            }
            for (int k = 0; k < best.length; k++) {
                weights[support.get(k)] += share * (best[k] - weights[support.get(k)]);
            }
            if (blocking >= 0) {
                weights[support.remove(blocking)] = 0;
                factor.remove(blocking, new double[best.length], new double[best.length]);
            }
        } while (blocking >= 0);
    }
}
