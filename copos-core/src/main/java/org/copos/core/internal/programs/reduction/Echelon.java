package org.copos.core.internal.programs.reduction;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.numerics.Cholesky;
import org.copos.numerics.Kernels;
import org.copos.numerics.sparse.SparseVector;

/**
 * Computed equations in a reduced echelon form that is as sparse as single exchanges can make it, with noise removed.
 * That usually recovers the equations as the modeller wrote them. It matters because zeros are exact: in a dense basis,
 * a coordinate that should vanish at a vertex comes out as noise.
 */
final class Echelon {
    /** A smaller pivot would magnify the noise past {@link ReductionTolerances#NOISE}. */
    private static final double LEAST_PIVOT = 1e-4;

    final double[][] rows;
    final int[] pivots;

    /** The given rows are overwritten. */
    Echelon(double[][] given) {
        pivots = toEchelonForm(given);
        rows = Arrays.copyOf(given, pivots.length);
        Stream.of(rows)
                .forEach(row -> Arrays.setAll(row, j -> Math.abs(row[j]) < ReductionTolerances.NOISE ? 0 : row[j]));
        boolean sparser = true;
        while (sparser) {
            sparser = false;
            for (int k = 0; k < rows.length; k++) {
                sparser |= exchange(k);
            }
        }
    }

    /**
     * Solves for the nonzero entries again, from a semidefinite matrix M whose range the rows span: B = M_pp⁻¹ M_p.
     * Each entry then has the accuracy of the few entries of M that it depends on, not that of an eigenvector.
     */
    void refit(SymmetricMatrix.Entries matrix) {
        Cholesky factor = Cholesky.of(IntStream.of(pivots)
                .mapToObj(i ->
                        IntStream.of(pivots).mapToDouble(j -> matrix.at(i, j)).toArray())
                .toArray(double[][]::new));
        for (int j = 0; factor != null && rows.length > 0 && j < rows[0].length; j++) {
            int column = j;
            double[] entries =
                    IntStream.of(pivots).mapToDouble(i -> matrix.at(i, column)).toArray();
            factor.solve(entries);
            for (int k = 0; k < rows.length; k++) {
                rows[k][j] = rows[k][j] == 0 || pivots[k] == j ? rows[k][j] : entries[k];
            }
        }
    }

    /** Replaces each entry that is a simple fraction to rounding, in the coordinates δ · scale, by that fraction. */
    void snap(double[] scale) {
        for (int k = 0; k < rows.length; k++) {
            double[] row = rows[k];
            double unit = scale[pivots[k]];
            Arrays.setAll(row, j -> row[j] == 0 ? 0 : nearFraction(row[j] * unit / scale[j]) * scale[j] / unit);
        }
    }

    /** Moves a row's pivot to where that removes the most entries from the other rows, if it removes any. */
    private boolean exchange(int k) {
        double[] row = rows[k];
        int[] support = SparseVector.of(row).indices();
        int best = -1;
        int bestGain = 0;
        for (int j : support) {
            int gain = 0;
            for (int i = 0; i < rows.length && Math.abs(row[j]) > LEAST_PIVOT; i++) {
                for (int e = 0; e < support.length && i != k && rows[i][j] != 0; e++) {
                    double before = rows[i][support[e]];
                    gain += before == 0 ? -1 : less(before, rows[i][j] / row[j] * row[support[e]]) == 0 ? 1 : 0;
                }
            }
            if (gain > bestGain) {
                best = j;
                bestGain = gain;
            }
        }
        if (best >= 0) {
            for (int i = 0; i < rows.length; i++) {
                double[] other = rows[i];
                double factor = i == k ? 0 : other[best] / row[best];
                IntStream.of(support).forEach(j -> other[j] = less(other[j], factor * row[j]));
            }
            double pivot = row[best];
            IntStream.of(support).forEach(j -> row[j] /= pivot);
            pivots[k] = best;
        }
        return best >= 0;
    }

    private static double less(double a, double b) {
        return Math.abs(a - b) <= ReductionTolerances.CANCELLED * Math.abs(a) ? 0 : a - b;
    }

    /** Gauss–Jordan elimination with complete pivoting. Returns the pivot of each independent row; those come first. */
    private static int[] toEchelonForm(double[][] rows) {
        for (double[] row : rows) {
            Kernels.scale(1 / Math.max(Double.MIN_NORMAL, Vectors.norm(row)), row, row.length);
        }
        int[] pivots = new int[rows.length];
        for (int k = 0; k < rows.length; k++) {
            int best = k;
            for (int i = k; i < rows.length; i++) {
                for (int j = 0; j < rows[i].length; j++) {
                    if (Math.abs(rows[i][j]) > Math.abs(rows[best][pivots[k]])) {
                        best = i;
                        pivots[k] = j;
                    }
                }
            }
            double[] pivotRow = rows[best];
            double pivot = pivotRow[pivots[k]];
            if (Math.abs(pivot) < ReductionTolerances.NOISE) {
                return Arrays.copyOf(pivots, k);
            }
            rows[best] = rows[k];
            rows[k] = pivotRow;
            Arrays.setAll(pivotRow, j -> pivotRow[j] / pivot);
            for (int i = 0; i < rows.length; i++) {
                if (i != k) {
                    Kernels.addScaled(-rows[i][pivots[k]], pivotRow, rows[i]);
                }
            }
        }
        return pivots;
    }

    /** The first convergent of the continued fraction that equals the number to within rounding, or the number. */
    static double nearFraction(double number) {
        double rest = Math.abs(number);
        double earlier = 0;
        double denominator = 1;
        while (denominator * denominator * Math.ulp(number) < ReductionTolerances.FRACTION_ERROR) {
            double fraction = Math.rint(number * denominator) / denominator;
            if (Math.abs(fraction - number)
                    <= Math.min(
                            ReductionTolerances.NOISE * Math.abs(number),
                            ReductionTolerances.FRACTION_ERROR / denominator / denominator)) {
                return fraction;
            }
            rest = 1 / (rest - Math.floor(rest));
            double next = Math.floor(rest) * denominator + earlier;
            earlier = denominator;
            denominator = next;
        }
        return number;
    }
}
