package org.copos.core.internal.judge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConstraintFamily;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.numerics.sparse.SparseVector;

/**
 * What {@code solved} promises for the cutting-plane method. Every size in it comes from the problem's data. A result's
 * own x can make an allowance for rounding smaller, but never larger.
 */
public final class Promise {
    private final double eps;

    /** For each variable, the largest value at which its term balances the constant of some constraint. */
    private final double[] reach;

    private final double objectiveUnit;

    public Promise(SemiInfiniteProblem problem, double eps) {
        this.eps = eps;
        reach = new double[problem.dimension()];
        for (ConstraintFamily family : problem.constraints()) {
            if (family instanceof Block block) {
                balance(block.constant().maxAbs(), Terms.ofCoefficients(block));
            }
        }
        problem.linearConstraints().forEach(row -> balance(Terms.ofEnds(row), SparseVector.of(row)));
        double unit = problem instanceof CopositiveProgram program ? largestTerm(SparseVector.of(program.cost())) : 0;
        objectiveUnit = unit > 0 ? unit : 1;
        problem.set().asPolyhedron().orElse(List.of()).forEach(row -> balance(Terms.ofEnds(row), SparseVector.of(row)));
        double[] first = problem.set().project(new double[reach.length]);
        double extent = problem.set().farthestFrom(first);
        Arrays.setAll(reach, i -> Math.max(reach[i], Math.abs(first[i]) + (Double.isFinite(extent) ? extent : 0)));
    }

    private void balance(double constant, SparseVector coefficients) {
        for (int k = 0; k < coefficients.size(); k++) {
            int variable = coefficients.indices()[k];
            reach[variable] =
                    Math.max(reach[variable], constant / Math.abs(coefficients.values()[k]));
        }
    }

    private double largestTerm(SparseVector coefficients) {
        return IntStream.range(0, coefficients.size())
                .mapToDouble(k ->
                        Math.abs(coefficients.values()[k]) * reach[coefficients.indices()[k]])
                .reduce(0, Math::max);
    }

    /** The size that the data suggest for a term of the objective, or 1 if they suggest none. */
    double objectiveUnit() {
        return objectiveUnit;
    }

    /** The distance allowed between an objective with these terms and the lower bound. */
    public double gap(double objective, double terms) {
        return Criteria.allowedGap(eps, objective, Math.min(1, objectiveUnit), Math.min(terms, objectiveUnit));
    }

    /** The violation allowed of a constraint with a constant and coefficients of these sizes, apart from rounding. */
    public double violation(double constant, SparseVector coefficients) {
        return eps * (constant > 0 ? constant : Math.max(1, largestTerm(coefficients)));
    }

    /** What rounding may add to that. */
    public double rounding(double constant, SparseVector coefficients, double[] x) {
        double natural = constant + largestTerm(coefficients);
        return CheckTolerances.DATA * Math.min(constant + coefficients.absoluteDot(x), natural > 0 ? natural : 1);
    }
}
