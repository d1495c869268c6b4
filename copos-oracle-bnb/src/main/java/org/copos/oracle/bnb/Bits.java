package org.copos.oracle.bnb;

import java.util.BitSet;

/** Sets of vertices as arrays of words. {@link BitSet} hides its words, and the colouring loops need them. */
final class Bits {
    private Bits() {}

    static long[] empty(int order) {
        return new long[(order + Long.SIZE - 1) / Long.SIZE];
    }

    static boolean get(long[] set, int vertex) {
        return (set[vertex >>> 6] & (1L << vertex)) != 0;
    }

    static void set(long[] set, int vertex) {
        set[vertex >>> 6] |= 1L << vertex;
    }

    static void clear(long[] set, int vertex) {
        set[vertex >>> 6] &= ~(1L << vertex);
    }

    /** The least vertex among these bits of the word with this index. */
    static int lowest(int word, long bits) {
        return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
    }

    /** Intersects {@code set} with {@code other}, from a word on. */
    static void retain(long[] set, long[] other, int firstWord) {
        for (int word = firstWord; word < set.length; word++) {
            set[word] &= other[word];
        }
    }
}
