package org.copos.check.rules;

/** Sets of vertices as arrays of words. */
final class Sets {
    private Sets() {}

    static long[] empty(int order) {
        return new long[(order + Long.SIZE - 1) / Long.SIZE];
    }

    /** The set of these vertices, which must be distinct and below {@code order}. */
    static long[] of(int order, int... vertices) {
        long[] set = empty(order);
        for (int vertex : vertices) {
            if (vertex < 0 || vertex >= order || has(set, vertex)) {
                throw new IllegalArgumentException(vertex + " is repeated, or out of range");
            }
            add(set, vertex);
        }
        return set;
    }

    static boolean has(long[] set, int vertex) {
        return (set[vertex >> 6] & (1L << vertex)) != 0;
    }

    static void add(long[] set, int vertex) {
        set[vertex >> 6] |= 1L << vertex;
    }

    static void remove(long[] set, int vertex) {
        set[vertex >> 6] &= ~(1L << vertex);
    }

    static void intersect(long[] a, long[] b, long[] result) {
        for (int word = 0; word < result.length; word++) {
            result[word] = a[word] & b[word];
        }
    }

    /** The size of the intersection. */
    static int common(long[] a, long[] b) {
        int count = 0;
        for (int word = 0; word < a.length; word++) {
            count += Long.bitCount(a[word] & b[word]);
        }
        return count;
    }

    static int size(long[] set) {
        return common(set, set);
    }

    /** The least member above {@code vertex}, or −1. */
    static int next(long[] set, int vertex) {
        long mask = -1L << (vertex + 1);
        for (int word = (vertex + 1) >> 6; word < set.length; word++) {
            if ((set[word] & mask) != 0) {
                return word * Long.SIZE + Long.numberOfTrailingZeros(set[word] & mask);
            }
            mask = -1L;
        }
        return -1;
    }

    static int[] members(long[] set) {
        int[] members = new int[size(set)];
        for (int k = 0; k < members.length; k++) {
            members[k] = next(set, k == 0 ? -1 : members[k - 1]);
        }
        return members;
    }
}
