package org.copos.core.internal.qp;

import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.api.InvalidInputException;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.Status;
import org.copos.core.internal.runtime.Run;
import org.copos.core.internal.runtime.Summary;

/** Searches a quadratic program with a {@link Tree}, and states what the judge accepts of the outcome. */
public final class QpSolver {
    /** The methods are dense, and need memory in the square of this. */
    private static final int LARGEST_SIZE = 2000;

    /** What was found. The bound is an upper one when maximising. */
    public record Answer(
            Summary summary,
            Optional<double[]> x,
            OptionalDouble objective,
            OptionalDouble bound,
            Optional<double[]> ray,
            long work) {}

    /**
     * What a search below a limit found. Both are of the objective, negated if it is maximised.
     *
     * @param cost of the best feasible point; +∞ if there was none, and −∞ if there was a ray
     * @param isComplete whether it has shown that nothing is lower than the limit, to within the gap
     */
    public record Search(double cost, boolean isComplete) {}

    private QpSolver() {}

    public static Answer solve(QuadraticProgram program, Run run) {
        run.stages().declare(QpStage.values());
        Model model = modelOf(program);
        Incumbent best =
                new Incumbent(model, DoubleDouble.INFINITY, run.settings().eps(), run.stop());
        Tree tree = new Tree(best, run, true);
        DoubleDouble least = tree.search();
        Optional<double[]> x = best.point();
        double objective = x.map(model.judge::objective).orElse(Double.NaN);
        double bound = best.ray().isPresent() ? Double.NaN : model.objectiveOf(least);
        bound = model.sign * bound > model.sign * objective ? objective : bound;
        Status status;
        if (best.ray().isPresent()) {
            status = Status.UNBOUNDED;
        } else if (least.high() == Double.POSITIVE_INFINITY) {
            status = Status.INFEASIBLE;
        } else if (x.isPresent()
                && model.judge.closesGap(x.orElseThrow(), bound, run.settings().eps())) {
            status = Status.SOLVED;
        } else if (run.stop().isRaised() || run.stopStatus() == Status.TIME_LIMIT) {
            status = run.stopStatus();
        } else {
            status = Status.INCONCLUSIVE;
            explain(tree, objective, bound, run);
        }
        run.stages().log(QpStage.JUDGE, x.isPresent() ? "accepts the point, and finds it " + status.id() : status.id());
        return new Answer(
                run.finish(status, status.isAnswer() ? tree.evidence() : Evidence.HEURISTIC),
                x,
                Summary.known(objective),
                Summary.known(bound),
                best.ray(),
                tree.work());
    }

    /** Looks for a cost below the limit, which includes the constant and may be +∞. */
    public static Search searchBelow(QuadraticProgram program, double limit, Optional<double[]> start, Run run) {
        Model model = modelOf(program);
        DoubleDouble own = DoubleDouble.of(limit).plus(-model.sign * program.constant());
        Incumbent best = new Incumbent(model, own, run.settings().eps(), run.stop());
        start.ifPresent(best::offer);
        Tree tree = new Tree(best, run, true);
        DoubleDouble bound = tree.search();
        return new Search(costOf(best), best.isOutOfReach(bound) && tree.evidence() == Evidence.NUMERICAL);
    }

    /** The cost, with the constant, of a feasible point that a descent from x finds; +∞ if it finds none. */
    public static double costNear(QuadraticProgram program, double[] x, Run run) {
        Incumbent best = new Incumbent(modelOf(program), DoubleDouble.INFINITY, OptionalDouble.empty(), run.stop());
        best.improve(x);
        return costOf(best);
    }

    private static double costOf(Incumbent best) {
        return best.ray().isPresent()
                ? Double.NEGATIVE_INFINITY
                : best.point()
                        .map(x -> best.model.sign * best.model.judge.objective(x))
                        .orElse(Double.POSITIVE_INFINITY);
    }

    private static Model modelOf(QuadraticProgram program) {
        int size = program.variables();
        if (size > LARGEST_SIZE) {
            throw new InvalidInputException("the problem has " + size + " variables, but copos's"
                    + " methods are dense and take at most " + LARGEST_SIZE + "; a large sparse convex program is"
                    + " for an interior-point or first-order solver such as Clarabel or OSQP, and any other for a"
                    + " sparse branch-and-bound solver such as SCIP");
        }
        return new Model(program);
    }

    private static void explain(Tree tree, double objective, double bound, Run run) {
        if (Double.isNaN(objective)) {
            run.note("copos cannot tell whether there is a feasible point.");
        } else if (Double.isInfinite(bound)) {
            run.note("copos cannot tell whether the objective is bounded; bounds on all variables would settle that.");
        } else {
            run.note("The gap stayed at " + Math.abs(objective - bound) + ".");
        }
        tree.failures().forEach((stage, reason) -> run.note("The stage " + stage.id() + " gave up: " + reason + "."));
        if (tree.failures().isEmpty()) {
            run.note("The stage judge found that gap wider than allowed; rounding permits no finer one here.");
        }
    }
}
