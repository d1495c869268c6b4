package org.copos.core.verify;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.api.Vectors;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.Bracket;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.internal.judge.qp.ExactEnumeration;
import org.copos.core.internal.judge.qp.ExactProgram;
import org.copos.core.internal.judge.qp.Farkas;
import org.copos.core.internal.judge.qp.QpJudge;
import org.copos.core.internal.qp.QpSolver;
import org.copos.core.internal.runtime.Run;
import org.copos.core.qp.QpResult;
import org.copos.core.verify.Verification.Outcome;

/**
 * Checks the result of a quadratic program. A point and a ray are checked by arithmetic. A bound, and infeasibility,
 * get a second opinion in exact arithmetic that shares no code with the solver: by enumeration if the program is small,
 * and by multipliers if its linear relaxation has no point. Otherwise the solver searches again.
 */
public final class QpCheck {
    /** A bound in floating point is refuted by an objective that beats it by this share of the default gap. */
    private static final double BOUND_ROUNDING = 1e-3;

    /**
     * What a result says.
     *
     * @param bound the lower bound of a minimum, or the upper bound of a maximum
     * @param eps the gap that was asked for, if one was
     */
    public record Claim(
            Status status,
            Evidence evidence,
            Optional<double[]> x,
            OptionalDouble objective,
            OptionalDouble bound,
            OptionalDouble eps) {}

    private final QuadraticProgram program;
    private final Claim claim;
    private final Run run;
    private final QpJudge judge;

    /** Turns an objective into a cost, which is minimised. */
    private final int sign;

    private QpCheck(QuadraticProgram program, Claim claim, Run run) {
        this.program = program;
        this.claim = claim;
        this.run = run;
        judge = new QpJudge(program);
        sign = program.maximizes() ? -1 : 1;
    }

    /** Checks a result that was found with these settings. */
    public static Verification check(QuadraticProgram program, QpResult result, Settings settings) {
        OptionalDouble bound = program.maximizes() ? result.upperBound() : result.lowerBound();
        Claim claim =
                new Claim(result.status(), result.evidence(), result.x(), result.objective(), bound, settings.eps());
        return check(program, claim, result.optimum(), result.ray(), settings);
    }

    /** Checks a saved result that has no bracket and no ray. */
    public static Verification check(QuadraticProgram program, Claim claim, Settings settings) {
        return check(program, claim, Bracket.UNKNOWN, Optional.empty(), settings);
    }

    /** Checks a saved result. */
    public static Verification check(
            QuadraticProgram program, Claim claim, Bracket optimum, Optional<double[]> ray, Settings settings) {
        Run run = Run.forCheck(settings);
        claim.x().ifPresent(x -> Vectors.checkedCopy("x", x, program.variables()));
        ray.ifPresent(direction -> Vectors.checkedCopy("ray", direction, program.variables()));
        return new QpCheck(program, claim, run).check(optimum, ray).restingOn(run.assumptions(), run.oraclesUsed());
    }

    private Verification check(Bracket optimum, Optional<double[]> ray) {
        Verification checks = Verification.empty();
        OptionalDouble attained = sign > 0 ? optimum.high() : optimum.low();
        OptionalDouble bounded = sign > 0 ? optimum.low() : optimum.high();
        if (claim.evidence() == Evidence.PROVED) {
            return checks.and("evidence", false, "an optimum in floating point is never proved");
        } else if (!optimum.equals(Bracket.UNKNOWN)) {
            boolean isBacked = isBacked(attained, claim.objective(), sign) && isBacked(bounded, claim.bound(), -sign);
            checks = checks.and(
                    "optimum",
                    isBacked && claim.status() != Status.INFEASIBLE,
                    "each end of " + optimum + " must follow from the objective or the bound");
        }
        if (claim.status() == Status.INFEASIBLE) {
            return checks.and(checkInfeasible());
        }
        boolean isUnbounded = claim.status() == Status.UNBOUNDED;
        boolean isOptimal = !isUnbounded && (claim.status() == Status.SOLVED || claim.evidence() == Evidence.NUMERICAL);
        if (claim.x().isPresent() != claim.objective().isPresent()
                || (isOptimal && (claim.x().isEmpty() || claim.bound().isEmpty()))) {
            return checks.and("fields", false, "a point needs its objective, and an optimum needs both and a bound");
        } else if (isUnbounded != ray.isPresent()
                || (isUnbounded && (claim.x().isEmpty() || claim.bound().isPresent()))) {
            return checks.and("fields", false, "a ray goes with the status unbounded, a point and no bound");
        }
        if (claim.x().isPresent()) {
            double[] x = claim.x().orElseThrow();
            checks = checks.and(checkPoint(x, attained.isEmpty() && !isUnbounded))
                    .and(checkObjective(x, isOptimal, optimum.equals(Bracket.UNKNOWN)));
            if (isUnbounded) {
                Optional<String> objection = judge.objectionToRay(x, ray.orElseThrow());
                return checks.and("ray", objection.isEmpty(), objection.orElse("stays feasible and improves for ever"));
            }
        }
        return checks.refuted() || claim.bound().isEmpty()
                ? checks
                : checks.and(checkBound(claim.bound().getAsDouble()));
    }

    private static boolean isBacked(OptionalDouble end, OptionalDouble backing, int outwards) {
        return end.isEmpty() || outwards * (end.getAsDouble() - backing.orElse(Double.NaN)) >= 0;
    }

    /** With no bracket, a point may be only nearly feasible, if a feasible one is as good. */
    private Verification checkPoint(double[] x, boolean mayBeNear) {
        Optional<String> objection = judge.objection(x);
        if (objection.isEmpty()
                || !mayBeNear
                || judge.objectionToVariables(x).isPresent()
                || !judge.isNearlyFeasible(x)) {
            return one("x", objection.isEmpty(), objection.orElse("meets the bounds, and each constraint to rounding"));
        }
        double reached = QpSolver.costNear(program, x, run);
        return reached <= sign * judge.objective(x) + claim.eps().orElse(0) + judge.allowedGap(x)
                ? one("x", true, "meets the constraints to eight digits, and a feasible point is as good")
                : unconfirmed("x", objection.orElseThrow() + ", and no feasible point as good was found");
    }

    /** With no bracket, the objective may be a plain sum, and the gap wider if x is optimal all the same. */
    private Verification checkObjective(double[] x, boolean isOptimal, boolean isPlain) {
        double objective = judge.objective(x);
        double stated = claim.objective().orElseThrow();
        double rounding =
                isPlain ? judge.plainRounding(x) : BOUND_ROUNDING * judge.allowedGap(x) + 2 * Math.ulp(objective);
        Verification checks = one("objective", Math.abs(objective - stated) <= rounding, "x gives " + objective);
        if (claim.bound().isEmpty()) {
            return checks;
        }
        double bound = claim.bound().getAsDouble();
        double gap = sign * (stated - bound);
        boolean isClosed =
                judge.closesGap(x, bound, claim.eps()) || gap <= claim.eps().orElse(0);
        if (isOptimal && !isClosed && isPlain && claim.eps().isEmpty() && gap >= 0 && gap <= judge.savedGap(x)) {
            double allowed =
                    Math.max(judge.allowedGap(x), judge.allowedGap(new double[x.length])) + Math.ulp(objective);
            return checks.and(checkNothingBelow("gap", sign * objective - allowed));
        }
        return checks.and(
                "gap",
                gap >= -rounding && (isClosed || !isOptimal),
                "is " + gap + (isOptimal ? ", and may be " + claim.eps().orElseGet(() -> judge.allowedGap(x)) : ""));
    }

    private Verification checkBound(double bound) {
        double rounding =
                claim.x().map(x -> BOUND_ROUNDING * judge.allowedGap(x)).orElse(0.0);
        return checkNothingBelow(sign > 0 ? "lower bound" : "upper bound", sign * bound - rounding - Math.ulp(bound));
    }

    private Verification checkInfeasible() {
        return Farkas.provesInfeasible(ExactProgram.inBinary(program), run.stop())
                ? one("infeasible", true, "exact multipliers show that the linear relaxation has no point")
                : checkNothingBelow("infeasible", Double.POSITIVE_INFINITY);
    }

    /** The data may be meant as doubles or as the decimals of a file, so a claim is refuted only if both refute it. */
    private Verification checkNothingBelow(String name, double limit) {
        OptionalDouble exact = ExactEnumeration.optimum(ExactProgram.inBinary(program), run.stop());
        if (exact.isPresent() && sign * exact.getAsDouble() < limit) {
            exact = ExactEnumeration.optimum(ExactProgram.inDecimals(program), run.stop());
        }
        if (exact.isPresent()) {
            double cost = sign * exact.getAsDouble();
            String found = Double.isFinite(cost) ? "the optimum " + sign * cost : cost > 0 ? "no point" : "no bound";
            if (cost < limit && holdsButForLastBits(limit)) {
                return one(name, true, "exact enumeration shows it, if the diagonal of Q is raised in its last bits")
                        .restingOn(List.of("Q is meant to be semidefinite, which it misses by rounding"), List.of());
            }
            return one(name, cost >= limit, "exact enumeration finds " + found);
        }
        QpSolver.Search search = QpSolver.searchBelow(program, limit, claim.x(), run);
        if (search.cost() < limit) {
            return one(name, false, "a feasible point has the objective " + sign * search.cost());
        }
        return search.isComplete()
                ? one(name, true, "a new search shows it" + (Double.isFinite(limit) ? ", to within the gap" : ""))
                : unconfirmed(name, "a new search did not settle it");
    }

    /** A singular Gram matrix is indefinite once it is rounded, and its objective then falls again very far out. */
    private boolean holdsButForLastBits(double limit) {
        return claim.x().isPresent()
                && ExactEnumeration.optimum(
                                ExactProgram.convexifiedAt(program, claim.x().orElseThrow()), run.stop())
                        .stream()
                        .anyMatch(optimum -> sign * optimum >= limit);
    }

    private static Verification one(String name, boolean passed, String detail) {
        return Verification.empty().and(name, passed, detail);
    }

    private static Verification unconfirmed(String name, String detail) {
        return Verification.empty().and(name, Outcome.UNCONFIRMED, detail);
    }
}
