package org.copos.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.io.generate.RandomMatrices;
import org.copos.io.generate.RandomPrograms;
import org.copos.testkit.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubgradientTest {
    private static final Settings PAPER =
            Settings.defaults().withMethod(Method.SUBGRADIENT).withPlugins(Plugins.discover());
    private static final SymmetricMatrix ONE = SymmetricMatrix.identity(1);

    /** Minimise −x subject to Q − xE copositive. The best x is the minimum of Q on the simplex. */
    private static CopositiveProgram.Builder shifted(SymmetricMatrix matrix) {
        return CopositiveProgram.minimize(-1).subjectTo(matrix, SymmetricMatrix.of(matrix.order(), (i, j) -> -1));
    }

    private static double violation(CopositiveProgram program, double[] x) {
        return program.constraints().stream()
                .mapToDouble(block -> -BruteForce.minimum(block.slackAt(x)))
                .max()
                .orElse(0);
    }

    private static void assertTheorem(CopositiveProgram program, double optimum, double alpha, SolveResult result) {
        double[] x = result.x().orElseThrow();
        assertEquals(Status.SOLVED, result.status());
        assertEquals(Evidence.NUMERICAL, result.evidence());
        assertEquals(result.iterationBound().orElseThrow(), result.iterations());
        assertTrue(program.objective(x) <= optimum + result.eps(), result::toString);
        assertTrue(violation(program, x) <= (1 + alpha) * result.eps() + 1e-8, result::toString);
        assertTrue(violation(program, x) <= result.violation().orElseThrow() + 1e-12, result::toString);
        assertTrue(result.lowerBound().orElseThrow() <= optimum + 1e-12, result::toString);
        assertTrue(result.lowerBound().orElseThrow() >= program.objective(x) - result.eps() - 1e-9, result::toString);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void bothInequalitiesOfTheTheoremHold(boolean lazy) {
        for (int seed = 0; seed < 8; seed++) {
            Settings settings = PAPER.withLazyOracle(lazy).withEps(0.2);
            CopositiveProgram paper = RandomPrograms.paper(5 + seed % 3, seed);
            assertTheorem(paper, 0, 0, Copos.solve(paper, settings));
            SymmetricMatrix matrix = RandomMatrices.uniform(6, seed);
            CopositiveProgram program = shifted(matrix).radius(1).build();
            assertTheorem(program, -BruteForce.minimum(matrix), 0, Copos.solve(program, settings.withEps(0.03)));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theyHoldWithAnOracleThatErrsByExactlyAlphaEps(boolean lazy) {
        AtomicInteger errors = new AtomicInteger();
        Oracle erring = new ScriptedOracle("erring", Offer.of(Guarantee.APPROXIMATE, 1), request -> {
            SymmetricMatrix matrix = request.simplexMatrix().orElseThrow();
            double[] best = BruteForce.minimizer(matrix);
            double wanted = matrix.quadraticForm(best) + request.accuracy();
            for (int vertex = 0; vertex < best.length; vertex++) {
                if (matrix.get(vertex, vertex) > wanted) {
                    errors.incrementAndGet();
                    return OracleAnswer.of(pointWithValue(matrix, best, vertex, wanted))
                            .withLowerBound(wanted - request.accuracy(), Evidence.NUMERICAL);
                }
            }
            return ScriptedOracle.exactAnswer(request);
        });
        double largest = 0;
        for (int seed = 0; seed < 5; seed++) {
            SymmetricMatrix matrix = RandomMatrices.uniform(5, seed);
            CopositiveProgram program = shifted(matrix).radius(1).build();
            SolveResult result = Copos.solve(
                    program, PAPER.withOracle(erring).withEps(0.05).withAlpha(2).withLazyOracle(lazy));
            assertTheorem(program, -BruteForce.minimum(matrix), 2, result);
            largest = Math.max(largest, violation(program, result.x().orElseThrow()));
        }
        assertTrue(errors.get() > 0 && largest > 0.1, "the error must show in the violation: " + largest);
    }

    private static double[] pointWithValue(SymmetricMatrix matrix, double[] from, int vertex, double value) {
        double[] low = from;
        double[] high = new double[from.length];
        high[vertex] = 1;
        for (int step = 0; step < 60; step++) {
            double[] middle = Vectors.scaled(0.5, Vectors.plus(low, 1, high));
            if (matrix.quadraticForm(middle) > value) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }

    @Test
    void theStepsAndTheOutputAreThoseOfThePaper() {
        // Minimise 2x subject to 4x − 4 ≥ 0 from 0, with ε = 1: a constraint step to 1, then 0.5 and back for ever.
        List<Double> slacks = new ArrayList<>();
        Oracle watching = ScriptedOracle.exact(request -> {
            slacks.add(request.simplexMatrix().orElseThrow().get(0, 0));
            return ScriptedOracle.exactAnswer(request);
        });
        CopositiveProgram program = CopositiveProgram.minimize(2)
                .subjectTo(SymmetricMatrix.of(1, (i, j) -> -4), SymmetricMatrix.of(1, (i, j) -> 4))
                .radius(1)
                .build();
        SolveResult result =
                Copos.solve(program, PAPER.withOracle(watching).withEps(1).withLazyOracle(false));
        assertEquals(16, result.iterationBound().orElseThrow());
        assertEquals(16, slacks.size());
        assertEquals(List.of(-4.0, 0.0, -2.0, 0.0, -2.0), slacks.subList(0, 5));
        assertArrayEquals(new double[] {1}, result.x().orElseThrow());

        slacks.clear();
        assertArrayEquals(
                new double[] {1},
                Copos.solve(program, PAPER.withOracle(watching).withEps(1)).x().orElseThrow());
        assertEquals(2, slacks.size(), "the lazy search needs the oracle for one cut and one acceptance");
    }

    @Test
    void aBoundedSetGivesTheRadiusAndEveryBlockAndRowCounts() {
        // Maximise x + y on a box, with x ≤ 1/3 and y ≤ 1/2 from two sparse blocks, and x − y ≥ 0.
        SymmetricMatrix minusOnes3 = SymmetricMatrix.of(3, (i, j) -> -1);
        SymmetricMatrix minusOnes2 = SymmetricMatrix.of(2, (i, j) -> -1);
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(-1, -1)
                .subjectTo(SymmetricMatrix.identity(3), minusOnes3, SymmetricMatrix.zero(3))
                .subjectTo(SymmetricMatrix.identity(2), SymmetricMatrix.zero(2), minusOnes2)
                .over(Sets.box(new double[] {0, 0}, new double[] {1, 1}));
        SolveResult result = Copos.solve(builder.build(), PAPER.withEps(0.01));
        assertTheorem(builder.build(), -5.0 / 6, 0, result);
        assertEquals(40_000, result.iterations());
        assertTrue(result.radius().isEmpty());

        CopositiveProgram ordered = builder.subjectTo(LinearConstraint.atLeast(new double[] {1, -1}, 0))
                .build();
        SolveResult tied = Copos.solve(ordered, PAPER.withEps(0.01));
        assertTheorem(ordered, -2.0 / 3, 0, tied);
        assertEquals(-2.0 / 3, tied.objective().orElseThrow(), 0.031);
        assertEquals(-1, tied.multipliers()[0], 0.1);
    }

    @Test
    void aZeroObjectiveEndsAtTheFirstFeasiblePoint() {
        SolveResult result = Copos.solve(
                CopositiveProgram.minimize(0)
                        .subjectTo(SymmetricMatrix.of(1, (i, j) -> -3), ONE)
                        .build(),
                PAPER);
        assertEquals(Status.SOLVED, result.status());
        assertArrayEquals(new double[] {3}, result.x().orElseThrow());
        assertEquals(0, result.lowerBound().orElseThrow());
    }

    @Test
    void infeasibilityIsClaimedOnlyWhereItIsShown() {
        SymmetricMatrix negative = SymmetricMatrix.of(1, (i, j) -> -3);
        SolveResult constant = Copos.solve(
                CopositiveProgram.minimize(1)
                        .subjectTo(negative, SymmetricMatrix.zero(1))
                        .build(),
                PAPER);
        assertEquals(Status.INFEASIBLE, constant.status());
        assertEquals(1, constant.cuts().size());
        assertTrue(constant.x().isEmpty());

        CopositiveProgram.Builder atLeastThree = CopositiveProgram.minimize(1).subjectTo(negative, ONE);
        assertEquals(
                Status.INCONCLUSIVE,
                Copos.solve(atLeastThree.build(), PAPER.withRadius(0)).status());
        assertEquals(
                Status.INFEASIBLE,
                Copos.solve(atLeastThree.over(Sets.ball(new double[1], 1)).build(), PAPER)
                        .status());
    }

    @Test
    void withoutARadiusOptimalityIsNotClaimed() {
        SolveResult result = Copos.solve(shifted(SymmetricMatrix.identity(4)).build(), PAPER);
        assertEquals(Status.ITERATION_LIMIT, result.status());
        assertEquals(Evidence.HEURISTIC, result.evidence());
        assertTrue(result.iterationBound().isEmpty() && result.lowerBound().isEmpty());
        assertEquals(-0.25, result.objective().orElseThrow(), 0.0101);
    }

    @Test
    void aStoppedRunKeepsItsBestPointAndAValidBound() {
        CopositiveProgram program =
                shifted(SymmetricMatrix.identity(4)).radius(1).build();
        Settings slow = PAPER.withEps(1e-7);
        AtomicLong seen = new AtomicLong();
        Settings watched = slow.withListener(progress -> seen.set(progress.count()));
        Map<Status, Settings> stops = Map.of(
                Status.ITERATION_LIMIT, slow.withMaxIterations(50),
                Status.INTERRUPTED, watched.withCancellation(() -> seen.get() >= 50),
                Status.TIME_LIMIT, slow.withTimeLimit(Duration.ofSeconds(1)));
        stops.forEach((status, settings) -> {
            SolveResult result = Copos.solve(program, settings);
            assertEquals(status, result.status());
            assertTrue(
                    result.objective().orElseThrow() < 0 && result.lowerBound().orElseThrow() <= -0.25,
                    result::toString);
            assertTrue(violation(program, result.x().orElseThrow())
                    <= result.violation().orElseThrow());
        });
    }

    @Test
    void anInterruptStopsTheRunAndStaysSet() {
        Thread.currentThread().interrupt();
        SolveResult result = Copos.solve(shifted(ONE).radius(1).build(), PAPER);
        assertTrue(Thread.interrupted());
        assertEquals(Status.INTERRUPTED, result.status());
        assertTrue(result.violation().isEmpty());
    }

    @Test
    void anOracleWithoutABoundMakesTheRunHeuristic() {
        Oracle blind = new ScriptedOracle(
                "blind", Offer.of(Guarantee.NONE, 1), request -> OracleAnswer.of(new double[] {1, 0}));
        SolveResult result =
                Copos.solve(shifted(SymmetricMatrix.identity(2)).radius(1).build(), PAPER.withOracle(blind));
        assertEquals(Evidence.HEURISTIC, result.evidence());
        assertTrue(result.violation().isEmpty());
        assertTrue(result.lowerBound().orElseThrow() <= -0.5);
    }

    @Test
    void theFailureProbabilitiesOfARunAddUpToAtMostPhi() {
        List<Double> phis = new ArrayList<>();
        Oracle recording = ScriptedOracle.exact(request -> {
            phis.add(request.failureProbability());
            return ScriptedOracle.exactAnswer(request);
        });
        CopositiveProgram twoBlocks = shifted(SymmetricMatrix.identity(2))
                .subjectTo(ONE, ONE)
                .subjectTo(ONE, ONE)
                .radius(1)
                .build();
        Copos.solve(
                twoBlocks, PAPER.withOracle(recording).withEps(0.1).withPhi(0.2).withLazyOracle(false));
        assertEquals(300, phis.size());
        assertTrue(phis.stream().mapToDouble(phi -> phi).sum() <= 0.2, phis::toString);
    }
}
