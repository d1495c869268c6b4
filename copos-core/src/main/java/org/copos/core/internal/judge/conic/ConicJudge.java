package org.copos.core.internal.judge.conic;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.copos.api.Evidence;
import org.copos.api.problem.ConicProgram;
import org.copos.core.Bracket;
import org.copos.core.ConicResult.Point;
import org.copos.core.Status;
import org.copos.core.internal.judge.Checks;
import org.copos.core.internal.judge.Criteria;
import org.copos.core.internal.judge.Measures;
import org.copos.core.internal.runtime.Run;
import org.copos.core.internal.runtime.Summary;

/**
 * Says what is known of a program with completely positive blocks. It is offered points, rays and results of duals,
 * keeps the best that it accepts, and draws the conclusions. A solve offers what it finds, and {@code verify} what a
 * result states. The result of a dual is a copositive one, and has a check of its own.
 */
public final class ConicJudge {
    private final ConicProgram program;
    private final Measures measures;
    private final Run run;
    private final double coarse;
    private Optional<PointCheck> best = Optional.empty();
    private PointCheck.Scale scale = new PointCheck.Scale(0, 0);
    private Optional<Point> ray = Optional.empty();
    private boolean infeasible;
    private double bound = Double.NEGATIVE_INFINITY;
    private Bracket ofDual = Bracket.UNKNOWN;

    /** {@code coarse} is 0, or the eps of Algorithm 1, which claims no smaller residual. */
    public ConicJudge(ConicProgram program, Run run, double coarse) {
        this(program, new Measures(program.data()), run, coarse);
    }

    public ConicJudge(ConicProgram program, Measures measures, Run run, double coarse) {
        this.program = program;
        this.measures = measures;
        this.run = run;
        this.coarse = coarse;
    }

    public ConicProgram program() {
        return program;
    }

    /** A copositive block may be violated by {@code eps} of its diagonal. */
    public Checks offerPoint(Point point, double eps) {
        PointCheck check = new PointCheck(program, measures, point, false);
        Checks checks = check.byArithmetic(coarse);
        checks = checks.refuted() ? checks : checks.and(check.bySearch(eps, run));
        // A point below the bound owes that to its violation.
        if (checks.doubt().isEmpty()
                && best.filter(old -> old.objective <= check.objective && old.objective >= bound)
                        .isEmpty()) {
            best = Optional.of(check);
            scale = check.scale();
        }
        return checks;
    }

    public Checks offerRay(Point direction) {
        PointCheck check = new PointCheck(program, measures, direction, true);
        Checks checks = check.byArithmetic(0);
        checks = checks.refuted() ? checks : checks.and(check.asRay(run));
        ray = checks.doubt().isEmpty() ? Optional.of(direction) : ray;
        return checks;
    }

    /**
     * Takes the result of a dual in place of the one before, unless its bound is worse, and says whether it did. Only a
     * solved dual may give a bound from a point that is merely near to feasible.
     */
    public boolean offerDual(Duality duality, Status status, Evidence evidence, OptionalDouble value, Bracket optimum) {
        double nearly = status == Status.SOLVED ? value.orElse(Double.POSITIVE_INFINITY) : Double.POSITIVE_INFINITY;
        double offered = 0 - Math.min(nearly, optimum.high().orElse(Double.POSITIVE_INFINITY));
        boolean refutes = status == Status.UNBOUNDED && evidence != Evidence.HEURISTIC;
        boolean bounds = status != Status.UNBOUNDED
                && offered >= bound
                && Arrays.equals(duality.cost(), program.data().cost());
        if (!(refutes || bounds) || !duality.holdsFor(program, measures)) {
            return false;
        }
        infeasible = refutes;
        best = refutes ? Optional.empty() : best;
        bound = refutes ? Double.NEGATIVE_INFINITY : offered;
        ofDual = refutes ? Bracket.UNKNOWN : optimum;
        return true;
    }

    /** Solved, infeasible or unbounded, if that has been shown. */
    public Optional<Status> answer(double eps) {
        if (infeasible) {
            return Optional.of(Status.INFEASIBLE);
        } else if (ray.isPresent() && best.isPresent() && lowerBound().isEmpty()) {
            return Optional.of(Status.UNBOUNDED);
        }
        return gapOverAllowed(eps) <= 1 ? Optional.of(Status.SOLVED) : Optional.empty();
    }

    /** The distance between objective and bound, in units of what is allowed. NaN without both. */
    public double gapOverAllowed(double eps) {
        double gap = Math.abs(objective().orElse(Double.NaN) - lowerBound().orElse(Double.NaN));
        return gap > 0 ? gap / Criteria.allowedGap(eps, objective().orElseThrow(), scale.floor(), scale.terms()) : gap;
    }

    /**
     * The low end is minus the value of a feasible point of the dual. The high end is the objective of a point that is
     * feasible to rounding. Without an interior point, rounding can buy its own square root. So where the dual relaxes
     * nothing, that end is also no less than minus the dual's lower bound, in which the residual has been priced.
     */
    public Bracket optimum() {
        double low = 0 - ofDual.high().orElse(Double.NaN);
        boolean priced = ofDual.low().isPresent()
                && program.data().set().asPolyhedron().isPresent()
                && IntStream.range(0, program.data().constraints().size()).noneMatch(program::isCopositive);
        double high = best.filter(point -> point.feasible || priced)
                .map(point -> priced ? Math.max(point.objective, -ofDual.low().orElseThrow()) : point.objective)
                .orElse(Double.NaN);
        // The two ends hold to rounding, so they can cross.
        return high < low ? Bracket.of(high, low) : Bracket.of(low, high);
    }

    public Optional<Point> point() {
        return best.map(check -> check.point);
    }

    public Optional<Point> ray() {
        return ray;
    }

    public OptionalDouble lowerBound() {
        return Summary.known(bound);
    }

    public OptionalDouble objective() {
        return ofBest(check -> check.objective);
    }

    /** The absolute sum of the objective's terms, against which its rounding is measured. */
    public double objectiveTerms() {
        return scale.terms();
    }

    public OptionalDouble violation() {
        return ofBest(check -> check.violation);
    }

    public OptionalDouble residual() {
        return ofBest(check -> check.residual);
    }

    private OptionalDouble ofBest(ToDoubleFunction<PointCheck> figure) {
        return best.stream().mapToDouble(figure).findAny();
    }
}
