package org.copos.core.internal.judge;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.copos.api.Vectors;
import org.copos.api.problem.ConstraintFamily;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Cut;
import org.copos.numerics.Kernels;

/** Looks for signs in a result of Algorithm 1 that the radius which it assumes is too small. */
public final class RadiusCheck {
    private RadiusCheck() {}

    /** Why no optimum can lie within the radius, if the result itself shows that. */
    public static Optional<String> refutation(SemiInfiniteProblem problem, SolveClaim claim) {
        if (claim.radius().isEmpty() || claim.lowerBound().isEmpty()) {
            return Optional.empty();
        }
        double bound = claim.lowerBound().getAsDouble();
        double objective = claim.objective().orElseThrow();
        double rounding = CheckTolerances.SIGNIFICANT
                * (Math.abs(bound)
                        + AbsoluteSums.ofProduct(
                                problem.objectiveSubgradient(claim.x().orElseThrow()),
                                claim.x().orElseThrow()));
        double price = claim.cuts().stream().mapToDouble(Cut::weight).sum()
                + DoubleStream.of(claim.multipliers()).map(Math::abs).sum();
        // Within the radius the Lagrangian is at least the bound. So a feasible point with less lies outside, and wins.
        return claim.violation().orElse(1) * Math.max(1, price) <= rounding && objective < bound - 10 * rounding
                ? Optional.of("x is feasible and beats the bound")
                : byCuts(problem, claim, claim.radius().getAsDouble());
    }

    /** If the weighted constraints are violated everywhere within the radius, no feasible point lies there. */
    private static Optional<String> byCuts(SemiInfiniteProblem problem, SolveClaim claim, double radius) {
        double[] first = problem.set().project(problem.start());
        double[] slope = new double[first.length];
        double value = 0;
        for (Cut cut : claim.cuts()) {
            if (cut.block() == Cut.OBJECTIVE) {
                continue;
            }
            ConstraintFamily family = problem.constraints().get(cut.block());
            double[] gradient = family.subgradient(first, cut.point());
            double violation = family.value(first, cut.point());
            if (excludes(violation, gradient, radius)) {
                return Optional.of("one of its cuts excludes every such point");
            }
            value += cut.weight() * violation;
            Kernels.addScaled(cut.weight(), gradient, slope);
        }
        return excludes(value, slope, radius)
                ? Optional.of("its cuts together exclude every such point")
                : Optional.empty();
    }

    private static boolean excludes(double violation, double[] gradient, double radius) {
        return violation * (1 - CheckTolerances.SIGNIFICANT) > radius * Vectors.norm(gradient)
                && violation > CheckTolerances.DATA * Vectors.norm(gradient);
    }
}
