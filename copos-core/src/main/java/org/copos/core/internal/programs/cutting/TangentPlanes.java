package org.copos.core.internal.programs.cutting;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.WeakHashMap;
import org.copos.api.Evidence;
import org.copos.api.InvalidInputException;
import org.copos.api.Progress;
import org.copos.api.Vectors;
import org.copos.api.oracle.FunctionSubproblem;
import org.copos.api.oracle.Subproblem;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Cut;
import org.copos.core.Method;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.internal.judge.Accurate;
import org.copos.core.internal.judge.Feasibility;
import org.copos.core.internal.judge.NaturalUnits;
import org.copos.core.internal.judge.ProgramJudge;
import org.copos.core.internal.judge.SolveClaim;
import org.copos.core.internal.judge.Termination;
import org.copos.core.internal.runtime.Candidate;
import org.copos.core.internal.runtime.Finding;
import org.copos.core.internal.runtime.Run;
import org.copos.core.internal.runtime.Solution;
import org.copos.core.internal.runtime.plugins.Guard;
import org.copos.numerics.sparse.SparseVector;

/**
 * Cutting planes for any convex semi-infinite problem. The master minimises one more variable t, over tangents of
 * f(x) ≤ t and of the violated g(x; δ) ≤ 0. Rough searches supply the cuts. The search that bounds the violation, which
 * is costly on a box, is made only for a point that would be the answer.
 */
public final class TangentPlanes {
    /** Cuts are made down to this share of eps, which leaves nearly all of it to the costly search. */
    private static final double CUT_SHARE = 0.02;

    private final SemiInfiniteProblem problem;
    private final Run run;
    private final double eps;
    private final int dimension;
    private final Model model;
    private final Region region;
    private final Master master;
    private final Budget budget;

    /** The point at which each cut touches. */
    private final Map<Inequality, double[]> touching = new WeakHashMap<>();

    private Dual dual = Dual.NONE;
    private double[] centre;
    private double step = 1;
    private double[] best;
    private double bestViolation = Double.POSITIVE_INFINITY;

    public TangentPlanes(SemiInfiniteProblem problem, Run run) {
        this.problem = problem;
        this.run = run;
        eps = run.settings().eps().orElse(CuttingPlanes.DEFAULT_EPS);
        dimension = problem.dimension();
        CopositiveProgram epigraph = CopositiveProgram.minimize(
                        SparseVector.unit(dimension, 1).toDense(dimension + 1))
                .over(new Cylinder(problem.set(), dimension))
                .build();
        model = new Model(
                epigraph, new Units(NaturalUnits.asWritten(epigraph).variables(), false), Termination.absolute(eps));
        region = new Region(model);
        master = new ActiveSetMaster(epigraph.cost(), run.stop());
        region.facets().forEach(master::add);
        for (int row = 0; row < problem.linearConstraints().size(); row++) {
            Inequality.ends(problem.linearConstraints().get(row), row, false, model.units())
                    .forEach(master::add);
        }
        budget = new Budget(run);
        best = Arrays.copyOf(region.project(Arrays.copyOf(problem.start(), dimension + 1)), dimension);
        centre = model.units().divide(lifted(best));
        add(Cut.OBJECTIVE, new double[0], best, objective(best), problem.objectiveSubgradient(best));
    }

    /** S times the line of t. */
    private record Cylinder(Projection base, int length) implements Projection {
        @Override
        public double[] project(double[] y) {
            double[] nearest = y.clone();
            System.arraycopy(
                    Guard.vector("the problem's set", "a projection", base.project(Arrays.copyOf(y, length)), length),
                    0,
                    nearest,
                    0,
                    length);
            return nearest;
        }

        @Override
        public Optional<List<LinearConstraint>> asPolyhedron() {
            return base.asPolyhedron();
        }
    }

    public SolveResult solve() {
        while (!budget.isSpent() && budget.rounds() < Budget.stallLimit(run, dimension)) {
            Master.End end = master.solve(centre, step);
            double[] y = master.point();
            if (end == Master.End.EMPTY) {
                return Dual.contradictionFrom(master, model)
                        .map(this::infeasible)
                        .orElseGet(() ->
                                unfinished("The cuts contradict each other, but by too little to rule out rounding."));
            } else if (end == Master.End.STOPPED) {
                break;
            } else if (!(Vectors.norm(y) < Tolerances.DIVERGED)) {
                return unfinished("The iterates grew without bound. The problem may be unbounded.");
            }
            budget.spendRound();
            Optional<Solution> answer = round(y);
            if (answer.isPresent()) {
                return answer.get();
            }
        }
        return unfinished("The method made too little progress in " + budget.rounds() + " rounds.");
    }

    private Optional<Solution> round(double[] y) {
        dual = dual.orBetter(Dual.boundFrom(master, model));
        dual.weights().keySet().forEach(inequality -> inequality.lastUsed = budget.rounds());
        master.forgetIdle(budget.rounds(), 100 + 6 * y.length);
        Map<Inequality, Double> multipliers = master.multipliers();
        double[] x = Arrays.copyOf(region.pointFor(y), dimension);
        double objective = objective(x);
        double gap = eps * Math.max(1, Math.abs(objective));
        double price = Math.max(
                1,
                multipliers.entrySet().stream()
                        .filter(each -> each.getKey().kind == Inequality.Kind.CUT && each.getKey().index >= 0)
                        .mapToDouble(each -> each.getValue() / each.getKey().length)
                        .sum());
        double tolerance = CUT_SHARE * Math.min(eps, gap / price);
        region.tangents(y, multipliers).forEach(master::add);
        double excess = objective - y[dimension];
        if (excess > CUT_SHARE * gap) {
            add(Cut.OBJECTIVE, new double[0], x, objective, problem.objectiveSubgradient(x));
        }
        double violation = rowViolation(x);
        for (int family = 0; family < problem.constraints().size(); family++) {
            violation = Math.max(violation, cutAt(family, x, roughSearch(family, x), tolerance));
        }
        if (Math.max(violation, eps) < bestViolation || (violation <= eps && objective < objective(best))) {
            best = x;
            bestViolation = Math.max(violation, eps);
        }
        run.report(Progress.of(budget.rounds(), "iterations")
                .withBounds(objective, dual.bound())
                .withViolation(violation));
        double distance = Vectors.norm(Vectors.plus(y, -1, centre));
        if (Math.max(excess, 0) + price * violation <= Math.max(distance * distance / step, gap / 2)) {
            centre = y;
            step = Math.min(2 * step, 1e12 * (1 + Vectors.norm(y)));
        }
        if (violation > tolerance) {
            return Optional.empty();
        } else if (objective - dual.bound() > gap / 2) {
            dual = dual.orBetter(Dual.ofRelaxation(master, model, step, run.stop()));
        }
        return Math.abs(objective - dual.bound()) <= gap / 2 ? fullSearch(x, tolerance) : Optional.empty();
    }

    /** Without its Lipschitz constant, an oracle looks at a few thousand points and polishes the best. */
    private List<Candidate> roughSearch(int family, double[] x) {
        Subproblem subproblem = problem.constraints().get(family).subproblemAt(x);
        return subproblem instanceof FunctionSubproblem function
                ? run.explore(run.request(
                        new FunctionSubproblem(function.indexSet(), function.function(), OptionalDouble.empty())))
                : run.scout(run.request(subproblem).withAccuracy(eps / 2));
    }

    private Optional<Solution> fullSearch(double[] x, double tolerance) {
        double bound = rowViolation(x);
        boolean feasible = problem.linearConstraints().stream().allMatch(row -> Feasibility.holds(row, x));
        Evidence evidence = Evidence.NUMERICAL;
        for (int family = 0; family < problem.constraints().size(); family++) {
            Finding finding =
                    run.minimize(run.request(problem.constraints().get(family).subproblemAt(x))
                            .withCutoff(-2 * tolerance)
                            .withAccuracy(0.8 * eps));
            if (cutAt(family, x, finding.candidates(), tolerance) > 2 * tolerance || finding.stopped()) {
                return Optional.empty();
            }
            bound = Math.max(bound, -finding.lowerBound());
            feasible &= finding.lowerBound() >= 0;
            evidence = evidence.and(-finding.lowerBound() <= eps ? finding.evidence() : Evidence.HEURISTIC);
        }
        Solution solution = solution(Status.SOLVED, evidence);
        if (!feasible) {
            solution.withNote(Results.NEARLY_FEASIBLE);
        } else if (evidence == Evidence.NUMERICAL) {
            solution.setUpperBound(objective(x));
        }
        // Rounded up, so that a check need not search a finer grid.
        solution.setPoint(x, objective(x), bound <= eps ? Math.min(eps, 2 * bound) : bound);
        Solution bounded = withBound(solution, x);
        return Optional.of(
                holds(bounded)
                        ? bounded
                        : unfinished("The certificate of the bound does not hold up against rounding."));
    }

    /** Adds the cuts of the violated candidates, and returns the largest violation. */
    private double cutAt(int family, double[] x, List<Candidate> candidates, double tolerance) {
        for (Candidate candidate : candidates) {
            if (-candidate.value() > tolerance) {
                add(
                        family,
                        candidate.point(),
                        x,
                        -candidate.value(),
                        problem.constraints().get(family).subgradient(x, candidate.point()));
            }
        }
        return candidates.isEmpty() ? 0 : -candidates.get(0).value();
    }

    /** value + gradient·(y − x) is at most 0, or for the objective at most t. */
    private void add(int family, double[] index, double[] x, double value, double[] gradient) {
        SparseVector descent = SparseVector.of(Vectors.checkedCopy("a subgradient", gradient, dimension))
                .scaled(-1);
        Inequality cut = Inequality.tangent(
                family,
                index,
                family == Cut.OBJECTIVE ? descent.append(dimension, 1) : descent,
                value + descent.dot(x),
                model.units());
        cut.lastUsed = budget.rounds();
        touching.put(cut, x);
        master.add(cut);
    }

    private double objective(double[] x) {
        double value = problem.objective(x);
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("the objective is " + value + " at iteration " + budget.rounds());
        }
        return value;
    }

    private double[] lifted(double[] x) {
        return SparseVector.of(x).append(dimension, objective(x)).toDense(dimension + 1);
    }

    private double rowViolation(double[] x) {
        return problem.linearConstraints().stream()
                .mapToDouble(row -> Accurate.excess(row, x))
                .reduce(0, Math::max);
    }

    private Solution infeasible(Dual contradiction) {
        Solution solution = solution(Status.INFEASIBLE, Evidence.NUMERICAL);
        fill(contradiction, solution);
        return holds(solution)
                ? solution
                : unfinished("The cuts contradict each other, but their certificate does not hold up against "
                        + "rounding.");
    }

    private Solution unfinished(String obstacle) {
        Solution solution = solution(budget.isSpent() ? budget.status() : Status.INCONCLUSIVE, Evidence.HEURISTIC);
        solution.setPoint(best, objective(best), Double.NaN);
        if (dual.exists() && !holds(withBound(solution, best))) {
            solution.setLowerBound(Double.NaN);
            solution.setDual(List.of(), new double[0]);
        }
        return budget.isSpent() ? solution : solution.withNote(obstacle);
    }

    private Solution withBound(Solution solution, double[] x) {
        fill(dual, solution);
        solution.setLowerBound(
                Math.min(dual.bound(), new ProgramJudge(problem, SolveClaim.of(solution)).supportedBound(x)));
        return solution;
    }

    private void fill(Dual weights, Solution solution) {
        solution.setDual(
                weights.cuts((inequality, cut) -> cut.tangentAt(Objects.requireNonNull(touching.get(inequality)))),
                weights.multipliers(problem.linearConstraints().size()));
    }

    private boolean holds(Solution solution) {
        return new ProgramJudge(problem, SolveClaim.of(solution))
                .byArithmetic()
                .doubt()
                .isEmpty();
    }

    private Solution solution(Status status, Evidence evidence) {
        return new Solution(run.finish(status, evidence), Method.CUTTING_PLANE, eps, budget.rounds());
    }
}
