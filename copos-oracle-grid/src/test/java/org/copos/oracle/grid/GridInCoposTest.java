package org.copos.oracle.grid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.Evidence;
import org.copos.api.Graph;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.IndexSet;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.SemiInfiniteProblem;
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

class GridInCoposTest {
    private static final Settings ALGORITHM_1 = Settings.defaults().withMethod(Method.SUBGRADIENT);

    @Test
    void isDiscoveredAndBoundsAMinimum() {
        Minimum minimum =
                Copos.minimize(SymmetricMatrix.identity(7), Settings.defaults().withEps(0.05));
        assertEquals(Optional.of("grid"), minimum.oracle());
        assertEquals(Evidence.NUMERICAL, minimum.evidence());
        assertEquals(1.0 / 7, minimum.value(), 0.05);
        assertTrue(minimum.lowerBound().orElseThrow() <= 1.0 / 7 + 1e-15);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void itsErrorIsInTheViolationOfAlgorithm1(boolean lazy) {
        CopositiveProgram program = CopositiveProgram.cliqueNumber(Graph.of(5, (i, j) -> Math.abs(i - j) < 3));
        SolveResult result = Copos.solve(program, ALGORITHM_1.withEps(0.2).withLazyOracle(lazy));
        double violation = -BruteForce.minimum(
                program.constraints().get(0).slackAt(result.x().orElseThrow()));
        assertEquals(Status.SOLVED, result.status());
        assertEquals(Evidence.NUMERICAL, result.evidence());
        assertTrue(result.objective().orElseThrow() <= 3.2);
        assertTrue(violation <= result.violation().orElseThrow() + 1e-12);
        assertTrue(result.violation().orElseThrow() <= 0.4);
    }

    /** The largest x + y with x cos t + y sin t ≤ 1 is √2, whenever t = π/4 is among the indices. */
    @Test
    void theEvidenceFollowsWhatIsKnownOfTheIndexSet() {
        IndexSet eighths = IndexSet.finite(IntStream.range(0, 8)
                .mapToObj(k -> new double[] {k * Math.PI / 4})
                .toList());
        for (IndexSet set : List.of(eighths, IndexSet.interval(0, 7))) {
            SolveResult result = Copos.solve(
                    SemiInfiniteProblem.minimize(2, x -> -x[0] - x[1], x -> new double[] {-1, -1})
                            .subjectTo(set, (x, t) -> x[0] * Math.cos(t[0]) + x[1] * Math.sin(t[0]) - 1, (x, t) ->
                                    new double[] {Math.cos(t[0]), Math.sin(t[0])})
                            .radius(1)
                            .build(),
                    ALGORITHM_1);
            assertEquals(-Math.sqrt(2), result.objective().orElseThrow(), 0.015);
            assertEquals(set == eighths ? Evidence.NUMERICAL : Evidence.HEURISTIC, result.evidence());
            assertEquals(set == eighths, result.violation().isPresent());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4})
    void theChebyshevExampleEnclosesTheBestError(int degree) throws IOException, InterruptedException {
        Process example = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Path.of(System.getProperty("copos.root"), "examples", "Chebyshev.java")
                                .toString(),
                        String.valueOf(degree))
                .redirectErrorStream(true)
                .start();
        String output = new String(example.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, example.waitFor(), output);
        assertTrue(output.contains("solved (numerical) by grid"), output);
        double best = Math.pow(2, 1 - degree);
        double below = best - number(output, "at least");
        double above = number(output, "at most") - best;
        assertTrue(below >= 0 && below <= 0.015 && above >= 0 && above <= 0.015, output);
    }

    private static double number(String output, String label) {
        String line = output.lines()
                .filter(text -> text.startsWith(label))
                .findFirst()
                .orElseThrow();
        return Double.parseDouble(line.substring(label.length()));
    }
}
