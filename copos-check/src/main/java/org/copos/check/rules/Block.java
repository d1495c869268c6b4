package org.copos.check.rules;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.jspecify.annotations.Nullable;

/**
 * A principal submatrix C of A, perhaps with a lowered diagonal, and what has been shown about it. Its rows are called
 * vertices, and count from 0. Threads may share it.
 *
 * <p>Floating point works on B = DCD, where D holds the powers of two that bring A's diagonal into [1, 4). The image
 * of B has entries above 8 cut down to 8, and every other entry within 2^−48 of the truth. Entries between vertices
 * that are not {@linkplain #compatible apart} are at most 4 in size, and within 2^−49.
 */
public final class Block implements ExactMatrix.Entries {
    public static final int MAX_DEFLATION = 50;

    /** The entries of the image are cut off here. */
    public static final double CEILING = 8;

    /** Far more than the relative error of the few operations that lead to a squared cosine. */
    private static final double DOUBT = 1e-12;

    final double[][] image;
    final boolean strict;
    final StopSignal stop;
    final Ledger ledger;

    private final Form form;
    private final int[] rows;

    /** The share of the diagonal that the deflation leaves. */
    private final double kept;

    /** Filled on demand. A race is harmless, as fractions are immutable. */
    private final @Nullable Rational[] diagonal;

    private final AtomicReferenceArray<long @Nullable []> compatible;
    private volatile @Nullable Weights weights;

    /** A positive {@code deflation} d multiplies the diagonal by 1 − 2^−d. */
    Block(Form form, int[] rows, int deflation, boolean strict, StopSignal stop) {
        if (deflation < 0 || deflation > MAX_DEFLATION) {
            throw new IllegalArgumentException("the deflation is out of range");
        }
        this.form = form;
        this.rows = rows;
        this.strict = strict;
        this.stop = stop;
        int order = rows.length;
        kept = deflation == 0 ? 1 : 1 - Math.scalb(1.0, -deflation);
        int[] exponents = new int[order];
        diagonal = new Rational[order];
        image = new double[order][order];
        for (int i = 0; i < order; i++) {
            Exact.poll(stop);
            exponents[i] = form.exponent(rows[i]);
            for (int j = 0; j <= i; j++) {
                image[i][j] = Math.min(CEILING, form.scaled(rows[i], rows[j], -exponents[i] - exponents[j]));
                image[j][i] = image[i][j];
                if (!(image[i][j] >= -4)) {
                    throw new IllegalArgumentException("two rows of the block are not copositive");
                }
            }
            image[i][i] *= kept;
        }
        compatible = new AtomicReferenceArray<>(order);
        ledger = new Ledger(order);
    }

    public int order() {
        return rows.length;
    }

    /** An entry of C. */
    @Override
    public Rational at(int i, int j) {
        if (i != j) {
            return form.at(rows[i], rows[j]);
        }
        Rational entry = diagonal[i];
        if (entry == null) {
            entry = form.at(rows[i], rows[i]).multiply(Rational.ofBinary(kept));
            diagonal[i] = entry;
        }
        return entry;
    }

    /** An entry of the image of B. */
    public double image(int i, int j) {
        return image[i][j];
    }

    /** Whether C has been shown to be copositive, and strictly so if that is claimed. */
    public boolean isProved() {
        return ledger.isSettled();
    }

    public boolean isStrict() {
        return strict;
    }

    /** Whether all is proved but these subtrees, each given by its chosen vertices and its candidates. */
    public boolean owesJust(List<int[][]> subtrees) {
        return ledger.owesJust(keys(subtrees));
    }

    /** Believes that another process's block {@link #owesJust} these. A proof file has no way to ask for this. */
    public void reopen(List<int[][]> subtrees) {
        ledger.reopen(keys(subtrees));
    }

    private Set<BitSet> keys(List<int[][]> subtrees) {
        Set<BitSet> keys = new HashSet<>();
        for (int[][] subtree : subtrees) {
            long[] candidates = Sets.of(order(), subtree[1]);
            for (int vertex : subtree[0]) {
                long[] allowed = compatible(vertex);
                Arrays.setAll(candidates, word -> candidates[word] & allowed[word]);
            }
            keys.add(ledger.key(subtree[0], candidates));
        }
        return keys;
    }

    /** Sets the weights that the colouring rules use, if Lemma 8 holds for them. */
    public boolean weigh(int capacity, int[] vertexWeights, int[] diagonalShares) {
        if (weights != null) {
            throw new IllegalArgumentException("the block has weights already");
        }
        weights = Weights.of(this, capacity, vertexWeights.clone(), diagonalShares.clone());
        return weights != null;
    }

    @Nullable
    Weights weights() {
        return weights;
    }

    int sign(int i, int j) {
        return image[i][j] != 0 ? (int) Math.signum(image[i][j]) : form.sign(rows[i], rows[j]);
    }

    /** The other vertices that are not apart from this one, by Lemma 4. */
    long[] compatible(int vertex) {
        long[] set = compatible.get(vertex);
        if (set == null) {
            set = Sets.empty(order());
            for (int other = 0; other < order(); other++) {
                if (other != vertex && !isApart(vertex, other)) {
                    Sets.add(set, other);
                }
            }
            compatible.set(vertex, set);
        }
        return set;
    }

    private boolean isApart(int i, int j) {
        int excess = compareSquaredCosine(i, j, 1, 1, 1, 1);
        if (excess < 0 || sign(i, j) > 0) {
            return excess >= 0;
        }
        if (excess > 0 || strict) {
            return false;
        }
        // The pair holds the zero u = (−C_ij, C_ii). It is apart if Cu ≥ 0.
        Exact.poll(stop);
        Rational ratio = at(i, j).negate().divide(at(i, i));
        int[] pair = {i, j};
        BigInteger[] zero = {ratio.numerator(), ratio.denominator()};
        return IntStream.range(0, order())
                .allMatch(row -> (sign(row, i) >= 0 && sign(row, j) >= 0)
                        || Exact.rowProduct(this, row, pair, zero).signum() >= 0);
    }

    /** The sign of C_ij² / (C_ii C_jj) − (a/b)(c/d), for a, c ≥ 0 and b, d &gt; 0. */
    int compareSquaredCosine(int i, int j, long a, long b, long c, long d) {
        double square = image[i][j] * image[i][j] / (image[i][i] * image[j][j]);
        double bound = (double) a / (double) b * ((double) c / (double) d);
        // A bound that is not 0 is above 2^−126, where underflow in the square does no harm.
        if (square > bound * (1 + DOUBT)) {
            return 1;
        } else if (square < bound * (1 - DOUBT) && image[i][j] < CEILING) {
            return -1;
        }
        Rational entry = at(i, j);
        if (a == b && c == d && entry.equals(at(i, i)) && entry.equals(at(j, j))) {
            // The usual tie, as in a graph's matrix.
            return 0;
        }
        BigInteger left = entry.numerator()
                .pow(2)
                .multiply(at(i, i).denominator().multiply(at(j, j).denominator()))
                .multiply(BigInteger.valueOf(b).multiply(BigInteger.valueOf(d)));
        BigInteger right = entry.denominator()
                .pow(2)
                .multiply(at(i, i).numerator().multiply(at(j, j).numerator()))
                .multiply(BigInteger.valueOf(a).multiply(BigInteger.valueOf(c)));
        return left.compareTo(right);
    }
}
