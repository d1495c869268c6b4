package org.copos.core.internal.cp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;

/**
 * A factor L with LLᵀ ≈ C, by Cholesky's method with pivoting, for a matrix with a unit diagonal. Every factor of C is
 * LQ with QQᵀ = I, so a nonnegative one is sought by rotating Q, which is well conditioned even where C is not.
 */
final class PivotedCholesky {
    private final int order;
    private final List<double[]> columns = new ArrayList<>();
    private final List<Integer> pivots = new ArrayList<>();
    private final double[][] rest;

    PivotedCholesky(ScaledMatrix target, StopSignal stop) {
        order = target.order();
        rest = Arrays.stream(target.entries).map(double[]::clone).toArray(double[][]::new);
        while (columns.size() < order && !stop.isRaised()) {
            int pivot = 0;
            double least = 0;
            for (int i = 0; i < order; i++) {
                pivot = rest[i][i] > rest[pivot][pivot] + Tolerances.PIVOT_TIE ? i : pivot;
                least = Math.min(least, rest[i][i]);
            }
            if (rest[pivot][pivot] <= Tolerances.PIVOT || least < Tolerances.NEGATIVE_PIVOT) {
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

    /** The columns of L, with negative entries set to 0. */
    List<double[]> clipped() {
        return columns.stream().map(PivotedCholesky::clip).toList();
    }

    /** The same for LQ with so many columns, after a descent on ‖min(LQ, 0)‖² + ‖QQᵀ − I‖²/2 from a random Q. */
    List<double[]> rotated(int width, int window, SplittableRandom random, StopSignal stop) {
        double[] start = new double[width * rank()];
        Arrays.setAll(start, i -> random.nextGaussian() / Math.sqrt(width));
        double[] q = new QuasiNewton(this::penalty, start, false).descend(Tolerances.ROTATION_GOAL, window, 0.8, stop);
        return IntStream.range(0, width)
                .mapToObj(c -> clip(image(q, c, new double[order])))
                .toList();
    }

    private double penalty(double[] q, double[] gradient) {
        int rank = rank();
        double[][] excess = new double[rank][rank];
        double[] part = new double[rank];
        for (int from = 0; from < q.length; from += rank) {
            System.arraycopy(q, from, part, 0, rank);
            for (int k = 0; k < rank; k++) {
                Kernels.addScaled(part[k], part, excess[k]);
            }
        }
        double value = 0;
        for (int k = 0; k < rank; k++) {
            excess[k][k] -= 1;
            value += Vectors.dot(excess[k], excess[k]) / 4;
        }
        double[] image = new double[order];
        for (int c = 0; c * rank < q.length; c++) {
            Arrays.fill(part, 0);
            for (int k = 0; k < rank; k++) {
                Kernels.addScaled(q[c * rank + k], excess[k], part);
            }
            image(q, c, image);
            for (int i = 0; i < order; i++) {
                if (image[i] < 0) {
                    value += image[i] * image[i] / 2;
                    for (int k = 0; k < rank; k++) {
                        part[k] += image[i] * columns.get(k)[i];
                    }
                }
            }
            System.arraycopy(part, 0, gradient, c * rank, rank);
        }
        return value;
    }

    /** Column c of LQ. */
    private double[] image(double[] q, int c, double[] target) {
        Arrays.fill(target, 0);
        for (int k = 0; k < rank(); k++) {
            Kernels.addScaled(q[c * rank() + k], columns.get(k), target);
        }
        return target;
    }

    private static double[] clip(double[] column) {
        return Arrays.stream(column).map(entry -> Math.max(0, entry)).toArray();
    }
}
