package org.copos.numerics.search.graph;

import java.util.Arrays;
import java.util.function.LongPredicate;

/**
 * Some vertices of a graph, numbered afresh so that their sets take few words. It keeps the pairs that are <i>not</i>
 * joined, since the graphs that are hard have few of those.
 */
public final class Subgraph {
    /** Every set has room for this many words, which the colouring of a small graph holds in registers. */
    static final int LEAST_WORDS = 4;

    private static final long ONE_APART = 1L << Integer.SIZE;

    /** The number that each vertex has in the whole graph. */
    final int[] names;

    /** The words of a set that are in use, and its length. */
    final int words;

    final int stride;

    /** From {@code stride} times v on, the other vertices to which v is not joined. */
    final long[] apart;

    private Subgraph(int[] names) {
        this.names = names;
        words = (names.length + Long.SIZE - 1) / Long.SIZE;
        stride = Math.max(LEAST_WORDS, words);
        apart = new long[names.length * stride];
    }

    public static Subgraph whole(long[][] neighbours) {
        int[] names = new int[neighbours.length];
        Arrays.setAll(names, vertex -> vertex);
        Subgraph graph = new Subgraph(names);
        long[] all = graph.everything();
        for (int vertex = 0; vertex < names.length; vertex++) {
            for (int word = 0; word < graph.words; word++) {
                graph.apart[vertex * graph.stride + word] = all[word] & ~neighbours[vertex][word];
            }
            graph.apart[vertex * graph.stride + (vertex >>> 6)] &= ~(1L << vertex);
        }
        return graph;
    }

    public long[] everything() {
        long[] all = new long[stride];
        for (int word = 0; word < words; word++) {
            all[word] = word < words - 1 ? -1L : -1L >>> -names.length;
        }
        return all;
    }

    /** Writes the members of a set that are joined to a vertex outside it. */
    void keepJoined(long[] set, int vertex, long[] result) {
        for (int word = 0; word < words; word++) {
            result[word] = set[word] & ~apart[vertex * stride + word];
        }
    }

    /** Labels the vertices as {@link Orbits#of} does. */
    int[] orbits(LongPredicate spend) {
        return Orbits.of((i, j) -> (double) (apart[i * stride + (j >>> 6)] >>> j & 1), names.length, 0, spend);
    }

    /** The subgraph on a set, in which vertex i is this one's {@code members[i]}. */
    Subgraph on(long[] set, int[] members) {
        int[] places = new int[names.length];
        Subgraph part = new Subgraph(new int[members.length]);
        for (int place = 0; place < members.length; place++) {
            places[members[place]] = place;
            part.names[place] = names[members[place]];
        }
        for (int place = 0; place < members.length; place++) {
            int row = members[place] * stride;
            for (int word = 0; word < words; word++) {
                for (long bits = set[word] & apart[row + word]; bits != 0; bits &= bits - 1) {
                    // By symmetry this fills a column, whose writes do not wait for each other as a row's would.
                    part.apart[places[Bits.lowest(word, bits)] * part.stride + (place >>> 6)] |= 1L << place;
                }
            }
        }
        return part;
    }

    /** The order in which each vertex has the least degree among those up to it, which suits greedy colouring. */
    public int[] smallestLast() {
        return smallestLast(everything());
    }

    int[] smallestLast(long[] set) {
        int[] members = Bits.members(set);
        int[] places = new int[names.length];
        // A key is the number of members apart from a vertex, and then its place, so the largest goes last.
        long[] keys = new long[members.length];
        for (int place = 0; place < members.length; place++) {
            places[members[place]] = place;
            long count = 0;
            for (int word = 0; word < words; word++) {
                count += Long.bitCount(set[word] & apart[members[place] * stride + word]);
            }
            keys[place] = count * ONE_APART + place;
        }
        int[] order = new int[members.length];
        long[] left = set.clone();
        for (int last = members.length - 1; last >= 0; last--) {
            long largest = 0;
            for (long key : keys) {
                largest = Math.max(largest, key);
            }
            int vertex = members[(int) largest];
            keys[(int) largest] = -1;
            order[last] = vertex;
            Bits.clear(left, vertex);
            for (int word = 0; word < words; word++) {
                for (long bits = left[word] & apart[vertex * stride + word]; bits != 0; bits &= bits - 1) {
                    keys[places[Bits.lowest(word, bits)]] -= ONE_APART;
                }
            }
        }
        return order;
    }
}
