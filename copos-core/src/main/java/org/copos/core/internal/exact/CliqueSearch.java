package org.copos.core.internal.exact;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;

/** Looks for a clique of a given size, by branch and bound on bitsets with a greedy colouring as the bound. */
final class CliqueSearch {
    private final int[] vertices;
    private final long[][] neighbours;
    private final int words;
    private final StopSignal stop;
    private long nodes;

    CliqueSearch(boolean[][] apart, StopSignal stop) {
        this.stop = stop;
        vertices = smallestLast(apart);
        words = (vertices.length + 63) / 64;
        neighbours = new long[vertices.length][words];
        for (int i = 0; i < vertices.length; i++) {
            for (int j = 0; j < vertices.length; j++) {
                if (i != j && !apart[vertices[i]][vertices[j]]) {
                    neighbours[i][j >> 6] |= 1L << j;
                }
            }
        }
    }

    /** The order in which each vertex has the fewest neighbours among those up to it. */
    private static int[] smallestLast(boolean[][] apart) {
        int order = apart.length;
        int[] missing = new int[order];
        Arrays.setAll(missing, i ->
                (int) IntStream.range(0, order).filter(j -> apart[i][j]).count());
        int[] sorted = new int[order];
        for (int place = order - 1; place >= 0; place--) {
            int loneliest = 0;
            for (int i = 1; i < order; i++) {
                loneliest = missing[i] > missing[loneliest] ? i : loneliest;
            }
            sorted[place] = loneliest;
            missing[loneliest] = -1;
            for (int i = 0; i < order; i++) {
                missing[i] -= apart[loneliest][i] ? 1 : 0;
            }
        }
        return sorted;
    }

    Optional<int[]> find(int size) {
        long[] all = new long[words];
        for (int v = 0; v < vertices.length; v++) {
            all[v >> 6] |= 1L << v;
        }
        int[] clique = new int[size];
        return extend(clique, size, all) ? Optional.of(clique) : Optional.empty();
    }

    private boolean extend(int[] clique, int needed, long[] candidates) {
        if (needed == 0) {
            return true;
        }
        if (++nodes % 256 == 0) {
            Abandoned.ifRaised(stop);
        }
        long[] branches = uncoloured(candidates, needed - 1);
        long[] common = new long[words];
        for (int word = words - 1; word >= 0; word--) {
            while (branches[word] != 0) {
                int v = 64 * word + 63 - Long.numberOfLeadingZeros(branches[word]);
                branches[word] ^= 1L << v;
                candidates[word] ^= 1L << v;
                for (int w = 0; w < words; w++) {
                    common[w] = candidates[w] & neighbours[v][w];
                }
                clique[needed - 1] = vertices[v];
                if (extend(clique, needed - 1, common)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** What is left after so many independent sets are taken out. A larger clique has a vertex there. */
    private long[] uncoloured(long[] candidates, int colours) {
        long[] left = candidates.clone();
        long[] free = new long[words];
        for (int colour = 0; colour < colours; colour++) {
            System.arraycopy(left, 0, free, 0, words);
            for (int word = 0; word < words; word++) {
                while (free[word] != 0) {
                    long bit = Long.lowestOneBit(free[word]);
                    long[] joined = neighbours[64 * word + Long.numberOfTrailingZeros(bit)];
                    left[word] ^= bit;
                    free[word] ^= bit;
                    for (int w = word; w < words; w++) {
                        free[w] &= ~joined[w];
                    }
                }
            }
        }
        return left;
    }
}
