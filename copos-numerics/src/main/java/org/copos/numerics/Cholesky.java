package org.copos.numerics;

import java.util.function.BiConsumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** The factor L of a positive definite matrix LLᵀ that gains and loses rows. */
public final class Cholesky {
    /** Up to this order, a factorisation costs too little to put off until a search has proved long. */
    public static final int CHEAP_ORDER = 128;

    private final double[][] rows;
    private int size;

    public Cholesky(int capacity) {
        rows = new double[capacity][];
    }

    /**
     * Whether a matrix is positive definite. Stops at the first row that shows it is not.
     *
     * @param effort is told of the work done, and says whether to go on; if not, the answer is false
     * @param lowerRows writes a row up to and including its diagonal entry
     */
    public static boolean isDefinite(int order, LongPredicate effort, BiConsumer<Integer, double[]> lowerRows) {
        return of(order, effort, lowerRows) != null;
    }

    /** The factor of a matrix, whose lower triangle is read; null if a pivot is not positive. */
    public static @Nullable Cholesky of(double[][] matrix) {
        return of(matrix.length, work -> true, (i, row) -> System.arraycopy(matrix[i], 0, row, 0, i + 1));
    }

    /** The factor; null where {@link #isDefinite} is false. */
    public static @Nullable Cholesky of(int order, LongPredicate effort, BiConsumer<Integer, double[]> lowerRows) {
        Cholesky factor = new Cholesky(order);
        double[] row = new double[order];
        for (int i = 0; i < order; i++) {
            lowerRows.accept(i, row);
            double pivot = row[i] - factor.forward(row);
            if (!(pivot > 0) || !effort.test((long) i * i / 4)) {
                return null;
            }
            factor.append(row, pivot);
        }
        return factor;
    }

    /** Row i of L, up to its diagonal entry. Not a copy. */
    public double[] row(int i) {
        return rows[i];
    }

    /** Replaces v by (LLᵀ)⁻¹v. */
    public void solve(double[] v) {
        forward(v);
        backward(v);
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }

    /** Replaces v by L⁻¹v, and returns its squared length. */
    public double forward(double[] v) {
        double squares = 0;
        for (int i = 0; i < size; i++) {
            v[i] = (v[i] - Kernels.dot(rows[i], v, i)) / rows[i][i];
            squares += v[i] * v[i];
        }
        return squares;
    }

    /** Replaces v by L⁻ᵀv. */
    public void backward(double[] v) {
        for (int i = size - 1; i >= 0; i--) {
            v[i] /= rows[i][i];
            Kernels.addScaled(-v[i], rows[i], v, i);
        }
    }

    /** Adds a row, given the result of {@link #forward} on it and its positive Schur complement. */
    public void append(double[] forwarded, double pivot) {
        if (rows[size] == null) {
            rows[size] = new double[size + 1];
        }
        System.arraycopy(forwarded, 0, rows[size], 0, size);
        rows[size][size] = Math.sqrt(pivot);
        size++;
    }

    /** Deletes a row and column, and restores the triangle by Givens rotations. Overwrites both work arrays. */
    public void remove(int index, double[] cosines, double[] sines) {
        for (int i = index + 1; i < size; i++) {
            double[] from = rows[i];
            double[] to = rows[i - 1];
            System.arraycopy(from, 0, to, 0, index);
            double carried = from[index];
            for (int j = index; j < i - 1; j++) {
                to[j] = cosines[j] * carried + sines[j] * from[j + 1];
                carried = cosines[j] * from[j + 1] - sines[j] * carried;
            }
            to[i - 1] = Math.sqrt(carried * carried + from[i] * from[i]);
            cosines[i - 1] = carried / to[i - 1];
            sines[i - 1] = from[i] / to[i - 1];
        }
        size--;
    }
}
