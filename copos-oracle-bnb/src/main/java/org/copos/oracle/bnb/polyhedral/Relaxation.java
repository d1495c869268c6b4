package org.copos.oracle.bnb.polyhedral;

import java.util.function.LongPredicate;
import org.copos.numerics.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * The doubly nonnegative relaxation of a node: the matrix Y of its {@link MomentMatrix} is semidefinite, nonnegative,
 * zero at the pairs, and meets some {@link Triangles}. ADMM alternates between the first condition and the others
 * (Burer, Math. Prog. Comp. 2, 2010).
 *
 * <p>Its multipliers N are nonnegative off the pairs at every step, as are those of the triangles. So the form less
 * their terms lies under the form, and its {@link Minorant} gives a bound however far ADMM is from converging.
 */
final class Relaxation {
    private static final double OVER_RELAXATION = 1.6;

    /** The penalty aims to make N/penalty this much larger than Y. */
    private static final double BALANCE = 1.5;

    /** The penalty changes by at least the first factor, since a change disturbs ADMM, and at most by the second. */
    private static final double LEAST_CHANGE = 1.3;

    private static final double GREATEST_CHANGE = 2;

    final MomentMatrix momentMatrix;
    private final int order;
    private final double[][] reduced;
    private final double[][] convexifier;
    private final LongPredicate effort;

    /** The pairs, as rows. */
    private final int[][] pairs;

    private final Triangles triangles;
    private final SemidefiniteStep semidefiniteStep;

    /** Y − N/penalty, from which both follow, as one of them is zero in each entry. */
    private final double[][] state;

    /** Y + N/penalty. */
    private final double[][] reflected;

    /** The semidefinite estimate of Y. */
    private final double[][] products;

    /** The first two of those, at the last {@link #rebalance}. */
    private final double[][] lastState;

    private final double[][] lastReflected;
    private boolean hasHistory;
    private double penalty;
    private double shift;

    Relaxation(Node node, int[] twins, @Nullable Iterate start, LongPredicate effort) {
        this.effort = effort;
        reduced = node.reducedForm();
        momentMatrix = new MomentMatrix(node, twins);
        order = momentMatrix.order;
        convexifier = momentMatrix.convexifier();
        pairs = node.pairs().stream()
                .map(pair -> new int[] {momentMatrix.rows[pair[0]], momentMatrix.rows[pair[1]]})
                .filter(pair -> pair[0] > 0 && pair[1] > 0)
                .toArray(int[][]::new);
        triangles = new Triangles(momentMatrix, pairs);
        semidefiniteStep = new SemidefiniteStep(momentMatrix, reduced);
        state = new double[order][order];
        reflected = new double[order][order];
        products = new double[order][order];
        lastState = new double[order][order];
        lastReflected = new double[order][order];
        if (start == null) {
            penalty = Math.max(Tolerances.ROUNDING, semidefiniteStep.objectiveNorm()) / order;
            state[0][0] = MomentMatrix.CORNER;
        } else {
            penalty = start.penalty;
            resume(node, start);
        }
        shift = penalty / 100;
    }

    private void resume(Node node, Iterate start) {
        double[][] multipliers = new double[order][order];
        start.transfer(node, momentMatrix, products, multipliers);
        triangles.inherit(start.triangles, node, multipliers);
        for (int[] pair : pairs) {
            products[pair[0]][pair[1]] = 0;
            products[pair[1]][pair[0]] = 0;
        }
        for (int r = 0; r < order; r++) {
            for (int s = 0; s < order; s++) {
                state[r][s] = Math.max(0, products[r][s]) - multipliers[r][s];
            }
        }
    }

    /** Takes some steps. False if the effort was refused. */
    boolean iterate(int steps) {
        for (int step = 0; step < steps; step++) {
            triangles.enforce(state);
            reflect();
            triangles.addTo(reflected, 1);
            if (!effort.test(0) || !semidefiniteStep.project(reflected, penalty, products, effort)) {
                return false;
            }
            triangles.addTo(reflected, -1);
            for (int r = 0; r < order; r++) {
                advance(state[r], products[r], reflected[r]);
            }
        }
        return true;
    }

    private static void advance(double[] state, double[] products, double[] reflected) {
        for (int s = 0; s < state.length; s++) {
            state[s] += OVER_RELAXATION * (products[s] - 0.5 * (state[s] + reflected[s]));
        }
    }

    private void reflect() {
        for (int r = 0; r < order; r++) {
            double[] from = state[r];
            double[] to = reflected[r];
            for (int s = 0; s < from.length; s++) {
                to[s] = Math.abs(from[s]);
            }
        }
        for (int[] pair : pairs) {
            reflected[pair[0]][pair[1]] = -state[pair[0]][pair[1]];
            reflected[pair[1]][pair[0]] = -state[pair[1]][pair[0]];
        }
        reflected[0][0] = 2 * MomentMatrix.CORNER - state[0][0];
    }

    /** N/penalty, with 0 in the corner. */
    private double[][] multipliers() {
        double[][] multipliers = new double[order][order];
        for (int r = 0; r < order; r++) {
            for (int s = 0; s <= r; s++) {
                multipliers[r][s] = Math.max(0, -state[r][s]);
                multipliers[s][r] = multipliers[r][s];
            }
        }
        for (int[] pair : pairs) {
            multipliers[pair[0]][pair[1]] = -state[pair[0]][pair[1]];
            multipliers[pair[1]][pair[0]] = -state[pair[0]][pair[1]];
        }
        multipliers[0][0] = 0;
        return multipliers;
    }

    private double[][] multipliersWithTriangles() {
        double[][] all = multipliers();
        triangles.addTo(all, 1);
        return all;
    }

    /** What the present multipliers prove; null if the effort was refused. */
    @Nullable
    Certificate certify() {
        double[][] all = multipliersWithTriangles();
        double[][] rest = momentMatrix.subtract(reduced, penalty, all);
        rest[0][0] -= Math.ulp(penalty * order * Kernels.frobeniusNorm(all));
        Minorant minorant = Minorant.best(rest, convexifier, shift, effort);
        if (minorant == null) {
            return null;
        }
        shift = minorant.shift;
        return new Certificate(momentMatrix, minorant, multipliers(), penalty);
    }

    /** Renews the triangle inequalities. */
    void separate() {
        triangles.separate(products);
    }

    /**
     * Moves the penalty towards the ratio of N to Y: the geometric mean of that of their sizes, and that of their
     * recent changes. The second raises it when Y has settled and N still drifts.
     */
    void rebalance() {
        reflect();
        double ratio = Kernels.frobeniusNorm(multipliersWithTriangles()) / Kernels.frobeniusNorm(products);
        ratio = hasHistory ? Math.sqrt(ratio * ratioOfChanges()) : ratio;
        double factor = Math.max(1 / GREATEST_CHANGE, Math.min(GREATEST_CHANGE, Math.sqrt(ratio / BALANCE)));
        if (ratio > 0 && Math.max(factor, 1 / factor) > LEAST_CHANGE) {
            for (int r = 0; r < order; r++) {
                for (int s = 0; s < order; s++) {
                    state[r][s] += (1 - 1 / factor) * (reflected[r][s] - state[r][s]) / 2;
                }
            }
            triangles.scale(1 / factor);
            penalty *= factor;
            reflect();
        }
        for (int r = 0; r < order; r++) {
            System.arraycopy(state[r], 0, lastState[r], 0, order);
            System.arraycopy(reflected[r], 0, lastReflected[r], 0, order);
        }
        hasHistory = true;
    }

    private double ratioOfChanges() {
        double dual = Double.MIN_NORMAL;
        double primal = Double.MIN_NORMAL;
        for (int r = 0; r < order; r++) {
            for (int s = 0; s <= r; s++) {
                double difference = state[r][s] - lastState[r][s];
                double sum = reflected[r][s] - lastReflected[r][s];
                dual += (sum - difference) * (sum - difference);
                primal += (sum + difference) * (sum + difference);
            }
        }
        return Math.sqrt(dual / primal);
    }

    /** Y read as the moments of a random point of the node. */
    Moments moments(Node node) {
        return new Moments(node, momentMatrix, products, state);
    }

    Iterate snapshot() {
        return new Iterate(
                momentMatrix,
                products,
                multipliers(),
                triangles.snapshot(),
                penalty,
                MomentMatrix.CORNER - state[0][0]);
    }
}
