package org.copos.core.internal.matrices.exact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.numerics.search.graph.Bits;

/**
 * A component that, scaled to a unit diagonal, has −m on the edges of a graph and at least 1 elsewhere, with m &lt; 1.
 * By Motzkin and Straus its minimum on the simplex has the sign of 1 − (ω − 1)m, where ω is the clique number.
 */
final class GraphMatrix {
    private final Component component;
    private final boolean[][] apart;
    private final Rational squared;

    private GraphMatrix(Component component, boolean[][] apart, Rational squared) {
        this.component = component;
        this.apart = apart;
        this.squared = squared;
    }

    static Optional<GraphMatrix> recognise(Component component, boolean[][] apart, StopSignal stop) {
        Map<List<Rational>, Rational> cosines = new HashMap<>();
        Rational squared = null;
        for (int i = 0; i < component.order(); i++) {
            Stops.poll(stop);
            for (int j = 0; j < i; j++) {
                if (apart[i][j] == component.sign(i, j) < 0) {
                    return Optional.empty();
                }
                if (!apart[i][j]) {
                    List<Rational> key = List.of(component.exact(i, i), component.exact(i, j), component.exact(j, j));
                    Rational edge = cosines.containsKey(key) ? cosines.get(key) : component.squaredCosine(i, j);
                    if (squared != null && !squared.equals(edge)) {
                        return Optional.empty();
                    }
                    cosines.putIfAbsent(key, edge);
                    squared = edge;
                }
            }
        }
        return Optional.ofNullable(squared).map(value -> new GraphMatrix(component, apart, value));
    }

    long[][] neighbours() {
        long[][] neighbours = new long[apart.length][];
        for (int i = 0; i < apart.length; i++) {
            neighbours[i] = Bits.empty(apart.length);
            for (int j = 0; j < apart.length; j++) {
                if (i != j && !apart[i][j]) {
                    Bits.set(neighbours[i], j);
                }
            }
        }
        return neighbours;
    }

    /** The largest size of a clique that holds no witness and, if {@code strict}, no zero. */
    int largestAllowed(boolean strict) {
        int size = 2;
        while (size < component.order()
                && squared.multiply(Rational.of((long) size * size)).compareTo(Rational.ONE) < (strict ? 0 : 1)) {
            size++;
        }
        return size;
    }

    /** The point x_i = m √(a_00 / a_ii) on a clique of at least three, whose entries are all rational. */
    Point centre(int[] clique) {
        int first = clique[0];
        List<Rational> values = new ArrayList<>();
        values.add(component
                .exact(first, clique[1])
                .multiply(component.exact(first, clique[2]))
                .divide(component.exact(clique[1], clique[2]).multiply(component.exact(first, first)))
                .abs());
        for (int k = 1; k < clique.length; k++) {
            values.add(component
                    .exact(first, clique[k])
                    .divide(component.exact(clique[k], clique[k]))
                    .abs());
        }
        return component.point(clique, values);
    }
}
