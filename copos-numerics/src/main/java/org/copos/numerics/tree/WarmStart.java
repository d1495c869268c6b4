package org.copos.numerics.tree;

/** The matrix at which a subtree's relaxation ended, from which those of its children start. */
public final class WarmStart {
    private final int[] places;
    private final double[][] entries;

    /** Vertex v has the row {@code places[v]}. */
    public WarmStart(int[] places, double[][] entries) {
        this.places = places;
        this.entries = entries;
    }

    public double at(int first, int second) {
        return entries[places[first]][places[second]];
    }
}
