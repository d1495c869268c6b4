package org.copos.core.verify;

import java.util.stream.IntStream;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConstraintFamily;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Cut;
import org.copos.core.Method;
import org.copos.core.Status;
import org.copos.core.verify.Verification.Outcome;

/**
 * The objective plus the weighted cuts and linear constraints of a result, as constant + slope·y. No feasible point has
 * a lower objective than its least value on S. Without the objective, a positive least value shows infeasibility.
 *
 * <p>A convex part that is not affine is replaced by its tangent at x. That gives a valid but weaker bound, so a claim
 * that it does not reach is unconfirmed, not refuted.
 */
final class Lagrangian {
    /** The share of its terms below which an entry of the slope is taken as zero, and by which a bound may differ. */
    private static final double ROUNDING = 1e-11;

    private final SemiInfiniteProblem problem;
    private final SolveClaim claim;
    private final double[] first;
    private final double[] anchor;
    private final double[] slope;
    private final double[] slopeTerms;
    /** The part of the slope's terms that comes from constraints with a constant. */
    private final double[] termsBesideConstant;

    private double constant;
    private double constantTerms;
    private boolean affine = true;

    Lagrangian(SemiInfiniteProblem problem, SolveClaim claim) {
        this.problem = problem;
        this.claim = claim;
        first = problem.set().project(problem.start());
        anchor = claim.x().orElse(first);
        slope = new double[anchor.length];
        slopeTerms = new double[anchor.length];
        termsBesideConstant = new double[anchor.length];
        if (claim.status() != Status.INFEASIBLE) {
            addObjective();
        }
        claim.cuts().forEach(this::addCut);
        for (int k = 0; k < claim.multipliers().length; k++) {
            LinearConstraint row = problem.linearConstraints().get(k);
            double weight = claim.multipliers()[k];
            if (weight != 0) {
                addAffine(weight, row.coefficients(), weight > 0 ? -row.upper() : -row.lower());
            }
        }
    }

    private void addObjective() {
        if (problem instanceof CopositiveProgram program) {
            addAffine(1, program.cost(), 0);
        } else {
            addTangent(1, problem.objectiveSubgradient(anchor), problem.objective(anchor));
            affine = false;
        }
    }

    private void addCut(Cut cut) {
        ConstraintFamily family = problem.constraints().get(cut.block());
        double[] point = cut.point();
        double weight = cut.weight();
        if (family instanceof Block block) {
            constant -= weight * block.constant().quadraticForm(point);
            double offsetTerms = weight * Terms.ofForm(block.constant(), point);
            constantTerms += offsetTerms;
            for (int i = 0; i < slope.length; i++) {
                slope[i] -= weight * block.coefficients().get(i).quadraticForm(point);
                addTerms(i, weight * Terms.ofForm(block.coefficients().get(i), point), offsetTerms > 0);
            }
        } else {
            addTangent(weight, family.subgradient(anchor, point), family.value(anchor, point));
            affine &= family.isAffine();
        }
    }

    private void addTangent(double weight, double[] gradient, double value) {
        addAffine(weight, gradient, value - Vectors.dot(gradient, anchor));
        constantTerms += weight * Terms.ofProduct(gradient, anchor);
    }

    private void addAffine(double weight, double[] gradient, double offset) {
        constant += weight * offset;
        constantTerms += Math.abs(weight * offset);
        for (int i = 0; i < slope.length; i++) {
            slope[i] += weight * gradient[i];
            addTerms(i, Math.abs(weight * gradient[i]), offset != 0);
        }
    }

    private void addTerms(int variable, double terms, boolean besideConstant) {
        slopeTerms[variable] += terms;
        termsBesideConstant[variable] += besideConstant ? terms : 0;
    }

    double constantTerms() {
        return constantTerms;
    }

    /** Whether the weights are so large that a variable's cost is lost in what rounding may do to its reduced cost. */
    boolean drownsCost() {
        double[] cost = problem.objectiveSubgradient(anchor);
        double excused = Terms.MOST_EXCUSED * Vectors.norm(cost);
        return IntStream.range(0, cost.length).anyMatch(i -> cost[i] != 0 && ROUNDING * slopeTerms[i] > excused);
    }

    Verification checkBound() {
        double claimed = claim.lowerBound().orElseThrow();
        double lowest = lowestOfSlope();
        double least = constant + lowest;
        if (Double.isFinite(least) && claimed <= least + ROUNDING * (constantTerms + Math.abs(lowest))) {
            String assumption = claim.radius().isPresent()
                    ? ", if an optimum lies within " + claim.radius().getAsDouble() + " of the start"
                    : "";
            return Verification.empty().and("lower bound", true, "the cuts give " + least + assumption + allowance());
        }
        return shortOf("lower bound", "the cuts give only " + least);
    }

    Verification checkContradiction() {
        double lowest = lowestOfSlope();
        double least = constant + lowest;
        boolean positive = Double.isFinite(least) && least > ROUNDING * (constantTerms + Math.abs(lowest));
        if (positive && IntStream.range(0, slope.length).anyMatch(i -> neglected(i) > least / 10)) {
            return Verification.empty()
                    .and(
                            "infeasibility",
                            Outcome.UNCONFIRMED,
                            "the weights are so large that rounding could hide a feasible point");
        }
        return positive
                ? Verification.empty()
                        .and(
                                "infeasibility",
                                true,
                                "the weighted violations add up to at least " + least + " everywhere in S"
                                        + allowance())
                : shortOf("infeasibility", "the weighted violations can add up to " + least + " in S");
    }

    /** What an entry of the slope that counts as zero may be worth, where its variable balances the constants. */
    private double neglected(int variable) {
        double size = Math.abs(slope[variable]);
        return size <= ROUNDING * slopeTerms[variable] && termsBesideConstant[variable] > 0
                ? (size + Math.ulp(slopeTerms[variable])) * (constantTerms / termsBesideConstant[variable])
                : 0;
    }

    private static String allowance() {
        return " (reduced costs within " + ROUNDING + " of their terms count as zero)";
    }

    /** Algorithm 1 leaves its weights out when they are too many, and then nothing is refuted. */
    private Verification shortOf(String name, String detail) {
        if (claim.method() == Method.SUBGRADIENT
                && claim.cuts().isEmpty()
                && claim.multipliers().length == 0
                && !problem.constraints().isEmpty()) {
            return Verification.empty().and(name, Outcome.UNCONFIRMED, "the result holds no cuts to back it");
        }
        return affine
                ? Verification.empty().and(name, false, detail)
                : Verification.empty()
                        .and(name, Outcome.UNCONFIRMED, detail + ", as far as tangents at one point can show");
    }

    private double lowestOfSlope() {
        if (!Vectors.isFinite(slopeTerms) || !Double.isFinite(constantTerms)) {
            return Double.NEGATIVE_INFINITY;
        }
        Projection set = problem.set();
        double lowest = SetGeometry.lowest(set, slope, Vectors.scaled(ROUNDING, slopeTerms), anchor);
        double radius = Math.min(claim.radius().orElse(Double.POSITIVE_INFINITY), set.farthestFrom(first));
        return Double.isFinite(radius) ? Math.max(lowest, SetGeometry.lowestWithin(set, slope, first, radius)) : lowest;
    }
}
