package org.copos.numerics;

import java.util.Arrays;

/** The innermost loops, in shapes that the JIT compiles well. */
public final class Kernels {
    private Kernels() {}

    /** Adds {@code weight} times the first {@code length} entries of {@code source} to {@code target}. */
    public static void addScaled(double weight, double[] source, double[] target, int length) {
        for (int i = 0; i < length; i++) {
            target[i] += weight * source[i];
        }
    }

    /** Adds {@code weight} times {@code source} to the first entries of {@code target}. */
    public static void addScaled(double weight, double[] source, double[] target) {
        addScaled(weight, source, target, source.length);
    }

    public static void scale(double factor, double[] target, int length) {
        for (int i = 0; i < length; i++) {
            target[i] *= factor;
        }
    }

    public static double frobeniusNorm(double[][] matrix) {
        double squares = 0;
        for (double[] row : matrix) {
            squares += dot(row, row, row.length);
        }
        return Math.sqrt(squares);
    }

    /** Four sums, because the JIT may not reorder one. */
    public static double dot(double[] a, double[] b, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < length; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    public static double sum(double[] a) {
        double sum = 0;
        for (double entry : a) {
            sum += entry;
        }
        return sum;
    }

    /** Replaces (a, b) by (cos·a + sin·b, cos·b − sin·a). */
    public static void rotate(double cos, double sin, double[] a, double[] b, int length) {
        for (int i = 0; i < length; i++) {
            double first = a[i];
            double second = b[i];
            a[i] = cos * first + sin * second;
            b[i] = cos * second - sin * first;
        }
    }

    /** Replaces the leading block M of a symmetric matrix by HMH, for H = I − scale·vvᵀ. Overwrites {@code work}. */
    public static void transformBothSides(double[][] matrix, int order, double[] v, double scale, double[] work) {
        Arrays.fill(work, 0, order, 0);
        for (int i = 0; i < order; i++) {
            addScaled(scale * v[i], matrix[i], work, order);
        }
        addScaled(-scale * dot(work, v, order) / 2, v, work, order);
        for (int i = 0; i < order; i++) {
            subtractBoth(v[i], work, work[i], v, matrix[i], order);
        }
    }

    private static void subtractBoth(
            double weightA, double[] a, double weightB, double[] b, double[] from, int length) {
        for (int i = 0; i < length; i++) {
            from[i] -= weightA * a[i] + weightB * b[i];
        }
    }

    public static void gather(double[] source, int[] places, double[] target, int length) {
        for (int i = 0; i < length; i++) {
            target[i] = source[places[i]];
        }
    }

    /** The products a_i·b_i, as a new array of a's length. */
    public static double[] entrywise(double[] a, double[] b) {
        double[] products = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            products[i] = a[i] * b[i];
        }
        return products;
    }
}
