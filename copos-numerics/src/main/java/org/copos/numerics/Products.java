package org.copos.numerics;

import java.util.Arrays;

/** Products of dense matrices. A result shares no row with a factor. */
public final class Products {
    private Products() {}

    /** AB. */
    public static double[][] times(double[][] a, double[][] b) {
        double[][] result = new double[a.length][columns(b)];
        times(a, b, result);
        return result;
    }

    /** Overwrites {@code result} with AB. */
    public static void times(double[][] a, double[][] b, double[][] result) {
        for (int i = 0; i < a.length; i++) {
            Arrays.fill(result[i], 0);
            for (int k = 0; k < b.length; k++) {
                Kernels.addScaled(a[i][k], b[k], result[i]);
            }
        }
    }

    /** Ax. */
    public static double[] times(double[][] a, double[] x) {
        double[] result = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            result[i] = Kernels.dot(a[i], x, x.length);
        }
        return result;
    }

    /** ABᵀ. A loop does better to keep {@link #transposed} of a constant B. */
    public static double[][] timesTransposed(double[][] a, double[][] b) {
        double[][] result = new double[a.length][b.length];
        times(a, transposed(b), result);
        return result;
    }

    /** AᵀA, the sum of vvᵀ over the rows v of A. Exactly symmetric. */
    public static double[][] gram(double[][] a) {
        double[][] result = new double[columns(a)][columns(a)];
        gram(a, a.length, result);
        return result;
    }

    /** Overwrites {@code result} with the sum of vvᵀ over the first {@code count} rows v of A. Exactly symmetric. */
    public static void gram(double[][] a, int count, double[][] result) {
        for (int i = 0; i < result.length; i++) {
            Arrays.fill(result[i], 0);
            for (int k = 0; k < count; k++) {
                Kernels.addScaled(a[k][i], a[k], result[i]);
            }
        }
    }

    public static double[][] transposed(double[][] a) {
        double[][] result = new double[columns(a)][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < result.length; j++) {
                result[j][i] = a[i][j];
            }
        }
        return result;
    }

    private static int columns(double[][] a) {
        return a.length == 0 ? 0 : a[0].length;
    }
}
