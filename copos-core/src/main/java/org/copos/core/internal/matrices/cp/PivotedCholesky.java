package org.copos.core.internal.matrices.cp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;

/** A factor L with LLᵀ ≈ C, by Cholesky's method with pivoting, for a matrix with a unit diagonal. */
final class PivotedCholesky {
    private final int order;
    private final List<double[]> columns = new ArrayList<>();
    private final List<Integer> pivots = new ArrayList<>();
    private final double[][] rest;

    PivotedCholesky(ScaledMatrix target, StopSignal stop) {
        this(target, Tolerances.PIVOT, stop);
    }

    /** Takes no pivot as small as {@code negligible}. */
    PivotedCholesky(ScaledMatrix target, double negligible, StopSignal stop) {
        order = target.order();
        rest = Arrays.stream(target.entries).map(double[]::clone).toArray(double[][]::new);
        while (columns.size() < order && !stop.isRaised()) {
            int pivot = 0;
            double least = 0;
            for (int i = 0; i < order; i++) {
                pivot = rest[i][i] > rest[pivot][pivot] + Tolerances.PIVOT_TIE ? i : pivot;
                least = Math.min(least, rest[i][i]);
            }
            if (rest[pivot][pivot] <= negligible || least < Math.min(Tolerances.NEGATIVE_PIVOT, -negligible)) {
                break;
            }
            double[] column = Vectors.scaled(1 / Math.sqrt(rest[pivot][pivot]), rest[pivot]);
            for (int i = 0; i < order; i++) {
                Kernels.addScaled(-column[i], column, rest[i]);
            }
            columns.add(column);
            pivots.add(pivot);
        }
    }

    int[] pivots() {
        return pivots.stream().mapToInt(i -> i).toArray();
    }

    int rank() {
        return columns.size();
    }

    /** Rows whose submatrix seems not to be positive semidefinite, if C − LLᵀ is more than rounding. */
    Optional<int[]> indefiniteRows() {
        int[] worst = {};
        double lowest = -Tolerances.PIVOT;
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                double value = i == j ? rest[i][i] : (rest[i][i] + rest[j][j]) / 2 - Math.abs(rest[i][j]);
                if (value < lowest) {
                    lowest = value;
                    worst = new int[] {i, j};
                }
            }
        }
        return worst.length == 0
                ? Optional.empty()
                : Optional.of(IntStream.concat(pivots.stream().mapToInt(i -> i), Arrays.stream(worst))
                        .distinct()
                        .sorted()
                        .toArray());
    }

    /** The columns of L. */
    List<double[]> columns() {
        return columns;
    }
}
