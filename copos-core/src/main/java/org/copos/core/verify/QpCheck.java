package org.copos.core.verify;

import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.api.Vectors;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.internal.qp.QpClaims;
import org.copos.core.internal.runtime.Run;
import org.copos.core.qp.QpResult;
import org.copos.core.verify.Verification.Outcome;

/**
 * Checks the result of a quadratic program. The point is checked by arithmetic. The bound, and infeasibility, have no
 * short certificate, so an oracle searches again.
 */
public final class QpCheck {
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
    private final QpClaims facts;
    private final int sign;

    private QpCheck(QuadraticProgram program, Claim claim, Run run) {
        this.program = program;
        this.claim = claim;
        facts = new QpClaims(program, run);
        sign = program.maximizes() ? -1 : 1;
    }

    /** Checks a result that was found with these settings. */
    public static Verification check(QuadraticProgram program, QpResult result, Settings settings) {
        OptionalDouble bound = program.maximizes() ? result.upperBound() : result.lowerBound();
        Claim claim =
                new Claim(result.status(), result.evidence(), result.x(), result.objective(), bound, settings.eps());
        return check(program, claim, settings);
    }

    /** Checks a saved result. */
    public static Verification check(QuadraticProgram program, Claim claim, Settings settings) {
        Run run = Run.forCheck(settings);
        return new QpCheck(program, claim, run).check().restingOn(run.assumptions(), run.oraclesUsed());
    }

    private Verification check() {
        Verification checks = Verification.empty();
        if (claim.evidence() == Evidence.PROVED) {
            return checks.and("evidence", false, "an optimum in floating point is never proved");
        } else if (claim.status() == Status.UNBOUNDED) {
            return checks.and("status", false, "a quadratic on a bounded set is never unbounded");
        } else if (claim.status() == Status.INFEASIBLE) {
            return checkInfeasible();
        }
        boolean isOptimal = claim.status() == Status.SOLVED || claim.evidence() == Evidence.NUMERICAL;
        if (claim.x().isPresent() != claim.objective().isPresent()
                || (isOptimal && (claim.x().isEmpty() || claim.bound().isEmpty()))) {
            return checks.and("fields", false, "a point needs its objective, and an optimum needs both and a bound");
        }
        if (claim.x().isPresent()) {
            checks = checkPoint(Vectors.checkedCopy("x", claim.x().orElseThrow(), program.variables()), isOptimal);
        }
        return checks.refuted() || claim.bound().isEmpty()
                ? checks
                : checks.and(checkBound(claim.bound().getAsDouble()));
    }

    private Verification checkPoint(double[] x, boolean isOptimal) {
        Optional<String> objection = facts.objection(x);
        double objective = program.objectiveAt(x);
        double rounding = facts.evaluationError(x);
        Verification checks = Verification.empty()
                .and(
                        "x",
                        objection.isEmpty(),
                        objection.orElse("meets the bounds, and each constraint to 1e-8 of its terms"))
                .and(
                        "objective",
                        Math.abs(objective - claim.objective().orElseThrow()) <= rounding,
                        "x gives " + objective);
        if (claim.bound().isEmpty()) {
            return checks;
        }
        double gap = sign * (objective - claim.bound().getAsDouble());
        double allowed = isOptimal ? claim.eps().orElseGet(() -> facts.defaultGap(x)) : Double.POSITIVE_INFINITY;
        return checks.and(
                "gap",
                -rounding <= gap && gap <= allowed + rounding,
                "is " + gap + (isOptimal ? ", and may be " + allowed : ""));
    }

    private Verification checkBound(double bound) {
        String name = sign > 0 ? "lower bound" : "upper bound";
        double limit = sign * bound - claim.x().map(facts::evaluationError).orElse(Math.ulp(bound));
        QpClaims.Search search = facts.searchBelow(limit, claim.x());
        if (search.cost() < limit) {
            return Verification.empty().and(name, false, "a point has the objective " + sign * search.cost());
        }
        return search.isComplete()
                ? Verification.empty().and(name, true, "a new search shows it, to within the gap")
                : Verification.empty().and(name, Outcome.UNCONFIRMED, "a new search did not settle it");
    }

    private Verification checkInfeasible() {
        QpClaims.Search search = facts.searchBelow(Double.POSITIVE_INFINITY, Optional.empty());
        Verification checks = Verification.empty();
        if (Double.isFinite(search.cost())) {
            return checks.and("infeasible", false, "a feasible point has the objective " + sign * search.cost());
        }
        return search.isComplete()
                ? checks.and("infeasible", true, "a new search shows that there is no point")
                : checks.and("infeasible", Outcome.UNCONFIRMED, "a new search did not finish");
    }
}
