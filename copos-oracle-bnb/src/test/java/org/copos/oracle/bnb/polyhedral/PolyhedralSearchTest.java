package org.copos.oracle.bnb.polyhedral;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.copos.api.PolyhedralCone;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.PolyhedralSubproblem;
import org.copos.oracle.bnb.BnbOracle;
import org.copos.testkit.BruteForce;
import org.junit.jupiter.api.Test;

class PolyhedralSearchTest {
    private static final int SEEDS = Integer.getInteger("copos.seeds", 1500);
    private static final BnbOracle ORACLE = new BnbOracle();

    /** Without the local search, which would find most minima and so hide a rule that prunes too much. */
    @Test
    void treeAloneAgreesWithBruteForce() {
        for (int seed = 0; seed < SEEDS; seed++) {
            PolyhedralSubproblem problem = Cones.random(new SplittableRandom(seed), 4 + seed % 6);
            double accuracy = 1e-11 * Math.max(1, problem.matrix().maxAbs());
            OracleRequest request = OracleRequest.of(problem).withAccuracy(accuracy);
            OracleAnswer answer = PreparedCone.of(problem.cone(), request.stop())
                    .map(cone -> new Minimization(cone, problem.matrix(), request).search())
                    .orElseGet(() -> ORACLE.minimize(request));
            assertMinimum("seed " + seed, problem, BruteForce.polyhedralMinimum(problem), accuracy, answer);
        }
    }

    /** These are too large for brute force, and for enumeration alone. Enumeration with no budget is the judge. */
    @Test
    void relaxationsAgreeWithEnumeration() {
        for (int seed = 0; seed < SEEDS / 40; seed++) {
            PolyhedralSubproblem problem = Cones.large(new SplittableRandom(seed));
            double accuracy = 1e-10 * problem.matrix().maxAbs();
            OracleRequest request =
                    OracleRequest.of(problem).withAccuracy(accuracy).withThreads(1 + seed % 2);
            PreparedCone cone = PreparedCone.of(problem.cone(), request.stop()).orElseThrow();
            OracleAnswer answer = new Minimization(cone, problem.matrix(), request).search();
            double value = answer.points().isEmpty() ? Double.POSITIVE_INFINITY : problem.valueAt(answer.point());
            assertMinimum("seed " + seed, problem, value, accuracy, answer);

            Minimization judge =
                    new Minimization(cone, problem.matrix(), request.withCutoff(Math.min(1e3, answer.lowerBound())));
            Pass pass = new Pass(judge);
            Node root = new Node(cone, pass.form, pass.flat);
            assertTrue(
                    !root.propagate() || new Enumeration(pass, judge.localSearch(0), root).closes(Long.MAX_VALUE),
                    "seed " + seed);
        }
    }

    @Test
    void binaryProgramsAgreeWithTryingAll() {
        int variables = 14;
        for (int seed = 0; seed < 20; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            SymmetricMatrix matrix = Cones.matrix(random, 2 * variables + 1);
            PolyhedralSubproblem problem = new PolyhedralSubproblem(matrix, Cones.box(random, variables, 1));
            double minimum = Double.POSITIVE_INFINITY;
            for (int bits = 0; bits < 1 << variables; bits++) {
                double[] point = new double[2 * variables + 1];
                point[0] = 1.0 / (variables + 1);
                for (int j = 0; j < variables; j++) {
                    point[1 + j + variables * ((bits >> j) & 1)] = point[0];
                }
                minimum = Math.min(minimum, problem.valueAt(point));
            }
            assertMinimum(
                    "seed " + seed,
                    problem,
                    minimum,
                    1e-10,
                    ORACLE.minimize(OracleRequest.of(problem).withAccuracy(1e-10)));
        }
    }

    @Test
    void aStoppedSearchKeepsAValidBound() {
        SplittableRandom random = new SplittableRandom(3);
        int vertices = 30;
        SymmetricMatrix graph = SymmetricMatrix.of(vertices, (i, j) -> i == j ? 0 : random.nextInt(2));
        SymmetricMatrix cut = SymmetricMatrix.of(
                2 * vertices + 1,
                (i, j) -> 0 < i && i <= vertices && j > vertices ? -graph.get(i - 1, j - vertices - 1) : 0);
        OracleRequest request = OracleRequest.of(new PolyhedralSubproblem(cut, Cones.box(random, vertices, 1)));
        // The cone is prepared first, so that the count of polls is that of the search.
        ORACLE.scout(request);
        AtomicLong all = new AtomicLong();
        OracleAnswer whole =
                ORACLE.minimize(request.withStop(StopSignal.never().orWhen(() -> all.incrementAndGet() < 0)));
        double minimum = request.subproblem().valueAt(whole.point());
        double last = Double.NEGATIVE_INFINITY;
        for (int tenths = 0; tenths < 8; tenths += 2) {
            AtomicLong left = new AtomicLong(all.get() * tenths / 10);
            OracleAnswer answer =
                    ORACLE.minimize(request.withStop(StopSignal.never().orWhen(() -> left.decrementAndGet() < 0)));
            assertTrue(answer.stopped());
            assertTrue(last <= answer.lowerBound() && answer.lowerBound() <= minimum);
            last = answer.lowerBound();
        }
        assertTrue(last > 1.2 * minimum, "the bound " + last + " is far from " + minimum);
    }

    @Test
    void scoutReturnsDistinctPointsAndNoWorseThanItsStart() {
        SplittableRandom random = new SplittableRandom(4);
        PolyhedralSubproblem problem = new PolyhedralSubproblem(
                SymmetricMatrix.of(41, (i, j) -> random.nextDouble(-1, 1)), Cones.box(random, 20, 0.5));
        double[] best = ORACLE.minimize(OracleRequest.of(problem)).point();
        List<double[]> points = ORACLE.scout(
                OracleRequest.of(problem).withWarmStarts(List.of(best)).withSeed(9));
        assertEquals(problem.valueAt(best), problem.valueAt(points.get(0)), 1e-15);
        assertTrue(points.size() > 1);
        assertEquals(
                points.size(), points.stream().map(Arrays::toString).distinct().count());
        points.forEach(point -> assertTrue(problem.contains(point, 1e-15)));
    }

    /** Q − min·E has the minimum 0 in any units. */
    @Test
    void findsTheSameZeroInOtherUnitsAndWithRoundedRows() {
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            PolyhedralSubproblem plain = Cones.random(random, 4 + seed % 6);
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

    /** Knapsacks that are filled exactly, and assignments, have points that the noise puts just outside. */
    @Test
    void losesNoPointToNoiseInTheRows() {
        for (int seed = 0; seed < SEEDS / 5; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            PolyhedralCone cone = seed % 2 == 0
                    ? Cones.knapsack(random, 3 + seed % 11)
                    : Cones.random(random, 5 + seed % 8).cone();
            PolyhedralSubproblem exact = new PolyhedralSubproblem(Cones.matrix(random, cone.dimension()), cone);
            OracleAnswer expected = ORACLE.minimize(OracleRequest.of(exact));
            PolyhedralSubproblem noisy = new PolyhedralSubproblem(exact.matrix(), Cones.noisy(random, cone, 1e-10));
            OracleAnswer answer = ORACLE.minimize(OracleRequest.of(noisy).withAccuracy(1e-8));
            assertEquals(expected.lowerBound(), answer.lowerBound(), 1e-7, "seed " + seed);
            if (!expected.points().isEmpty()) {
                assertFalse(answer.points().isEmpty(), "seed " + seed);
                assertEquals(expected.lowerBound(), noisy.valueAt(answer.point()), 1e-7, "seed " + seed);
                assertTrue(noisy.contains(answer.point(), 1e-9), "seed " + seed);
            }
        }
    }

    @Test
    void aTinyCoefficientDoesNotEmptyTheCone() {
        PolyhedralCone cone = PolyhedralCone.of(4).withInequalities(new double[] {-29998, -10000, 20000, -1});
        PolyhedralSubproblem problem = new PolyhedralSubproblem(SymmetricMatrix.of(4, (i, j) -> i == 3 ? -3 : 1), cone);
        assertMinimum("tiny", problem, -3, 1e-8, ORACLE.minimize(OracleRequest.of(problem)));
    }

    @Test
    void emptinessIsConfirmedOnlyWhereItHolds() {
        for (int seed = 0; seed < 200; seed++) {
            PolyhedralCone paired = Cones.random(new SplittableRandom(seed), 6).cone();
            PolyhedralCone cone = PolyhedralCone.of(paired.dimension())
                    .withEqualities(paired.equalities())
                    .withInequalities(paired.inequalities());
            double minimum = BruteForce.polyhedralMinimum(
                    new PolyhedralSubproblem(SymmetricMatrix.zero(cone.dimension()), cone));
            assertEquals(minimum > 0, Emptiness.isConfirmed(cone), "seed " + seed);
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
