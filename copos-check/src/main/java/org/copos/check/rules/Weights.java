package org.copos.check.rules;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Lemma 8: a graph with weighted vertices, such that a face is copositive if none of its cliques weighs more than the
 * capacity. It is immutable.
 */
public final class Weights {
    /** The share that stands for a whole diagonal entry, and the largest capacity. */
    public static final int WHOLE = 1 << 30;

    final long[][] neighbours;
    final int heaviest;

    private final int capacity;
    private final int[] weights;

    private Weights(int capacity, int[] weights, long[][] neighbours) {
        this.capacity = capacity;
        this.weights = weights;
        this.neighbours = neighbours;
        heaviest = Math.max(1, Arrays.stream(weights).max().orElseThrow());
    }

    /** The graph, or null if an entry of the block is more negative than the weights allow. */
    static @Nullable Weights of(Block block, int capacity, int[] weights, int[] shares) {
        int order = block.order();
        long[][] neighbours = new long[order][];
        for (int i = 0; i < order; i++) {
            Exact.poll(block.stop);
            if (weights[i] < 0 || weights[i] >= capacity || shares[i] <= 0 || shares[i] > WHOLE) {
                return null;
            }
            neighbours[i] = Sets.empty(order);
            for (int j = 0; j < i; j++) {
                long kept = (long) shares[i] * shares[j];
                long whole = (long) WHOLE * WHOLE;
                boolean negative = block.sign(i, j) < 0;
                if (negative) {
                    long room = (long) (capacity - weights[i]) * (capacity - weights[j]);
                    int excess = block.compareSquaredCosine(i, j, kept, whole, (long) weights[i] * weights[j], room);
                    if (excess > 0 || (excess == 0 && block.strict)) {
                        return null;
                    }
                }
                if (negative || block.compareSquaredCosine(i, j, kept, whole, 1, 1) < 0) {
                    Sets.add(neighbours[i], j);
                    Sets.add(neighbours[j], i);
                }
            }
        }
        return new Weights(capacity, weights, neighbours);
    }

    /** The capacity that the first {@code depth} chosen vertices leave, which may be negative. */
    long room(int[] chosen, int depth) {
        long room = capacity;
        for (int s = 0; s < depth; s++) {
            room -= weights[chosen[s]];
        }
        return room;
    }

    /** Lemma 9: whether classes without an edge, whose shares fit in the room, cover each candidate's weight. */
    boolean areCovered(long[] candidates, long room, int[] shares, int[][] classes) {
        long[] covered = new long[weights.length];
        long[] joined = Sets.empty(weights.length);
        long left = room;
        for (int k = 0; k < shares.length; k++) {
            Arrays.fill(joined, 0);
            for (int vertex : classes[k]) {
                if (shares[k] < 0 || Sets.has(joined, vertex)) {
                    return false;
                }
                for (int word = 0; word < joined.length; word++) {
                    joined[word] |= neighbours[vertex][word];
                }
                Sets.add(joined, vertex);
                covered[vertex] += shares[k];
            }
            left -= Math.max(0, shares[k]);
        }
        for (int c = Sets.next(candidates, -1); c >= 0; c = Sets.next(candidates, c)) {
            if (covered[c] < weights[c]) {
                return false;
            }
        }
        return left >= 0;
    }
}
