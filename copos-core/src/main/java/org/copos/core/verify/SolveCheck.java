package org.copos.core.verify;

import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Method;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.internal.run.Run;

/**
 * Checks a {@code solve} result of either method against its problem. Lower bounds and infeasibility are checked from
 * their certificates by arithmetic alone. Feasibility has no short certificate, so an oracle searches again.
 */
public final class SolveCheck {
    /** The share of the terms of a sum by which two ways of adding it up may differ. */
    private static final double ROUNDING = 1e-11;

    private final SemiInfiniteProblem problem;
    private final SolveClaim claim;
    private final Run run;

    private SolveCheck(SemiInfiniteProblem problem, SolveClaim claim, Settings settings) {
        this.problem = problem;
        this.claim = claim;
        run = Run.forCheck(settings);
    }

    /**
     * Checks a saved result. The settings choose the oracle and its limits.
     *
     * @throws InvalidInputException if a field is missing that every such result has, or is of the wrong kind
     */
    public static Verification check(SemiInfiniteProblem problem, Parameters result, Settings settings) {
        return new SolveCheck(problem, SolveClaim.of(result), settings).check();
    }

    /** Checks a result in memory. */
    public static Verification check(SemiInfiniteProblem problem, SolveResult result, Settings settings) {
        return new SolveCheck(problem, SolveClaim.of(result), settings).check();
    }

    private Verification check() {
        return checkClaims().restingOn(run.assumptions(), run.oraclesUsed());
    }

    private Verification checkClaims() {
        Optional<String> misfit = claim.misfit(problem);
        if (misfit.isPresent()) {
            return Verification.empty().and("fields", false, misfit.get());
        }
        if (claim.status() == Status.INFEASIBLE) {
            return new Lagrangian(problem, claim).checkContradiction();
        }
        double[] x = claim.x().orElseThrow();
        Verification checks = SetGeometry.checkMember(problem.set(), x).and(checkObjective(x));
        if (claim.lowerBound().isPresent()) {
            Lagrangian dual = new Lagrangian(problem, claim);
            checks = checks.and(dual.checkBound());
            if (claim.status() == Status.SOLVED) {
                checks = checks.and(checkGap(x, dual));
            }
            checks = checks.and(doubtsAboutRounding(x, dual));
        }
        if (claim.status() == Status.UNBOUNDED && !checks.refuted()) {
            checks = checks.and(RayCheck.check(problem, x, claim.ray().orElseThrow(), run));
        }
        return checks.refuted() ? checks : checks.and(new ViolationCheck(problem, claim, run).check(x));
    }

    private Verification checkObjective(double[] x) {
        double value = problem.objective(x);
        boolean agrees = Math.abs(value - claim.objective().orElseThrow()) <= ROUNDING * objectiveTerms(x);
        return Verification.empty().and("objective", agrees && Double.isFinite(value), "x gives " + value);
    }

    private double objectiveTerms(double[] x) {
        return Math.max(Math.abs(problem.objective(x)), Terms.ofProduct(problem.objectiveSubgradient(x), x));
    }

    private Verification checkGap(double[] x, Lagrangian dual) {
        double objective = problem.objective(x);
        double gap = objective - claim.lowerBound().orElseThrow();
        double size =
                claim.method() == Method.SUBGRADIENT ? 1 : Math.max(Math.abs(objective), Math.min(1, objectiveUnit()));
        double allowed = claim.eps() * size * (1 + 1e-9) + ROUNDING * (objectiveTerms(x) + dual.constantTerms());
        return Verification.empty()
                .and("gap", gap <= allowed, "is " + gap + ", and eps = " + claim.eps() + " allows " + allowed);
    }

    /** Nothing if what the checks of the bound and the gap put down to rounding is small beside the objective. */
    private Verification doubtsAboutRounding(double[] x, Lagrangian dual) {
        double terms = dual.constantTerms() + (claim.status() == Status.SOLVED ? objectiveTerms(x) : 0);
        double size = Math.max(Math.abs(claim.lowerBound().orElseThrow()), objectiveUnit());
        return ROUNDING * terms <= Terms.MOST_EXCUSED * size && !dual.drownsCost()
                ? Verification.empty()
                : Verification.empty()
                        .and(
                                "rounding",
                                Verification.Outcome.UNCONFIRMED,
                                "x or the weights are so large that it could hide an error in the objective");
    }

    /** The size that the data suggest for a term of the objective, or 1 if they suggest none. */
    private double objectiveUnit() {
        double unit = 0;
        if (problem instanceof CopositiveProgram program) {
            double[] cost = program.cost();
            for (Block block : program.constraints()) {
                unit = Math.max(unit, block.constant().maxAbs() * largestRatio(cost, Terms.ofCoefficients(block)));
            }
            for (LinearConstraint row : program.linearConstraints()) {
                unit = Math.max(unit, Terms.ofEnds(row) * largestRatio(cost, row.coefficients()));
            }
        }
        return unit > 0 ? unit : 1;
    }

    private static double largestRatio(double[] numerators, double[] denominators) {
        return IntStream.range(0, numerators.length)
                .filter(i -> denominators[i] != 0)
                .mapToDouble(i -> Math.abs(numerators[i] / denominators[i]))
                .reduce(0, Math::max);
    }
}
