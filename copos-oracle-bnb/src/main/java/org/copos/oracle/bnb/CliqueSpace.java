package org.copos.oracle.bnb;

import java.util.List;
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
        int[] vertices = Bits.smallestLast(neighbours);
        return Optional.of(new CliqueSpace(vertices, Bits.renumbered(neighbours, vertices), height));
    }

    @Override
    void search(Pass pass, List<double[]> zeros) {
        // The least size k with h / k under the threshold.
        int size = (int) Math.min(vertices.length, height / pass.threshold) + 1;
        pass.run(worker -> new CliqueExplorer(neighbours, size, worker));
        if (pass.cleared() == vertices.length) {
            pass.raiseBound(height / (size - 1));
        }
    }
}
