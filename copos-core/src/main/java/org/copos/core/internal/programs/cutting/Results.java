package org.copos.core.internal.programs.cutting;

import java.time.Duration;
import java.util.Optional;
import org.copos.api.Evidence;
import org.copos.api.StopSignal;
import org.copos.core.Status;
import org.copos.core.internal.judge.FaceCheck;
import org.copos.core.internal.programs.outcome.Outcome;
import org.copos.core.internal.programs.outcome.SolveStage;
import org.copos.core.internal.programs.reduction.Postsolve;
import org.copos.core.internal.programs.reduction.ReducedProgram;
import org.copos.core.internal.runtime.Run;

/** Turns the end of a search into an {@link Outcome} for the user's program. */
final class Results {
    /** For an answer whose objective is not known to be reached by any feasible point. */
    static final String NEARLY_FEASIBLE = "Only a nearly feasible point was found. The lower bound holds, but the"
            + " optimum is within eps of it only if that small violation counts as none.";

    /** The time after a limit in which each of the two bounds may still be improved. */
    private static final Duration GRACE = Duration.ofMillis(150);

    /** For searches that only tidy a result: about two seconds' worth on a small matrix. */
    private static final long TIDYING_POLLS = 200_000;

    /** A gap below this share of the objective's natural size is that of an objective whose terms cancel. */
    private static final double FINE_GAP = 3e-11;

    private final Model model;
    private final Run run;
    private final Budget budget;
    private final Verdict verdict;

    Results(Model model, Run run, Budget budget, Verdict verdict) {
        this.model = model;
        this.run = run;
        this.budget = budget;
        this.verdict = verdict;
    }

    /** The answer that a search ended with, if there is one and it holds up. */
    Optional<Outcome> answer(ProximalSearch search, End end) {
        return end == End.SOLVED || end == End.INFEASIBLE
                ? Optional.of(of(search, end)).filter(outcome -> outcome.status.isAnswer() && verdict.holds(outcome))
                : Optional.empty();
    }

    Outcome of(ProximalSearch search, End end) {
        Outcome outcome = verdict.restated(plain(search, end));
        // Beside a nearly feasible point, a contradiction counts only if it holds for the data exactly.
        if (end == End.INFEASIBLE && search.isRestoring() && !verdict.isExact(outcome)) {
            return of(search, End.STUCK);
        }
        // Iterates that went far out suggest a free direction. A reduced cost is then the square of a cut's distance
        // from the face, so one at rounding level can still put the bound above the optimum.
        if (!outcome.status.isAnswer() && search.suspectsNonAttainment() && !verdict.isExact(outcome)) {
            outcome.dropBound();
        }
        return outcome;
    }

    /** In the search's own terms. */
    private Outcome plain(ProximalSearch search, End end) {
        if (end == End.INFEASIBLE) {
            return withDual(new Outcome(Status.INFEASIBLE, Evidence.NUMERICAL), search);
        } else if (end != End.SOLVED) {
            search.solveRelaxation(overtime());
            Outcome outcome = unfinished(search, end);
            if (search.dual().exists()) {
                withDual(outcome, search).bound = search.dual().bound();
            }
            return outcome;
        }
        KnownPoint point = search.accepted().orElseThrow();
        Outcome outcome = withDual(at(point, new Outcome(Status.SOLVED, point.evidence())), search);
        outcome.bound = Math.min(search.dual().bound(), point.objective());
        if (!point.backed()) {
            outcome.notes.add("The oracle found no violation above the tolerance, but could not rule one out.");
        }
        return outcome;
    }

    /** For a search on the faces. Nothing if what it claims does not hold up. */
    Optional<Outcome> of(ReducedProgram reduced, ProximalSearch search, End end) {
        if (end == End.INFEASIBLE && search.isRestoring()) {
            return Optional.empty();
        }
        Outcome outcome = reduced.invert(plain(search, end));
        double[] point = outcome.x != null ? outcome.x : new double[model.dimension()];
        // Data that miss a face by the share d move the optimum by √d of its natural size.
        if (end != End.INFEASIBLE
                && model.gap(model.program().objective(point))
                        < FINE_GAP * model.termination().largestTerm()
                && !FaceCheck.holdToRounding(model.program(), reduced.steps)) {
            run.stages()
                    .log(SolveStage.POSTSOLVE, "gave up: the objective is too small for faces that hold only nearly");
            return Optional.empty();
        }
        Postsolve postsolve = new Postsolve(
                reduced,
                point,
                model.eps(),
                search.allowedGap(model.program().objective(point)) / 3,
                run,
                run.stopAfterPolls(end == End.SOLVED ? TIDYING_POLLS : 0));

        Postsolve.Lifted lifted = postsolve.lift(outcome.feasible);
        if (end == End.SOLVED && postsolve.isContradicted()) {
            run.stages().log(SolveStage.POSTSOLVE, "gave up: a point within rounding of the faces is clearly violated");
            return Optional.empty();
        }
        outcome.reduction = lifted.certificate();
        if (end != End.INFEASIBLE) {
            outcome.x = lifted.x();
            outcome.violation = lifted.violation();
            run.stages()
                    .log(SolveStage.POSTSOLVE, "a violation of at most " + lifted.violation() + " in natural units");
        }
        if (end == End.SOLVED) {
            outcome.notes.add("The optimum may not be attained: feasible points approach it far out along the"
                    + " directions, which cost nothing.");
            if (!lifted.isWithinTolerance()) {
                outcome.notes.add("The objective is within eps of the " + (outcome.feasible ? "optimum" : "bound")
                        + ", but x keeps a larger violation: rounding, or the effort for it, let x go no further out.");
            }
        }
        return Optional.of(verdict.restated(outcome)).filter(found -> !found.status.isAnswer() || verdict.holds(found));
    }

    /** For a ray, and a search for a feasible point. */
    Outcome alongRay(double[] ray, boolean exact, Evidence evidence, ProximalSearch points, End end) {
        if (end == End.INFEASIBLE) {
            return of(points, end);
        }
        Optional<KnownPoint> point = points.accepted().filter(found -> end == End.SOLVED && found.backed());
        Outcome outcome = point.map(found ->
                        at(found, new Outcome(Status.UNBOUNDED, found.evidence().and(evidence))))
                .orElseGet(() -> unfinished(points, end));
        if (point.isEmpty()) {
            outcome.notes.add(
                    0, "The objective falls along a ray, so the program is unbounded if it is feasible at all.");
        } else {
            outcome.ray = ray;
            if (!exact) {
                outcome.notes.add(
                        "The ray is on the boundary of the cone, and holds for data within a relative 1e-10 of yours.");
            }
        }
        return verdict.restated(outcome);
    }

    private Outcome unfinished(ProximalSearch search, End end) {
        Outcome outcome = new Outcome(end == End.LIMIT ? budget.status() : Status.INCONCLUSIVE, Evidence.HEURISTIC);
        if (end != End.LIMIT) {
            outcome.notes.add(
                    end == End.STUCK
                            ? search.obstacle()
                            : "The method made too little progress in " + budget.rounds() + " rounds.");
        }
        Optional<KnownPoint> point = search.accepted().filter(KnownPoint::backed);
        if (point.isPresent()) {
            return at(point.get(), outcome);
        }
        StopSignal stop = overtime();
        outcome.x = search.best().x;
        outcome.violation = search.best().violation(separation -> separation.measure(stop));
        return outcome;
    }

    StopSignal overtime() {
        return run.stop().isRaised() ? StopSignal.never().orAfter(GRACE) : run.stopAfterPolls(TIDYING_POLLS);
    }

    static Outcome at(KnownPoint point, Outcome outcome) {
        outcome.x = point.x();
        outcome.violation = point.violation();
        outcome.feasible = point.feasible() && point.evidence().compareTo(Evidence.NUMERICAL) <= 0;
        outcome.inner = point.inner();
        return outcome;
    }

    private static Outcome withDual(Outcome outcome, ProximalSearch search) {
        outcome.cuts = search.dual().cuts((inequality, cut) -> cut);
        outcome.multipliers = search.dual()
                .multipliers(search.model().program().linearConstraints().size());
        return outcome;
    }
}
