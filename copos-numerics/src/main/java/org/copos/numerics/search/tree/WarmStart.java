package org.copos.numerics.search.tree;

import java.util.List;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;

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

    static WarmStart read(Decoder in) {
        return new WarmStart(in.integers(), in.list(Decoder::reals).toArray(double[][]::new));
    }

    void write(Encoder out) {
        out.integers(places).list(List.of(entries), (row, same) -> out.reals(row));
    }
}
