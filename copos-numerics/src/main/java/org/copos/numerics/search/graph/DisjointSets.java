package org.copos.numerics.search.graph;

import java.util.Arrays;

/** A union–find forest, in which each set goes by its least vertex. */
public final class DisjointSets {
    private final int[] parents;

    public DisjointSets(int order) {
        parents = new int[order];
        Arrays.setAll(parents, vertex -> vertex);
    }

    public void join(int first, int second) {
        int one = find(first);
        int other = find(second);
        parents[Math.max(one, other)] = Math.min(one, other);
    }

    public int find(int vertex) {
        int at = vertex;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
