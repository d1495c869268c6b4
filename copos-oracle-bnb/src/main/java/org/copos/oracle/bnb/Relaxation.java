package org.copos.oracle.bnb;

import java.util.Arrays;
import org.copos.api.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The doubly nonnegative bound of a subtree. A minimal witness x can be taken with (Ax)_i = 0 for every chosen i. So
 * there is none if some P ≤ A, entry by entry, is positive semidefinite on that subspace. Douglas–Rachford splitting,
 * which is ADMM for two sets, looks for P, and a Cholesky factorisation confirms it.
 */
final class Relaxation {
    private static final double OVER_RELAXATION = 1.6;

    /** The search gives up when the violation has not halved in this many iterations. */
    private static final int PATIENCE = 20;

    /** A matrix P on some of the space's vertices. */
    static final class Iterate {
        private final int[] places;
        private final double[][] entries;

        private Iterate(int[] places, double[][] entries) {
            this.places = places;
            this.entries = entries;
        }
    }

    private final Pass pass;
    private final Pass.Worker worker;
    private final int order;
    private final int chosen;
    private final int[] places;

    /** A on the subtree's vertices, the chosen first. */
    private final double[][] target;

    /** The splitting's own sequence M. */
    private final double[][] state;

    /** The least semidefinite X that makes P = M + X semidefinite on the subspace. It points at the witnesses. */
    private final double[][] lift;

    private final double[][] scratch;
    private final Subspace subspace;
    private final NegativePart negativePart;

    Relaxation(double[][] matrix, Pass pass, Subtree subtree, @Nullable Iterate warmStart, Pass.Worker worker) {
        this.pass = pass;
        this.worker = worker;
        chosen = subtree.chosen.length;
        order = chosen + subtree.candidates.length;
        int[] vertices = Arrays.copyOf(subtree.chosen, order);
        System.arraycopy(subtree.candidates, 0, vertices, chosen, order - chosen);
        places = new int[matrix.length];
        target = new double[order][order];
        state = new double[order][order];
        lift = new double[order][order];
        scratch = new double[order][order];
        for (int i = 0; i < order; i++) {
            places[vertices[i]] = i;
            for (int j = 0; j < order; j++) {
                target[i][j] = matrix[vertices[i]][vertices[j]] - pass.threshold;
                state[i][j] = warmStart == null
                        ? target[i][j]
                        : warmStart.entries[warmStart.places[vertices[i]]][warmStart.places[vertices[j]]];
            }
        }
        subspace = new Subspace(Arrays.copyOf(target, chosen), order);
        negativePart = new NegativePart(order);
    }

    static long iterationCost(int order) {
        return (long) order * order * (order / 2 + 50);
    }

    /** Whether P was found. False also when the pass ends meanwhile. */
    boolean prunes() {
        double[] history = new double[PATIENCE];
        Arrays.fill(history, Double.POSITIVE_INFINITY);
        double least = Double.POSITIVE_INFINITY;
        for (int iteration = 0; ; iteration++) {
            subspace.restrict(state, scratch);
            if (!negativePart.compute(scratch, lift, worker::spend)) {
                return false;
            }
            double violation = violation();
            if (violation <= 0) {
                return isConfirmed();
            }
            least = Math.min(least, violation);
            if (!(least < history[iteration % PATIENCE] / 2)) {
                return false;
            }
            history[iteration % PATIENCE] = least;
            step();
        }
    }

    /** With nothing chosen, a lower bound on the subtree's whole face: Q ≥ P + (t − violation)·E. */
    double bound() {
        return isConfirmed() ? pass.threshold - Math.max(0, violation()) : 0;
    }

    /** The place among the subtree's candidates on which X puts the most weight. */
    int heaviestCandidate() {
        int heaviest = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = chosen; i < order; i++) {
            double weight = 0;
            for (double entry : lift[i]) {
                weight += entry;
            }
            if (weight > most) {
                most = weight;
                heaviest = i - chosen;
            }
        }
        return heaviest;
    }

    Iterate iterate() {
        double[][] entries = new double[order][];
        for (int i = 0; i < order; i++) {
            entries[i] = Vectors.plus(state[i], 1, lift[i]);
        }
        return new Iterate(places, entries);
    }

    /** The largest entry of P − A. */
    private double violation() {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                largest = Math.max(largest, state[i][j] + lift[i][j] - target[i][j]);
            }
        }
        return largest;
    }

    /** Reflects M in P and clips it a little under A, so that P gets under A after finitely many steps. */
    private void step() {
        double margin = pass.margin;
        for (int i = 0; i < order; i++) {
            double[] m = state[i];
            double[] x = lift[i];
            double[] a = target[i];
            for (int j = 0; j < order; j++) {
                m[j] += OVER_RELAXATION * Math.min(x[j], a[j] - margin - m[j] - x[j]);
            }
        }
    }

    /** Checks that P is semidefinite on the subspace, up to rounding, without trusting the eigenvalues. */
    private boolean isConfirmed() {
        subspace.restrict(iterate().entries, scratch);
        double shift = Tolerance.finest(order) / 10;
        return Cholesky.isDefinite(order, worker::spend, (i, row) -> {
            System.arraycopy(scratch[i], 0, row, 0, i + 1);
            row[i] += shift;
        });
    }
}
