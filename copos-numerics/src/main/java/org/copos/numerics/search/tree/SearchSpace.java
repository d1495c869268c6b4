package org.copos.numerics.search.tree;

import java.util.List;
import org.copos.numerics.search.resume.Encoder;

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

    /** A hash of what, beside Q and the threshold, gives a subtree of this space its meaning. */
    public abstract String signature();

    /** Writes all that another process needs to search it. */
    public abstract void write(Encoder out);
}
