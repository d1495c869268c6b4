package org.copos.numerics.search.support;

import java.util.Arrays;
import org.copos.numerics.Kernels;
import org.copos.numerics.search.graph.Bits;
import org.copos.numerics.search.graph.Subgraph;
import org.copos.numerics.search.tree.ProofLog;

/**
 * A second choice of branches, for matrices that resemble a weighted graph.
 *
 * <p>Take u and d with A_ij ≥ −u_i·u_j for all pairs, d_i ≤ A_ii, and A_ij ≥ √(d_i·d_j) for the pairs called conflicts.
 * A face then holds a witness only if it has a set without conflicts whose weights u_i² / (d_i + u_i²) add up to more
 * than 1. A weighted colouring covers as many candidates as that allows, and the rest are the branches.
 */
final class ColouringRule {
    /** Pairs count as conflicts from this correlation on, so that noise on a graph's matrix does not undo the rule. */
    private static final double CONFLICT = 0.8;

    /** Each vertex's place in the order of colouring, by which the sets and {@link #uncoloured} number it. */
    private final int[] ranks;

    /** The pairs that do not conflict. */
    private final long[][] compatible;

    private final double[] weights;
    private final double[] uncoloured;
    private final long[] open;
    private final long[] eligible;
    private final int[] members;

    /** By depth, how often the rule was tried, and how many branches it saved. */
    private final long[] tries;

    private final long[] saved;
    private long calls;

    /** For a proof, the weights and d_i / A_ii in units of 1 / {@link ProofLog#WHOLE}. */
    private final int[] wholeWeights;

    private final int[] diagonalShares;

    /** The vertex of each rank. */
    private final int[] ordered;

    private final boolean proving;

    /** The classes of the last colouring, each of which finished a vertex or the room, and their shares. */
    private final int[][] classes;

    private final int[] shares;

    ColouringRule(Face face, double threshold, boolean proving) {
        int order = face.order();
        this.proving = proving;
        wholeWeights = new int[order];
        diagonalShares = new int[order];
        classes = new int[order + 1][];
        shares = new int[order + 1];
        open = Bits.empty(order);
        eligible = Bits.empty(order);
        uncoloured = new double[order];
        members = new int[order];
        tries = new long[order + 1];
        saved = new long[order + 1];
        long[][] graph = new long[order][];
        double[] roots = new double[order];
        for (int i = 0; i < order; i++) {
            roots[i] = Math.sqrt(face.diagonal(i) - threshold);
        }
        double[] diagonal = new double[order];
        for (int i = 0; i < order; i++) {
            graph[i] = Bits.empty(order);
            double[] row = face.row(i);
            double weakest = 1;
            for (int j = 0; j < order; j++) {
                double correlation = (row[j] - threshold) / (roots[i] * roots[j]);
                if (correlation < CONFLICT) {
                    Bits.set(graph[i], j);
                } else {
                    weakest = Math.min(weakest, correlation);
                }
            }
            // A proof rounds to the safe side, with a unit to spare. Sums of its weights are then exact.
            diagonalShares[i] = (int) (weakest * ProofLog.WHOLE) - 1;
            diagonal[i] = (proving ? (double) diagonalShares[i] / ProofLog.WHOLE : weakest) * roots[i] * roots[i];
        }
        ordered = Subgraph.whole(graph).smallestLast();
        compatible = Bits.renumbered(graph, ordered);
        ranks = new int[order];
        for (int rank = 0; rank < order; rank++) {
            ranks[ordered[rank]] = rank;
        }
        // The user's own scales are exact for a weighted graph, and the roots for one that came scaled.
        double[] plain = weights(face, threshold, diagonal, face.scales());
        double[] scaled = weights(face, threshold, diagonal, roots);
        weights = Kernels.sum(plain) <= Kernels.sum(scaled) ? plain : scaled;
        for (int i = 0; i < order && proving; i++) {
            wholeWeights[i] = (int) (weights[i] * ProofLog.WHOLE) + 2;
            weights[i] = (double) wholeWeights[i] / ProofLog.WHOLE;
        }
    }

    /** The weights for u_i = s_i·√(max_j −A_ij / (s_i·s_j)). */
    private static double[] weights(Face face, double threshold, double[] diagonal, double[] scales) {
        double[] weights = new double[face.order()];
        for (int i = 0; i < face.order(); i++) {
            double[] row = face.row(i);
            double square = 0;
            for (int j = 0; j < face.order(); j++) {
                square = Math.max(square, (threshold - row[j]) * scales[i] / scales[j]);
            }
            weights[i] = square / (diagonal[i] + square);
        }
        return weights;
    }

    /** Replaces the node's branches if the colouring leaves fewer. It is seldom tried where it seldom does. */
    void improve(Node node, int[] chosen) {
        if (tries[node.depth] > 16 * saved[node.depth] + 64 && ++calls % 64 != 0) {
            return;
        }
        tries[node.depth]++;
        double room = 1;
        for (int s = 0; s < node.depth; s++) {
            room -= weights[chosen[s]];
        }
        Arrays.fill(open, 0);
        for (int c = 0; c < node.size; c++) {
            Bits.set(open, ranks[node.candidates[c]]);
            uncoloured[ranks[node.candidates[c]]] = weights[node.candidates[c]];
        }
        int left = node.size;
        int count = 0;
        while (room > 0 && left > 0) {
            int size = Bits.independentSet(open, compatible, eligible, members);
            double share = Math.min(room, shareOf(size));
            room -= share;
            if (proving) {
                record(count++, share, size);
            }
            for (int k = 0; k < size; k++) {
                uncoloured[members[k]] -= share;
                if (uncoloured[members[k]] <= 0) {
                    Bits.clear(open, members[k]);
                    left--;
                }
            }
        }
        // With no room to begin with, every candidate is left, and nothing is replaced.
        if (left < node.branchCount) {
            saved[node.depth] += node.branchCount - left;
            node.closing = Node.Closing.COLOURING;
            if (proving) {
                node.shares = Arrays.copyOf(shares, count);
                node.classes = Arrays.copyOf(classes, count);
            }
            node.branchCount = 0;
            for (int c = node.size - 1; c >= 0; c--) {
                if (Bits.get(open, ranks[node.candidates[c]])) {
                    node.branches[node.branchCount++] = c;
                }
            }
        }
    }

    private void record(int place, double share, int size) {
        shares[place] = (int) (share * ProofLog.WHOLE);
        classes[place] = new int[size];
        for (int k = 0; k < size; k++) {
            classes[place][k] = ordered[members[k]];
        }
    }

    /** Closes a node whose branches this rule chose. */
    void close(Node node, ProofLog log) {
        log.closeByColouring(wholeWeights, diagonalShares, node.shares, node.classes);
    }

    /** The least weight left in a class, raised to cover near ties, whose crumbs would each become a branch. */
    private double shareOf(int size) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < size; k++) {
            least = Math.min(least, uncoloured[members[k]]);
        }
        double share = least;
        for (int k = 0; k < size; k++) {
            share = uncoloured[members[k]] < 1.02 * least ? Math.max(share, uncoloured[members[k]]) : share;
        }
        return share;
    }
}
