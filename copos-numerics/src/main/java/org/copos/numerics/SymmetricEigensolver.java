package org.copos.numerics;

import java.util.Arrays;
import java.util.function.LongPredicate;

/**
 * The eigenvalues and eigenvectors of symmetric matrices of one order. An instance is a workspace for one thread, and
 * holds the last decomposition. That is exact for a matrix within a small multiple of n·ε·‖A‖ of the one given.
 */
public final class SymmetricEigensolver {
    private final int order;
    private final Tridiagonalization reduction;
    private final DivideAndConquer tridiagonal;

    /** The power of two by which the matrix was divided. */
    private double unit = 1;

    public SymmetricEigensolver(int order) {
        this.order = order;
        reduction = new Tridiagonalization(order);
        tridiagonal = new DivideAndConquer(order);
    }

    /** The decomposition of a finite matrix, with no limit on the effort. */
    public static SymmetricEigensolver of(double[][] matrix) {
        SymmetricEigensolver solver = new SymmetricEigensolver(matrix.length);
        if (!solver.decompose(matrix, work -> true)) {
            throw new ArithmeticException("a matrix with an entry that is not finite has no eigenvalues");
        }
        return solver;
    }

    /** Leaves the matrix as it is. False if the effort was refused, or if an entry is not finite. */
    public boolean decompose(double[][] matrix, LongPredicate effort) {
        // Magnitudes are ordered as their bits are, with NaN above all, and integers are compared much faster.
        long bits = 0;
        for (int i = 0; i < order; i++) {
            double[] row = matrix[i];
            for (int j = 0; j <= i; j++) {
                bits = Math.max(bits, Double.doubleToRawLongBits(row[j]) & Long.MAX_VALUE);
            }
        }
        double largest = Double.longBitsToDouble(bits);
        unit = Math.scalb(1.0, Math.max(Math.getExponent(largest), Double.MIN_EXPONENT));
        return Double.isFinite(largest)
                && reduction.reduce(matrix, 1 / unit, effort)
                && tridiagonal.solve(reduction.diagonal, reduction.offDiagonal, effort);
    }

    /** Eigenvalue k, counted from the least. */
    public double eigenvalue(int k) {
        return unit * tridiagonal.eigenvalue(k);
    }

    /** The eigenvalues, ascending. */
    public double[] eigenvalues() {
        double[] values = new double[order];
        for (int k = 0; k < order; k++) {
            values[k] = eigenvalue(k);
        }
        return values;
    }

    /** A unit eigenvector for eigenvalue k. */
    public double[] eigenvector(int k) {
        return eigenvectors(k, k + 1)[0];
    }

    /** Orthonormal eigenvectors for the eigenvalues {@code from} up to but not including {@code to}, as rows. */
    public double[][] eigenvectors(int from, int to) {
        double[][] rows = new double[to - from][order];
        eigenvectors(from, to, rows, work -> true);
        return rows;
    }

    /** Writes those eigenvectors to the first {@code to - from} rows. */
    public boolean eigenvectors(int from, int to, double[][] rows, LongPredicate effort) {
        for (int first = from; first < to; first += Tridiagonalization.BATCH) {
            int end = Math.min(to, first + Tridiagonalization.BATCH);
            double[][] batch = Arrays.copyOfRange(rows, first - from, end - from);
            if (!tridiagonal.eigenvectors(first, end, batch, effort) || !reduction.apply(batch, end - first, effort)) {
                return false;
            }
        }
        return true;
    }

    /** The products of a vector with the eigenvectors, in their order. It takes O(n²) time, and forms none of them. */
    public double[] toEigenbasis(double[] vector) {
        double[] x = vector.clone();
        reduction.applyTransposed(x);
        return tridiagonal.toEigenbasis(x);
    }

    /** The inverse of {@link #toEigenbasis}. */
    public double[] fromEigenbasis(double[] coordinates) {
        double[] x = tridiagonal.fromEigenbasis(coordinates);
        reduction.apply(x);
        return x;
    }
}
