package org.copos.oracle.grid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.copos.api.Evidence;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.FunctionSubproblem;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.IndexSet;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.search.RegularGrid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridOracleTest {
    private final GridOracle oracle = new GridOracle();

    private static SymmetricMatrix random(int order, long seed, double diagonal) {
        SplittableRandom random = new SplittableRandom(seed);
        return SymmetricMatrix.of(order, (i, j) -> random.nextDouble(-1, 1) + (i == j ? diagonal : 0));
    }

    /** Evaluates each point of the grid in full. */
    private static void enumerate(
            SymmetricMatrix matrix,
            double[] point,
            int first,
            int units,
            int resolution,
            DoubleSummaryStatistics values) {
        if (units == 0) {
            values.accept(matrix.quadraticForm(point) / resolution / resolution);
            return;
        }
        for (int i = first; i < point.length; i++) {
            point[i]++;
            enumerate(matrix, point, i, units - 1, resolution, values);
            point[i]--;
        }
    }

    @ParameterizedTest
    @CsvSource({"2,1", "2,37", "3,1", "3,2", "3,50", "4,3", "5,9", "6,40", "10,12", "40,4", "300,2", "9,1"})
    void findsTheBestOfExactlyThePapersGrid(int order, int resolution) {
        for (int seed = 0; seed < 3; seed++) {
            SymmetricMatrix matrix = random(order, seed, seed);
            DoubleSummaryStatistics values = new DoubleSummaryStatistics();
            enumerate(matrix, new double[order], 0, resolution, resolution, values);
            double accuracy = RegularGrid.spread(matrix) / (resolution - 0.5);
            OracleAnswer answer = oracle.minimize(
                    OracleRequest.of(matrix).withAccuracy(accuracy).withThreads(1 + seed));
            assertEquals(values.getCount(), answer.work());
            assertEquals(values.getMin(), matrix.quadraticForm(answer.point()), 1e-14);
            assertTrue(answer.lowerBound() >= values.getMin() - accuracy);
        }
    }

    @Test
    void aTieWithTheCutoffDoesNotEndTheSearch() {
        // The minimum is 0, and the running sum at a minimiser is slightly negative.
        SymmetricMatrix horn = SymmetricMatrix.of(5, (i, j) -> j - i == 1 || j - i == 4 ? -1 : 1);
        OracleAnswer answer = new GridOracle()
                .minimize(OracleRequest.of(horn).withAccuracy(0.3).withCutoff(0));
        assertTrue(horn.quadraticForm(answer.point()) < 0 || answer.lowerBound() >= -0.3, answer.lowerBound() + "");
    }

    @Test
    void threadsShareALongWalkWithoutGapOrOverlap() {
        SymmetricMatrix matrix = random(12, 5, 2);
        OracleRequest request = OracleRequest.of(matrix).withAccuracy(RegularGrid.spread(matrix) / 19.5);
        OracleAnswer shared = oracle.minimize(request.withThreads(4));
        assertEquals(84_672_315, shared.work());
        assertArrayEquals(oracle.minimize(request).point(), shared.point());
    }

    @Test
    void aLeastEntryOnTheDiagonalIsTheBound() {
        SymmetricMatrix matrix = SymmetricMatrix.of(new double[][] {{-1, 0}, {0, 3}});
        assertEquals(
                -1, oracle.minimize(OracleRequest.of(matrix).withAccuracy(1)).lowerBound());
    }

    @Test
    void endlessWorkIsDeclinedWithItsCountAndAnAccuracyThatWorks() {
        // The spread is 1 − 1/50, so r = 20, and 69 choose 20 is 1.156e17.
        OracleRequest request = OracleRequest.of(SymmetricMatrix.identity(50));
        assertEquals(
                "an accuracy of 0.05 would take 1.2e17 grid points; try eps 0.2 (3.2e6 grid points)"
                        + " or an exact oracle",
                oracle.assess(request.withAccuracy(0.05)).refusal().orElseThrow());
        assertTrue(oracle.assess(request).refusal().orElseThrow().contains("infinitely many grid points; try eps 0.2"));
        assertThrows(DeclinedException.class, () -> oracle.minimize(request));
        assertEquals(3_162_510, oracle.minimize(request.withAccuracy(0.2)).work());
    }

    @Test
    void aConstantMatrixNeedsNoAccuracy() {
        OracleAnswer answer = oracle.minimize(OracleRequest.of(SymmetricMatrix.of(3, (i, j) -> 0.1)));
        assertEquals(0.1, answer.lowerBound());
    }

    @Test
    void aBoxWithoutALipschitzConstantGivesAPolishedPointAndNoBound() {
        IndexSet square = IndexSet.box(new double[] {0, 0}, new double[] {1, 1});
        OracleRequest request = OracleRequest.of(
                new FunctionSubproblem(square, t -> Math.hypot(t[0] - 0.3, t[1] - 1.5), OptionalDouble.empty()));
        assertEquals(Guarantee.NONE, oracle.assess(request).guarantee());
        OracleAnswer answer = oracle.minimize(request.withSamples(100));
        assertEquals(100, answer.work());
        assertEquals(Evidence.HEURISTIC, answer.evidence());
        assertArrayEquals(new double[] {0.3, 1}, answer.point(), 1e-7);
    }

    @Test
    void aFunctionThatIsNotANumberIsAnError() {
        OracleRequest request = OracleRequest.of(
                new FunctionSubproblem(IndexSet.interval(-1, 1), t -> Math.sqrt(-t[0]), OptionalDouble.of(1)));
        assertThrows(InvalidInputException.class, () -> oracle.minimize(request.withAccuracy(0.01)));
    }
}
