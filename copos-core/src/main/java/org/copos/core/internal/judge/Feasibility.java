package org.copos.core.internal.judge;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.internal.matrices.exact.Prover;
import org.copos.core.internal.runtime.Run;
import org.copos.numerics.sparse.SparseVector;

/**
 * Shows that a point is feasible, and not only nearly so. Nothing less bounds the optimum from above: where the dual
 * solutions are large or do not exist, the smallest violation can buy any fall of the objective.
 */
public final class Feasibility {
    /** Up to this order a proof takes milliseconds. */
    private static final int MAX_PROVED_ORDER = 20;

    private Feasibility() {}

    /** The linear constraints, and then the facets of S if it is a polyhedron. */
    public static Stream<LinearConstraint> linearRows(SemiInfiniteProblem problem) {
        return Stream.concat(
                problem.linearConstraints().stream(), problem.set().asPolyhedron().orElse(List.of()).stream());
    }

    /** To rounding, as a float cannot lie on most equations. */
    public static boolean holds(LinearConstraint row, double[] x) {
        return Criteria.holds(Accurate.excess(row, x), SparseVector.of(row).absoluteDot(x));
    }

    /**
     * Twice what the objective may owe to the rounding by which x misses S and the linear constraints. That is much
     * where the multipliers are large, or the objective's terms cancel. It is 0 if it is lost in the objective, or in
     * {@code unit}.
     *
     * @param multipliers those of the linear constraints, or none
     */
    public static double worthOfMisses(SemiInfiniteProblem problem, double[] x, double[] multipliers, double unit) {
        double priced = 0;
        // A projection onto a curved set rounds each entry.
        double share = problem.set().asPolyhedron().isEmpty() ? CheckTolerances.SPACING : 0;
        List<LinearConstraint> rows = linearRows(problem).toList();
        for (int k = 0; k < rows.size(); k++) {
            double excess = Accurate.excess(rows.get(k), x);
            if (excess > 0) {
                priced += k < multipliers.length ? Math.abs(multipliers[k]) * excess : 0;
                share = Math.max(share, excess / SparseVector.of(rows.get(k)).absoluteDot(x));
            }
        }
        double terms = AbsoluteSums.ofProduct(problem.objectiveSubgradient(x), x);
        double worth = 2 * Math.max(priced, Math.min(CheckTolerances.CANCELLED, share) * terms);
        return worth > CheckTolerances.DATA * Math.max(Math.abs(Accurate.objective(problem, x)), unit) ? worth : 0;
    }

    /**
     * For a block in natural units: by the signs of the entries, else by a search that bounds the minimum above 0, else
     * by a proof.
     */
    public static boolean holds(Block block, double[] x, Run run) {
        SymmetricMatrix slack = Accurate.slack(block, x);
        return isEvident(block, slack)
                || LowerBoundCheck.isPositive(slack, block.cone(), run)
                || (isProvable(block) && decide(block, x, run.stop()).isProvedCopositive());
    }

    /** Whether a slack matrix is copositive by the signs of its entries. */
    public static boolean isEvident(Block block, SymmetricMatrix slack) {
        return LowerBoundCheck.crudeBound(slack, block.cone()) <= 0;
    }

    /** Whether {@link #decide} is worth trying. */
    public static boolean isProvable(Block block) {
        return block.cone().isOrthant() && block.order() <= MAX_PROVED_ORDER;
    }

    /** Decides the slack matrix in exact arithmetic, which sees a minimum too near 0 for any oracle. */
    public static Prover decide(Block block, double[] x, StopSignal stop) {
        BigDecimal[][] sum = new BigDecimal[block.order()][block.order()];
        Arrays.stream(sum).forEach(row -> Arrays.fill(row, BigDecimal.ZERO));
        add(BigDecimal.ONE, block.constant(), sum);
        for (int variable : block.variables()) {
            add(new BigDecimal(x[variable]), block.coefficients().get(variable), sum);
        }
        return Prover.attempt(ExactMatrix.of(sum.length, (i, j) -> Rational.of(sum[i][j])), stop);
    }

    private static void add(BigDecimal weight, SymmetricMatrix matrix, BigDecimal[][] sum) {
        matrix.forEachNonzero((i, j, value) -> {
            sum[i][j] = sum[i][j].add(weight.multiply(new BigDecimal(value)));
            sum[j][i] = sum[i][j];
        });
    }
}
