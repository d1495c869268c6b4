package org.copos.core.internal.cutting;

import java.time.Duration;
import java.util.Optional;
import org.copos.api.Evidence;
import org.copos.api.StopSignal;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Method;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.internal.run.Run;
import org.copos.core.internal.run.Solution;

/** Solves a copositive program by proximal cutting planes, and turns the end of the search into a certified result. */
public final class CuttingPlanes {
    private static final double DEFAULT_EPS = 1e-6;
    /** The master is dense: its memory and the cost of each of its steps grow with the square of this. */
    private static final int MAX_VARIABLES = 3000;
    /** The time after a limit in which each of the two bounds may still be improved. */
    private static final Duration GRACE = Duration.ofMillis(150);
    /** The same for a run that ended with time to spare. */
    private static final Duration LAST_SEARCH = Duration.ofSeconds(2);

    private final Run run;
    private final Model model;
    private final Budget budget;

    public CuttingPlanes(CopositiveProgram program, Run run) {
        this.run = run;
        model = new Model(program, new Units(program), run.settings().eps().orElse(DEFAULT_EPS));
        budget = new Budget(run);
    }

    /** Why the method does not apply to a problem, if it does not. */
    public static Optional<String> objection(SemiInfiniteProblem problem) {
        if (!(problem instanceof CopositiveProgram)) {
            return Optional.of("cutting planes need a copositive program, and this is a general semi-infinite problem");
        }
        return problem.dimension() > MAX_VARIABLES
                ? Optional.of("cutting planes take at most " + MAX_VARIABLES + " variables, and this program has "
                        + problem.dimension())
                : Optional.empty();
    }

    public SolveResult solve() {
        try {
            Search search = new Search(model, run, budget);
            Search.End end = search.advance(patience());
            return end == Search.End.RUNS_AWAY ? lookForRay(search) : result(search, end);
        } catch (DeclinedException e) {
            // An oracle's advice on eps assumes that it will be asked for all of it.
            if (e.kind() == DeclinedException.Kind.ACCURACY) {
                throw new DeclinedException(
                        e.kind(), e.getMessage() + " (cutting planes ask for half of eps, so double that)");
            }
            throw e;
        }
    }

    /** The rounds after which a search with no limit of its own gives up. */
    private long patience() {
        Settings settings = run.settings();
        return settings.maxIterations().isPresent() || settings.timeLimit().isPresent()
                ? Long.MAX_VALUE
                : 5000 + 200L * model.dimension();
    }

    /** Either there is a ray, or the cuts that exclude one bound the objective and the search goes on with them. */
    private SolveResult lookForRay(Search search) {
        Search rays = new Search(model.recession(), run, budget);
        rays.learnFrom(search);
        Search.End end;
        try {
            end = rays.advance(500 + 50L * model.dimension());
        } catch (DeclinedException e) {
            run.note("The oracle declined to check a ray, which takes an exact search.");
            end = Search.End.STUCK;
        }
        if (end != Search.End.SOLVED || !rays.latest().isBacked()) {
            search.learnFrom(rays);
            return result(search, search.advance(patience()));
        }
        Search points = new Search(model.feasibility(), run, budget);
        points.learnFrom(search);
        end = points.advance(patience());
        if (end == Search.End.INFEASIBLE) {
            return result(points, end);
        }
        Trial ray = rays.latest();
        if (end != Search.End.SOLVED || !points.latest().isBacked()) {
            run.note("The objective falls along a ray, so the program is unbounded if it is feasible at all.");
            return unfinished(points, end, Dual.NONE);
        }
        Trial point = points.latest();
        Solution solution = solution(Status.UNBOUNDED, point.evidence().and(ray.evidence()));
        setPoint(solution, point, point.violation());
        solution.setRay(ray.x);
        return solution;
    }

    private SolveResult result(Search search, Search.End end) {
        int rows = model.program().linearConstraints().size();
        if (end == Search.End.INFEASIBLE) {
            Solution solution = solution(Status.INFEASIBLE, Evidence.NUMERICAL);
            search.dual().fill(solution, rows);
            return solution;
        }
        if (end != Search.End.SOLVED) {
            search.solveRelaxation(overtime());
            return unfinished(search, end, search.dual());
        }
        Trial point = search.latest();
        if (!point.isBacked()) {
            run.note("The oracle found no violation above the tolerance, but could not rule one out.");
        } else if (point.violation() > model.eps()) {
            run.note("The bound on the violation is above eps, but within the tolerance for data of this size.");
        }
        Solution solution = solution(Status.SOLVED, point.evidence());
        setPoint(solution, point, point.violation());
        solution.setLowerBound(Math.min(search.dual().bound(), point.objective));
        search.dual().fill(solution, rows);
        return solution;
    }

    private Solution unfinished(Search search, Search.End end, Dual dual) {
        Status status = end == Search.End.LIMIT ? budget.status() : Status.INCONCLUSIVE;
        if (end == Search.End.STUCK) {
            run.note(search.obstacle());
        }
        Trial point = search.accepted().orElseGet(search::latest);
        StopSignal stop = overtime();
        double violation =
                search.accepted().isPresent() ? point.violation() : point.violation(probe -> probe.measure(stop));
        Solution solution = solution(status, Evidence.HEURISTIC);
        setPoint(solution, point, violation);
        if (dual.exists()) {
            solution.setLowerBound(dual.bound());
            dual.fill(solution, model.program().linearConstraints().size());
        }
        return solution;
    }

    private StopSignal overtime() {
        return run.stop().isRaised()
                ? StopSignal.never().orAfter(GRACE)
                : run.stop().orAfter(LAST_SEARCH);
    }

    private Solution solution(Status status, Evidence evidence) {
        return new Solution(run.finish(status, evidence), Method.CUTTING_PLANE, model.eps(), budget.rounds());
    }

    private void setPoint(Solution solution, Trial point, double violation) {
        solution.setPoint(point.x, model.program().objective(point.x), violation);
    }
}
