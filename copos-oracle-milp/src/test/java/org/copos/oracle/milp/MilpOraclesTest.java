package org.copos.oracle.milp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.copos.api.Evidence;
import org.copos.api.Graph;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Copos;
import org.copos.core.Method;
import org.copos.core.Minimum;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.testkit.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"highs", "scip"})
class MilpOraclesTest {
    private final Oracle oracle;

    MilpOraclesTest(String id) {
        assumeTrue(Solver.HIGHS.whyAbsent().isEmpty());
        oracle = Plugins.discover().oracle(id);
    }

    /** A graph's matrix, whose many equal minima the noise parts by about the solvers' tolerances. */
    static SymmetricMatrix nearlyTied(int order, long seed, double noise) {
        SplittableRandom random = new SplittableRandom(seed);
        return SymmetricMatrix.of(
                order, (i, j) -> (i == j || random.nextBoolean() ? 1 : 0) + noise * random.nextGaussian());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-6, 1e-7, 1e-8})
    void closesTheGapOnNearTies(double noise) {
        for (int seed = 0; seed < 5; seed++) {
            SymmetricMatrix matrix = nearlyTied(8, seed, noise);
            OracleAnswer answer = oracle.minimize(OracleRequest.of(matrix));
            assertTrue(answer.lowerBound() <= BruteForce.minimum(matrix));
            assertEquals(matrix.quadraticForm(answer.point()), answer.lowerBound(), 1e-6);
        }
    }

    @Test
    void entriesNearOverflowAreSolved() {
        SymmetricMatrix matrix = SymmetricMatrix.of(4, (i, j) -> i == j ? 1.6e308 : j == 3 ? 0 : -1.6e308);
        assertEquals(
                BruteForce.minimum(matrix),
                oracle.minimize(OracleRequest.of(matrix)).lowerBound(),
                4e302);
    }

    @Test
    void aCutoffAWarmStartAndAnAccuracyEachSaveWork() {
        SymmetricMatrix matrix = nearlyTied(20, 1, 0.05);
        OracleRequest request = OracleRequest.of(matrix);
        OracleAnswer full = oracle.minimize(request);
        assertTrue(oracle.minimize(request.withAccuracy(0.2)).work() < full.work());
        assertTrue(oracle.minimize(request.withCutoff(full.lowerBound() - 0.15)).work() < full.work());
        assertEquals(
                0,
                oracle.minimize(request.withCutoff(full.lowerBound() + 1e-4).withWarmStarts(full.points()))
                        .work());
    }

    @Test
    void anExceptionFromTheListenerStopsTheSolverAndReachesTheCaller() {
        OracleRequest request = OracleRequest.of(nearlyTied(120, 1, 0.01)).withListener(progress -> {
            throw new UnsupportedOperationException(progress.unit());
        });
        assertEquals(
                "nodes",
                assertThrows(UnsupportedOperationException.class, () -> oracle.minimize(request))
                        .getMessage());
    }

    @Test
    void worksInCopos() {
        Settings settings = Settings.defaults().withOracle(oracle);
        Graph graph = Graph.of(7, (i, j) -> Math.abs(i - j) < 3);
        Minimum minimum = Copos.minimize(graph.cliqueMatrix(), settings);
        assertEquals(Evidence.NUMERICAL, minimum.evidence());
        assertEquals(1.0 / 3, minimum.value(), 1e-6);

        CopositiveProgram program = CopositiveProgram.cliqueNumber(graph);
        for (Method method : List.of(Method.SUBGRADIENT, Method.CUTTING_PLANE)) {
            double eps = method == Method.SUBGRADIENT ? 0.05 : 1e-6;
            SolveResult result =
                    Copos.solve(program, settings.withMethod(method).withEps(eps));
            assertEquals(Status.SOLVED, result.status());
            assertEquals(Evidence.NUMERICAL, result.evidence());
            // The violation at λ is 1 − λ/3.
            assertEquals(3, result.objective().orElseThrow(), 3.1 * eps);
        }
    }
}
