package org.copos.core.internal.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.copos.api.InvalidInputException;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.PolyhedralSubproblem;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.oracle.Subproblem;
import org.copos.core.PluginException;
import org.copos.core.internal.cones.search.SectionOracle;
import org.copos.core.internal.runtime.plugins.Guard;

/** Holds one oracle to its contract: every point is checked and evaluated again, and a fault names the oracle. */
final class CheckedOracle {
    /** A solver's feasibility tolerance can be repaired on the simplex. Elsewhere a point is used as it comes. */
    private static final double SIMPLEX_TOLERANCE = 1e-6;

    private static final double TOLERANCE = 1e-9;

    private static final Set<String> BUILT_IN = Set.of(
            "org.copos.oracle.bnb",
            "org.copos.oracle.grid",
            "org.copos.oracle.sampling",
            "org.copos.oracle.milp",
            "org.copos.symcone");

    private final Oracle oracle;
    private final boolean builtIn;
    private final String id;
    private final String name;

    CheckedOracle(Oracle oracle) {
        this(
                oracle,
                oracle instanceof EigenvectorOracle
                        || BUILT_IN.contains(oracle.getClass().getPackageName()));
    }

    CheckedOracle(Oracle oracle, boolean builtIn) {
        this.oracle = oracle;
        this.builtIn = builtIn;
        id = oracle.id();
        name = "oracle '" + id + "'";
    }

    String id() {
        return id;
    }

    /** Whether it ships with copos, and so is covered by copos's own tests. */
    boolean isBuiltIn() {
        return builtIn;
    }

    Offer assess(OracleRequest request) {
        return Guard.call(name, () -> oracle.assess(request));
    }

    List<Candidate> scout(OracleRequest request) {
        return evaluate(
                request,
                Guard.call(
                        name,
                        () -> oracle.scout(request).stream()
                                .map(double[]::clone)
                                .toList()));
    }

    Finding minimize(OracleRequest request, Guarantee offered) {
        OracleAnswer answer = Guard.call(name, () -> oracle.minimize(request));
        List<Candidate> candidates = evaluate(request, answer.points());
        if (candidates.isEmpty()
                && !(request.subproblem() instanceof PolyhedralSubproblem)
                && SectionOracle.shapeOf(request).isEmpty()) {
            throw new PluginException(name, "returned no point");
        }
        double value = candidates.isEmpty()
                ? Double.POSITIVE_INFINITY
                : candidates.get(0).value();
        double bound = answer.lowerBound();
        if (bound > value + TOLERANCE * magnitude(request.subproblem(), value)) {
            throw new PluginException(
                    name, "claimed the lower bound " + bound + ", but its own point has the value " + value);
        }
        return new Finding(
                candidates,
                Math.min(bound, value),
                answer.evidence(),
                offered,
                answer.stopped(),
                answer.work(),
                answer.notes());
    }

    private static double magnitude(Subproblem subproblem, double value) {
        if (subproblem instanceof PolyhedralSubproblem polyhedral) {
            return Math.max(polyhedral.matrix().maxAbs(), Math.abs(value));
        }
        return subproblem instanceof QuadraticSubproblem quadratic
                ? Math.max(quadratic.matrix().maxAbs(), Math.abs(value))
                : 1 + Math.abs(value);
    }

    private List<Candidate> evaluate(OracleRequest request, List<double[]> points) {
        Subproblem subproblem = request.subproblem();
        boolean simplex = request.simplexMatrix().isPresent();
        List<Candidate> candidates = new ArrayList<>(points.size());
        for (double[] point : points) {
            Guard.vector(name, "a point", point, subproblem.dimension());
            if (!subproblem.contains(point, simplex ? SIMPLEX_TOLERANCE : TOLERANCE)) {
                throw new PluginException(name, "returned a point off the " + (simplex ? "simplex" : "index set"));
            }
            if (simplex) {
                moveOntoSimplex(point);
            }
            double value = subproblem.valueAt(point);
            if (!Double.isFinite(value)) {
                throw new InvalidInputException("the function to minimise is " + value + " at a point of its set");
            }
            candidates.add(new Candidate(point, value));
        }
        candidates.sort((a, b) -> Double.compare(a.value(), b.value()));
        return candidates;
    }

    private static void moveOntoSimplex(double[] point) {
        double sum = 0;
        for (int i = 0; i < point.length; i++) {
            point[i] = Math.max(0, point[i]);
            sum += point[i];
        }
        for (int i = 0; i < point.length; i++) {
            point[i] /= sum;
        }
    }
}
