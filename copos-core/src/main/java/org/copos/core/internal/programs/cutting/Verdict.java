package org.copos.core.internal.programs.cutting;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.copos.api.Evidence;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Cut;
import org.copos.core.Method;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.internal.judge.Accurate;
import org.copos.core.internal.judge.Checks;
import org.copos.core.internal.judge.InnerCertificate;
import org.copos.core.internal.judge.Measures;
import org.copos.core.internal.judge.ProgramJudge;
import org.copos.core.internal.judge.RayCheck;
import org.copos.core.internal.judge.SolveClaim;
import org.copos.core.internal.programs.outcome.Outcome;
import org.copos.core.internal.programs.outcome.SolveStage;
import org.copos.core.internal.programs.presolve.Presolve;
import org.copos.core.internal.runtime.Run;
import org.copos.core.internal.runtime.Solution;
import org.jspecify.annotations.Nullable;

/** The way back: undoes the presolve, and gives the judge the last word on the user's own data. */
final class Verdict {
    private final CopositiveProgram program;
    private final Measures measures;
    private final Presolve presolve;
    private final Run run;
    private final Budget budget;
    private final double eps;

    /** The last outcome that passed, so that its arithmetic is not done twice. */
    private @Nullable Passed passed;

    private record Passed(Outcome outcome, List<Cut> cuts, Checks checks) {}

    Verdict(CopositiveProgram program, Measures measures, Presolve presolve, Run run, Budget budget, double eps) {
        this.program = program;
        this.measures = measures;
        this.presolve = presolve;
        this.run = run;
        this.budget = budget;
        this.eps = eps;
    }

    /** In the user's terms. */
    Outcome restated(Outcome outcome) {
        presolve.invert(outcome);
        lowerToSupported(outcome);
        return outcome;
    }

    /** The master adds in plain arithmetic, so the judge's finer sums may give a lower bound. */
    private void lowerToSupported(Outcome outcome) {
        if (Double.isFinite(outcome.bound)) {
            outcome.bound = Math.min(outcome.bound, judgeOf(solution(outcome)).supportedBound(pointOf(outcome)));
            if (outcome.feasible) {
                outcome.bound = Math.min(outcome.bound, Accurate.objective(program, pointOf(outcome)));
            }
        }
    }

    /** The point that is feasible, if one is. */
    private static double[] pointOf(Outcome outcome) {
        return outcome.reduction != null ? outcome.reduction.point() : Objects.requireNonNull(outcome.x);
    }

    /** What an outcome's feasible point gives, or +∞. */
    private double upperBound(Outcome outcome) {
        return outcome.feasible ? upperEnd(pointOf(outcome), outcome) : Double.POSITIVE_INFINITY;
    }

    private double upperEnd(double[] point, Outcome priced) {
        double end = measures.upperEnd(point, Objects.requireNonNullElse(priced.multipliers, new double[0]));
        return presolve.isTranslated() && end != 0 ? Math.nextUp(end) : end;
    }

    Checks checkRay(double[] ray) {
        Outcome outcome = new Outcome(Status.UNBOUNDED, Evidence.HEURISTIC);
        outcome.ray = ray;
        return RayCheck.check(
                measures,
                program.set().project(program.start()),
                Objects.requireNonNull(presolve.invert(outcome).ray),
                run);
    }

    boolean holds(Outcome outcome) {
        Optional<Checks.Item> doubt = checksOf(outcome).doubt();
        doubt.ifPresent(
                item -> run.stages().log(SolveStage.JUDGE, "did not accept the " + item.name() + ": " + item.detail()));
        return doubt.isEmpty();
    }

    /** Whether its certificates need no assumption. */
    boolean isExact(Outcome outcome) {
        return checksOf(outcome).assumptions().isEmpty();
    }

    @SuppressWarnings("ReferenceEquality")
    private Checks checksOf(Outcome outcome) {
        if (passed != null && passed.outcome == outcome && passed.cuts == outcome.cuts) {
            return passed.checks;
        }
        Checks checks = judgeOf(solution(outcome)).byArithmetic();
        passed = checks.doubt().isEmpty() ? new Passed(outcome, outcome.cuts, checks) : null;
        return checks;
    }

    private ProgramJudge judgeOf(Solution solution) {
        return new ProgramJudge(measures, SolveClaim.of(solution));
    }

    /**
     * The result, less whatever the judge does not accept, and with what it has to assume.
     *
     * @param moderate a feasible point, where the outcome's own x is none
     */
    SolveResult confirmed(Outcome given, Optional<Outcome> moderate) {
        Outcome outcome = holds(given) ? given : weakened(given);
        outcome.feasible = outcome.feasible && isFeasible(outcome);
        // The search has measured the violation on reformulated data, which the judge may see otherwise.
        if (outcome.status == Status.SOLVED
                && !outcome.feasible
                && !presolve.isExact()
                && violationOf(outcome).refuted()) {
            outcome.violation = Double.NaN;
            outcome = weakened(outcome);
        }
        Optional<Outcome> further = moderate.filter(this::isFeasible);
        if (further.isPresent() && !outcome.status.isAnswer() && outcome.reduction == null) {
            outcome = movedTo(further.get(), outcome);
            further = Optional.empty();
        }
        if (!outcome.feasible && outcome.status == Status.SOLVED) {
            outcome.notes.add(Results.NEARLY_FEASIBLE);
        } else if (!outcome.feasible && outcome.status == Status.UNBOUNDED) {
            outcome.notes.add("x is only nearly feasible, so the program is shown to be unbounded or infeasible.");
        }
        Checks checks = checksOf(outcome);
        run.stages().log(SolveStage.JUDGE, "accepted the status " + outcome.status.id());
        Solution solution = solution(outcome);
        if (further.isPresent()) {
            addFeasibleX(solution, outcome, further.get());
        }
        double objective = solution.objective().orElse(0);
        double gap = objective - outcome.bound;
        if (outcome.status == Status.SOLVED && gap > measures.termination(eps).gap(objective, 0)) {
            solution.withNote("The gap is above eps, but within what rounding leaves of terms of this size.");
        } else if (outcome.status == Status.SOLVED
                && gap > 2 * eps * Math.abs(objective)
                && objective * outcome.bound > 1e-3 * objective * objective) {
            solution.withNote("The objective is so near 0 that its gap is absolute. A smaller eps gives more digits.");
        }
        if (outcome.status == Status.SOLVED
                && outcome.reduction == null
                && solution.violation().orElse(0) > eps) {
            solution.withNote(
                    "The bound on the violation is above eps, but within the tolerance for data of this size.");
        }
        return checks.assumptions().contains(ProgramJudge.ROUNDED_DATA)
                ? solution.withNote(
                        "What is claimed holds for data within a relative 1e-11 of yours: the certificate is"
                                + " exact only to rounding.")
                : solution;
    }

    /** With no answer, a feasible point is of more use than the last iterate. */
    private Outcome movedTo(Outcome point, Outcome open) {
        Outcome moved = new Outcome(open.status, open.evidence);
        moved.notes.addAll(open.notes);
        moved.x = point.x;
        moved.violation = point.violation;
        moved.feasible = true;
        moved.inner = point.inner;
        moved.cuts = open.cuts;
        moved.multipliers = open.multipliers;
        moved.bound = open.bound;
        lowerToSupported(moved);
        return holds(moved) ? moved : weakened(moved);
    }

    private void addFeasibleX(Solution solution, Outcome outcome, Outcome point) {
        solution.setFeasibleX(pointOf(point));
        solution.setUpperBound(Math.min(upperBound(outcome), upperEnd(pointOf(point), outcome)));
        solution.setCertificates(() -> fieldsOf(outcome.inner, point.inner));
    }

    /** The method's own search counts where the presolve rounded nothing. */
    private boolean isFeasible(Outcome outcome) {
        return (presolve.isExact() && measures.meetsLinearPart(pointOf(outcome)))
                || violationOf(outcome).doubt().isEmpty();
    }

    private Checks violationOf(Outcome outcome) {
        ProgramJudge judge = judgeOf(solution(outcome));
        Checks arithmetic = judge.byArithmetic();
        return arithmetic.refuted() ? arithmetic : judge.checkFeasibility(run);
    }

    private Outcome weakened(Outcome outcome) {
        Outcome weaker =
                new Outcome(outcome.status.isAnswer() ? Status.INCONCLUSIVE : outcome.status, Evidence.HEURISTIC);
        weaker.notes.addAll(outcome.status.isAnswer() ? List.of() : outcome.notes);
        weaker.notes.add(
                "The method reached more than is given here, but its certificate does not hold up against rounding.");
        double[] x = outcome.x != null ? outcome.x : program.start();
        boolean unchanged = outcome.x != null
                && outcome.reduction == null
                && checksOf(outcome)
                        .doubt()
                        .filter(item -> item.name().equals(ProgramJudge.MEMBERSHIP))
                        .isEmpty();
        weaker.x = unchanged ? x : program.set().project(x);
        if (unchanged) {
            weaker.violation = outcome.violation;
            weaker.feasible = outcome.feasible;
            weaker.inner = outcome.inner;
        }
        weaker.bound = outcome.bound;
        weaker.cuts = outcome.cuts;
        weaker.multipliers = outcome.multipliers;
        if (!Double.isFinite(weaker.bound) || checksOf(weaker).doubt().isPresent()) {
            weaker.dropBound();
        }
        return weaker;
    }

    private Solution solution(Outcome outcome) {
        Solution solution =
                new Solution(run.finish(outcome.status, outcome.evidence), Method.CUTTING_PLANE, eps, budget.rounds());
        outcome.notes.forEach(solution::withNote);
        double[] x = outcome.x;
        if (x != null) {
            double rows = program.linearConstraints().stream()
                    .mapToDouble(row -> Accurate.excess(row, x))
                    .reduce(0, Math::max);
            solution.setPoint(x, Accurate.objective(program, x), Math.max(rows, outcome.violation));
            solution.setUpperBound(upperBound(outcome));
        }
        solution.setLowerBound(outcome.bound);
        solution.setDual(outcome.cuts, Objects.requireNonNullElse(outcome.multipliers, new double[0]));
        Optional.ofNullable(outcome.ray).ifPresent(solution::setRay);
        Optional.ofNullable(outcome.reduction)
                .ifPresent(found -> solution.setReduction(found.directions(), found::fields));
        solution.setCertificates(() -> fieldsOf(outcome.inner, InnerCertificate.NONE));
        return solution;
    }

    private static Map<String, Object> fieldsOf(InnerCertificate inner, InnerCertificate feasibleInner) {
        Map<String, Object> fields =
                new TreeMap<>(Map.of("inner", inner.fields(), "feasibleInner", feasibleInner.fields()));
        fields.values().removeIf(List.of()::equals);
        return fields;
    }
}
