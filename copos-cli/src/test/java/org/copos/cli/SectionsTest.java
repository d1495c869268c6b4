package org.copos.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.copos.api.Parameters;
import org.copos.api.SymmetricMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Free coordinates, and rows on any cone, against a fine grid. */
class SectionsTest {
    @TempDir
    Path folder;

    private Parameters verified(String command, String input) throws IOException {
        Invocation run = Invocation.piped(input, command + " - --json");
        assertEquals(0, run.code(), run.out() + run.err());
        Invocation check = Invocation.piped(input, "verify - " + run.savedIn(folder));
        assertEquals(0, check.code(), check.out() + check.err());
        return run.result(folder);
    }

    private static SymmetricMatrix form(int order, long seed) {
        Random random = new Random(seed);
        return SymmetricMatrix.of(order, (i, j) -> random.nextInt(19) - 9);
    }

    /** The least of (1, u, v)ᵀQ(1, u, v) on a grid of the points that pass. */
    private static double onGrid(SymmetricMatrix form, Predicate<double[]> inside) {
        return IntStream.range(0, 801 * 801)
                .mapToObj(cell -> new double[] {1, cell / 801 / 400.0 - 1, cell % 801 / 400.0 - 1})
                .filter(inside)
                .mapToDouble(form::quadraticForm)
                .min()
                .orElseThrow();
    }

    /** The two cuts meet inside the disc, where the inner approximation is not exact. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aDiscWithTwoCuts(int seed) throws IOException {
        SymmetricMatrix form = form(3, seed);
        String cone = "\"cone\": \"lorentz:3\", \"on\": {\"inequalities\": [[-0.5, 1, 0], [-0.25, 0, 1]]}";
        double grid = onGrid(form, p -> Math.hypot(p[1], p[2]) <= 1 && p[1] <= 0.5 && p[2] <= 0.25);
        double minimum =
                verified("stqp", "{\"matrix\": " + form + ", " + cone + "}").number("value");
        assertTrue(minimum <= grid + 1e-6 && minimum >= grid - 0.1, minimum + " against " + grid);
        Parameters solved = verified(
                "solve",
                "{\"c\": [1], \"A0\": " + form + ", \"A\": [[[1, 0, 0], [0, 0, 0], [0, 0, 0]]], " + cone + "}");
        assertEquals(-minimum, solved.number("objective"), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void freeCoordinatesInABox(int seed) throws IOException {
        SymmetricMatrix form = form(3, seed);
        String input = "{\"c\": [1], \"A0\": " + form
                + ", \"A\": [[[1, 0, 0], [0, 0, 0], [0, 0, 0]]], \"cone\": \"orthant:1,free:2\","
                + " \"on\": {\"inequalities\": [[-1, 1, 0], [-1, -1, 0], [-1, 0, 1], [-1, 0, -1]]}}";
        assertEquals(-onGrid(form, point -> true), verified("solve", input).number("objective"), 1e-3);
        assertEquals(
                2,
                Invocation.piped(input, "solve - --oracle grid --without inner-approximation")
                        .code());
    }

    /** Burer and Anstreicher's two ellipses, on which the semidefinite relaxation gives −4.25 and not −4. */
    @Test
    void twoLorentzFactorsWithEqualities() throws IOException {
        String input = """
                {"c": [1], "cone": "lorentz:3,lorentz:3",
                 "A0": [[0, 0.5, 0.5, 0, 0, 0], [0.5, -4, 1, 0, 0, 0], [0.5, 1, -2, 0, 0, 0],
                        [0, 0, 0, 0, 0, 0], [0, 0, 0, 0, 0, 0], [0, 0, 0, 0, 0, 0]],
                 "A": [{"order": 6, "base": 0, "rows": [0], "columns": [0], "values": [1]}],
                 "on": {"equalities": [[1, 0, 0, -1, 0, 0], [0, %s, 0, 0, -1, 0], [0, 0, %s, 0, 0, -1]]}}""";
        assertEquals(
                4,
                verified("solve", input.formatted(Math.sqrt(1.5), Math.sqrt(0.5)))
                        .number("objective"),
                4e-6);
    }

    @ParameterizedTest
    @CsvSource({"'orthant:1,free:1', not-copositive", "orthant:2, copositive"})
    void aFreeCoordinateTakesEitherSign(String cone, String verdict) throws IOException {
        assertEquals(
                verdict,
                verified("copositive", "{\"matrix\": [[1, 2], [2, 1]], \"cone\": \"" + cone + "\"}")
                        .text("verdict"));
    }

    @Test
    void aBadTermIsNamed() {
        Invocation run = Invocation.piped("1 0\n0 1\n", "stqp - --cone orthant:2,free:0");
        assertTrue(run.code() == 2 && run.err().contains("'free:0' is not a cone"), run.err());
    }
}
