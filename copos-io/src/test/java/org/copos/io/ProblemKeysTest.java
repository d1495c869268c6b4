package org.copos.io;

import static org.copos.io.Samples.assertRefused;
import static org.copos.io.Samples.program;
import static org.copos.io.Samples.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.PolyhedralCone;
import org.copos.api.Rational;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys for narrower cones, sparse programs, other objectives and the completely positive form. */
class ProblemKeysTest {
    static final String ALL_KEYS = """
            {"sense": "maximize", "constant": 7, "names": ["a", "b", "c"], "c": [1, 0, -2],
             "inequalities": {"A": {"base": 0, "rows": [0, 1], "columns": [2, 0], "values": [3, 4]}, "b": [5, 6]},
             "blocks": [
               {"A0": [[1, 0], [0, 1]], "A": {"2": [[0, 1], [1, 0]]}, "kind": "semidefinite"},
               {"A0": [[1, 0], [0, 1]], "A": {"0": [[2, 0], [0, 0]], "1": [[0, 0], [0, 3]]},
                "on": {"equalities": [[1, -1]], "inequalities": [1, -2], "complementary": [[0, 1]]}}]}
            """;
    static final String STANDARD_FORM = """
            {"form": "completely-positive", "sense": "minimize", "constant": 1,
             "C": [[1, 2], [2, 3]], "A": [[[1, 1], [1, 1]]], "b": [4]}
            """;
    static final String BESIDE = """
            {"Q": [[1, 0], [0, 1]], "c": ["1/3", 0.1], "on": {"equalities": [[0.1, -0.3]]}}
            """;

    @TempDir
    Path folder;

    private List<Input> withCopies(Input input) {
        Outputs.write(input, folder.resolve("copy.json"));
        Outputs.write(input, folder.resolve("copy.npz"));
        return List.of(input, Inputs.read(folder.resolve("copy.json")), Inputs.read(folder.resolve("copy.npz")));
    }

    @Test
    void everyKeyIsReadAndWritten() {
        for (Input input : withCopies(read(ALL_KEYS))) {
            ProgramInput stated = (ProgramInput) input;
            CopositiveProgram program = program(input);
            assertTrue(stated.maximizes());
            assertEquals(List.of("a", "b", "c"), stated.names());
            assertEquals(7 + 10 - 2 * 3, stated.objective(program.objective(new double[] {10, 20, 3})));
            assertArrayEquals(
                    new double[] {0, 0, 3}, program.linearConstraints().get(0).coefficients());
            assertEquals(6, program.linearConstraints().get(1).upper());
            assertTrue(program.constraints().get(0).cone().isWholeSpace());
            assertArrayEquals(new int[] {2}, program.constraints().get(0).variables());
            Block second = program.constraints().get(1);
            assertEquals(
                    "[[3.0, 0.0], [0.0, 7.0]]",
                    second.slackAt(new double[] {1, 2, 9}).toString());
            PolyhedralCone on = (PolyhedralCone) second.cone();
            assertArrayEquals(new double[][] {{1, -1}}, on.equalities());
            assertArrayEquals(new double[][] {{1, -2}}, on.inequalities());
            assertArrayEquals(new int[][] {{0, 1}}, on.complementary());
        }
    }

    /** With ⟨E, X⟩ = 4, the least ⟨C, X⟩ is 4 and the greatest 12. The multipliers 1 and −3 show it. */
    @ParameterizedTest
    @CsvSource({"minimize, 1, 5", "maximize, -3, 13"})
    void theStandardFormIsReadAsItsDual(String sense, double multiplier, double optimum) {
        for (Input input : withCopies(read(STANDARD_FORM.replace("minimize", sense)))) {
            ProgramInput stated = (ProgramInput) input;
            double[] y = {multiplier};
            assertTrue(stated.isCompletelyPositive());
            assertEquals(0, program(input).constraints().get(0).slackAt(y).min());
            assertEquals(optimum, stated.objective(program(input).objective(y)));
        }
    }

    @Test
    void whatStandsBesideAMatrixIsExact() {
        MatrixInput input = (MatrixInput) read(BESIDE);
        assertEquals(List.of(Rational.of(1, 3), Rational.of(1, 10)), input.linearTerm());
        assertEquals(input.linearTerm(), ((MatrixInput) withCopies(input).get(1)).linearTerm());
        for (Input copy : withCopies(input)) {
            assertArrayEquals(
                    new double[][] {{1, -3}},
                    ((MatrixInput) copy).on().orElseThrow().equalities());
            assertEquals(List.of(), copy.warnings());
        }
        assertRefused("cannot be written as .txt", () -> Outputs.write(input, folder.resolve("q.txt")));
        assertEquals(
                1,
                read(BESIDE.replace("-0.3", "-0.300000000000000000001"))
                        .warnings()
                        .size());
        MatrixInput chosen = (MatrixInput) read(BESIDE, ReadOptions.defaults().withVariable("Q"));
        assertTrue(chosen.on().isPresent() && chosen.linearTerm().isEmpty());
    }

    @Test
    void mistakesAreNamed() {
        assertRefused("A.3\" names no variable", ALL_KEYS.replace("\"2\":", "\"3\":"));
        assertRefused("A.02\" names no variable", ALL_KEYS.replace("\"2\":", "\"02\":"));
        assertRefused("must be minimize or maximize", ALL_KEYS.replace("maximize", "most"));
        assertRefused("has 2 names for 3 variables", ALL_KEYS.replace("\"a\", ", ""));
        assertRefused("must be copositive or semidefinite", ALL_KEYS.replace("semidefinite", "psd"));
        assertRefused("in a semidefinite block", ALL_KEYS.replace("\"on\"", "\"kind\": \"semidefinite\", \"on\""));
        assertRefused("whole number from 0 to 1", ALL_KEYS.replace("[[0, 1]]}", "[[1, 2]]}"));
        assertRefused("on.complementry\" is unknown", ALL_KEYS.replace("complementary", "complementry"));
        assertRefused("(1, 3) twice", ALL_KEYS.replace("[0, 1], \"columns\": [2, 0]", "[0, 0], \"columns\": [2, 2]"));
        assertRefused("\"c\" has 3 numbers, but needs 2", BESIDE.replace("0.1],", "0.1, 1],"));
        assertRefused("\"start\" is unknown", STANDARD_FORM.replace("\"constant\"", "\"start\""));
        assertRefused("must be completely-positive", STANDARD_FORM.replace("completely-", ""));
    }

    /** In full, this program would take 250 million matrices and as many coefficients. */
    @Test
    void sizeFollowsTheEntries() throws IOException {
        int variables = 50_000;
        StringBuilder sdpa = new StringBuilder(
                variables + "\n5001\n" + "2 ".repeat(5000) + "-5000\n" + "1 ".repeat(variables) + "\n");
        for (int k = 0; k < variables; k++) {
            sdpa.append((k + 1) + " " + (k / 10 + 1) + " 1 2 " + (k + 1) + "\n");
            sdpa.append((k + 1) + " 5001 " + (k / 10 + 1) + " " + (k / 10 + 1) + " 2\n");
        }
        Path file = folder.resolve("large.json");
        Outputs.write(read(sdpa.toString()), file);
        assertTrue(Files.size(file) < 200L * variables);
        CopositiveProgram program = program(Inputs.read(file));
        assertArrayEquals(
                IntStream.range(40, 50).toArray(), program.constraints().get(4).variables());
        assertEquals(43, program.constraints().get(4).coefficients().get(42).get(1, 0));
        assertArrayEquals(
                IntStream.range(40, 50).toArray(),
                program.linearConstraints().get(4).variables());
        assertEquals(-2, program.linearConstraints().get(4).values()[0]);
    }
}
