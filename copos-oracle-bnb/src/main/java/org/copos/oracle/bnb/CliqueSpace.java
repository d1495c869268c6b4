package org.copos.oracle.bnb;

import java.util.Optional;
import org.copos.api.StopSignal;

/**
 * A matrix that is a graph in disguise: its least entry marks the edges, and every other entry is at least the
 * diagonal's one value h. By Motzkin and Straus, its minimum is h divided by the clique number.
 */
final class CliqueSpace extends SearchSpace {
    private final long[][] neighbours;
    private final double height;

    private CliqueSpace(int[] vertices, long[][] neighbours, double height) {
        super(vertices);
        this.neighbours = neighbours;
        this.height = height;
    }

    /** The graph, if Q is one up to {@code noise} in each entry. Most matrices fail in their first row. */
    static Optional<SearchSpace> of(UnitMatrix matrix, double noise, StopSignal stop) {
        int order = matrix.order();
        double height = matrix.get(0, 0) - noise / 2;
        long[][] neighbours = new long[order][];
        double[] row = new double[order];
        for (int i = 0; i < order; i++) {
            matrix.copyRow(i, row);
            if (row[i] < height || row[i] > height + noise || (i % 64 == 63 && stop.isRaised())) {
                return Optional.empty();
            }
            neighbours[i] = Bits.empty(order);
            for (int j = 0; j < order; j++) {
                if (row[j] < height) {
                    if (row[j] > noise) {
                        return Optional.empty();
                    }
                    Bits.set(neighbours[i], j);
                }
            }
        }
        int[] vertices = smallestLast(neighbours);
        long[][] renumbered = new long[order][];
        for (int i = 0; i < order; i++) {
            renumbered[i] = Bits.empty(order);
            for (int j = 0; j < order; j++) {
                if (Bits.get(neighbours[vertices[i]], vertices[j])) {
                    Bits.set(renumbered[i], j);
                }
            }
        }
        return Optional.of(new CliqueSpace(vertices, renumbered, height));
    }

    /** The order in which each vertex has the least degree among those up to it. */
    private static int[] smallestLast(long[][] neighbours) {
        int order = neighbours.length;
        int[] vertices = new int[order];
        int[] degrees = new int[order];
        for (int i = 0; i < order; i++) {
            vertices[i] = i;
            for (long word : neighbours[i]) {
                degrees[i] += Long.bitCount(word);
            }
        }
        for (int last = order - 1; last > 0; last--) {
            int place = last;
            for (int k = last - 1; k >= 0; k--) {
                place = degrees[vertices[k]] < degrees[vertices[place]] ? k : place;
            }
            int vertex = vertices[place];
            System.arraycopy(vertices, place + 1, vertices, place, last - place);
            vertices[last] = vertex;
            for (int k = 0; k < last; k++) {
                degrees[vertices[k]] -= Bits.get(neighbours[vertex], vertices[k]) ? 1 : 0;
            }
        }
        return vertices;
    }

    @Override
    void search(Pass pass) {
        // The least size k with h / k under the threshold.
        int size = (int) Math.min(vertices.length, height / pass.threshold) + 1;
        pass.run(worker -> new CliqueExplorer(neighbours, size, worker));
    }
}
