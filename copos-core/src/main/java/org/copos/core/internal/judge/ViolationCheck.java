package org.copos.core.internal.judge;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConstraintFamily;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Method;
import org.copos.core.internal.runtime.Run;
import org.copos.numerics.sparse.SparseVector;

/**
 * Checks how far a point violates the constraints: by arithmetic for linear ones, and by a new search for the others.
 */
final class ViolationCheck {
    private final SemiInfiniteProblem problem;
    private final SolveClaim claim;
    private final Promise promise;
    private final Run run;

    /** Whether some constraint was shown to hold only to a tolerance. */
    private boolean onlyNearlyFeasible;

    ViolationCheck(SemiInfiniteProblem problem, SolveClaim claim, Promise promise, Run run) {
        this.problem = problem;
        this.claim = claim;
        this.promise = promise;
        this.run = run;
    }

    /**
     * The stated bound at x, and for an answer also what its method promises. An answer of cutting planes also rests on
     * a feasible point.
     */
    Checks check(double[] x) {
        if (claim.violation().isEmpty() && !claim.status().isAnswer()) {
            return Checks.NONE;
        }
        Checks checks = summarise(
                "violation",
                problem.linearConstraints(),
                row -> ofRow(row, x, allowed(Terms.ofEnds(row), SparseVector.of(row))),
                index -> {
                    ConstraintFamily family = problem.constraints().get(index);
                    return family instanceof Block block
                            ? feasibleOrWithin(
                                    block, x, allowed(block.constant().maxAbs(), Terms.ofCoefficients(block)))
                            : ofFamily(family, x);
                });
        String size = claim.violation().isPresent() ? "of " + claim.violation().getAsDouble() : "within the tolerance";
        return withAssumption(checks, "a violation " + size + " counts as none");
    }

    /**
     * The stated bound at a point that was lifted from faces. {@code strict} says that {@link #checkOnFaces} passed.
     */
    Checks checkLifted(double[] x, Reduction reduction, FaceCheck faces, boolean strict) {
        if (claim.violation().isEmpty()) {
            return Checks.NONE;
        }
        double stated = claim.violation().getAsDouble();
        Map<Integer, ReductionStep.Part> parts = reduction.steps().get(0).parts().stream()
                .collect(Collectors.toMap(ReductionStep.Part::block, part -> part));
        boolean anchored = strict && Arrays.equals(reduction.point(), reduction.anchor());
        return summarise("violation", problem.linearConstraints(), row -> ofRow(row, x, stated), index -> {
            Block block = (Block) problem.constraints().get(index);
            ReductionStep.Part part = parts.get(index);
            double[] interior = reduction.interiors().get(index);
            double allowance = part == null || interior == null
                    ? -1
                    : PenaltyBound.of(block, part, interior, reduction.anchor(), x, reduction.length())
                            .map(bound -> bound.allowance(stated))
                            .orElse(-1.0);
            if (part == null || allowance < 0) {
                return ofBlock(block, block.cone(), x, stated);
            }
            boolean searched = anchored
                    && part.pairs().isEmpty()
                    && faces.coneAfter(1, index)
                            .equals(faces.coneAfter(reduction.steps().size(), index));
            return searched
                            || ofBlock(block, PenaltyBound.cone(block, part), reduction.anchor(), allowance)
                                    .passed()
                    ? new FloorSearch(Checks.Outcome.PASSED, stated, "")
                    : ofBlock(block, block.cone(), x, stated);
        });
    }

    /** The reduced point is strictly feasible on each face, and as feasible as promised in what else still binds. */
    Checks checkOnFaces(Reduction reduction, FaceCheck faces) {
        double[] point = reduction.point();
        BitSet slack = faces.slackRows();
        BitSet reduced = faces.reducedBlocks();
        List<LinearConstraint> binding = IntStream.range(0, faces.rows().size())
                .filter(row -> !slack.get(row))
                .mapToObj(faces.rows()::get)
                .toList();
        Checks checks = summarise(
                "reduced point",
                binding,
                row -> ofRow(row, point, promise.violation(Terms.ofEnds(row), SparseVector.of(row))),
                index -> {
                    Block block = (Block) problem.constraints().get(index);
                    return reduced.get(index)
                            ? FloorSearch.ofStrict(
                                    Accurate.slack(block, point),
                                    faces.coneAfter(reduction.steps().size(), index),
                                    run)
                            : feasibleOrWithin(
                                    block,
                                    point,
                                    promise.violation(block.constant().maxAbs(), Terms.ofCoefficients(block)));
                });
        return withAssumption(checks, "a violation of the reduced point within the tolerance counts as none");
    }

    private Checks withAssumption(Checks checks, String clause) {
        return needsFeasiblePoint() && onlyNearlyFeasible ? checks.assuming(clause) : checks;
    }

    /** Algorithm 1 claims no more than a small violation. */
    private boolean needsFeasiblePoint() {
        return claim.status().isAnswer() && claim.method() == Method.CUTTING_PLANE;
    }

    private FloorSearch feasibleOrWithin(Block block, double[] x, double allowed) {
        if (needsFeasiblePoint() && !onlyNearlyFeasible && Feasibility.holds(block, x, run)) {
            return new FloorSearch(Checks.Outcome.PASSED, 0, "");
        }
        onlyNearlyFeasible = true;
        return ofBlock(block, block.cone(), x, allowed);
    }

    private FloorSearch ofFamily(ConstraintFamily family, double[] x) {
        FloorSearch search =
                FloorSearch.of(family.subproblemAt(x), allowed(1, SparseVector.ZERO), CheckTolerances.DATA, run);
        onlyNearlyFeasible |= !search.passed() || search.violation() > 0;
        return search;
    }

    private double allowed(double constant, SparseVector coefficients) {
        double stated = claim.violation().orElse(Double.POSITIVE_INFINITY);
        if (!claim.status().isAnswer()) {
            return stated;
        } else if (claim.method() == Method.SUBGRADIENT) {
            // The paper's (1 + α)ε, with a tenth on top for an exact oracle's own tolerance.
            return Math.min(stated, 1.1 * (1 + run.settings().alpha().orElse(1)) * claim.eps());
        }
        return Math.min(stated, promise.violation(constant, coefficients));
    }

    private FloorSearch ofRow(LinearConstraint row, double[] x, double allowed) {
        onlyNearlyFeasible |= !Feasibility.holds(row, x);
        double excess = Accurate.excess(row, x);
        boolean holds = excess <= allowed + promise.rounding(Terms.ofEnds(row), SparseVector.of(row), x);
        return new FloorSearch(holds ? Checks.Outcome.PASSED : Checks.Outcome.FAILED, excess, "");
    }

    private FloorSearch ofBlock(Block block, Cone cone, double[] x, double allowed) {
        double rounding = promise.rounding(block.constant().maxAbs(), Terms.ofCoefficients(block), x);
        return FloorSearch.of(Accurate.slack(block, x), cone, allowed, rounding, run);
    }

    /** The first constraint that fails, else the last that is in doubt, else the largest violation. */
    private Checks summarise(
            String name,
            List<LinearConstraint> rows,
            Function<LinearConstraint, FloorSearch> ofRow,
            IntFunction<FloorSearch> ofFamily) {
        double bound = 0;
        Checks open = Checks.NONE;
        for (int k = 0; k < rows.size() + problem.constraints().size(); k++) {
            FloorSearch search = k < rows.size() ? ofRow.apply(rows.get(k)) : ofFamily.apply(k - rows.size());
            String constraint = k < rows.size() ? "linear constraint " + (k + 1) : "block " + (k + 1 - rows.size());
            if (search.outcome() == Checks.Outcome.FAILED) {
                return Checks.NONE.and(
                        name,
                        false,
                        constraint + " is violated by " + search.violation() + ", which is more than is allowed");
            } else if (!search.passed()) {
                open = Checks.NONE.and(name, Checks.Outcome.UNCONFIRMED, "in " + constraint + ", " + search.doubt());
            }
            bound = Math.max(bound, search.violation());
        }
        return open.items().isEmpty()
                ? Checks.NONE.and(name, true, "a new search bounds its violation by " + bound)
                : open;
    }
}
