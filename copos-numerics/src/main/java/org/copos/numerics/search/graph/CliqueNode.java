package org.copos.numerics.search.graph;

import java.util.Arrays;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** A node of the clique search. Its sets are in the numbering of its graph, which is its parent's or a smaller one. */
final class CliqueNode {
    /** The order by degrees helps further down too, which is worth so many more branches. */
    private static final int SLACK = 2;

    private Subgraph graph;
    private CliqueBound bound;
    private final long[] candidates;

    /** The candidates that are still to be branched on. */
    private final long[] branches;

    /** The label of each vertex's orbit among the candidates, if they have a symmetry. */
    private int @Nullable [] orbits;

    CliqueNode(Subgraph whole, CliqueBound bound) {
        graph = whole;
        this.bound = bound;
        candidates = new long[whole.stride];
        branches = new long[whole.stride];
    }

    /** Becomes the node of those of these vertices of the whole graph that are joined to all the chosen. */
    void reset(Subgraph whole, CliqueBound wholeBound, int[] chosen, int[] vertices) {
        moveTo(whole, wholeBound);
        for (int vertex : vertices) {
            Bits.set(candidates, vertex);
        }
        for (int vertex : chosen) {
            whole.keepJoined(candidates, vertex, candidates);
        }
    }

    /** Becomes the child for the parent's last branch, which the parent drops, and returns that vertex's name. */
    int descendFrom(CliqueNode parent) {
        if (graph != parent.graph) {
            moveTo(parent.graph, parent.bound);
        }
        orbits = null;
        int word = graph.words - 1;
        while (parent.branches[word] == 0) {
            word--;
        }
        int vertex = Bits.lowest(word, Long.highestOneBit(parent.branches[word]));
        parent.drop(vertex);
        graph.keepJoined(parent.candidates, vertex, candidates);
        int[] labels = parent.orbits;
        for (int other = 0; labels != null && other < labels.length; other++) {
            if (labels[other] == labels[vertex]) {
                parent.drop(other);
            }
        }
        return graph.names[vertex];
    }

    private void drop(int vertex) {
        Bits.clear(branches, vertex);
        Bits.clear(candidates, vertex);
    }

    private void moveTo(Subgraph other, CliqueBound itsBound) {
        graph = other;
        bound = itsBound;
        orbits = null;
        Arrays.fill(candidates, 0);
        Arrays.fill(branches, 0);
    }

    /** Finds branches without which no clique has more than so many candidates, and returns the work that took. */
    long planBranches(int colours) {
        return bound.leaveBranches(candidates, colours, branches);
    }

    /**
     * Moves to the graph of the candidates alone, and returns the work that took. If it may, it orders them by their
     * degrees in that graph, unless that leaves clearly more branches.
     */
    long narrow(int colours, boolean mayReorder) {
        Subgraph wide = graph;
        long[] set = candidates.clone();
        int before = branchCount();
        long work = 0;
        if (mayReorder) {
            work += 2 * narrowTo(wide.on(set, wide.smallestLast(set)), colours);
        }
        if (!mayReorder || branchCount() > before + SLACK) {
            work += narrowTo(wide.on(set, Bits.members(set)), colours);
        }
        return work;
    }

    private long narrowTo(Subgraph part, int colours) {
        moveTo(part, new CliqueBound(part));
        System.arraycopy(part.everything(), 0, candidates, 0, part.stride);
        return planBranches(colours) + (long) part.names.length * (part.names.length + 20);
    }

    /** Looks for symmetries of a node that was just narrowed. */
    void findOrbits(LongPredicate spend) {
        int[] labels = graph.orbits(spend);
        orbits = Orbits.areAny(labels) ? labels : null;
    }

    boolean isSymmetric() {
        return orbits != null;
    }

    int candidateCount() {
        return Bits.size(candidates, graph.words);
    }

    int branchCount() {
        return Bits.size(branches, graph.words);
    }

    int copyChains(int[] target) {
        return bound.copyChains(target);
    }

    /** Gives up the branches, and returns the names of the candidates. */
    int[] handOver() {
        Arrays.fill(branches, 0);
        int[] left = Bits.members(candidates);
        Arrays.setAll(left, k -> graph.names[left[k]]);
        Arrays.sort(left);
        return left;
    }
}
