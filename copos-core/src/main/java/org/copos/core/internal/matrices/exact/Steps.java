package org.copos.core.internal.matrices.exact;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import org.copos.check.rules.Block;
import org.copos.check.rules.Replay;
import org.copos.numerics.search.tree.Subtree;
import org.jspecify.annotations.Nullable;

/** One thread's {@link Replay}, which also writes the steps that it accepts. A part is written once it is whole. */
final class Steps {
    /** A double holds integers of this many bits exactly. */
    private static final int HINT_BITS = 52;

    /** A deferred subtree takes memory until it is proved, so a part should not pile up many. */
    private static final int STEPS_FOR_A_DEFERRAL = 64;

    private final Replay replay;
    private final Consumer<Lines> parts;
    private final Lines lines;
    private int count;

    Steps(Block block, Lines lines, Consumer<Lines> parts) {
        this.parts = parts;
        replay = new Replay(block);
        this.lines = lines;
    }

    /** The size of this part so far, in steps. */
    int count() {
        return count;
    }

    int depth() {
        return replay.depth();
    }

    int[] chosen() {
        return replay.chosen();
    }

    int[] candidates() {
        return replay.candidates();
    }

    int obstacle() {
        return replay.obstacle();
    }

    void begin(Subtree subtree) {
        replay.begin(subtree.chosen, subtree.candidates);
        count = 0;
        lines.clear();
        lines.word("part").list(subtree.chosen).list(subtree.candidates).end();
    }

    void branch(int candidate) {
        require(replay.branch(candidate));
        end(lines.word("b").number(candidate));
    }

    /** Drops the first {@code length} of these, moves those that are refused to the front, and counts them. */
    int drop(int[] candidates, int length) {
        int refused = 0;
        for (int k = 0; k < length; k++) {
            if (replay.drop(candidates[k])) {
                (k == refused ? lines.word("d") : lines).number(candidates[k]);
            } else {
                candidates[refused++] = candidates[k];
            }
        }
        if (refused < length) {
            end(lines);
        }
        return refused;
    }

    /** Returns the subtree that is now owed. */
    Subtree defer() {
        Subtree subtree = new Subtree(chosen(), candidates(), null);
        require(replay.defer());
        count += STEPS_FOR_A_DEFERRAL;
        end(lines.word("defer"));
        return subtree;
    }

    boolean signs(int @Nullable [] multipliers) {
        int depth = depth();
        return replay.signs(multipliers)
                && end(multipliers == null ? lines.word("s") : lines.word("s").numbers(multipliers, depth));
    }

    boolean cliques(int[] chains, int length) {
        return replay.cliques(chains, length) && end(lines.word("q").numbers(chains, length));
    }

    boolean vector(BigInteger[] z) {
        return replay.vector(z) && end(lines.word("vector").numbers(z));
    }

    boolean semidefinite(BigInteger[] x) {
        return replay.semidefinite(x) && end(lines.word("semidefinite").numbers(x));
    }

    boolean colouring(int[] shares, int[][] classes) {
        if (!replay.colouring(shares, classes)) {
            return false;
        }
        lines.word("colouring").number(shares.length);
        for (int k = 0; k < shares.length; k++) {
            lines.number(shares[k]).list(classes[k]);
        }
        return end(lines);
    }

    /** Rounds both matrices, in place, to what the file can state. */
    boolean factor(int[] vertices, double[][] factor, double[][] multipliers) {
        int exponent = round(List.of(factor, multipliers));
        double scale = Math.scalb(1.0, exponent);
        if (exponent < 0 || !replay.factor(vertices, factor, multipliers)) {
            return false;
        }
        int columns = vertices.length == 0 ? 0 : factor[vertices.length - 1].length;
        lines.word("factor").list(vertices).number(columns).number(exponent);
        for (int i = 0; i < vertices.length; i++) {
            lines.multiples(factor[i], scale).multiples(multipliers[i], scale);
        }
        return end(lines);
    }

    /** Rounds the matrices as {@link #factor} does. */
    boolean tangent(BigInteger[] zero, double[][] factor, double[][] w, double[][] multipliers) {
        int exponent = round(List.of(factor, w, multipliers));
        double scale = Math.scalb(1.0, exponent);
        if (exponent < 0 || !replay.tangent(zero, factor, w, multipliers)) {
            return false;
        }
        lines.word("tangent").number(exponent);
        for (int i = 0; i < zero.length; i++) {
            lines.multiples(factor[i], scale).multiples(w[i], scale).multiples(multipliers[i], scale);
        }
        return end(lines.numbers(zero));
    }

    /** Rounds all entries to multiples of 2^−e, and returns e. */
    private static int round(List<double[][]> matrices) {
        double largest = 1;
        for (double[][] matrix : matrices) {
            for (double[] row : matrix) {
                for (double entry : row) {
                    largest = Math.max(largest, Math.abs(entry));
                }
            }
        }
        int exponent = HINT_BITS - Math.getExponent(largest);
        double scale = Math.scalb(1.0, exponent);
        for (double[][] matrix : matrices) {
            for (double[] row : matrix) {
                for (int j = 0; j < row.length; j++) {
                    row[j] = Math.rint(row[j] * scale) / scale;
                }
            }
        }
        return exponent;
    }

    /** Always true, to end the tests above. */
    private boolean end(Lines line) {
        line.end();
        count++;
        if (!replay.isOpen()) {
            parts.accept(lines);
        }
        return true;
    }

    private static void require(boolean accepted) {
        if (!accepted) {
            throw new IllegalStateException("the search and the checker have lost step");
        }
    }
}
