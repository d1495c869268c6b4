package org.copos.oracle.bnb;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.copos.api.Progress;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BnbOracleTest {
    private static final SymmetricMatrix MODERATE = Family.UNIT_DIAGONAL.draw(70, 1);

    private final BnbOracle oracle = new BnbOracle();

    private double minimum(SymmetricMatrix matrix) {
        return matrix.quadraticForm(oracle.minimize(OracleRequest.of(matrix)).point());
    }

    @ParameterizedTest
    @CsvSource({"1e150, 0", "1e-150, 0", "1.7e308, 0", "1e-300, 0", "1, 1e5", "1e-3, -7"})
    void scaleAndOffsetChangeNothing(double scale, double offset) {
        SymmetricMatrix changed = SymmetricMatrix.of(70, (i, j) -> scale * MODERATE.get(i, j) + offset);
        OracleAnswer plain = oracle.minimize(OracleRequest.of(MODERATE));
        OracleAnswer answer = oracle.minimize(OracleRequest.of(changed));
        assertArrayEquals(plain.point(), answer.point(), 1e-9);
        assertEquals(plain.lowerBound(), (answer.lowerBound() - offset) / scale, 1e-10);
    }

    @Test
    void aCutoffSavesWorkOnEitherSide() {
        OracleRequest request = OracleRequest.of(MODERATE);
        double minimum = minimum(MODERATE);
        OracleAnswer above = oracle.minimize(request.withCutoff(minimum + 0.2));
        assertTrue(MODERATE.quadraticForm(above.point()) < minimum + 0.2);
        assertEquals(0, above.work());
        OracleAnswer below = oracle.minimize(request.withCutoff(minimum - 0.2));
        assertEquals(minimum - 0.2, below.lowerBound(), 2e-9);
        assertTrue(below.work() < oracle.minimize(request).work() / 2);
        OracleAnswer barely = oracle.minimize(request.withCutoff(minimum + 1e-8));
        assertTrue(MODERATE.quadraticForm(barely.point()) < minimum + 1e-8);
    }

    @Test
    void pointsAreDistinctStationaryAndSorted() {
        OracleRequest request = OracleRequest.of(MODERATE);
        for (List<double[]> points :
                List.of(oracle.scout(request), oracle.minimize(request).points())) {
            assertTrue(points.size() > 2 && points.size() <= 20);
            double previous = Double.NEGATIVE_INFINITY;
            for (double[] point : points) {
                double value = MODERATE.quadraticForm(point);
                assertEquals(1, Arrays.stream(point).sum(), 1e-14);
                assertEquals(value, Arrays.stream(MODERATE.times(point)).min().orElseThrow(), 1e-13);
                assertTrue(value > previous + 1e-9);
                previous = value;
            }
        }
    }

    @Test
    void scoutingFollowsWarmStartsAndTheSeed() {
        SymmetricMatrix matrix = Family.UNIT_DIAGONAL.draw(120, 2);
        OracleRequest request = OracleRequest.of(matrix);
        double[] best = oracle.minimize(request).point();
        double[] blurred = Arrays.stream(best).map(w -> 0.999 * w + 0.001 / 120).toArray();
        assertArrayEquals(
                best, oracle.scout(request.withWarmStarts(List.of(blurred))).get(0), 1e-12);
        String first = Arrays.deepToString(oracle.scout(request).toArray());
        assertEquals(first, Arrays.deepToString(oracle.scout(request).toArray()));
        assertNotEquals(
                first, Arrays.deepToString(oracle.scout(request.withSeed(5)).toArray()));
    }

    @ParameterizedTest
    @CsvSource({"UNIT_DIAGONAL, 130", "NEARLY_CONVEX, 60", "GRAPH, 180", "WEIGHTED_GRAPH, 100"})
    void threadsGiveTheSameValue(Family family, int order) {
        SymmetricMatrix matrix = family.draw(order, 3);
        OracleAnswer answer = oracle.minimize(OracleRequest.of(matrix).withThreads(4));
        assertEquals(minimum(matrix), matrix.quadraticForm(answer.point()), 1e-12);
        assertEquals(minimum(matrix), answer.lowerBound(), 1e-8);
    }

    /** The signal counts its calls, so the search stops at the same place on any machine. */
    private static StopSignal afterPolls(long polls) {
        AtomicLong left = new AtomicLong(polls);
        return StopSignal.never().orWhen(() -> left.decrementAndGet() < 0);
    }

    @ParameterizedTest
    @CsvSource({"UNIT_DIAGONAL, 170", "NEARLY_CONVEX, 100", "GRAPH, 230"})
    void aStoppedSearchHasAUsefulBound(Family family, int order) {
        SymmetricMatrix matrix = family.draw(order, 1);
        double minimum = minimum(matrix);
        double trivial = QuadraticSubproblem.simplexLowerBound(matrix);
        OracleAnswer answer = oracle.minimize(OracleRequest.of(matrix).withStop(afterPolls(1500)));
        assertTrue(answer.stopped());
        assertTrue(answer.lowerBound() < minimum - 1e-7);
        assertTrue(answer.lowerBound() > trivial + (minimum - trivial) / 3, answer.lowerBound() + " of " + minimum);
    }

    @ParameterizedTest
    @CsvSource({"CONVEX, 300", "NEARLY_CONVEX, 45", "GRAPH, 150", "UNIFORM, 300"})
    void stoppingAtAnyMomentLeavesAValidAnswer(Family family, int order) {
        SymmetricMatrix matrix = family.draw(order, 1);
        double minimum = minimum(matrix);
        for (int polls = 0; polls < 1000; polls += 1 + polls / 2) {
            OracleAnswer answer = oracle.minimize(OracleRequest.of(matrix).withStop(afterPolls(polls)));
            assertTrue(QuadraticSubproblem.onSimplex(matrix).contains(answer.point(), 1e-12));
            assertTrue(answer.lowerBound() <= minimum);
            assertTrue(answer.stopped() || answer.lowerBound() > minimum - 1e-8);
        }
    }

    @Test
    void aLongSearchReportsToTheCallersThread() {
        SymmetricMatrix matrix = Family.GRAPH.draw(1000, 1);
        List<Progress> reports = Collections.synchronizedList(new ArrayList<>());
        Thread caller = Thread.currentThread();
        OracleAnswer answer = oracle.minimize(OracleRequest.of(matrix)
                .withThreads(2)
                .withStop(StopSignal.never().orWhen(() -> reports.size() >= 3))
                .withListener(progress -> {
                    assertSame(caller, Thread.currentThread());
                    reports.add(progress);
                }));
        Progress last = reports.get(2);
        assertTrue(answer.stopped());
        assertTrue(reports.get(0).count() <= last.count() && last.count() <= answer.work());
        assertTrue(last.lowerBound().orElseThrow() <= answer.lowerBound());
        assertTrue(last.value().orElseThrow() >= matrix.quadraticForm(answer.point()));
    }

    @Test
    void aListenersFailureEndsEveryThread() {
        OracleRequest request = OracleRequest.of(Family.GRAPH.draw(1000, 1))
                .withThreads(3)
                .withListener(progress -> {
                    throw new ArithmeticException();
                });
        assertThrows(ArithmeticException.class, () -> oracle.minimize(request));
        assertTrue(Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("copos-worker")));
    }
}
