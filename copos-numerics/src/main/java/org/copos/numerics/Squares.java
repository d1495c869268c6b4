package org.copos.numerics;

import org.copos.api.Vectors;
import org.jspecify.annotations.Nullable;

/** Sums and inverses of dense square matrices. Each result is new. */
public final class Squares {
    private Squares() {}

    /** A + weight · B. */
    public static double[][] plus(double[][] a, double weight, double[][] b) {
        double[][] sum = new double[a.length][];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = Vectors.plus(a[i], weight, b[i]);
        }
        return sum;
    }

    /** factor · A + shift · I. */
    public static double[][] affine(double factor, double[][] a, double shift) {
        double[][] sum = new double[a.length][];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = Vectors.scaled(factor, a[i]);
            sum[i][i] += shift;
        }
        return sum;
    }

    public static double[][] identity(int order) {
        return affine(0, new double[order][order], 1);
    }

    public static double[][] symmetrised(double[][] a) {
        return affine(0.5, plus(a, 1, Products.transposed(a)), 0);
    }

    /** ⟨A, B⟩. */
    public static double inner(double[][] a, double[][] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Vectors.dot(a[i], b[i]);
        }
        return sum;
    }

    /** BᵀAB, for any B with as many rows as A. */
    public static double[][] congruent(double[][] a, double[][] b) {
        return Products.times(Products.transposed(b), Products.times(a, b));
    }

    /** The R with RᵀAR = I, so that A⁻¹ = RRᵀ. Null unless A is positive definite. */
    public static double @Nullable [][] inverseRoot(double[][] a) {
        Cholesky factor = Cholesky.of(a);
        if (factor == null) {
            return null;
        }
        double[][] root = identity(a.length);
        for (double[] row : root) {
            factor.forward(row);
        }
        return root;
    }
}
