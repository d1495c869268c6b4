package org.copos.oracle.sampling;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.copos.api.Evidence;
import org.copos.api.Graph;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Copos;
import org.copos.core.Method;
import org.copos.core.Minimum;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.testkit.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingOraclesTest {
    private final Oracle simplex = new SimplexSamplingOracle();
    private final Oracle grid = new GridSamplingOracle();

    @Test
    void simplexSamplingDrawsThePropositionsCount() {
        // K = 2, so ρ = (0.1 / √8)² = 1/800, and log 0.05 / log(1 − ρ) = 2395.1.
        OracleAnswer answer =
                simplex.minimize(OracleRequest.of(SymmetricMatrix.identity(3)).withAccuracy(0.1));
        assertEquals(2396, answer.work());
        assertEquals(Evidence.PROBABILISTIC, answer.evidence());
        assertEquals(List.of(), answer.notes());
    }

    @Test
    void gridSamplingDrawsThePropositionsCountAndClaimsItsWeakerError() {
        // The least entry is 0, so the closed-form bound is 1/4, the spread 3/4, r = 150 and the grid has 11476 points.
        SymmetricMatrix matrix = SymmetricMatrix.of(new double[][] {{1, 0, 2}, {0, 0.5, 2}, {2, 2, 1}});
        OracleAnswer answer = grid.minimize(OracleRequest.of(matrix).withAccuracy(0.005001));
        assertEquals(Math.ceil(Math.log(0.05) / Math.log(1 - 3.0 / 11476)), answer.work());
        assertEquals(
                (3 * Math.sqrt(8) + 0.75) / 150, matrix.quadraticForm(answer.point()) - answer.lowerBound(), 1e-12);
        assertTrue(answer.notes().get(0).contains("weaker"));
    }

    @Test
    void fewerSamplesWeakenTheGuaranteeAndThenVoidIt() {
        SplittableRandom random = new SplittableRandom(1);
        for (Oracle oracle : List.of(simplex, grid)) {
            OracleRequest few = OracleRequest.of(SymmetricMatrix.identity(3))
                    .withAccuracy(0.001)
                    .withSamples(2000);
            assertEquals(Guarantee.PROBABILISTIC, oracle.assess(few).guarantee());
            assertTrue(oracle.minimize(few)
                    .notes()
                    .get(0)
                    .matches("With 2000 samples the error is at most 0.1.*weaker.*"));

            OracleRequest hopeless = OracleRequest.of(SymmetricMatrix.of(50, (i, j) -> random.nextDouble()))
                    .withSamples(2000);
            assertEquals(Guarantee.NONE, oracle.assess(hopeless).guarantee());
            OracleAnswer answer = oracle.minimize(hopeless);
            assertEquals(2000, answer.work());
            assertEquals(Double.NEGATIVE_INFINITY, answer.lowerBound());
            assertTrue(answer.notes().get(0).contains("void"));
        }
    }

    @Test
    void endlessWorkIsDeclinedWithItsCount() {
        // (√8 / 0.1)^999 · log 20 = 3.7e1450.
        OracleRequest request = OracleRequest.of(SymmetricMatrix.identity(1000));
        String reason = simplex.assess(request.withAccuracy(0.1)).refusal().orElseThrow();
        assertTrue(reason.startsWith("an accuracy of 0.1 would take 3.7e1450 samples; try eps"), reason);
        for (Oracle oracle : List.of(simplex, grid)) {
            assertTrue(oracle.assess(request).refusal().orElseThrow().contains("infinitely many samples"));
            assertTrue(oracle.assess(request.withSamples(Long.MAX_VALUE))
                    .refusal()
                    .orElseThrow()
                    .contains("9.2e18 samples"));
            assertThrows(DeclinedException.class, () -> oracle.minimize(request));
        }
    }

    @Test
    void aSeedGivesTheSamePointOnAnyNumberOfThreads() {
        SplittableRandom random = new SplittableRandom(1);
        SymmetricMatrix matrix = SymmetricMatrix.of(30, (i, j) -> random.nextDouble());
        OracleRequest request =
                OracleRequest.of(matrix).withAccuracy(0.1).withSamples(100_000).withSeed(7);
        for (Oracle oracle : List.of(simplex, grid)) {
            double[] alone = oracle.minimize(request).point();
            assertArrayEquals(alone, oracle.minimize(request.withThreads(5)).point());
            assertFalse(
                    Arrays.equals(alone, oracle.minimize(request.withSeed(8)).point()));
            OracleRequest cut = request.withCutoff(matrix.quadraticForm(alone) + 0.01);
            assertArrayEquals(
                    oracle.minimize(cut).point(),
                    oracle.minimize(cut.withThreads(5)).point());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"simplex-sampling", "grid-sampling"})
    void worksInCopos(String id) {
        Settings settings = Settings.defaults()
                .withOracle(id)
                .withMethod(Method.SUBGRADIENT)
                .withEps(0.2);
        Minimum minimum = Copos.minimize(SymmetricMatrix.identity(3), settings);
        assertEquals(Evidence.PROBABILISTIC, minimum.evidence());
        assertEquals(1.0 / 3, minimum.value(), 0.2);

        CopositiveProgram program = CopositiveProgram.cliqueNumber(Graph.of(3, (i, j) -> Math.abs(i - j) == 1));
        SolveResult result = Copos.solve(program, settings);
        double violation = -BruteForce.minimum(
                program.constraints().get(0).slackAt(result.x().orElseThrow()));
        assertEquals(Status.SOLVED, result.status());
        assertEquals(Evidence.PROBABILISTIC, result.evidence());
        assertTrue(result.objective().orElseThrow() <= 2.2);
        assertTrue(violation <= result.violation().orElseThrow() + 1e-12);

        SolveResult guess = Copos.solve(program, settings.withSamples(2));
        assertEquals(Evidence.HEURISTIC, guess.evidence());
        assertEquals(OptionalDouble.empty(), guess.violation());
    }
}
