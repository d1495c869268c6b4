package org.copos.oracle.bnb;

import java.util.Arrays;
import java.util.function.LongPredicate;
import org.copos.api.Vectors;

/**
 * Computes Σ |λ|·vvᵀ over the negative eigenvalues of a symmetric matrix, by Householder reduction and the implicit QR
 * method. Every long loop runs along a row, where the JIT vectorises it.
 */
final class NegativePart {
    private final int order;
    private final double[] diagonal;

    /** Entry k joins rows k and k + 1 of the tridiagonal matrix. */
    private final double[] beside;

    private final double[] reflectorScales;
    private final double[] product;

    /** The eigenvectors, as rows. */
    private final double[][] vectors;

    NegativePart(int order) {
        this.order = order;
        diagonal = new double[order];
        beside = new double[order];
        reflectorScales = new double[order];
        product = new double[order];
        vectors = new double[order][order];
    }

    /**
     * Overwrites both arguments.
     *
     * @param effort is told of the work done, and says whether to go on
     * @return whether the result is complete
     */
    boolean compute(double[][] matrix, double[][] result, LongPredicate effort) {
        long costOfRow = Relaxation.iterationCost(order) / (2L * order);
        for (int k = order - 1; k >= 0; k--) {
            reduceRow(matrix, k);
            Arrays.fill(vectors[k], 0);
            vectors[k][k] = 1;
            if (!effort.test(costOfRow)) {
                return false;
            }
        }
        double negligible = 1e-17 * (Vectors.norm(diagonal) + Vectors.norm(beside));
        for (int last = order - 1; last > 0; last--) {
            if (!deflate(last, negligible) || !effort.test(costOfRow)) {
                return false;
            }
        }
        for (double[] row : result) {
            Arrays.fill(row, 0);
        }
        for (int e = 0; e < order; e++) {
            if (diagonal[e] < 0) {
                addEigenpair(matrix, e, result);
            }
        }
        return true;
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

    private void addEigenpair(double[][] reflectors, int index, double[][] result) {
        double[] v = vectors[index];
        for (int k = 1; k < order; k++) {
            Kernels.addScaled(-reflectorScales[k] * Kernels.dot(reflectors[k], v, k), reflectors[k], v, k);
        }
        // Scaled first, so that the sum is exactly symmetric.
        double root = Math.sqrt(-diagonal[index]);
        for (int i = 0; i < order; i++) {
            v[i] *= root;
        }
        for (int i = 0; i < order; i++) {
            Kernels.addScaled(v[i], v, result[i], order);
        }
    }
}
