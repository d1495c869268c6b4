package org.copos.numerics;

import java.util.Arrays;
import java.util.function.LongPredicate;

/**
 * The eigenvalues and eigenvectors of symmetric matrices of one order. An instance is a workspace for one thread, and
 * holds the last decomposition.
 */
public final class SymmetricEigensolver {
    private final int order;
    private final double[][] reflectors;
    private final double[] diagonal;

    /** Entry k joins rows k and k + 1 of the tridiagonal matrix. */
    private final double[] beside;

    private final double[] reflectorScales;
    private final double[] product;

    /** The eigenvectors of the tridiagonal matrix, as rows. */
    private final double[][] vectors;

    public SymmetricEigensolver(int order) {
        this.order = order;
        reflectors = new double[order][order];
        diagonal = new double[order];
        beside = new double[order];
        reflectorScales = new double[order];
        product = new double[order];
        vectors = new double[order][order];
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
        double largest = 0;
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                largest = Math.max(largest, Math.abs(matrix[i][j]));
            }
        }
        if (!Double.isFinite(largest)) {
            return false;
        }
        double unit = Math.scalb(1.0, Math.max(Math.getExponent(largest), Double.MIN_EXPONENT));
        for (int i = 0; i < order; i++) {
            System.arraycopy(matrix[i], 0, reflectors[i], 0, order);
            Kernels.scale(1 / unit, reflectors[i], order);
        }
        for (int k = order - 1; k >= 0; k--) {
            reduceRow(reflectors, k);
            Arrays.fill(vectors[k], 0);
            vectors[k][k] = 1;
            if (!effort.test(3L * k * k)) {
                return false;
            }
        }
        double negligible = 0;
        for (int k = 0; k < order; k++) {
            negligible = Math.max(negligible, Math.ulp(Math.abs(diagonal[k]) + Math.abs(beside[k])) / 2);
        }
        for (int last = order - 1; last > 0; last--) {
            if (!deflate(last, negligible) || !effort.test(4L * last * order)) {
                return false;
            }
        }
        sort();
        Kernels.scale(unit, diagonal, order);
        return true;
    }

    /** Eigenvalue k, counted from the least. */
    public double eigenvalue(int k) {
        return diagonal[k];
    }

    /** The eigenvalues, ascending. */
    public double[] eigenvalues() {
        return diagonal.clone();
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
        for (int e = from; e < to; e++) {
            double[] v = rows[e - from];
            System.arraycopy(vectors[e], 0, v, 0, order);
            for (int k = 1; k < order; k++) {
                Kernels.addScaled(-reflectorScales[k] * Kernels.dot(reflectors[k], v, k), reflectors[k], v, k);
            }
            if (!effort.test((long) order * order)) {
                return false;
            }
        }
        return true;
    }

    private void sort() {
        for (int i = 0; i < order; i++) {
            int least = i;
            for (int j = i + 1; j < order; j++) {
                least = diagonal[j] < diagonal[least] ? j : least;
            }
            double value = diagonal[least];
            diagonal[least] = diagonal[i];
            diagonal[i] = value;
            double[] vector = vectors[least];
            vectors[least] = vectors[i];
            vectors[i] = vector;
        }
    }

    /** Clears row k left of its subdiagonal entry by a reflection, whose vector is left in that row. */
    private void reduceRow(double[][] matrix, int k) {
        double[] v = matrix[k];
        diagonal[k] = v[k];
        if (k > 0) {
            double length = Math.copySign(Math.sqrt(Kernels.dot(v, v, k)), v[k - 1]);
            beside[k - 1] = -length;
            v[k - 1] += length;
            reflectorScales[k] = Math.abs(length) < 1e-100 ? 0 : 1 / (length * v[k - 1]);
            Kernels.transformBothSides(matrix, k, v, reflectorScales[k], product);
        }
    }

    /** Runs QR steps until the diagonal entry {@code last} is an eigenvalue. */
    private boolean deflate(int last, double negligible) {
        for (int steps = 0; steps < 50; steps++) {
            int first = last;
            while (first > 0 && Math.abs(beside[first - 1]) > negligible) {
                first--;
            }
            if (first == last) {
                return true;
            }
            chaseBulge(first, last);
        }
        return false;
    }

    /** One QR step with Wilkinson's shift. */
    private void chaseBulge(int first, int last) {
        double half = (diagonal[last - 1] - diagonal[last]) / 2;
        double square = beside[last - 1] * beside[last - 1];
        double shift = diagonal[last] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
        double x = diagonal[first] - shift;
        double bulge = beside[first];
        for (int k = first; k < last; k++) {
            double length = Math.sqrt(x * x + bulge * bulge);
            double cos = length == 0 ? 1 : x / length;
            double sin = length == 0 ? 0 : bulge / length;
            if (k > first) {
                beside[k - 1] = length;
            }
            double mixed = sin * (diagonal[k + 1] - diagonal[k]) + 2 * cos * beside[k];
            diagonal[k] += sin * mixed;
            diagonal[k + 1] -= sin * mixed;
            x = cos * mixed - beside[k];
            beside[k] = x;
            if (k + 1 < last) {
                bulge = sin * beside[k + 1];
                beside[k + 1] *= cos;
            }
            Kernels.rotate(cos, sin, vectors[k], vectors[k + 1], order);
        }
    }
}
