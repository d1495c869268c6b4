package org.copos.core.internal.judge;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConstraintFamily;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Method;
import org.copos.core.Status;
import org.copos.core.internal.runtime.Run;

/** Checks how far a point violates the constraints: by arithmetic where it can, and otherwise by a new search. */
final class ViolationCheck {
    /**
     * Released results measured a violation against the largest entry of A0, which may be this far above the typical.
     */
    private static final double RELEASED = 16;

    private static final LowerBoundCheck HOLDS = new LowerBoundCheck(Checks.Outcome.PASSED, 0, "");

    private final Measures measures;
    private final SemiInfiniteProblem problem;
    private final SolveClaim claim;
    private final Run run;

    /** The violation that the status allows, in natural units. */
    private final double tolerance;

    private final double stated;

    /** Whether some constraint was shown to hold only to a tolerance. */
    private boolean onlyNearlyFeasible;

    private boolean searched;

    ViolationCheck(Measures measures, SolveClaim claim, Run run) {
        this.measures = measures;
        this.claim = claim;
        this.run = run;
        problem = measures.problem;
        boolean promises = claim.status().isAnswer() && claim.method() == Method.CUTTING_PLANE;
        tolerance = promises ? claim.eps() * (claim.optimum().isEmpty() ? RELEASED : 1) : Double.POSITIVE_INFINITY;
        // The paper's (1 + α)ε, with a tenth on top for an exact oracle's own tolerance.
        double ofPaper = claim.status().isAnswer() && !promises
                ? 1.1 * (1 + run.settings().alpha().orElse(1)) * claim.eps()
                : Double.POSITIVE_INFINITY;
        stated = Math.min(ofPaper, claim.violation().orElse(Double.POSITIVE_INFINITY));
    }

    /** After a check that passed: whether its point is feasible with no tolerance. */
    boolean isFeasible() {
        return !onlyNearlyFeasible;
    }

    /** The stated bound at x, and for an answer also what its method promises. */
    Checks check(double[] x, boolean mustBeFeasible) {
        if (claim.violation().isEmpty() && !claim.status().isAnswer() && !mustBeFeasible) {
            return Checks.NONE;
        }
        onlyNearlyFeasible |= !measures.isInSet(x);
        boolean tryFeasible = mustBeFeasible || Double.isFinite(tolerance);
        Checks checks =
                summarise("violation", problem.linearConstraints(), row -> ofRow(row, x, stated, tolerance), index -> {
                    if (!(problem.constraints().get(index) instanceof Block)) {
                        return ofFamily(problem.constraints().get(index), x);
                    }
                    return tryFeasible && holds(index, x, claim.inner()) ? HOLDS : ofBlock(index, x, stated, tolerance);
                });
        String size = claim.violation().isPresent() ? "of " + claim.violation().getAsDouble() : "within the tolerance";
        return withAssumption(checks, "a violation " + size + " counts as none");
    }

    /** That a further point is feasible. */
    Checks checkFeasible(String name, double[] x, InnerCertificate certificate) {
        onlyNearlyFeasible |= !measures.isInSet(x);
        Checks checks = summarise(
                name,
                problem.linearConstraints(),
                row -> ofRow(row, x, 0, 0),
                index -> problem.constraints().get(index) instanceof Block
                        ? holds(index, x, certificate) ? HOLDS : ofBlock(index, x, 0, 0)
                        : ofFamily(problem.constraints().get(index), x));
        return checks.doubt().isEmpty() && onlyNearlyFeasible
                ? Checks.NONE.and(name, Checks.Outcome.UNCONFIRMED, "it was shown to be feasible only to rounding")
                : checks;
    }

    /** The stated bound at a point that was lifted from faces. {@code strict} says that the point holds on them. */
    Checks checkLifted(double[] x, Reduction reduction, FaceCheck faces, boolean strict) {
        if (claim.violation().isEmpty()) {
            return Checks.NONE;
        }
        boolean anchored = strict && Arrays.equals(reduction.point(), reduction.anchor());
        double any = Double.POSITIVE_INFINITY;
        return summarise("violation", problem.linearConstraints(), row -> ofRow(row, x, stated, any), index -> {
            boolean onFace = anchored
                    && faces.coneAfter(1, index)
                            .equals(faces.coneAfter(reduction.steps().size(), index));
            double[] natural = measures.units.coordinates()[index];
            // Released results took their bound in the user's own units.
            return followsFromAnchor(index, x, reduction, natural, onFace)
                            || followsFromAnchor(
                                    index,
                                    x,
                                    reduction,
                                    Cone.orthant(natural.length).identity(),
                                    onFace)
                    ? new LowerBoundCheck(Checks.Outcome.PASSED, stated, "")
                    : ofBlock(index, x, stated, any);
        });
    }

    /** Whether a {@link PenaltyBound} in these units gives the stated violation. */
    private boolean followsFromAnchor(int index, double[] x, Reduction reduction, double[] units, boolean onFace) {
        double[] interior = reduction.interiors().get(index);
        if (interior == null) {
            return false;
        }
        Block given = (Block) problem.constraints().get(index);
        Block block = NaturalUnits.scaled(given, given.cone(), units);
        ReductionStep.Part part =
                reduction.steps().get(0).partIn(index).orElseThrow().inUnits(units);
        double[] inside = IntStream.range(0, units.length)
                .mapToDouble(i -> interior[i] / units[i])
                .toArray();
        double allowance = PenaltyBound.of(block, part, inside, reduction.anchor(), x, reduction.length())
                .map(bound -> bound.allowance(stated * NaturalUnits.leastSquare(units)))
                .orElse(-1.0);
        return allowance >= 0
                && ((onFace && part.pairs().isEmpty())
                        || search(block, PenaltyBound.cone(block, part), reduction.anchor(), allowance)
                                .passed());
    }

    /** The reduced point is strictly feasible on each face, or else as nearly feasible as its status promises. */
    Checks checkOnFaces(Reduction reduction, FaceCheck faces) {
        double[] point = reduction.point();
        onlyNearlyFeasible |= !measures.isInSet(point);
        BitSet slack = faces.slackRows();
        BitSet reduced = faces.reducedBlocks();
        IntFunction<Cone> face = index -> faces.coneAfter(reduction.steps().size(), index);
        NaturalUnits units = measures.unitsOn(face);
        double any = Double.POSITIVE_INFINITY;
        Checks checks = summarise(
                "reduced point",
                faces.rows(),
                row -> slack.get(row) ? HOLDS : ofRow(faces.rows().get(row), row, point, any, tolerance),
                index -> {
                    Block given = (Block) problem.constraints().get(index);
                    if (!reduced.get(index)) {
                        return holds(index, point, claim.inner()) ? HOLDS : ofBlock(index, point, any, tolerance);
                    } else if (claim.inner().shows(index, given, face.apply(index), point, true)) {
                        return HOLDS;
                    }
                    searched = true;
                    Block block = NaturalUnits.scaled(given, face.apply(index), units.coordinates()[index]);
                    if (claim.optimum().isEmpty() || claim.high().isPresent() || claim.status() != Status.SOLVED) {
                        LowerBoundCheck strict =
                                LowerBoundCheck.ofStrict(Accurate.slack(block, point), block.cone(), run);
                        if (strict.passed() || claim.optimum().isEmpty()) {
                            return strict;
                        }
                    }
                    onlyNearlyFeasible = true;
                    block = NaturalUnits.scaled(
                            given, face.apply(index), measures.units.coordinates()[index]);
                    return search(block, block.cone(), point, tolerance);
                });
        return withAssumption(checks, "a violation of the reduced point within the tolerance counts as none");
    }

    private Checks withAssumption(Checks checks, String clause) {
        return Double.isFinite(tolerance) && onlyNearlyFeasible ? checks.assuming(clause) : checks;
    }

    private boolean holds(int index, double[] x, InnerCertificate certificate) {
        Block block = (Block) problem.constraints().get(index);
        if (certificate.shows(index, block, block.cone(), x, false)) {
            return true;
        }
        searched = true;
        return !onlyNearlyFeasible
                && (Feasibility.holds(measures.block(index), x, run)
                        || (!measures.units.isNearWritten() && Feasibility.holds(block, x, run)));
    }

    private LowerBoundCheck ofFamily(ConstraintFamily family, double[] x) {
        searched = true;
        LowerBoundCheck search = LowerBoundCheck.of(
                family.subproblemAt(x),
                Math.min(stated, Double.isFinite(tolerance) ? claim.eps() : tolerance),
                CheckTolerances.DATA,
                run);
        onlyNearlyFeasible |= !search.passed() || search.violation() > 0;
        return search;
    }

    private LowerBoundCheck ofRow(int index, double[] x, double absolute, double natural) {
        return ofRow(problem.linearConstraints().get(index), index, x, absolute, natural);
    }

    /** An index beyond the linear constraints is that of a facet of S, which has no tolerance. */
    private LowerBoundCheck ofRow(LinearConstraint row, int index, double[] x, double absolute, double natural) {
        onlyNearlyFeasible |= !measures.holds(row, x);
        double[] units = measures.units.rows();
        double allowed = index < units.length ? Math.min(absolute, natural * units[index]) : 0;
        double excess = Accurate.excess(row, x);
        boolean holds = excess <= allowed + measures.rounding(row, x);
        return new LowerBoundCheck(holds ? Checks.Outcome.PASSED : Checks.Outcome.FAILED, excess, "");
    }

    /** That the violation is at most one number on the user's slice, and at most another in natural units. */
    private LowerBoundCheck ofBlock(int index, double[] x, double absolute, double natural) {
        onlyNearlyFeasible = true;
        double[] units = measures.units.coordinates()[index];
        double square = NaturalUnits.leastSquare(units);
        Block block = measures.block(index);
        LowerBoundCheck both = search(block, block.cone(), x, Math.min(absolute * square, natural));
        if (both.passed()
                || natural <= absolute * square
                || DoubleStream.of(units).allMatch(unit -> unit == units[0])) {
            return new LowerBoundCheck(both.outcome(), both.violation() / square, both.doubt());
        }
        LowerBoundCheck second = search(block, block.cone(), x, natural);
        Block given = (Block) problem.constraints().get(index);
        return second.passed() ? search(given, given.cone(), x, absolute) : second;
    }

    private LowerBoundCheck search(Block block, Cone cone, double[] x, double allowed) {
        searched = true;
        return LowerBoundCheck.of(Accurate.slack(block, x), cone, allowed, measures.rounding(block, x), run);
    }

    /** The first constraint that fails, else the last that is in doubt, else the largest violation. */
    private Checks summarise(
            String name,
            List<LinearConstraint> rows,
            IntFunction<LowerBoundCheck> ofRow,
            IntFunction<LowerBoundCheck> ofFamily) {
        double bound = 0;
        Checks open = Checks.NONE;
        for (int k = 0; k < rows.size() + problem.constraints().size(); k++) {
            LowerBoundCheck search = k < rows.size() ? ofRow.apply(k) : ofFamily.apply(k - rows.size());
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
                ? Checks.NONE.and(
                        name,
                        true,
                        (searched ? "a new search" : "arithmetic alone") + " bounds its violation by " + bound)
                : open;
    }
}
