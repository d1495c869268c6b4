package org.copos.oracle.bnb.polyhedral;

import java.util.function.LongPredicate;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.SemidefiniteProjection;
import org.jspecify.annotations.Nullable;

/**
 * The doubly nonnegative relaxation of a node: the matrix Y of its {@link Lifting} is semidefinite, nonnegative, and
 * zero at the pairs. ADMM alternates between the first condition and the others (Burer, Math. Prog. Comp. 2, 2010).
 *
 * <p>Its multipliers N are nonnegative off the pairs at every step. So the form less ⟨N, Y⟩ lies under the form, and
 * its {@link Minorant} gives a bound however far ADMM is from converging.
 */
final class Relaxation {
    private static final double OVER_RELAXATION = 1.6;
    static final double RHO = 1;
    static final double ADAPT = 0.3;

    final Lifting lifting;
    private final int order;
    private final double[][] reduced;
    private final LongPredicate effort;

    /** The pairs, as rows. */
    private final int[][] pairs;

    private final double[][] basis;
    private final double[][] basisColumns;
    private final double[][] objective;

    /** Y − N/penalty, from which both follow, as one of them is zero in each entry. */
    private final double[][] state;

    private final double[][] reflected;
    private final double[][] semidefinite;
    private final SemidefiniteProjection projection;
    private double penalty;
    private double shift = 1e-3;

    Relaxation(Node node, double[][] reduced, @Nullable Iterate start, LongPredicate effort) {
        this.reduced = reduced;
        this.effort = effort;
        lifting = new Lifting(node);
        order = lifting.order;
        pairs = node.pairs().stream()
                .map(pair -> new int[] {lifting.rows[pair[0]], lifting.rows[pair[1]]})
                .filter(pair -> pair[0] > 0 && pair[1] > 0)
                .toArray(int[][]::new);
        basis = new double[reduced.length][];
        double[][] transform = lifting.orthonormalize(basis);
        objective = Products.timesTransposed(Products.times(transform, reduced), transform);
        basisColumns = Products.transposed(basis);
        state = new double[order][order];
        reflected = new double[order][order];
        semidefinite = new double[order][order];
        projection = new SemidefiniteProjection(reduced.length);
        if (start == null) {
            penalty = RHO * Math.max(Tolerances.ROUNDING, Kernels.frobeniusNorm(objective)) / order;
            state[0][0] = corner();
        } else {
            penalty = start.penalty;
            start.transfer(node, lifting, semidefinite, reflected);
            for (int[] pair : pairs) {
                semidefinite[pair[0]][pair[1]] = 0;
                semidefinite[pair[1]][pair[0]] = 0;
            }
            for (int r = 0; r < order; r++) {
                for (int s = 0; s < order; s++) {
                    state[r][s] = Math.max(0, semidefinite[r][s]) - reflected[r][s];
                }
            }
        }
    }

    /** Takes some steps. False if the effort was refused. */
    boolean iterate(int steps) {
        for (int step = 0; step < steps; step++) {
            reflect();
            if (!project()) {
                return false;
            }
            for (int r = 0; r < order; r++) {
                double[] w = state[r];
                double[] x = semidefinite[r];
                double[] z = reflected[r];
                for (int s = 0; s < order; s++) {
                    w[s] += OVER_RELAXATION * (x[s] - 0.5 * (w[s] + z[s]));
                }
            }
        }
        return true;
    }

    /** Writes Y + N/penalty. */
    private void reflect() {
        for (int r = 0; r < order; r++) {
            double[] w = state[r];
            double[] z = reflected[r];
            for (int s = 0; s < order; s++) {
                z[s] = Math.abs(w[s]);
            }
        }
        for (int[] pair : pairs) {
            reflected[pair[0]][pair[1]] = -state[pair[0]][pair[1]];
            reflected[pair[1]][pair[0]] = -state[pair[1]][pair[0]];
        }
        reflected[0][0] = 2 * corner() - state[0][0];
    }

    private double corner() {
        return lifting.weights[0] * lifting.weights[0];
    }

    private boolean project() {
        double[][] small = Products.times(Products.times(basis, reflected), basisColumns);
        for (int k = 0; k < small.length; k++) {
            Kernels.addScaled(-1 / penalty, objective[k], small[k]);
        }
        double[][] positive = new double[small.length][small.length];
        if (!projection.project(small, positive, effort)) {
            return false;
        }
        Products.times(Products.times(basisColumns, positive), basis, semidefinite);
        return true;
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

    /** What the present multipliers prove; null if the effort was refused. */
    @Nullable
    Certificate certify() {
        double[][] multipliers = multipliers();
        double[][] rest = lifting.subtract(reduced, penalty, multipliers);
        rest[0][0] -= Math.ulp(penalty * order * Kernels.frobeniusNorm(multipliers));
        Minorant minorant = Minorant.best(rest, lifting.widths, shift, effort);
        if (minorant == null) {
            return null;
        }
        shift = minorant.shift;
        return new Certificate(lifting, minorant, multipliers, penalty);
    }

    /** Moves the penalty towards the ratio of the sizes of N and Y. */
    void rebalance() {
        double[][] multipliers = multipliers();
        double ratio = Kernels.frobeniusNorm(multipliers) / Kernels.frobeniusNorm(semidefinite);
        if (!(ratio > 0)) {
            return;
        }
        double factor = Math.max(0.5, Math.min(2, Math.sqrt(ratio / ADAPT)));
        multipliers[0][0] = corner() - state[0][0];
        for (int r = 0; r < order; r++) {
            Kernels.addScaled(1 - 1 / factor, multipliers[r], state[r]);
        }
        penalty *= factor;
    }

    /** The relaxation's estimate of a variable's mean, as a share of its width. */
    double mean(int row) {
        return semidefinite[0][row] / semidefinite[0][0] * lifting.weights[0];
    }

    double covariance(int row, int other) {
        return semidefinite[row][other] / semidefinite[0][0] * corner() - mean(row) * mean(other);
    }

    /** For each row, how much of the gap between the relaxation and the form at its mean it accounts for. */
    double[] errors() {
        double[][] lifted = Products.times(Products.times(basisColumns, objective), basis);
        double[] errors = new double[order];
        for (int r = 1; r < order; r++) {
            for (int s = 1; s < order; s++) {
                errors[r] += Math.abs(lifted[r][s] * covariance(r, s));
            }
        }
        return errors;
    }

    Iterate snapshot() {
        return new Iterate(lifting, semidefinite, multipliers(), penalty, corner() - state[0][0]);
    }
}
