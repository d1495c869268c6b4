package org.copos.core.verify;

import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.LinearConstraint;

/** Sums of absolute terms. A tolerance that is a share of these does not depend on the units of the data. */
final class Terms {
    /**
     * The largest share of a claim's own size that may be put down to rounding. A result chooses its x and its weights,
     * and so its terms: without this limit, large ones that cancel would excuse any error.
     */
    static final double MOST_EXCUSED = 1e-4;

    private Terms() {}

    /** Σ |a_i b_i|. */
    static double ofProduct(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Math.abs(a[i] * b[i]))
                .sum();
    }

    /** Σ |A_ij δ_i δ_j|. */
    static double ofForm(SymmetricMatrix matrix, double[] point) {
        int[] support =
                IntStream.range(0, point.length).filter(i -> point[i] != 0).toArray();
        double[] row = new double[point.length];
        double sum = 0;
        for (int i : support) {
            matrix.copyRow(i, row);
            for (int j : support) {
                sum += Math.abs(row[j] * point[i] * point[j]);
            }
        }
        return sum;
    }

    /** max |A0| + Σ |x_i| max |A_i|. */
    static double ofSlack(Block block, double[] x) {
        return block.constant().maxAbs() + ofProduct(ofCoefficients(block), x);
    }

    /** max |A_i| for each variable. */
    static double[] ofCoefficients(Block block) {
        return block.coefficients().stream()
                .mapToDouble(SymmetricMatrix::maxAbs)
                .toArray();
    }

    /** The larger of a row's finite ends, in absolute value. */
    static double ofEnds(LinearConstraint row) {
        return Math.max(
                Double.isFinite(row.lower()) ? Math.abs(row.lower()) : 0,
                Double.isFinite(row.upper()) ? Math.abs(row.upper()) : 0);
    }
}
