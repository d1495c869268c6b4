package org.copos.numerics.search.graph;

import java.util.List;
import java.util.Optional;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.copos.numerics.search.tree.Pass;
import org.copos.numerics.search.tree.SearchSpace;
import org.copos.numerics.search.tree.Subtree;

/**
 * A matrix that is a graph in disguise: its least entry marks the edges, and every other entry is at least the
 * diagonal's one value h. By Motzkin and Straus, its minimum is h divided by the clique number.
 */
public final class CliqueSpace extends SearchSpace {
    private final long[][] neighbours;
    private final Subgraph graph;
    private final double height;

    /** The graph in which vertex i stands for row {@code vertices[i]}. */
    public CliqueSpace(int[] vertices, long[][] neighbours, double height) {
        super(vertices);
        this.neighbours = neighbours;
        this.height = height;
        graph = Subgraph.whole(neighbours);
    }

    /** The graph, if Q, given by whole rows, is one up to {@code noise}. Most matrices fail in their first row. */
    public static Optional<CliqueSpace> of(int order, SymmetricMatrix.RowWriter rows, double noise, StopSignal stop) {
        long[][] neighbours = new long[order][];
        double[] row = new double[order];
        rows.write(0, row);
        double height = row[0] - noise / 2;
        for (int i = 0; i < order; i++) {
            rows.write(i, row);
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
        int[] vertices = VertexOrder.of(neighbours, stop);
        return Optional.of(new CliqueSpace(vertices, Bits.renumbered(neighbours, vertices), height));
    }

    /** A local search for cliques, whose vertices are numbered as in this space. */
    public CliqueTabu newTabu(long seed) {
        return new CliqueTabu(neighbours, seed);
    }

    @Override
    public void search(Pass pass, List<double[]> zeros) {
        // The least size k with h / k under the threshold.
        int size = (int) Math.min(vertices.length, height / pass.threshold) + 1;
        if (pass.isUnlimited() && pass.frontier().isFresh() && isSymmetric(pass.caller())) {
            // The supports that end at one vertex have lost the symmetry of the whole.
            pass.mergeRoots();
        }
        boolean symmetric = pass.frontier().isMerged();
        pass.run(worker -> new CliqueExplorer(graph, size, worker, symmetric));
        if (pass.cleared() == vertices.length) {
            pass.raiseBound(height / (size - 1));
        }
    }

    private boolean isSymmetric(Pass.Worker worker) {
        return worker.log() == null
                && vertices.length <= Orbits.LARGEST_ORDER
                && Orbits.areAny(graph.orbits(worker::spend));
    }

    @Override
    public String signature() {
        return Encoder.hash(out -> out.text("cliques").integers(vertices).real(height));
    }

    @Override
    public void write(Encoder out) {
        out.list(List.of(neighbours), (row, same) -> out.counts(row)).real(height);
    }

    /** The graph that was written, as all of a matrix of its own. */
    public static CliqueSpace read(Decoder in) {
        long[][] neighbours = in.list(Decoder::counts).toArray(long[][]::new);
        return new CliqueSpace(Subtree.everything(neighbours.length).candidates, neighbours, in.real());
    }
}
