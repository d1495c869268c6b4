package org.copos.numerics.search.graph;

import java.util.BitSet;

/** Sets of vertices as arrays of words, and graphs as arrays of those.
 * {@link BitSet} hides its words, and the colouring loops need them. */
public final class Bits {
    private Bits() {}

    public static long[] empty(int order) {
        return new long[(order + Long.SIZE - 1) / Long.SIZE];
    }

    public static boolean get(long[] set, int vertex) {
        return (set[vertex >>> 6] & (1L << vertex)) != 0;
    }

    public static void set(long[] set, int vertex) {
        set[vertex >>> 6] |= 1L << vertex;
    }

    public static void clear(long[] set, int vertex) {
        set[vertex >>> 6] &= ~(1L << vertex);
    }

    /** The least vertex among these bits of the word with this index. */
    public static int lowest(int word, long bits) {
        return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
    }

    /** The number of members in so many first words. */
    static int size(long[] set, int words) {
        int size = 0;
        for (int word = 0; word < words; word++) {
            size += Long.bitCount(set[word]);
        }
        return size;
    }

    /** In ascending order. */
    static int[] members(long[] set) {
        int[] members = new int[size(set, set.length)];
        int count = 0;
        for (int word = 0; word < set.length; word++) {
            for (long bits = set[word]; bits != 0; bits &= bits - 1) {
                members[count++] = lowest(word, bits);
            }
        }
        return members;
    }

    /**
     * Lists a maximal set of {@code open} vertices without an edge, taking the least first, and returns its size.
     * Overwrites {@code eligible}.
     */
    public static int independentSet(long[] open, long[][] neighbours, long[] eligible, int[] members) {
        int words = open.length;
        System.arraycopy(open, 0, eligible, 0, words);
        int size = 0;
        for (int word = 0; word < words; word++) {
            long bits = eligible[word];
            while (bits != 0) {
                int vertex = lowest(word, bits);
                members[size++] = vertex;
                long[] adjacent = neighbours[vertex];
                bits &= (bits - 1) & ~adjacent[word];
                for (int later = word + 1; later < words; later++) {
                    eligible[later] &= ~adjacent[later];
                }
            }
        }
        return size;
    }

    /** The graph in which vertex i is the given graph's {@code vertices[i]}. */
    public static long[][] renumbered(long[][] neighbours, int[] vertices) {
        int order = vertices.length;
        long[][] renumbered = new long[order][];
        for (int i = 0; i < order; i++) {
            renumbered[i] = empty(order);
            for (int j = 0; j < order; j++) {
                if (get(neighbours[vertices[i]], vertices[j])) {
                    set(renumbered[i], j);
                }
            }
        }
        return renumbered;
    }
}
