package org.copos.oracle.milp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;

/** What both oracles do around their solver: scale the matrix, set the limits, and turn the outcome into an answer. */
final class MilpSearch {
    /** What is taken off a solver's bound, and the least gain that it is asked for, as a share of the range. */
    private static final double TOLERANCE = 1e-7;

    /** The widest gap that the contract allows an exact oracle, as a share of the range. */
    private static final double EXACT = 1e-6;

    /** The program is dense, and a solver needs some hundred bytes an entry. */
    private static final int LARGEST_ORDER = 10_000;

    private final OracleRequest request;
    private final Solver solver;
    private final SymmetricMatrix original;
    /** Halved, so that it cannot overflow. */
    private final double halfRange;

    // All that follows is on the solver's scale, which moves no minimiser on the simplex.
    private final double range;
    private final double tolerance;
    private final SymmetricMatrix scaled;
    private final double floor;
    private final double cutoff;
    private final double gap;
    /** Best first. */
    private final List<double[]> points = new ArrayList<>();

    private double bound;

    private MilpSearch(OracleRequest request, Solver solver) {
        this.solver = solver;
        range = solver.largestEntry();
        tolerance = TOLERANCE * range;
        this.request = request;
        original = request.simplexMatrix().orElseThrow();
        halfRange = original.max() / 2 - original.min() / 2;
        scaled = SymmetricMatrix.of(original.order(), (i, j) -> scale(original.get(i, j)));
        floor = QuadraticSubproblem.simplexLowerBound(scaled);
        bound = floor;
        cutoff = request.cutoff().isPresent()
                ? Math.min(2 * range, scale(request.cutoff().getAsDouble()))
                : Double.POSITIVE_INFINITY;
        double accuracy = halfRange == 0 ? 0 : Math.min(1, request.accuracy() / 2 / halfRange) * range;
        gap = Math.max(tolerance, accuracy - 2 * tolerance);
    }

    static Offer assess(OracleRequest request, Solver solver) {
        if (request.simplexMatrix().isEmpty()) {
            return Offer.decline("it minimises only quadratic forms on the simplex");
        }
        double order = request.subproblem().dimension();
        if (order > LARGEST_ORDER) {
            return Offer.decline(
                    "its program would have " + Math.round(order * order) + " entries; try the oracle bnb");
        }
        double secondsPerEntry = solver == Solver.SCIP ? 5e-5 : 1e-4;
        return solver.whyAbsent()
                .map(Offer::decline)
                .orElse(Offer.of(Guarantee.EXACT, secondsPerEntry * (100 + order * order)));
    }

    static OracleAnswer minimize(OracleRequest request, Solver solver) {
        assess(request, solver).refusal().ifPresent(reason -> {
            throw new DeclinedException(reason);
        });
        // Load even for a matrix that needs no solver, so that whether the oracle works does not depend on the input.
        solver.library();
        return new MilpSearch(request, solver).run();
    }

    static List<double[]> scout(OracleRequest request) {
        List<double[]> points = new ArrayList<>();
        request.delegate().ifPresent(others -> points.addAll(others.scout(request)));
        if (points.isEmpty()) {
            request.simplexMatrix().map(Edges::bestPoint).ifPresent(points::add);
        }
        return points;
    }

    private OracleAnswer run() {
        keep(request.warmStarts());
        keep(List.of(Edges.bestPoint(scaled)));
        long nodes = 0;
        for (double feasibility : solver.feasibilityTolerances()) {
            if (isComplete() || request.stop().isRaised()) {
                break;
            }
            nodes += improve(feasibility);
        }
        OracleAnswer answer = OracleAnswer.of(points)
                .withLowerBound(unscale(Math.min(bound, value())), Evidence.NUMERICAL)
                .withWork(nodes);
        if (isComplete()) {
            return answer;
        }
        return request.stop().isRaised()
                ? answer.withStopped(true)
                : answer.withNote("Numerical trouble kept the solver from closing the gap; try another oracle.");
    }

    /** Asks the solver for a point that beats both the best one and the cutoff, and returns its node count. */
    private long improve(double feasibility) {
        double ceiling = Math.min(value(), cutoff) - gap;
        double target = Double.isFinite(cutoff) ? cutoff - EXACT * range : -range;
        Monitor monitor = new Monitor(request, this::unscale, value(), tolerance);
        Outcome outcome = solver.solve(new Milp(scaled, floor, ceiling, gap, target, feasibility), monitor);
        monitor.throwAnyFailure();
        keep(outcome.points());
        bound = Math.max(bound, Math.min(outcome.bound(), ceiling) - tolerance);
        return outcome.nodes();
    }

    private boolean isComplete() {
        // The margin makes sure that the value is below the cutoff on the original matrix too.
        boolean belowCutoff = Double.isFinite(cutoff) && value() < cutoff - tolerance;
        return belowCutoff || Math.min(value(), cutoff) - bound <= Math.max(gap + 2 * tolerance, EXACT * range);
    }

    private double value() {
        return scaled.quadraticForm(points.getFirst());
    }

    /** Moves points onto the simplex, and adds them to those known. */
    private void keep(List<double[]> found) {
        found.stream()
                .map(point ->
                        Arrays.stream(point).map(entry -> Math.max(0, entry)).toArray())
                .map(point -> Vectors.scaled(1 / Arrays.stream(point).sum(), point))
                .filter(Vectors::isFinite)
                .forEach(points::add);
        points.sort(Comparator.comparingDouble(scaled::quadraticForm));
    }

    private double scale(double value) {
        return halfRange == 0 ? 0 : (value / 2 - original.min() / 2) / halfRange * range;
    }

    private double unscale(double value) {
        double half = value / range * halfRange;
        return original.min() + half + half;
    }
}
