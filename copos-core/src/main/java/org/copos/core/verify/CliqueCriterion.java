package org.copos.core.verify;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import org.copos.api.StopSignal;

/**
 * The sign of the minimum on the simplex for a matrix with b on the edges of a graph and a &gt; b everywhere else. By
 * Motzkin and Straus the minimum is b + (a − b)/ω, where ω is the clique number.
 */
final class CliqueCriterion {
    private static final long MAX_NODES = 500_000;

    private final BitSet[] neighbours;
    private final StopSignal stop;
    private long nodes;
    private int largest;

    private CliqueCriterion(BitSet[] neighbours, StopSignal stop) {
        this.neighbours = neighbours;
        this.stop = stop;
    }

    /** The sign, unless the matrix is of another kind or the search is too long. */
    static OptionalInt sign(BigInteger[][] matrix, StopSignal stop) {
        BigInteger a = matrix[0][0];
        BigInteger b = Arrays.stream(matrix).flatMap(Arrays::stream).reduce(a, BigInteger::min);
        BitSet[] neighbours = new BitSet[matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            neighbours[i] = new BitSet();
            for (int j = 0; j < matrix.length; j++) {
                if (!matrix[i][j].equals(a) && (i == j || !matrix[i][j].equals(b))) {
                    return OptionalInt.empty();
                }
                neighbours[i].set(j, !matrix[i][j].equals(a));
            }
        }
        CliqueCriterion search = new CliqueCriterion(neighbours, stop);
        BitSet all = new BitSet();
        all.set(0, matrix.length);
        return search.grow(0, all)
                ? OptionalInt.of(b.multiply(BigInteger.valueOf(search.largest - 1L))
                        .add(a)
                        .signum())
                : OptionalInt.empty();
    }

    /** Searches the cliques that add candidates to one of this size, and tells whether that was finished. */
    private boolean grow(int size, BitSet candidates) {
        largest = Math.max(largest, size);
        // A clique takes at most one vertex from each independent set, so a larger one needs a vertex that is left.
        BitSet left = (BitSet) candidates.clone();
        for (int sets = 0; sets < largest - size; sets++) {
            BitSet free = (BitSet) left.clone();
            for (int v = free.nextSetBit(0); v >= 0; v = free.nextSetBit(v + 1)) {
                left.clear(v);
                free.andNot(neighbours[v]);
            }
        }
        int known = largest;
        for (int v = left.length() - 1; v >= 0; v = left.previousSetBit(v - 1)) {
            candidates.clear(v);
            BitSet common = (BitSet) candidates.clone();
            common.and(neighbours[v]);
            if (++nodes > MAX_NODES || stop.isRaised() || !grow(size + 1, common)) {
                return false;
            }
            if (largest > known) {
                return grow(size, candidates);
            }
        }
        return true;
    }
}
