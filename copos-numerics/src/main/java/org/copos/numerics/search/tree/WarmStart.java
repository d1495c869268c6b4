package org.copos.numerics.search.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;

/** The matrix at which a subtree's relaxation ended, from which those of its children start. */
public final class WarmStart {
    private final int[] places;
    private final double[][] entries;

    private final double[] weights;

    /** Vertex v has the row and the weight {@code places[v]}. */
    public WarmStart(int[] places, double[][] entries, double[] weights) {
        this.places = places;
        this.entries = entries;
        this.weights = weights;
    }

    /** How much the vertex counted in the relaxation's solution. */
    public double weight(int vertex) {
        return weights[places[vertex]];
    }

    public double at(int first, int second) {
        return entries[places[first]][places[second]];
    }

    /** The weights are a further row, which a released checkpoint does not have. */
    static WarmStart read(Decoder in) {
        int[] places = in.integers();
        double[][] rows = in.list(Decoder::reals).toArray(double[][]::new);
        int order = rows[0].length;
        return new WarmStart(places, Arrays.copyOf(rows, order), rows.length > order ? rows[order] : new double[order]);
    }

    void write(Encoder out) {
        List<double[]> rows = new ArrayList<>(List.of(entries));
        rows.add(weights);
        out.integers(places).list(rows, (row, same) -> out.reals(row));
    }
}
