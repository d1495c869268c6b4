package org.copos.numerics;

import java.util.Arrays;
import org.copos.api.StopSignal;

/**
 * Products of dense matrices with finite entries. A result shares no row with a factor. Zeros in the left factor
 * save time.
 */
public final class Products {
    /** So many rows of the right factor stay in the cache while every row of the result passes by. */
    private static final int PANEL = 48;

    /** Below this share of nonzeros in the left factor, it pays to pick them out row by row. */
    private static final double SPARSE = 0.5;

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
        }
        if (density(a, a.length) < SPARSE) {
            addSparse(a, b, result);
        } else {
            add(a, a.length, b, 0, b.length, result, columns(b));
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
        int order = result.length;
        if (density(a, count) < SPARSE / 2) {
            double[][] transposed = new double[order][count];
            transpose(a, count, order, transposed);
            times(transposed, Arrays.copyOf(a, count), result);
            return;
        }
        for (double[] row : result) {
            Arrays.fill(row, 0);
        }
        double[] upper = new double[count];
        double[] lower = new double[count];
        for (int first = 0; first < count; first += PANEL) {
            int end = Math.min(count, first + PANEL);
            for (int i = 0; i < order; i += 2) {
                int next = Math.min(i + 1, order - 1);
                for (int k = first; k < end; k++) {
                    upper[k] = a[k][i];
                    lower[k] = a[k][next];
                }
                addToPair(upper, lower, a, first, end, result[i], result[next], next + 1);
            }
        }
        for (int i = 0; i < order; i++) {
            for (int j = i + 1; j < order; j++) {
                result[i][j] = result[j][i];
            }
        }
    }

    public static double[][] transposed(double[][] a) {
        double[][] result = new double[columns(a)][a.length];
        transpose(a, a.length, result.length, result);
        return result;
    }

    /** Writes the transpose of A's leading block. */
    public static void transpose(double[][] a, int rows, int columns, double[][] result) {
        for (int first = 0; first < rows; first += PANEL) {
            int end = Math.min(rows, first + PANEL);
            for (int j = 0; j < columns; j++) {
                double[] target = result[j];
                for (int i = first; i < end; i++) {
                    target[i] = a[i][j];
                }
            }
        }
    }

    /**
     * Eliminates the unknowns of a semidefinite matrix from the last down to {@code kept}, in its lower triangle. Their
     * rows become those of a triangular factor, and the rest the Schur complement. An unknown whose pivot is not above
     * its floor depends on the later ones, and gets a row of zeros.
     *
     * @param rows row i has at least i + 2 places
     */
    public static boolean eliminate(double[][] rows, int kept, double[] floors, StopSignal stop) {
        double[] upper = new double[rows.length];
        double[] lower = new double[rows.length];
        for (int end = rows.length; end > kept; end -= PANEL) {
            int first = Math.max(kept, end - PANEL);
            for (int k = end - 1; k >= first; k--) {
                Kernels.scale(rows[k][k] > floors[k] ? 1 / Math.sqrt(rows[k][k]) : 0, rows[k], k + 1);
                for (int i = first; i < k; i++) {
                    Kernels.addScaled(-rows[k][i], rows[k], rows[i], i + 1);
                }
            }
            for (int i = 0; i < first; i += 2) {
                int next = Math.min(i + 1, first - 1);
                for (int k = first; k < end; k++) {
                    upper[k] = -rows[k][i];
                    lower[k] = -rows[k][next];
                }
                addToPair(upper, lower, rows, first, end, rows[i], rows[next], next + 1);
            }
            if (stop.isRaised()) {
                return false;
            }
        }
        return true;
    }

    /** c[i][j] += Σ a[i][k]·b[k][j], for i below {@code rows}, k in a range, and j below {@code width}. */
    static void add(double[][] a, int rows, double[][] b, int first, int end, double[][] c, int width) {
        for (int k = first; k < end; k += PANEL) {
            for (int i = 0; i < rows; i += 2) {
                int next = Math.min(i + 1, rows - 1);
                addToPair(a[i], a[next], b, k, Math.min(end, k + PANEL), c[i], c[next], width);
            }
        }
    }

    /**
     * Two rows of a product, which may be the same row twice. The loop takes four rows of B at once: the JIT vectorises
     * no loop that is much longer, nor this one unless it starts at 0. It avoids {@link Math#fma}, which is very slow
     * on a processor without it.
     */
    private static void addToPair(
            double[] a0, double[] a1, double[][] b, int first, int end, double[] c0, double[] c1, int width) {
        for (int k = first; k < end; k += 4) {
            double p0 = a0[k];
            double p1 = k + 1 < end ? a0[k + 1] : 0;
            double p2 = k + 2 < end ? a0[k + 2] : 0;
            double p3 = k + 3 < end ? a0[k + 3] : 0;
            double q0 = a1[k];
            double q1 = k + 1 < end ? a1[k + 1] : 0;
            double q2 = k + 2 < end ? a1[k + 2] : 0;
            double q3 = k + 3 < end ? a1[k + 3] : 0;
            if (p0 == 0 && p1 == 0 && p2 == 0 && p3 == 0 && q0 == 0 && q1 == 0 && q2 == 0 && q3 == 0) {
                continue;
            }
            double[] b0 = b[k];
            double[] b1 = b[Math.min(k + 1, end - 1)];
            double[] b2 = b[Math.min(k + 2, end - 1)];
            double[] b3 = b[Math.min(k + 3, end - 1)];
            for (int j = 0; j < width; j++) {
                double x0 = b0[j];
                double x1 = b1[j];
                double x2 = b2[j];
                double x3 = b3[j];
                double upper = c0[j] + p0 * x0 + p1 * x1 + p2 * x2 + p3 * x3;
                double lower = c1[j] + q0 * x0 + q1 * x1 + q2 * x2 + q3 * x3;
                c0[j] = upper;
                c1[j] = lower;
            }
        }
    }

    /** Adds AB, four nonzeros of A at a time. Each sum runs in the order of k, which keeps AᵀA exactly symmetric. */
    private static void addSparse(double[][] a, double[][] b, double[][] c) {
        int[] places = new int[b.length + 1];
        for (int i = 0; i < a.length; i++) {
            double[] row = a[i];
            int count = 0;
            for (int k = 0; k < b.length; k++) {
                places[count] = k;
                count += row[k] != 0 ? 1 : 0;
            }
            int first = 0;
            for (; first + 3 < count; first += 4) {
                addFour(row, b, places, first, c[i]);
            }
            for (; first < count; first++) {
                Kernels.addScaled(row[places[first]], b[places[first]], c[i]);
            }
        }
    }

    private static void addFour(double[] weights, double[][] b, int[] places, int first, double[] c) {
        double p0 = weights[places[first]];
        double p1 = weights[places[first + 1]];
        double p2 = weights[places[first + 2]];
        double p3 = weights[places[first + 3]];
        double[] b0 = b[places[first]];
        double[] b1 = b[places[first + 1]];
        double[] b2 = b[places[first + 2]];
        double[] b3 = b[places[first + 3]];
        for (int j = 0; j < b0.length; j++) {
            c[j] = c[j] + p0 * b0[j] + p1 * b1[j] + p2 * b2[j] + p3 * b3[j];
        }
    }

    /** The share of nonzeros, judged by a sample of the rows. */
    private static double density(double[][] a, int rows) {
        int seen = 0;
        int nonzeros = 0;
        for (int i = rows / 16; i < rows; i += 1 + rows / 8) {
            seen += a[i].length;
            for (double entry : a[i]) {
                nonzeros += entry != 0 ? 1 : 0;
            }
        }
        return seen == 0 ? 1 : (double) nonzeros / seen;
    }

    private static int columns(double[][] a) {
        return a.length == 0 ? 0 : a[0].length;
    }
}
