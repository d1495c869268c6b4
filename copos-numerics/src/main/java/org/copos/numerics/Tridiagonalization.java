package org.copos.numerics;

import java.util.Arrays;
import java.util.function.LongPredicate;

/**
 * Householder's reduction A = QTQᵀ of a symmetric matrix of about unit size, from the last row up. Q is the product
 * H_(n−1) ⋯ H_1 of reflections H_k = I − uuᵀ, where u has k entries.
 */
final class Tridiagonalization {
    /** A row this short counts as 0, since its square is still far from underflow. */
    private static final double NEGLIGIBLE = 1e-100;

    /** So many reflections are applied at once to many vectors, as two matrix products. */
    private static final int BLOCK = 8;

    /** Fewer vectors than this are too few to fill the processor's vector registers. */
    private static final int FEW = 8;

    /** The most vectors that are transformed together. */
    static final int BATCH = 256;

    final double[] diagonal;

    /** Entry k joins rows k and k + 1 of T. */
    final double[] offDiagonal;

    private final int order;

    /** Row k ends as the u of H_k, followed by zeros. */
    private final double[][] rows;

    private double[] product;
    private double[] pending;
    private double[][] columns = {};
    private double[][] overlaps = {};
    private double[][] blockTransposed = {};

    Tridiagonalization(int order) {
        this.order = order;
        rows = new double[order][order];
        diagonal = new double[order];
        offDiagonal = new double[order];
        product = new double[order];
        pending = new double[order];
    }

    /**
     * Reduces a multiple of the matrix. A reflection changes A by −uwᵀ − wuᵀ. That change is left pending, and is made
     * in the pass that multiplies A by the next u, so each step reads A once.
     */
    boolean reduce(double[][] matrix, double factor, LongPredicate effort) {
        for (int i = 0; i < order; i++) {
            System.arraycopy(matrix[i], 0, rows[i], 0, order);
            Kernels.scale(factor, rows[i], order);
        }
        Arrays.fill(pending, 0);
        for (int k = order - 1; k >= 0; k--) {
            double[] u = rows[k];
            double[] last = k + 1 < order ? rows[k + 1] : pending;
            Kernels.addScaled(-last[k], pending, u, k + 1);
            Kernels.addScaled(-pending[k], last, u, k + 1);
            diagonal[k] = u[k];
            Arrays.fill(u, k, order, 0);
            if (k > 0) {
                offDiagonal[k - 1] = makeReflector(u, k);
            }
            Arrays.fill(product, 0, k, 0);
            updateAndMultiply(last, u, k);
            Kernels.addScaled(-Kernels.dot(product, u, k) / 2, u, product, k);
            double[] spare = pending;
            pending = product;
            product = spare;
            if (!effort.test(3L * k * k)) {
                return false;
            }
        }
        return true;
    }

    /** Replaces x by the u that reflects it onto its last axis, and returns its coordinate there. */
    private static double makeReflector(double[] x, int length) {
        double end = x[length - 1];
        double others = Kernels.dot(x, x, length - 1);
        if (others < NEGLIGIBLE * NEGLIGIBLE) {
            Arrays.fill(x, 0, length, 0);
            return end;
        }
        double norm = Math.copySign(Math.sqrt(others + end * end), end);
        x[length - 1] += norm;
        Kernels.scale(1 / Math.sqrt(norm * x[length - 1]), x, length);
        return -norm;
    }

    /**
     * Makes the pending change, and adds Au to the product. Two rows at a time would save loads, but the JIT does not
     * vectorise that loop if the first matrices that it sees are small.
     */
    private void updateAndMultiply(double[] v, double[] u, int length) {
        double[] w = pending;
        double[] sum = product;
        for (int i = 0; i < length; i++) {
            double[] row = rows[i];
            double vi = v[i];
            double wi = w[i];
            double ui = u[i];
            for (int j = 0; j < length; j++) {
                double x = row[j] - (vi * w[j] + wi * v[j]);
                row[j] = x;
                sum[j] += ui * x;
            }
        }
    }

    /** Replaces x by Qᵀx. */
    void applyTransposed(double[] x) {
        for (int k = order - 1; k > 0; k--) {
            Kernels.addScaled(-Kernels.dot(rows[k], x, k), rows[k], x, k);
        }
    }

    /** Replaces x by Qx. */
    void apply(double[] x) {
        for (int k = 1; k < order; k++) {
            Kernels.addScaled(-Kernels.dot(rows[k], x, k), rows[k], x, k);
        }
    }

    /** Replaces each of the first {@code count} vectors x, at most {@link #BATCH}, by Qx. */
    boolean apply(double[][] vectors, int count, LongPredicate effort) {
        if (count < FEW) {
            for (int e = 0; e < count; e++) {
                apply(vectors[e]);
            }
            return effort.test((long) count * order * order);
        }
        if (columns.length == 0) {
            columns = new double[order][Math.min(order, BATCH)];
            overlaps = new double[BLOCK][Math.min(order, BATCH)];
            blockTransposed = new double[order][BLOCK];
        }
        Products.transpose(vectors, count, order, columns);
        for (int first = 1; first < order; first += BLOCK) {
            int end = Math.min(order, first + BLOCK);
            reflectColumns(Arrays.copyOfRange(rows, first, end), end - 1, count);
            if (!effort.test(2L * BLOCK * end * count)) {
                return false;
            }
        }
        Products.transpose(columns, order, count, vectors);
        return true;
    }

    /** Adds Σ u_r·y_r to X, where y_r is −u_rᵀX as it would be after the reflections before r. */
    private void reflectColumns(double[][] block, int length, int count) {
        for (double[] overlap : overlaps) {
            Arrays.fill(overlap, 0, count, 0);
        }
        Products.add(block, block.length, columns, 0, length, overlaps, count);
        for (int r = 0; r < block.length; r++) {
            for (int s = 0; s < r; s++) {
                Kernels.addScaled(Kernels.dot(block[r], block[s], length), overlaps[s], overlaps[r], count);
            }
            Kernels.scale(-1, overlaps[r], count);
        }
        Products.transpose(block, block.length, length, blockTransposed);
        Products.add(blockTransposed, length, overlaps, 0, block.length, columns, count);
    }
}
