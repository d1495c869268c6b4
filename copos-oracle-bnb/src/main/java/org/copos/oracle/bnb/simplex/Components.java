package org.copos.oracle.bnb.simplex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.numerics.search.graph.DisjointSets;
import org.copos.numerics.search.support.SupportSpace;
import org.copos.numerics.search.tree.SearchSpace;
import org.copos.oracle.bnb.scale.UnitMatrix;

/**
 * Splits Q by the negative entries of A = Q − tE, in one scan and without a copy. A minimal witness lies within one
 * connected component of them. With A scaled to a unit diagonal, it also has a heavy row, whose negative entries add
 * up to less than −1. On large random matrices that leaves little or nothing to search.
 */
final class Components {
    private final UnitMatrix matrix;
    private final double threshold;
    private final double deflation;

    /** No entry of Q from this value on gives a negative entry. */
    private final double limit;

    private final double[] inverseRoots;
    private final double[] negativeMass;
    private final DisjointSets connected;

    private Components(UnitMatrix matrix, double threshold, double deflation) {
        this.deflation = deflation;
        this.matrix = matrix;
        this.threshold = threshold;
        limit = Math.nextUp(matrix.fromUnit(threshold + 1e-15));
        int order = matrix.order();
        inverseRoots = new double[order];
        negativeMass = new double[order];
        connected = new DisjointSets(order);
        for (int i = 0; i < order; i++) {
            inverseRoots[i] = 1 / Math.sqrt(matrix.at(i, i) - deflation - threshold);
        }
    }

    /** The components that may hold a witness, or nothing if stopped. The threshold is under every diagonal entry. */
    static Optional<List<SearchSpace>> of(UnitMatrix matrix, double threshold, double deflation, StopSignal stop) {
        Components components = new Components(matrix, threshold, deflation);
        return components.scan(stop) ? Optional.of(components.spaces()) : Optional.empty();
    }

    private boolean scan(StopSignal stop) {
        SymmetricMatrix source = matrix.source();
        if (source.isSparse() && matrix.toUnit(0) >= threshold) {
            source.forEachNonzero(this::visit);
            return true;
        }
        double[] row = new double[matrix.order()];
        for (int i = 0; i < row.length; i++) {
            if (i % 64 == 63 && stop.isRaised()) {
                return false;
            }
            source.copyRow(i, row);
            scanRow(i, row);
        }
        return true;
    }

    private void scanRow(int i, double[] row) {
        for (int j = i + 1; j < row.length; j++) {
            if (row[j] < limit) {
                visit(i, j, row[j]);
            }
        }
    }

    private void visit(int i, int j, double entry) {
        double mass = (threshold - matrix.toUnit(entry)) * inverseRoots[i] * inverseRoots[j];
        if (mass > 0) {
            negativeMass[i] += mass;
            negativeMass[j] += mass;
            connected.join(i, j);
        }
    }

    /**
     * The light rows of a component come first, and are cleared already. The heavy ones follow, the heaviest first, so
     * that a witness turns up while the searched faces are still small.
     */
    private List<SearchSpace> spaces() {
        int order = matrix.order();
        int[] sizes = new int[order];
        int[] light = new int[order];
        long[] ranking = new long[order];
        for (int i = 0; i < order; i++) {
            boolean isLight = negativeMass[i] < 0.999;
            sizes[connected.find(i)]++;
            light[connected.find(i)] += isLight ? 1 : 0;
            // The bits of a positive float are in the order of its value.
            ranking[i] = isLight ? i : (long) Float.floatToIntBits((float) (1 / negativeMass[i])) << 32 | i;
        }
        Arrays.sort(ranking);
        List<SearchSpace> spaces = new ArrayList<>();
        int[][] members = new int[order][];
        for (long rank : ranking) {
            int vertex = (int) rank;
            int root = connected.find(vertex);
            if (members[root] == null) {
                if (light[root] == sizes[root]) {
                    continue;
                }
                members[root] = new int[sizes[root]];
            }
            members[root][members[root].length - sizes[root]--] = vertex;
            if (sizes[root] == 0) {
                SearchSpace space = new SupportSpace(matrix, members[root], deflation);
                space.cleared = light[root];
                spaces.add(space);
            }
        }
        return spaces;
    }
}
