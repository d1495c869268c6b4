package org.copos.testkit;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.copos.api.Evidence;
import org.copos.api.Vectors;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.PolyhedralSubproblem;
import org.copos.api.oracle.Subproblem;

/** The rules of {@link Oracle}, as assertions on one answer. */
final class OracleContract {
    /** An exact oracle's own tolerance is at most this fraction of the scale. */
    private static final double EXACT_TOLERANCE = 1e-6;

    private static final double SET_TOLERANCE = 1e-9;

    private OracleContract() {}

    static void checkPoints(Subproblem subproblem, List<double[]> points) {
        for (double[] point : points) {
            assertTrue(
                    Vectors.isFinite(point) && subproblem.contains(point, SET_TOLERANCE),
                    () -> "a point lies outside the set: " + Arrays.toString(point));
        }
    }

    /** +∞ if there is no point. */
    static double bestValue(Subproblem subproblem, OracleAnswer answer) {
        return answer.points().isEmpty() ? Double.POSITIVE_INFINITY : subproblem.valueAt(answer.point());
    }

    /** What must hold whatever the minimum is. */
    static void checkConsistent(OracleRequest request, OracleAnswer answer, double rounding) {
        Subproblem subproblem = request.subproblem();
        checkPoints(subproblem, answer.points());
        assertTrue(!answer.points().isEmpty() || subproblem instanceof PolyhedralSubproblem, "the answer has no point");
        double value = bestValue(subproblem, answer);
        for (double[] other : answer.points()) {
            assertTrue(subproblem.valueAt(other) >= value - rounding, "the best point is not the first");
        }
        assertTrue(
                answer.lowerBound() <= value + rounding,
                () -> "the bound " + answer.lowerBound() + " lies above the value " + value);
        assertTrue(!answer.stopped() || request.stop().isRaised(), "the answer is stopped, but no signal was raised");
    }

    static void check(KnownMinimum known, OracleRequest request, Guarantee guarantee, OracleAnswer answer) {
        checkConsistent(request, answer, known.rounding());
        double value = bestValue(known.subproblem(), answer);
        double bound = answer.lowerBound();
        String facts = " (value " + value + ", bound " + bound + ", minimum " + known.minimum() + ", accuracy "
                + request.accuracy() + ", cutoff " + request.cutoff() + ")";
        assertTrue(bound <= known.minimum() + known.rounding(), "the bound lies above the minimum" + facts);
        double cutoff = request.cutoff().orElse(Double.POSITIVE_INFINITY);
        if (answer.stopped() || (request.cutoff().isPresent() && value < cutoff) || guarantee == Guarantee.NONE) {
            return;
        }
        assertNotEquals(Evidence.HEURISTIC, answer.evidence(), guarantee + " was offered, but no bound given" + facts);
        if (guarantee != Guarantee.PROBABILISTIC) {
            assertNotEquals(Evidence.PROBABILISTIC, answer.evidence(), guarantee + " was offered" + facts);
            double gap = Math.max(request.accuracy(), EXACT_TOLERANCE * known.scale()) + known.rounding();
            assertTrue(bound >= Math.min(value, cutoff) - gap, "the answer is not complete" + facts);
        }
    }
}
