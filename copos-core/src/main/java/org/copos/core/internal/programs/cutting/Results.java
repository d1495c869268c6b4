package org.copos.core.internal.programs.cutting;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.copos.api.Evidence;
import org.copos.api.StopSignal;
import org.copos.core.Method;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.internal.judge.Accurate;
import org.copos.core.internal.judge.Checks;
import org.copos.core.internal.judge.ClaimCheck;
import org.copos.core.internal.judge.SolveClaim;
import org.copos.core.internal.programs.cutting.ProximalSearch.End;
import org.copos.core.internal.programs.reduction.Lifting;
import org.copos.core.internal.programs.reduction.ReducedProgram;
import org.copos.core.internal.runtime.Run;
import org.copos.core.internal.runtime.Solution;
import org.jspecify.annotations.Nullable;

/** Turns the end of a search into a result in the user's variables, and holds it against the checker. */
final class Results {
    /** For an answer whose objective is not known to be reached by any feasible point. */
    static final String NEARLY_FEASIBLE = "Only a nearly feasible point was found. The lower bound holds, but the"
            + " optimum is within eps of it only if that small violation counts as none.";

    /** The time after a limit in which each of the two bounds may still be improved. */
    private static final Duration GRACE = Duration.ofMillis(150);

    /** The same for a run that ended with time to spare. */
    private static final Duration LAST_SEARCH = Duration.ofSeconds(2);

    private final Model model;
    private final Run run;
    private final Budget budget;

    /** The last solution that passed, so that its arithmetic is not done twice. */
    private @Nullable Passed passed;

    private record Passed(Solution solution, Checks checks) {}

    Results(Model model, Run run, Budget budget) {
        this.model = model;
        this.run = run;
        this.budget = budget;
    }

    /** The answer that a search ended with, if there is one and it holds up. */
    Optional<Solution> answer(ProximalSearch search, End end) {
        return end == End.SOLVED || end == End.INFEASIBLE
                ? Optional.of(of(search, end))
                        .filter(solution -> solution.status().isAnswer() && passes(solution))
                : Optional.empty();
    }

    private boolean passes(Solution solution) {
        Checks checks = checksOf(solution);
        passed = checks.doubt().isEmpty() ? new Passed(solution, checks) : null;
        return passed != null;
    }

    private Checks checksOf(Solution solution) {
        return new ClaimCheck(model.program(), SolveClaim.of(solution)).byArithmetic();
    }

    /** The solution, less whatever the checker would not confirm, and with what the checker would have to assume. */
    SolveResult confirmed(Solution solution) {
        Checks checks = passed != null && passed.solution.equals(solution) ? passed.checks : checksOf(solution);
        if (checks.doubt().isEmpty()) {
            noteWideGap(solution);
            return !checks.assumptions().contains(ClaimCheck.ROUNDED_DATA)
                    ? solution
                    : solution.withNote(
                            "What is claimed holds for data within a relative 1e-11 of yours: the certificate"
                                    + " is exact only to rounding.");
        }
        Status status = solution.status().isAnswer() ? Status.INCONCLUSIVE : solution.status();
        Solution weaker =
                solution(status, Evidence.HEURISTIC, solution.status().isAnswer() ? List.of() : solution.notes());
        double[] x =
                solution.x().orElseGet(() -> model.set().project(model.program().start()));
        boolean unchanged = solution.directions().isEmpty()
                && !checks.doubt().orElseThrow().name().equals(ClaimCheck.MEMBERSHIP);
        setPoint(
                weaker,
                unchanged ? x : model.set().project(x),
                unchanged ? solution.violation().orElse(Double.NaN) : Double.NaN);
        weaker.setLowerBound(solution.lowerBound().orElse(Double.NaN));
        weaker.setDual(solution.cuts(), solution.multipliers());
        if (!passes(weaker)) {
            dropBound(weaker);
        }
        return weaker.withNote(
                "The method reached more than is given here, but its certificate does not hold up against rounding.");
    }

    private void noteWideGap(Solution solution) {
        if (solution.status() == Status.SOLVED) {
            double objective = solution.objective().orElseThrow();
            if (objective - solution.lowerBound().orElseThrow()
                    > model.promise().gap(objective, 0)) {
                solution.withNote("The gap is above eps, but within what rounding leaves of terms of this size.");
            }
        }
    }

    Solution of(ProximalSearch search, End end) {
        if (end == End.INFEASIBLE) {
            return infeasible(search);
        } else if (end != End.SOLVED) {
            search.solveRelaxation(overtime());
            return withBoundIfSafe(unfinished(search, end, List.of()), search);
        }
        Iterate point = search.latest();
        List<String> notes = !point.isBacked()
                ? List.of("The oracle found no violation above the tolerance, but could not rule one out.")
                : point.violation() > model.eps()
                        ? List.of("The bound on the violation is above eps, but within the tolerance for data of "
                                + "this size.")
                        : List.of();
        Solution solution = solution(Status.SOLVED, point.evidence(), notes);
        if (!point.isFeasible()) {
            solution.withNote(NEARLY_FEASIBLE);
        }
        setPoint(solution, point.x, point.violation());
        solution.setLowerBound(Math.min(search.dual().bound(), point.objective));
        return withBound(withDual(solution, search.dual()), point.x);
    }

    /** Beside a nearly feasible point, a contradiction counts only if it holds for the data exactly. */
    private Solution infeasible(ProximalSearch search) {
        Solution solution = withDual(solution(Status.INFEASIBLE, Evidence.NUMERICAL, List.of()), search.dual());
        return search.isGoingInwards() && !checksOf(solution).assumptions().isEmpty()
                ? unfinished(search, End.STUCK, List.of())
                : solution;
    }

    /** For a search of the reduced program that ended with an answer or at a limit. Nothing if it does not hold up. */
    Optional<Solution> of(ReducedProgram reduced, ProximalSearch search, End end) {
        if (end == End.INFEASIBLE && search.isGoingInwards()) {
            return Optional.empty();
        } else if (end == End.LIMIT) {
            search.solveRelaxation(overtime());
        }
        Iterate point = end == End.SOLVED ? search.latest() : search.accepted().orElseGet(search::best);
        // Lifting only tidies x, so it gets about as long as the answer took.
        Duration time = end == End.SOLVED ? LAST_SEARCH.plusMillis((long) (2000 * run.seconds())) : Duration.ZERO;
        Lifting lifting = new Lifting(
                reduced,
                point.x,
                model.eps(),
                search.allowedGap(point.objective) / 3,
                run,
                run.stop().orAfter(time));
        Lifting.Lifted lifted = lifting.lift(end == End.SOLVED);
        if (end == End.SOLVED && lifting.isContradicted()) {
            return Optional.empty();
        }
        Solution solution = switch (end) {
            case INFEASIBLE -> solution(Status.INFEASIBLE, Evidence.NUMERICAL, List.of());
            case SOLVED -> solution(Status.SOLVED, point.evidence(), notesOn(lifted, point.isFeasible()));
            default -> solution(budget.status(), Evidence.HEURISTIC, List.of());
        };
        if (end != End.INFEASIBLE) {
            setPoint(solution, lifted.x(), lifted.violation());
            solution.setLowerBound(search.dual().bound());
        }
        if (search.dual().exists()) {
            solution.setDual(
                    search.dual().cuts((inequality, cut) -> reduced.cutFor(cut)),
                    reduced.multipliersFor(search.dual()
                            .multipliers(reduced.program().linearConstraints().size())));
        }
        solution.setReduction(lifted.certificate().directions(), lifted.certificate()::fields);
        return Optional.of(withBound(solution, lifted.certificate().point()))
                .filter(found -> end == End.LIMIT || passes(found));
    }

    private static List<String> notesOn(Lifting.Lifted lifted, boolean feasible) {
        List<String> notes = new ArrayList<>(List.of("The optimum may not be attained: feasible points approach it far"
                + " out along the directions, which cost nothing."));
        if (!feasible) {
            notes.add(NEARLY_FEASIBLE);
        }
        if (!lifted.keepsPromise()) {
            notes.add("The objective is within eps of the " + (feasible ? "optimum" : "bound")
                    + ", but x keeps a larger violation: rounding, or the time for it, let x go no further out.");
        }
        return notes;
    }

    /** For a ray, and a search for a feasible point. */
    Solution alongRay(double[] ray, boolean exact, Evidence evidence, ProximalSearch points, End end) {
        if (end == End.INFEASIBLE) {
            return of(points, end);
        } else if (end != End.SOLVED || !points.latest().isBacked()) {
            return unfinished(
                    points,
                    end,
                    List.of("The objective falls along a ray, so the program is unbounded if it is feasible at all."));
        }
        Iterate point = points.latest();
        Solution solution = solution(
                Status.UNBOUNDED,
                point.evidence().and(evidence),
                exact
                        ? List.of()
                        : List.of("The ray is on the boundary of the cone, and holds for data within a relative "
                                + "1e-10 of yours."));
        if (!point.isFeasible()) {
            solution.withNote("x is only nearly feasible, so the program is shown to be unbounded or infeasible.");
        }
        setPoint(solution, point.x, point.violation());
        solution.setRay(ray);
        return solution;
    }

    private Solution unfinished(ProximalSearch search, End end, List<String> notes) {
        Iterate point = search.accepted().filter(Iterate::isBacked).orElseGet(search::best);
        StopSignal stop = overtime();
        double violation = search.accepted().filter(point::equals).isPresent()
                ? point.violation()
                : point.violation(separation -> separation.measure(stop));
        String obstacle = end == End.STUCK
                ? search.obstacle()
                : "The method made too little progress in " + budget.rounds() + " rounds.";
        Solution solution = end == End.LIMIT
                ? solution(budget.status(), Evidence.HEURISTIC, notes)
                : solution(
                        Status.INCONCLUSIVE,
                        Evidence.HEURISTIC,
                        Stream.concat(notes.stream(), Stream.of(obstacle)).toList());
        setPoint(solution, point.x, violation);
        return solution;
    }

    private StopSignal overtime() {
        return run.stop().isRaised()
                ? StopSignal.never().orAfter(GRACE)
                : run.stop().orAfter(LAST_SEARCH);
    }

    private Solution solution(Status status, Evidence evidence, List<String> notes) {
        Solution solution =
                new Solution(run.finish(status, evidence), Method.CUTTING_PLANE, model.eps(), budget.rounds());
        notes.forEach(solution::withNote);
        return solution;
    }

    /**
     * Iterates that went far out suggest a free direction. A reduced cost is then the square of a cut's distance from
     * the face, so one at rounding level can still put the bound above the optimum. Only an exact bound is stated.
     */
    private Solution withBoundIfSafe(Solution solution, ProximalSearch search) {
        if (search.dual().exists()) {
            solution.setLowerBound(search.dual().bound());
            withBound(withDual(solution, search.dual()), solution.x().orElseThrow());
            if (search.wentFar() && !checksOf(solution).assumptions().isEmpty()) {
                dropBound(solution);
            }
        }
        return solution;
    }

    private static void dropBound(Solution solution) {
        solution.setLowerBound(Double.NaN);
        solution.setDual(List.of(), new double[0]);
    }

    /** The master adds in plain arithmetic. Where the checker's finer sums give a lower bound, that one is stated. */
    private Solution withBound(Solution solution, double[] near) {
        solution.lowerBound()
                .ifPresent(bound -> solution.setLowerBound(
                        Math.min(bound, ClaimCheck.supportedBound(model.program(), SolveClaim.of(solution), near))));
        return solution;
    }

    private Solution withDual(Solution solution, Dual dual) {
        solution.setDual(
                dual.cuts((inequality, cut) -> cut),
                dual.multipliers(model.program().linearConstraints().size()));
        return solution;
    }

    private void setPoint(Solution solution, double[] x, double violation) {
        solution.setPoint(x, Accurate.objective(model.program(), x), violation);
    }
}
