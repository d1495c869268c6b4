package org.copos.core.internal.programs.subgradient;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.copos.api.Evidence;
import org.copos.api.InvalidInputException;
import org.copos.api.Progress;
import org.copos.api.Vectors;
import org.copos.api.oracle.Guarantee;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Method;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.internal.judge.RadiusCheck;
import org.copos.core.internal.judge.SolveClaim;
import org.copos.core.internal.runtime.Run;
import org.copos.core.internal.runtime.Solution;
import org.copos.core.internal.runtime.Summary;
import org.copos.core.internal.runtime.plugins.Guard;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 1 of Nishijima, Poirion and Takeda, for any convex semi-infinite problem. After N ≥ L²R²/ε² iterations,
 * with R a bound on the distance from x_1 to an optimum, the best accepted iterate has f ≤ f* + ε and G ≤ (1 + α)ε.
 *
 * <p>An iterate that is no better than the best accepted one takes an objective step without a full search. That keeps
 * the guarantee: either its objective is above f* + ε, as the proof needs, or the best iterate is good enough already.
 */
public final class Subgradient {
    private static final double DEFAULT_EPS = 0.01;
    /** Ends a run that has no iteration bound and was given no limit. */
    private static final long DEFAULT_ITERATIONS = 100_000;
    /** Beyond this an iterate means nothing, and its slack matrix may overflow. */
    private static final double DIVERGED = 1e150;

    private static final double ROUNDING = 1e-12;

    private final SemiInfiniteProblem problem;
    private final Projection set;
    private final Run run;
    private final double eps;
    private final double target;
    private final ConstraintSearch constraints;
    private final double radius;
    private final boolean radiusCoversSet;

    private StepLedger ledger;
    private double lipschitz;
    private double[] x;
    private long iterations;
    private @Nullable Incumbent best;
    private boolean objectiveIsMinimal;

    /** The iterate x_k* of the output rule: the lowest objective among those accepted. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Incumbent(double[] x, double objective, Separation.Accepted check) {}

    public Subgradient(SemiInfiniteProblem problem, Run run) {
        this(problem, run, run.settings().eps().orElse(DEFAULT_EPS), Double.POSITIVE_INFINITY);
    }

    /**
     * With a finite target, only an iterate whose objective is below it is accepted, and the first one ends the run as
     * solved. A run that reaches the iteration bound without one is inconclusive.
     */
    public Subgradient(SemiInfiniteProblem problem, Run run, double eps, double target) {
        this.problem = problem;
        this.run = run;
        this.eps = eps;
        this.target = target;
        set = problem.set();
        constraints = new ConstraintSearch(problem, run, eps);
        ledger = new StepLedger(problem);
        // Projecting the start brings it no farther from any optimum, so a given radius still holds.
        x = project(Vectors.checkedCopy("the start", problem.start(), problem.dimension()));
        Settings settings = run.settings();
        double reach = set.farthestFrom(x);
        radius = Math.min(reach, settings.radius().orElse(problem.radius().orElse(Double.POSITIVE_INFINITY)));
        radiusCoversSet = Double.isFinite(reach) && radius == reach;
        lipschitz = settings.lipschitz().orElseGet(() -> problem.lipschitz().orElse(0));
    }

    public SolveResult solve() {
        Optional<Status> end = Optional.empty();
        while (end.isEmpty()) {
            end = limit().or(this::iterate);
            if (end.isPresent() || run.isReportDue(iterations)) {
                run.report(progress());
            }
        }
        return result(end.get());
    }

    /** One iteration of the paper's loop: find δ_k, and branch on whether g(x_k; δ_k) ≤ ε. */
    private Optional<Status> iterate() {
        double objective = objective();
        boolean contender = objective < (best == null ? target : best.objective());
        Separation separation = constraints.at(x, contender);
        if (separation instanceof Separation.Stopped) {
            return Optional.of(run.stopStatus());
        }
        iterations++;
        if (separation instanceof Separation.Violated violated) {
            // g(x_k; δ_k) > ε
            return constraintStep(violated);
        } else {
            // g(x_k; δ_k) ≤ ε
            if (contender && separation instanceof Separation.Accepted accepted) {
                best = new Incumbent(x, objective, accepted);
            }
            return best != null && Double.isFinite(target) ? Optional.of(Status.SOLVED) : objectiveStep(objective);
        }
    }

    /** Rule (i): x ← P_S(x − ε d/‖d‖²) with d a subgradient of f. */
    private Optional<Status> objectiveStep(double objective) {
        double[] direction = problem.objectiveSubgradient(x);
        double norm = normOf(direction);
        if (norm == 0) {
            // x minimises f on all of space, so nothing beats the best iterate.
            objectiveIsMinimal = true;
            return Optional.of(best == null ? Status.INCONCLUSIVE : Status.SOLVED);
        }
        double weight = eps / norm / norm;
        ledger.objectiveStep(weight, objective);
        return move(weight, direction);
    }

    /** Rule (ii): x ← P_S(x − g d/‖d‖²) with d a subgradient of g(·; δ). */
    private Optional<Status> constraintStep(Separation.Violated violated) {
        double value = violated.value();
        if (violated instanceof Separation.ViolatedCut found) {
            return constraintStep(
                    found.cut().subgradientAt(x), value, weight -> ledger.cutStep(found.cut(), weight, value));
        }
        int index = ((Separation.ViolatedRow) violated).row();
        LinearConstraint row = problem.linearConstraints().get(index);
        double side = row.valueAt(x) > row.upper() ? 1 : -1;
        return constraintStep(
                Vectors.scaled(side, row.coefficients()), value, weight -> ledger.rowStep(index, side * weight, value));
    }

    private Optional<Status> constraintStep(double[] direction, double value, DoubleConsumer enter) {
        double norm = normOf(direction);
        if (norm == 0) {
            // x minimises g(·; δ), and even there it is positive: this one constraint is the whole certificate.
            ledger = new StepLedger(problem);
            enter.accept(1);
            return Optional.of(Status.INFEASIBLE);
        }
        double weight = value / norm / norm;
        enter.accept(weight);
        return move(weight, direction);
    }

    private Optional<Status> move(double weight, double[] direction) {
        double[] moved = Vectors.plus(x, -weight, direction);
        if (!(Vectors.norm(moved) < DIVERGED)) {
            run.note("A step left the range of floating point. The problem may be infeasible or badly scaled.");
            return Optional.of(Status.INCONCLUSIVE);
        }
        x = project(moved);
        return Optional.empty();
    }

    private Optional<Status> limit() {
        if (iterations >= iterationBound()) {
            return Optional.of(verdictAtBound());
        }
        Settings settings = run.settings();
        boolean endless = Double.isInfinite(radius)
                && settings.maxIterations().isEmpty()
                && settings.timeLimit().isEmpty();
        return endless && iterations >= DEFAULT_ITERATIONS
                ? Optional.of(Status.ITERATION_LIMIT)
                : run.limitAfter(iterations);
    }

    /** N. The lemma needs L to bound only the subgradients that were used, so the largest of those will do. */
    private double iterationBound() {
        double ratio = lipschitz * radius / eps;
        return Double.isInfinite(radius) ? radius : Math.max(1, Math.ceil(ratio * ratio * (1 - ROUNDING)));
    }

    private Status verdictAtBound() {
        if (best != null) {
            return Status.SOLVED;
        }
        if (radiusCoversSet && ledger.excludes(radius)) {
            return Status.INFEASIBLE;
        }
        if (Double.isInfinite(target)) {
            run.note("No iterate was feasible to within eps. Either the problem is infeasible, or the radius"
                    + " is too small.");
        }
        return Status.INCONCLUSIVE;
    }

    private double objective() {
        double value = problem.objective(x);
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("the objective is " + value + " at iteration " + (iterations + 1));
        }
        return value;
    }

    private double[] project(double[] point) {
        return Guard.vector("the problem's set", "a projection", set.project(point), problem.dimension());
    }

    private double normOf(double[] subgradient) {
        double norm = Vectors.norm(subgradient);
        if (subgradient.length != x.length || !Double.isFinite(norm)) {
            Vectors.checkedCopy("the subgradient at iteration " + iterations, subgradient, x.length);
        }
        if (norm > lipschitz * (1 + ROUNDING)) {
            lipschitz = norm;
        }
        return norm;
    }

    private double lowerBound() {
        double objective = best == null ? Double.POSITIVE_INFINITY : best.objective();
        return objectiveIsMinimal ? objective : Math.min(objective, ledger.lowerBound(radius, eps));
    }

    private Progress progress() {
        Progress progress = Progress.of(iterations, "iterations")
                .withBounds(best == null ? Double.NaN : best.objective(), lowerBound());
        double total = Math.min(
                iterationBound(),
                run.settings().maxIterations().isPresent()
                        ? (double) run.settings().maxIterations().getAsLong()
                        : Double.POSITIVE_INFINITY);
        if (Double.isFinite(total)) {
            progress = progress.withFraction(iterations / total);
        }
        return best == null
                ? progress
                : progress.withViolation(Math.max(0, best.check().bound()));
    }

    /** A radius that the run's own cuts refute backs no bound, and no claim of optimality. */
    private SolveResult result(Status end) {
        Solution solution = solution(end);
        Optional<String> refutation =
                Double.isInfinite(target) ? RadiusCheck.refutation(problem, SolveClaim.of(solution)) : Optional.empty();
        if (refutation.isEmpty()) {
            return solution;
        }
        Solution weaker = new Solution(
                run.finish(end.isAnswer() ? Status.INCONCLUSIVE : end, Evidence.HEURISTIC),
                Method.SUBGRADIENT,
                eps,
                iterations);
        weaker.setPoint(
                solution.x().orElseThrow(),
                solution.objective().orElseThrow(),
                solution.violation().orElse(Double.NaN));
        return weaker.withNote("The radius is too small, so there is no lower bound: " + refutation.get() + ".");
    }

    private Solution solution(Status end) {
        Solution solution = new Solution(summarise(end), Method.SUBGRADIENT, eps, iterations);
        solution.setIterationBound(iterationBound());
        if (end == Status.INFEASIBLE) {
            ledger.fillDual(solution);
            return solution;
        }
        if (best == null) {
            solution.setPoint(x, objective(), Double.NaN);
        } else {
            solution.setPoint(best.x(), best.objective(), best.check().bound());
        }
        solution.setLowerBound(lowerBound());
        if (Double.isFinite(lowerBound()) && !objectiveIsMinimal) {
            ledger.fillDual(solution);
            solution.setRadius(radiusCoversSet ? Double.NaN : radius);
            if (!radiusCoversSet) {
                solution.withNote("The lower bound assumes that an optimum lies within " + radius + " of the start.");
            }
        }
        return solution;
    }

    private Summary summarise(Status end) {
        if (end == Status.INFEASIBLE) {
            return run.finish(end, Evidence.NUMERICAL);
        }
        if (Double.isInfinite(radius) && !objectiveIsMinimal) {
            run.note("Without a radius or a bounded set there is no iteration bound, so optimality is not claimed.");
        }
        if (best == null) {
            return run.finish(end, Evidence.HEURISTIC);
        }
        Separation.Accepted check = best.check();
        if (check.evidence() == Evidence.PROBABILISTIC) {
            return run.finish(end, check.evidence());
        }
        // The tenth on top is room for an exact oracle's own tolerance.
        if (check.bound() <= 1.1 * (eps + constraints.accuracy())) {
            return run.finish(end, end == Status.SOLVED ? check.evidence() : Evidence.HEURISTIC);
        }
        run.note("The oracle could not bound the violation by (1 + alpha) eps.");
        boolean promised = check.weakest().compareTo(Guarantee.APPROXIMATE) <= 0;
        return run.finish(end == Status.SOLVED && promised ? Status.INCONCLUSIVE : end, Evidence.HEURISTIC);
    }
}
