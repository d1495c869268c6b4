package org.copos.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.copos.api.Parameters;
import org.copos.api.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Problem files with completely positive blocks. Each optimum follows from the 2 × 2 determinant. */
class ConicFilesTest {
    /** Maximise 10 + a, where [[1, a], [a, b]] is completely positive. More keys and blocks fill the gaps. */
    private static final String FILE = """
            {"sense": "maximize", "constant": 10, "c": [1, 0], "names": ["a", "b"] %s, "blocks": [
            {"kind": "completely-positive", "A0": [[1, 0], [0, 0]], "A": [[[0, 1], [1, 0]], [[0, 0], [0, 1]]] %s}]}""";

    private static final String ROW = ", \"inequalities\": {\"A\": [[0, 1]], \"b\": [4]}";
    /** [[1, −a], [−a, 2]] asks that a ≤ √2. */
    private static final String SECOND = "}, {\"A0\": [[1, 0], [0, 2]], \"A\": [[[0, -1], [-1, 0]], [[0, 0], [0, 0]]]";

    @TempDir
    Path folder;

    private Parameters verified(String input, String options) throws IOException {
        Invocation run = Invocation.piped(input, "solve - --json" + options);
        Invocation check = Invocation.piped(input, "verify - " + run.savedIn(folder));
        assertEquals(0, check.code(), () -> run + "\n" + check);
        return run.result(folder);
    }

    private void assertOptimum(double a, String keys, String block) throws IOException {
        String input = FILE.formatted(keys, block);
        Parameters result = verified(input, " --report " + folder.resolve("page.html"));
        assertEquals("solved", result.text("status"), input);
        assertEquals(10 + a, result.number("objective"), 1e-5, input);
        assertEquals(10 + a, result.number("upperBound"), 1e-5, input);
        assertEquals(a, result.vector("x")[0], 1e-5, input);
        double[] ends = result.vector("optimum");
        assertFalse((Double.isFinite(ends[0]) && ends[0] > 10 + a + 1e-9) || ends[1] < 10 + a - 1e-9, input);
        double[][] factor = result.objects("factors").get(0).rows("factor");
        assertEquals(a, Vectors.dot(factor[0], factor[1]), 1e-5, input);
    }

    @Test
    void theyMixWithRowsSetsConesAndOtherBlocks() throws IOException {
        assertOptimum(2, ROW, "");
        assertOptimum(3, ", \"set\": {\"type\": \"box\", \"lower\": 0, \"upper\": 9}", "");
        // b = a² and a² + b² = 2.
        assertOptimum(1, ", \"set\": {\"type\": \"ball\", \"radius\": " + Math.sqrt(2) + "}", "");
        assertOptimum(0.5, ROW, ", \"on\": {\"inequalities\": [[-1, 2]]}");
        assertOptimum(1, ROW, ", \"cone\": \"lorentz\"");
        assertOptimum(Math.sqrt(2), ROW, SECOND);
        assertOptimum(Math.sqrt(2), ROW, SECOND + ", \"kind\": \"semidefinite\"");
    }

    /** Without the second block, a grows along the parabola b = a², and along no ray. */
    @Test
    void aRelaxationWithNoBoundGetsItsFirstCuts() throws IOException {
        Parameters result = verified(FILE.formatted("", SECOND), "");
        assertEquals(10 + Math.sqrt(2), result.number("objective"), 1e-5);
    }

    @Test
    void infeasibleAndUnboundedAreVerified() throws IOException {
        String negative = ROW.replace("[4]", "[-1]");
        assertEquals("infeasible", verified(FILE.formatted(negative, ""), "").text("status"));
        assertEquals(
                "infeasible", verified(FILE.formatted(negative, SECOND), "").text("status"));
        for (String block : new String[] {"", SECOND}) {
            Parameters result = verified(FILE.formatted("", block).replace("\"c\": [1, 0]", "\"c\": [0, 1]"), "");
            assertEquals("unbounded", result.text("status"));
            assertTrue(result.vector("ray")[1] > 0);
        }
    }

    /** An edit that is false is refuted. One that is merely not backed is not. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"objective\":[^,]*|\"objective\":12.1|true",
                "\"upperBound\":[^,]*|\"upperBound\":11.9|true",
                "\"optimum\":\\[[^\\]]*|\"optimum\":[null,11.9|true",
                "\"x\":\\[[^,]*|\"x\":[2.001|true",
                "\"factor\":\\[\\[|\"factor\":[[-|true",
                "\"status\":\"solved\"|\"status\":\"infeasible\"|true",
                "\"evidence\":\"numerical\"|\"evidence\":\"proved\"|false",
                "\"multipliers\":\\[[^\\]]*|\"multipliers\":[7|false",
                "(\"dual\":.*\"x\":\\[)[^,]*|$17|false"
            })
    void anEditedResultIsNotConfirmed(String pattern, String replacement, boolean refuted) throws IOException {
        String input = FILE.formatted(ROW, "");
        String json = Invocation.piped(input, "solve - --json").out();
        String edited = json.replaceFirst(pattern, replacement);
        assertNotEquals(json, edited);
        Invocation check = Invocation.piped(input, "verify - " + Files.writeString(folder.resolve("edited"), edited));
        assertNotEquals(0, check.code(), check::toString);
        assertEquals(refuted, check.out().contains("does not hold"), check::toString);
    }

    @Test
    void theKindOfABlockIsPartOfTheFingerprint() throws IOException {
        String input = FILE.formatted(ROW, "");
        assertNotEquals(
                verified(input, "").text("fingerprint"),
                Invocation.piped(input.replace("completely-positive", "copositive"), "solve - --json")
                        .result(folder)
                        .text("fingerprint"));
    }

    @Test
    void aStoppedRunSpeaksOfTheUsersProgram() throws IOException {
        String input = FILE.formatted(ROW, SECOND);
        for (String limit : new String[] {" --time-limit 0", " --max-iterations 3", " --without restrict"}) {
            assertNotEquals("solved", verified(input, limit).text("status"));
            String text = Invocation.piped(input, "solve -" + limit).out();
            assertTrue(text.contains("optimum ") && !text.contains("dual "), text);
        }
        assertEquals(2, Invocation.piped(input, "solve - --radius 5").code());
    }
}
