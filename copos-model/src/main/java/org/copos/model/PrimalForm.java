package org.copos.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.SolveResult;
import org.copos.core.Status;

/** A problem with no completely positive constraint, as a copositive program in the same unknowns. */
final class PrimalForm {
    private final Problem problem;
    private final CopositiveProgram program;

    PrimalForm(Problem problem) {
        this.problem = problem;
        double[] cost = new double[problem.unknowns()];
        problem.cost().weightsByUnknown().forEach((unknown, weight) -> cost[unknown] = weight);
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(cost);
        problem.conic().forEach(constraint -> builder.subjectTo(block(constraint)));
        for (Constraint constraint : problem.linear()) {
            for (Constraint.Entry entry : constraint.entries()) {
                double upper = 0 - entry.value().constant;
                double lower = constraint.kind == Constraint.Kind.ZERO ? upper : Double.NEGATIVE_INFINITY;
                builder.subjectTo(LinearConstraint.between(
                        lower, cost.length, entry.value().weightsByUnknown(), upper));
            }
        }
        program = builder.build();
    }

    private Block block(Constraint constraint) {
        int order = constraint.cone().dimension();
        SymmetricMatrix.SparseBuilder constant = SymmetricMatrix.sparse(order);
        Map<Integer, SymmetricMatrix.SparseBuilder> builders = new HashMap<>();
        for (Constraint.Entry entry : constraint.entries()) {
            Affine value = entry.value();
            if (value.constant != 0) {
                constant.add(entry.row(), entry.column(), value.constant);
            }
            for (int k = 0; k < value.unknowns.length; k++) {
                builders.computeIfAbsent(value.unknowns[k], unknown -> SymmetricMatrix.sparse(order))
                        .add(entry.row(), entry.column(), value.weights[k]);
            }
        }
        Map<Integer, SymmetricMatrix> coefficients = new HashMap<>();
        builders.forEach((unknown, builder) -> coefficients.put(unknown, stored(builder.build())));
        return Block.of(stored(constant.build()), problem.unknowns(), coefficients, constraint.cone());
    }

    /** A matrix that is more than half full is smaller and faster when dense. */
    private static SymmetricMatrix stored(SymmetricMatrix sparse) {
        int[] nonzeros = {0};
        sparse.forEachNonzero((i, j, value) -> nonzeros[0]++);
        return nonzeros[0] > Triangle.size(sparse.order()) / 2
                ? SymmetricMatrix.ofUpperRows(sparse.order(), sparse::copyRow)
                : sparse;
    }

    CopositiveProgram program() {
        return program;
    }

    Outcome solve(Budget budget) {
        SolveResult result = budget.solve(program);
        if (result.status() == Status.INFEASIBLE || result.status() == Status.UNBOUNDED) {
            return Outcome.bare(result.status(), result.evidence(), result);
        }
        return new Outcome(
                result.status(),
                result.evidence(),
                result.x().map(x -> new Outcome.Point(x, result.violation(), Map.of())),
                result.lowerBound().isPresent() ? Optional.of(bound(result)) : Optional.empty(),
                result);
    }

    private Outcome.Bound bound(SolveResult result) {
        double value = result.lowerBound().orElseThrow() + problem.cost().constant;
        double[] weights = result.multipliers();
        // Where the bound assumes a radius, its weights need not be feasible in the dual.
        if (result.radius().isPresent()
                || weights.length != program.linearConstraints().size()) {
            return Outcome.Bound.bare(value);
        }
        Map<Constraint, Expression> multipliers = problem.linearMultipliers(weights);
        Map<Constraint, List<Atom>> atoms = new HashMap<>();
        for (Constraint constraint : problem.conic()) {
            List<Atom> terms = Atom.of(result, atoms.size());
            atoms.put(constraint, terms);
            multipliers.put(constraint, Atom.sum(constraint.cone().dimension(), terms));
        }
        return new Outcome.Bound(value, multipliers, atoms);
    }
}
