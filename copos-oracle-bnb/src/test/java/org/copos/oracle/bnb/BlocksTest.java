package org.copos.oracle.bnb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicLong;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.oracle.bnb.scale.UnitMatrix;
import org.copos.oracle.bnb.simplex.Blocks;
import org.copos.testkit.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlocksTest {
    private final BnbOracle oracle = new BnbOracle();

    /** Vertex i lies in block i mod {@code count}. */
    private static SymmetricMatrix interleaved(SymmetricMatrix inside, int count, double outside) {
        return SymmetricMatrix.of(inside.order(), (i, j) -> (j - i) % count == 0 ? inside.get(i, j) : outside);
    }

    @ParameterizedTest
    @CsvSource({"2, -0.8", "3, -0.5", "4, -2", "16, 0", "2, 0.3", "2, -0.35"})
    void blocksAgreeWithAllFacesAtAnyCutoff(int count, double outside) {
        SymmetricMatrix matrix = interleaved(Family.UNIT_DIAGONAL.draw(16, count), count, outside);
        double minimum = BruteForce.minimum(matrix);
        OracleRequest request = OracleRequest.of(matrix).withAccuracy(1e-11);
        assertEquals(
                minimum > outside,
                Blocks.minimize(oracle, new UnitMatrix(matrix), request).isPresent());
        for (double above : new double[] {-1, -1e-2, -1e-8, 1e-8, 1}) {
            OracleAnswer answer = oracle.minimize(request.withCutoff(minimum + above));
            assertTrue(answer.lowerBound() <= minimum);
            assertEquals(above > 0, matrix.quadraticForm(answer.point()) < minimum + above);
            assertTrue(above > 0 || answer.lowerBound() >= minimum + above - 1e-11);
        }
        OracleAnswer answer = oracle.minimize(request);
        assertEquals(minimum, matrix.quadraticForm(answer.point()), 1e-11);
        assertEquals(minimum - 5e-12, answer.lowerBound(), 5e-12);
    }

    /** Scouting misses these blocks' minima, so their shares of the cutoff have to be revised. */
    @Test
    void aCutoffNextToTheMinimumIsDecided() {
        SymmetricMatrix matrix = interleaved(Family.UNIT_DIAGONAL.draw(280, 1), 4, -1);
        OracleRequest request = OracleRequest.of(matrix);
        double minimum = matrix.quadraticForm(oracle.minimize(request).point());
        assertTrue(matrix.quadraticForm(
                        oracle.minimize(request.withCutoff(minimum + 1e-7)).point())
                < minimum + 1e-7);
        assertEquals(
                minimum - 1e-7,
                oracle.minimize(request.withCutoff(minimum - 1e-7)).lowerBound(),
                2e-9);
    }

    @Test
    void twoHundredPentagonsHaveStabilityNumberFourHundred() {
        SymmetricMatrix matrix = SymmetricMatrix.of(1000, (i, j) -> i / 5 == j / 5 && j - i != 2 && j - i != 3 ? 1 : 0);
        OracleAnswer answer = oracle.minimize(OracleRequest.of(matrix));
        assertEquals(1.0 / 400, matrix.quadraticForm(answer.point()), 1e-15);
        assertEquals(1.0 / 400 - 5e-10, answer.lowerBound(), 5e-10);
    }

    @Test
    void aStoppedBlockLeavesAValidBound() {
        SymmetricMatrix matrix = interleaved(Family.UNIT_DIAGONAL.draw(240, 1), 3, -1);
        OracleRequest request = OracleRequest.of(matrix);
        AtomicLong polls = new AtomicLong();
        OracleAnswer answer =
                oracle.minimize(request.withStop(StopSignal.never().orWhen(() -> polls.incrementAndGet() > 300)));
        assertTrue(answer.stopped());
        assertTrue(answer.lowerBound() > -1
                && answer.lowerBound() < oracle.minimize(request).lowerBound());
    }
}
