package org.copos.numerics.tree;

import java.util.List;

/** An ordered set of Q's vertices whose face is searched on its own, with what has been shown about it so far. */
public abstract class SearchSpace {
    /** The rows of Q. Everything else numbers a vertex by its place here. */
    public final int[] vertices;

    /** No witness lies on this many first vertices. That stays true when the threshold falls. */
    public int cleared;

    /** A lower bound on the whole face. */
    public double bound;

    protected SearchSpace(int[] vertices) {
        this.vertices = vertices;
    }

    /**
     * Runs the pass with explorers that suit this space.
     *
     * @param zeros known points, over all of Q's rows, whose value is the threshold but for a tiny gap
     */
    public abstract void search(Pass pass, List<double[]> zeros);
}
