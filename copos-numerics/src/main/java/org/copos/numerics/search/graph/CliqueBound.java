package org.copos.numerics.search.graph;

import java.util.Arrays;

/**
 * Finds a large set of candidates that holds no clique of more than k vertices. It starts with k greedy colour classes.
 * A further vertex joins if unit propagation shows that no clique holds it and one vertex from each of some classes,
 * which are then spent.
 */
public final class CliqueBound {
    /** Once so many vertices could not join, the others seldom can. */
    private static final int MOST_FAILURES = 4;

    private final long[] apart;
    private final int words;
    private final int stride;

    /** The members of all classes, of which each begins at its start. */
    private final int[] members;

    private final int[] starts;
    private final int[] colourOf;
    private final int[] sizes;

    /** The members of the classes that are not spent. */
    private final long[] unspent;

    /** In a propagation: the vertices that still fit, their count by class, and by turn the classes down to one. */
    private final long[] eligible;

    private final int[] counts;
    private final int[] units;

    /** The turn that ruled each vertex out, 0 being the joining vertex's, and the turns that a conflict rests on. */
    private final int[] ruledOutAt;

    private final boolean[] needed;

    /** For each vertex that joined, in turn, the colours of the classes that it spent. */
    private final int[] chains;

    private int chainLength;
    private int colours;
    private long steps;

    public CliqueBound(Subgraph graph) {
        apart = graph.apart;
        words = graph.words;
        stride = graph.stride;
        int order = graph.names.length;
        members = new int[order];
        starts = new int[order + 1];
        colourOf = new int[order];
        sizes = new int[order];
        unspent = new long[stride];
        eligible = new long[stride];
        counts = new int[order];
        units = new int[order + 2];
        ruledOutAt = new int[order];
        needed = new boolean[order + 2];
        chains = new int[order];
    }

    /** Writes the candidates outside the set, and returns the work that took. */
    public long leaveBranches(long[] candidates, int mostColours, long[] branches) {
        chainLength = 0;
        if (stride == Subgraph.LEAST_WORDS) {
            colourFew(candidates, mostColours, branches);
        } else {
            colourMany(candidates, mostColours, branches);
        }
        steps = starts[colours];
        for (int word = 0; word < words; word++) {
            unspent[word] = candidates[word] & ~branches[word];
        }
        int failures = 0;
        for (int word = 0; word < words; word++) {
            for (long bits = branches[word]; bits != 0 && failures < MOST_FAILURES; bits &= bits - 1) {
                if (absorbs(Bits.lowest(word, bits))) {
                    branches[word] ^= bits & -bits;
                } else {
                    failures++;
                }
            }
        }
        return 50 + steps * (words + 4);
    }

    /** Writes the chains of the last call, and returns their total length. */
    int copyChains(int[] target) {
        System.arraycopy(chains, 0, target, 0, chainLength);
        return chainLength;
    }

    private void colourMany(long[] candidates, int mostColours, long[] left) {
        System.arraycopy(candidates, 0, left, 0, words);
        int count = 0;
        int first = 0;
        for (colours = 0; colours < mostColours; colours++) {
            while (first < words && left[first] == 0) {
                first++;
            }
            if (first == words) {
                return;
            }
            for (int word = first; word < words; word++) {
                long bits = left[word];
                for (int k = starts[colours]; k < count && bits != 0; k++) {
                    bits &= apart[members[k] * stride + word];
                }
                while (bits != 0) {
                    left[word] ^= bits & -bits;
                    bits &= apart[stride * add(count++, Bits.lowest(word, bits)) + word];
                }
            }
            endClass(count);
        }
    }

    /** The same colouring for four words. A loop over so few would take longer than the work in it. */
    private void colourFew(long[] candidates, int mostColours, long[] left) {
        long left0 = candidates[0];
        long left1 = candidates[1];
        long left2 = candidates[2];
        long left3 = candidates[3];
        int count = 0;
        for (colours = 0; colours < mostColours && (left0 | left1 | left2 | left3) != 0; colours++) {
            long fit0 = left0;
            long fit1 = left1;
            long fit2 = left2;
            long fit3 = left3;
            while (fit0 != 0) {
                int row = 4 * add(count++, Bits.lowest(0, fit0));
                left0 ^= fit0 & -fit0;
                fit0 &= apart[row];
                fit1 &= apart[row + 1];
                fit2 &= apart[row + 2];
                fit3 &= apart[row + 3];
            }
            while (fit1 != 0) {
                int row = 4 * add(count++, Bits.lowest(1, fit1));
                left1 ^= fit1 & -fit1;
                fit1 &= apart[row + 1];
                fit2 &= apart[row + 2];
                fit3 &= apart[row + 3];
            }
            while (fit2 != 0) {
                int row = 4 * add(count++, Bits.lowest(2, fit2));
                left2 ^= fit2 & -fit2;
                fit2 &= apart[row + 2];
                fit3 &= apart[row + 3];
            }
            while (fit3 != 0) {
                int row = 4 * add(count++, Bits.lowest(3, fit3));
                left3 ^= fit3 & -fit3;
                fit3 &= apart[row + 3];
            }
            endClass(count);
        }
        left[0] = left0;
        left[1] = left1;
        left[2] = left2;
        left[3] = left3;
    }

    private int add(int place, int vertex) {
        members[place] = vertex;
        colourOf[vertex] = colours;
        return vertex;
    }

    private void endClass(int end) {
        starts[colours + 1] = end;
        sizes[colours] = end - starts[colours];
    }

    /** A class in which one vertex fits forces that vertex. One in which none fits is a proof. */
    private boolean absorbs(int vertex) {
        System.arraycopy(sizes, 0, counts, 0, colours);
        System.arraycopy(unspent, 0, eligible, 0, words);
        int found = 1;
        for (int colour = colours - 1; colour >= 0; colour--) {
            units[found] = colour;
            found += counts[colour] == 1 ? 1 : 0;
        }
        int forced = vertex;
        for (int turn = 0; ; forced = force(units[turn])) {
            steps += 4;
            for (int word = 0; word < words; word++) {
                long bits = eligible[word] & apart[forced * stride + word];
                eligible[word] ^= bits;
                for (; bits != 0; bits &= bits - 1) {
                    int out = Bits.lowest(word, bits);
                    int colour = colourOf[out];
                    int count = --counts[colour];
                    ruledOutAt[out] = turn;
                    if (count == 0) {
                        spend(colour, turn);
                        return true;
                    }
                    units[found] = colour;
                    found += count == 1 ? 1 : 0;
                }
            }
            if (++turn == found) {
                return false;
            }
        }
    }

    /** The one member that still fits. It was not ruled out, so it gets the turn that needs no class. */
    private int force(int colour) {
        int place = starts[colour];
        while (!Bits.get(eligible, members[place])) {
            place++;
        }
        ruledOutAt[members[place]] = 0;
        return members[place];
    }

    /** Spends the class that ran empty, and only those forced ones on which that rests. */
    private void spend(int empty, int lastTurn) {
        Arrays.fill(needed, 0, lastTurn + 1, false);
        retire(empty);
        for (int turn = lastTurn; turn > 0; turn--) {
            if (needed[turn]) {
                retire(units[turn]);
            }
        }
        for (int turn = 1; turn <= lastTurn; turn++) {
            if (needed[turn]) {
                chains[chainLength++] = units[turn];
            }
        }
        chains[chainLength++] = empty;
    }

    private void retire(int colour) {
        sizes[colour] = 0;
        for (int place = starts[colour]; place < starts[colour + 1]; place++) {
            Bits.clear(unspent, members[place]);
            needed[ruledOutAt[members[place]]] = true;
        }
    }
}
