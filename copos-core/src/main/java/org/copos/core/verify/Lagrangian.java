package org.copos.core.verify;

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
            constantTerms += weight * Terms.ofForm(block.constant(), point);
            for (int i = 0; i < slope.length; i++) {
                slope[i] -= weight * block.coefficients().get(i).quadraticForm(point);
                slopeTerms[i] += weight * Terms.ofForm(block.coefficients().get(i), point);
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
            slopeTerms[i] += Math.abs(weight * gradient[i]);
        }
    }

    double constantTerms() {
        return constantTerms;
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
        return Double.isFinite(least) && least > ROUNDING * (constantTerms + Math.abs(lowest))
                ? Verification.empty()
                        .and(
                                "infeasibility",
                                true,
                                "the weighted violations add up to at least " + least + " everywhere in S"
                                        + allowance())
                : shortOf("infeasibility", "the weighted violations can add up to " + least + " in S");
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
