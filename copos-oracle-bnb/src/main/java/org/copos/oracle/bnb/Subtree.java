package org.copos.oracle.bnb;

import org.jspecify.annotations.Nullable;

/**
 * A piece of a search as plain data: the supports that hold all the chosen vertices, and otherwise only candidates.
 * Any thread can take it up.
 */
final class Subtree {
    final int[] chosen;
    final int[] candidates;

    /** Where the relaxation of the parent ended, if it was tried. */
    final Relaxation.@Nullable Iterate warmStart;

    Subtree(int[] chosen, int[] candidates, Relaxation.@Nullable Iterate warmStart) {
        this.chosen = chosen;
        this.candidates = candidates;
        this.warmStart = warmStart;
    }

    /** The supports whose last vertex is this one. */
    static Subtree endingAt(int vertex) {
        return new Subtree(new int[] {vertex}, firstVertices(vertex), null);
    }

    static Subtree everything(int order) {
        return new Subtree(new int[0], firstVertices(order), null);
    }

    private static int[] firstVertices(int count) {
        int[] vertices = new int[count];
        for (int i = 0; i < count; i++) {
            vertices[i] = i;
        }
        return vertices;
    }
}
