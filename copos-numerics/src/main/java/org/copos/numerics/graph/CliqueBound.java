package org.copos.numerics.graph;

import java.util.Arrays;

/**
 * Finds a large set of candidates that holds no clique of more than k vertices. It starts with k greedy colour classes.
 * A further vertex joins if unit propagation shows that no clique holds it and one vertex from each of some classes,
 * which are then spent.
 */
public final class CliqueBound {
    private final long[][] neighbours;
    private final int words;

    /** The classes that are not spent come first. */
    private final long[][] classes;

    /** The colour of the class in each place. */
    private final int[] colourAt;

    /** For each vertex that joined, in turn, the colours of the classes that it spent. */
    private final int[] chains;

    private int chainLength;
    private final long[] eligible;
    private final int[] members;
    private int unspent;
    private long steps;

    public CliqueBound(long[][] neighbours, int mostColours) {
        this.neighbours = neighbours;
        words = neighbours[0].length;
        classes = new long[mostColours][words];
        colourAt = new int[mostColours];
        chains = new int[mostColours];
        eligible = new long[words];
        members = new int[neighbours.length];
    }

    /** Writes the candidates outside the set, and returns the work that took. */
    public long leaveBranches(long[] candidates, int colours, long[] branches) {
        System.arraycopy(candidates, 0, branches, 0, words);
        steps = 0;
        chainLength = 0;
        for (unspent = 0; unspent < colours; unspent++) {
            int size = Bits.independentSet(branches, neighbours, eligible, members);
            if (size == 0) {
                break;
            }
            long[] own = classes[unspent];
            colourAt[unspent] = unspent;
            Arrays.fill(own, 0);
            for (int k = 0; k < size; k++) {
                Bits.set(own, members[k]);
                Bits.clear(branches, members[k]);
            }
            steps += size;
        }
        for (int word = 0; word < words; word++) {
            for (long bits = branches[word]; bits != 0 && unspent > 1; bits &= bits - 1) {
                if (absorbs(Bits.lowest(word, bits))) {
                    branches[word] ^= bits & -bits;
                }
            }
        }
        return 50 + steps * (words + 6);
    }

    /** Writes the chains of the last call, and returns their total length. */
    int copyChains(int[] target) {
        System.arraycopy(chains, 0, target, 0, chainLength);
        return chainLength;
    }

    /** A class in which one vertex fits forces that vertex, and moves to the end. One in which none fits is a proof. */
    private boolean absorbs(int vertex) {
        System.arraycopy(neighbours[vertex], 0, eligible, 0, words);
        int free = unspent;
        boolean forced = true;
        while (forced) {
            forced = false;
            steps += free / 2;
            for (int k = free - 1; k >= 0; k--) {
                long[] own = classes[k];
                int fitting = 0;
                for (int word = 0; word < words; word++) {
                    fitting += Long.bitCount(own[word] & eligible[word]);
                }
                if (fitting <= 1) {
                    classes[k] = classes[--free];
                    classes[free] = own;
                    int colour = colourAt[k];
                    colourAt[k] = colourAt[free];
                    colourAt[free] = colour;
                    if (fitting == 0) {
                        for (int place = unspent - 1; place >= free; place--) {
                            chains[chainLength++] = colourAt[place];
                        }
                        unspent = free;
                        return true;
                    }
                    Bits.intersect(eligible, neighbours[firstEligible(own)], eligible);
                    forced = true;
                }
            }
        }
        return false;
    }

    private int firstEligible(long[] set) {
        int word = 0;
        while ((set[word] & eligible[word]) == 0) {
            word++;
        }
        return Bits.lowest(word, set[word] & eligible[word]);
    }
}
