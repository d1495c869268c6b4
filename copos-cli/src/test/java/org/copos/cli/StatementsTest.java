package org.copos.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.copos.api.Parameters;
import org.copos.api.Rational;
import org.copos.api.Vectors;
import org.copos.io.ResultFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways to state a question beyond a plain minimum. Each optimum was worked out by hand. */
class StatementsTest {
    /** The largest x for which A0 − xE is copositive is 1/2. */
    private static final String MAXIMUM = """
            {"sense": "maximize", "constant": 10, "names": ["price"], "c": [2],
             "A0": [[2, -1], [-1, 2]], "A": [[[-1, -1], [-1, -1]]]}""";

    /** With ⟨E, X⟩ = 1 this is the standard quadratic program of C, whose values run from 1/2 to 2. */
    private static final String STANDARD_FORM = """
            {"form": "completely-positive", "C": [[2, -1], [-1, 2]], "A": [[[1, 1], [1, 1]]], "b": [1]}""";

    @TempDir
    Path folder;

    private Parameters verified(String input, String line) throws IOException {
        Invocation run = Invocation.piped(input, line + " - --json");
        assertEquals(0, run.code(), run::toString);
        Invocation check = Invocation.piped(input, "verify - " + run.savedIn(folder));
        assertEquals(0, check.code(), () -> run + "\n" + check);
        assertEquals(
                0,
                Invocation.piped(input, line + " - --report " + folder.resolve("page.html"))
                        .code());
        return run.result(folder);
    }

    private void assertRejected(String input, String line, String pattern, String replacement) throws IOException {
        String json = Invocation.piped(input, line + " - --json").out();
        String edited = json.replaceFirst(pattern, replacement);
        assertNotEquals(json, edited);
        Invocation check = Invocation.piped(input, "verify - " + Files.writeString(folder.resolve("edited"), edited));
        assertEquals(1, check.code(), () -> edited + check);
    }

    @Test
    void aMaximumHasAnUpperBoundAndItsNames() throws IOException {
        Parameters result = verified(MAXIMUM, "solve");
        assertEquals(11, result.number("objective"), 1e-5);
        assertTrue(result.number("upperBound") >= 11
                && result.number("upperBound") < 11.0001
                && !result.has("lowerBound"));
        Invocation run = Invocation.piped(MAXIMUM, "solve -");
        assertTrue(run.out().contains("{price: 0.5") && run.out().contains("below the optimum"), run.out());
        assertTrue(run.err().contains("upper bound"), run.err());
        assertRejected(MAXIMUM, "solve", "\"upperBound\":[^,]*", "\"upperBound\":10.9");
        assertRejected(MAXIMUM, "solve", "\"objective\":[^,]*", "\"objective\":11.1");
        assertRejected(
                MAXIMUM.replace("maximize", "minimize").replace("[2],", "[-2],"), "solve", "\\{", "{\"upperBound\":0,");
        assertRejected(MAXIMUM, "solve", "\"lowerBound\":null", "\"lowerBound\":12");
    }

    @Test
    void aHugeConstantRoundsTheBoundOutwards() throws IOException {
        assertTrue(verified(MAXIMUM.replace("10", "1e17"), "solve").number("upperBound") > 1e17);
    }

    @ParameterizedTest
    @CsvSource({"minimize, 0.5, lowerBound", "maximize, 2, upperBound"})
    void theStandardFormGivesAFactor(String sense, double optimum, String bound) throws IOException {
        String input = STANDARD_FORM.replace("{", "{\"sense\": \"" + sense + "\", \"constant\": 3, ");
        Parameters result = verified(input, "solve");
        assertEquals(3 + optimum, result.number("objective"), 1e-5);
        assertEquals(3 + optimum, result.number(bound), 1e-5);
        double[][] b = result.rows("factor");
        assertTrue(Arrays.stream(b).flatMapToDouble(Arrays::stream).allMatch(entry -> entry >= 0));
        double diagonal = Vectors.dot(b[0], b[0]) + Vectors.dot(b[1], b[1]);
        assertEquals(1, diagonal + 2 * Vectors.dot(b[0], b[1]), 1e-9);
        assertEquals(optimum, 2 * diagonal - 2 * Vectors.dot(b[0], b[1]), 1e-5);
        assertRejected(input, "solve", "\"objective\":[^,]*", "\"objective\":3.4");
        assertRejected(input, "solve", "\"" + bound + "\":[^,]*", "\"" + bound + "\":4");
        assertRejected(input, "solve", "\"factor\":\\[\\[[^,\\]]*", "\"factor\":[[0.3");
        assertRejected(input, "solve", "\"status\":\"solved\"", "\"status\":\"infeasible\"");
    }

    /** The last has an infeasible dual too, which alone does not tell it from the second. */
    @ParameterizedTest
    @CsvSource({"1, -1, infeasible", "-1, 1, unbounded", "-1, -1, infeasible"})
    void theStandardFormTellsInfeasibleFromUnbounded(int corner, int side, String status) throws IOException {
        String input = "{\"form\": \"completely-positive\", \"C\": [[1, 0], [0, " + corner
                + "]], \"A\": [[[1, 0], [0, 0]]], \"b\": [" + side + "]}";
        assertEquals(status, verified(input, "solve").text("status"));
    }

    /** x² + y² − 2x on the simplex is 2x² − 4x + 1, which falls from 1 to −1. */
    @Test
    void stqpTakesALinearTermAndAMaximum() throws IOException {
        String input = "{\"Q\": [[1, 0], [0, 1]], \"c\": [-2, 0]}";
        assertEquals(-1, verified(input, "stqp").number("value"), 1e-12);
        Parameters maximum = verified(input, "stqp --maximize");
        assertArrayEquals(new double[] {0, 1}, maximum.vector("point"), 1e-12);
        assertEquals(1, maximum.number("upperBound"), 1e-8);
        assertFalse(maximum.has("lowerBound"));
        assertRejected(input, "stqp --maximize", "\"upperBound\":[^,]*", "\"upperBound\":0.9");
        assertRejected(input, "stqp --maximize", "\"sense\":\"maximize\"", "\"sense\":null");
        assertTrue(Invocation.piped(input, "copositive - --quiet").err().contains("linear term"));
    }

    /** On the simplex the form with its linear term is 2.1x² − 1.2x + 0.1, and 1 at x = 1. */
    @ParameterizedTest
    @CsvSource({"stqp --prove, -1/14", "stqp --prove --maximize, 1/1"})
    void aProvedOptimumIsAFraction(String line, String optimum) throws IOException {
        String input = "{\"Q\": [[2, 0], [0, 0.1]], \"c\": [-1, 0]}";
        Parameters result = verified(input, line);
        assertEquals(List.of("proved", optimum), List.of(result.text("evidence"), result.text("exactValue")));
        assertRejected(input, line, "\"exactValue\":\"", "\"exactValue\":\"" + (line.contains("max") ? "-" : "2"));
    }

    @ParameterizedTest
    @CsvSource({"stqp", "stqp --maximize", "copositive", "cp"})
    void aProofIsCheckedForItsOwnMatrixAlone(String line) throws IOException {
        String horn = Invocation.of("generate horn").out();
        String proof = " --proof " + folder.resolve("proof");
        Invocation run = Invocation.piped(horn, line + " - --json" + proof);
        assertEquals(
                0,
                Invocation.piped(horn, "verify - " + run.savedIn(folder) + proof)
                        .code(),
                run::toString);
        assertEquals(0, Invocation.piped("1 2\n2 2\n", line + " -" + proof).code());
        assertEquals(
                1,
                Invocation.piped(horn, "verify - " + run.savedIn(folder) + proof)
                        .code());
        assertEquals(
                2,
                Invocation.piped(horn, "verify - " + run.savedIn(folder) + proof + "-absent")
                        .code());
        assertEquals(
                2, Invocation.piped(horn, line + " - --cone lorentz" + proof).code());
    }

    /** The identity is least at the centre of the simplex, which these cones leave out. */
    @Test
    void aMatrixMayBeConfinedToAPolyhedralCone() throws IOException {
        String matrix = "{\"Q\": [[1, 0], [0, 1]], \"on\": ";
        assertEquals(
                0.625, verified(matrix + "{\"equalities\": [[1, -3]]}}", "stqp").number("value"), 1e-9);
        assertEquals(
                1, verified(matrix + "{\"complementary\": [[0, 1]]}}", "stqp").number("value"), 1e-9);
        assertEquals(
                "infeasible",
                verified(matrix + "{\"inequalities\": [[1, 1]]}}", "stqp").text("status"));
        String indefinite = "{\"Q\": [[1, 0], [0, -1]], \"on\": {\"inequalities\": [[-1, %s]]}}";
        assertEquals(
                "copositive", verified(indefinite.formatted(2), "copositive").text("verdict"));
        assertEquals(
                "not-copositive",
                verified(indefinite.formatted(0.5), "copositive").text("verdict"));
        assertEquals(2, Invocation.piped(indefinite.formatted(2), "cp -").code());
    }

    /** The corners of the square give 0, −1, −3 and 0, and the maximum lies on the edge x = 1, at y = 2/3. */
    @ParameterizedTest
    @CsvSource({"minimize, -3, lowerBound", "maximize, 0.3333333333, upperBound"})
    void qpFindsTheGlobalOptimum(String sense, double optimum, String bound) throws IOException {
        String input =
                "{\"Q\": [[-1, 2], [2, -3]], \"upper\": 1, \"names\": [\"x\", \"y\"], \"sense\": \"" + sense + "\"}";
        Parameters result = verified(input, "qp");
        assertEquals(optimum, result.number("objective"), 1e-6);
        assertEquals(optimum, result.number(bound), 1e-5);
        assertRejected(input, "qp", "\"objective\":[^,]*", "\"objective\":0");
        assertEquals(
                1,
                Invocation.piped(
                                input.replace(": 1,", ": 2,"),
                                "verify - "
                                        + Invocation.piped(input, "qp - --json").savedIn(folder))
                        .code());
    }

    @Test
    void anEdgeListKeepsItsVertexNames() throws IOException {
        String edges = "0 5\n5 7\n0 7\n7 9\n";
        assertEquals(3, verified(edges, "solve --graph").number("objective"), 1e-5);
        assertEquals("1/3", verified(edges, "stqp --graph --prove").text("exactValue"));
        assertTrue(Invocation.piped(edges, "solve - --graph").out().contains("3 vertices: 0 5 7"));
    }

    @Test
    void anExactFactorAddsUpToTheMatrix() throws IOException {
        Parameters factor = verified("2 1 1/3\n1 2 1\n1/3 1 2\n", "cp --prove").object("exactFactor");
        Rational corner = Rational.ZERO;
        for (int k = 0; k < factor.exactVector("weights").size(); k++) {
            List<Rational> v = factor.exactRows("vectors").get(k);
            corner = corner.add(
                    factor.exactVector("weights").get(k).multiply(v.get(0)).multiply(v.get(2)));
        }
        assertEquals(Rational.of(1, 3), corner);
    }

    @Test
    void aStackGivesAResultForEachMatrix() throws IOException {
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (3, 2, 2), }\n";
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + 96).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) header.length());
        bytes.put(header.getBytes(StandardCharsets.US_ASCII));
        for (double corner : new double[] {0, -1, -2}) {
            bytes.putDouble(1).putDouble(corner).putDouble(corner).putDouble(1);
        }
        Path stack = Files.write(folder.resolve("stack.npy"), bytes.array());
        Invocation run = Invocation.of("copositive --json " + stack);
        assertEquals(
                List.of("0 copositive", "1 copositive", "2 not-copositive"),
                ResultFiles.read(run.savedIn(folder)).stream()
                        .map(result -> result.integer("index") + " " + result.text("verdict"))
                        .toList());
        Invocation check = Invocation.of("verify -q " + stack + " " + run.savedIn(folder));
        assertTrue(check.code() == 0 && check.out().contains("stack.npy[2]: Confirmed"), check::toString);
        Path swapped = Files.writeString(
                folder.resolve("swapped"),
                run.out().lines().findFirst().orElseThrow().replace("\"index\":0", "\"index\":2"));
        assertEquals(1, Invocation.of("verify " + stack + " " + swapped).code());
        assertEquals(
                2,
                Invocation.of("cp " + stack + " --report " + folder.resolve("page.html"))
                        .code());
    }
}
