package org.copos.check.rules;

import org.jspecify.annotations.Nullable;

/**
 * Finds vectors on the chosen vertices S by solving with B_SS, and tests them in floating point with a bound on the
 * rounding. The solves need no trust: any vector that passes will do.
 *
 * <p>No two of the vertices involved are apart, so each entry of the image is at most 4 in size and within 2^−49 of
 * B's. A sum of k products is thus within (k + 5)·2^−51·‖v‖₁ of that entry of Bv, and a form, whose terms pass through
 * twice as many operations, within (2k + 7)·2^−51·‖v‖₁² of vᵀBv.
 */
final class Pivots {
    /** Between this and its inverse, a vector's norm keeps underflow negligible and rules out overflow. */
    private static final double LARGEST_NORM = 1e100;

    private final Block block;
    private final int[] chosen;

    /** The lower triangles of the image on S and of its Cholesky factor, whose diagonal is kept inverted. */
    private final double[][] gram;

    private final double[][] factor;
    private final double[] column;
    private final double[] extension;
    private final double[] combination;
    private double combinationError;
    private int size;

    Pivots(Block block, int[] chosen) {
        this.block = block;
        this.chosen = chosen;
        gram = new double[chosen.length][];
        factor = new double[chosen.length][];
        column = new double[chosen.length];
        extension = new double[chosen.length];
        combination = new double[chosen.length];
    }

    /** Is told that the chosen vertices from this place on have changed. */
    void forgetFrom(int place) {
        size = Math.min(size, place);
    }

    /** Makes S the first {@code depth} chosen vertices. A pivot that is not positive leaves NaN, which fails all. */
    void prepare(int depth) {
        for (size = Math.min(size, depth); size < depth; size++) {
            if (factor[size] == null) {
                gram[size] = new double[size + 1];
                factor[size] = new double[size + 1];
            }
            gather(chosen[size], gram[size]);
            gram[size][size] = block.image[chosen[size]][chosen[size]];
            double[] row = factor[size];
            forward(gram[size], row);
            row[size] = 1 / Math.sqrt(gram[size][size] - dot(row, row, size));
        }
    }

    /** Lemma 5: whether z = (−B_SS⁻¹B_Sc, 1), as computed, has a negative entry and zᵀBz &lt; 0. */
    boolean excludes(int candidate) {
        gather(candidate, column);
        // This holds −z.
        double[] w = extension;
        forward(column, w);
        backward(w);
        double form = block.image[candidate][candidate];
        double norm = 1;
        boolean mixed = false;
        for (int s = 0; s < size; s++) {
            form += w[s] * (2 * (dot(gram[s], w, s) - column[s]) + gram[s][s] * w[s]);
            norm += Math.abs(w[s]);
            mixed |= w[s] > 0;
        }
        return mixed && norm < LARGEST_NORM && form < -rounding() * norm * norm;
    }

    /** Computes λ = B_SS⁻¹μ, and tells whether it has a positive entry and Bλ &gt; 0 on S. Null stands for ones. */
    boolean combine(int @Nullable [] multipliers) {
        for (int s = 0; s < size; s++) {
            column[s] = multipliers == null ? 1 : multipliers[s];
        }
        forward(column, combination);
        backward(combination);
        double norm = 0;
        boolean positive = false;
        for (int s = 0; s < size; s++) {
            norm += Math.abs(combination[s]);
            positive |= combination[s] > 0;
        }
        combinationError = rounding() * norm;
        for (int s = 0; s < size; s++) {
            positive &= product(chosen[s]) > combinationError;
        }
        return positive && norm < LARGEST_NORM && norm > 1 / LARGEST_NORM;
    }

    /** Whether (Bλ)_c ≥ 0, for the λ of the last {@link #combine}. */
    boolean isNonnegativeAt(int candidate) {
        double product = product(candidate);
        if (product != 0) {
            return product > combinationError;
        }
        for (int s = 0; s < size; s++) {
            if (combination[s] != 0 && block.sign(candidate, chosen[s]) != 0) {
                return false;
            }
        }
        return true;
    }

    /** Over both of the factors in the class comment, with room for its own rounding and that of the norm. */
    private double rounding() {
        return (size + 8) * 0x1p-49;
    }

    private double product(int vertex) {
        double[] row = block.image[vertex];
        double sum = 0;
        for (int s = 0; s < size; s++) {
            sum += row[chosen[s]] * combination[s];
        }
        return sum;
    }

    private void gather(int vertex, double[] target) {
        double[] row = block.image[vertex];
        for (int s = 0; s < size; s++) {
            target[s] = row[chosen[s]];
        }
    }

    private void forward(double[] right, double[] solution) {
        for (int s = 0; s < size; s++) {
            solution[s] = (right[s] - dot(factor[s], solution, s)) * factor[s][s];
        }
    }

    private void backward(double[] v) {
        for (int s = size - 1; s >= 0; s--) {
            double[] row = factor[s];
            double entry = v[s] * row[s];
            v[s] = entry;
            for (int r = 0; r < s; r++) {
                v[r] -= entry * row[r];
            }
        }
    }

    private static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
