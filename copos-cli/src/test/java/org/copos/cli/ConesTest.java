package org.copos.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.copos.api.Parameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands over the cones of copos-symcone. */
class ConesTest {
    private static final Path EXAMPLE = Path.of(System.getProperty("copos.root"), "examples", "lorentz.json");
    /** On the unit disc this is 1 + 4u − v², whose minimum is −3. On the simplex its minimum is −1. */
    private static final String DISC = "1 2 0\n2 0 0\n0 0 -1\n";

    @TempDir
    Path folder;

    /** The result of a command on an input, after {@code verify} has confirmed it. */
    private Parameters verified(String command, String input, String options) throws IOException {
        Invocation run = Invocation.piped(input, command + " - --json " + options);
        assertEquals(0, run.code(), run.err());
        String cone = options.startsWith("--cone") ? " " + options : "";
        Invocation check = Invocation.piped(input, "verify - " + run.savedIn(folder) + cone);
        assertEquals(0, check.code(), check.out() + check.err());
        return run.result(folder);
    }

    private static String diagonal(double... entries) {
        return IntStream.range(0, entries.length)
                .mapToObj(i -> "0 ".repeat(i) + entries[i] + " 0".repeat(entries.length - i - 1))
                .collect(Collectors.joining("\n"));
    }

    @ParameterizedTest
    @CsvSource({"cutting-plane, 1e-7", "subgradient --radius 3, 0.05"})
    void solvesTheExampleByBothMethods(String method, double eps) throws IOException {
        Parameters result = verified("solve", Files.readString(EXAMPLE), "--method " + method + " --eps " + eps);
        assertEquals("numerical", result.text("evidence"));
        assertEquals(1.75, result.number("objective"), 2 * eps);
    }

    /** The constraint asks only x₃ ≥ 3 and x₂ ≥ 4, so the set decides that x₁ ≥ 5. */
    @Test
    void solvesOverAConeAsTheSet() throws IOException {
        String problem = """
                {"c": [1, 0, 0], "set": {"type": "lorentz"}, "A0": [[-4, 0], [0, -3]],
                 "A": [[[0, 0], [0, 0]], [[1, 0], [0, 0]], [[0, 0], [0, 1]]]}""";
        assertEquals(5, verified("solve", problem, "--eps 1e-6").number("objective"), 1e-5);
    }

    @ParameterizedTest
    @CsvSource({"lorentz, trust-region, -3", "'orthant:1,orthant:2', bnb, -1"})
    void theConeDecidesTheOracleAndTheMinimum(String cone, String oracle, double minimum) throws IOException {
        Parameters result = verified("stqp", DISC, "--cone " + cone);
        assertEquals(oracle, result.text("oracle"));
        assertEquals("numerical", result.text("evidence"));
        assertEquals(minimum, result.number("value"), 1e-9);
    }

    /** ‖X‖² is least at X = I/3. */
    @Test
    void aRelaxationThatMeetsItsPointIsNumerical() throws IOException {
        Parameters result = verified("stqp", diagonal(1, 1, 1, 1, 1, 1), "--cone psd:3");
        assertEquals("numerical", result.text("evidence"));
        assertEquals(1.0 / 3, result.number("value"), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"lorentz:6, 1.01, copositive", "lorentz:6, 0.99, not-copositive", "psd:3, 5, not-copositive"})
    void decidesCopositivity(String cone, double corner, String verdict) throws IOException {
        Parameters result = verified("copositive", diagonal(corner, -1, -1, -1, -1, -1), "--cone " + cone);
        assertEquals(verdict, result.text("verdict"));
        assertEquals(verdict.equals("copositive") ? "numerical" : "proved", result.text("evidence"));
    }

    /** The Horn matrix is copositive, but the relaxation cannot show it. */
    @Test
    void aGapLeavesTheVerdictUnknown() throws IOException {
        String horn = IntStream.range(0, 11)
                .mapToObj(i -> IntStream.range(0, 11)
                        .map(j -> Math.max(i, j) >= 5 ? (i == j ? 1 : 0) : Math.abs(i - j) % 3 == 1 ? -1 : 1)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining("\n"));
        Invocation run = Invocation.piped(horn, "copositive - --json --cone orthant:5,psd:3");
        assertEquals(1, run.code());
        assertEquals("unknown", run.result(folder).text("verdict"));
    }

    @Test
    void aResultDoesNotHoldForAnotherCone() throws IOException {
        Path saved = Invocation.piped(DISC, "stqp - --json --cone lorentz").savedIn(folder);
        assertEquals(
                1, Invocation.piped(DISC, "verify - " + saved + " --cone psd:2").code());
    }

    @Test
    void aConeOfAnotherDimensionIsRefused() {
        Invocation run = Invocation.piped(DISC, "stqp - --cone psd:3");
        assertEquals(2, run.code());
        assertTrue(run.err().contains("psd:3 has dimension 6, but the matrix has order 3"), run.err());
    }
}
