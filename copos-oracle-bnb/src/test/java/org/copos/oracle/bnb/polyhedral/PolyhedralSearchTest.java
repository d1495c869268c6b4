package org.copos.oracle.bnb.polyhedral;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.PolyhedralSubproblem;
import org.copos.oracle.bnb.BnbOracle;
import org.copos.testkit.BruteForce;
import org.junit.jupiter.api.Test;

class PolyhedralSearchTest {
    private static final int SEEDS = Integer.getInteger("copos.seeds", 2000);
    private static final BnbOracle ORACLE = new BnbOracle();

    @Test
    void agreesWithBruteForce() {
        for (int seed = 0; seed < SEEDS; seed++) {
            PolyhedralSubproblem problem = Cones.random(new SplittableRandom(seed), 4 + seed % 7);
            double accuracy = 1e-11 * Math.max(1, problem.matrix().maxAbs());
            OracleAnswer answer = ORACLE.minimize(OracleRequest.of(problem).withAccuracy(accuracy));
            assertMinimum("seed " + seed, problem, BruteForce.polyhedralMinimum(problem), accuracy, answer);
        }
    }

    /** Q − min·E has the minimum 0 in any units. */
    @Test
    void findsTheSameZeroInOtherUnitsAndWithRoundedRows() {
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            PolyhedralSubproblem plain = Cones.random(random, 4 + seed % 7);
            double minimum = BruteForce.polyhedralMinimum(plain);
            double shift = Double.isFinite(minimum) ? minimum : 0;
            SymmetricMatrix shifted = SymmetricMatrix.of(
                    plain.dimension(), (i, j) -> plain.matrix().get(i, j) - shift);
            PolyhedralSubproblem problem = Cones.disguised(random, new PolyhedralSubproblem(shifted, plain.cone()), 4);
            double accuracy = 1e-10 * Math.max(1, problem.matrix().maxAbs());
            OracleAnswer answer = ORACLE.minimize(OracleRequest.of(problem).withAccuracy(accuracy));
            assertMinimum("seed " + seed, problem, minimum - shift, accuracy, answer);
        }
    }

    private static void assertMinimum(
            String name, PolyhedralSubproblem problem, double minimum, double accuracy, OracleAnswer answer) {
        assertFalse(answer.stopped(), name);
        if (minimum == Double.POSITIVE_INFINITY) {
            assertEquals(List.of(), answer.points(), name);
            assertEquals(minimum, answer.lowerBound(), name);
            return;
        }
        assertFalse(answer.points().isEmpty(), name);
        double value = problem.valueAt(answer.point());
        String facts = name + ": minimum " + minimum + ", value " + value + ", bound " + answer.lowerBound();
        assertTrue(answer.lowerBound() <= minimum + accuracy / 100, facts);
        assertTrue(answer.lowerBound() >= value - accuracy, facts);
        assertTrue(value >= minimum - accuracy, facts);
        for (double[] point : answer.points()) {
            assertTrue(problem.contains(point, 1e-14), facts);
        }
    }
}
