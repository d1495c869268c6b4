package org.copos.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.copos.api.Parameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatrixQuestionsTest {
    private static final String HORN = "1 -1 1 1 -1\n-1 1 -1 1 1\n1 -1 1 -1 1\n1 1 -1 1 -1\n-1 1 1 -1 1\n";
    private static final String PENTAGON = "1.7 1 0 0 1\n1 1.7 1 0 0\n0 1 1.7 1 0\n0 0 1 1.7 1\n1 0 0 1 1.7\n";
    private static final String PRODUCT = "2 1 1/2\n1 2 1\n1/2 1 2\n";

    /** The result of a command, which verify must confirm. */
    private static Parameters verified(String matrix, String command, Path folder) throws IOException {
        Invocation run = Invocation.piped(matrix, command + " - --json");
        assertEquals(0, run.code(), run::toString);
        Invocation check = Invocation.piped(matrix, "verify - " + run.savedIn(folder));
        assertEquals(0, check.code(), check::toString);
        return run.result(folder);
    }

    private static int verify(String matrix, String json, Path folder) throws IOException {
        return Invocation.piped(matrix, "verify - " + Files.writeString(folder.resolve("edited.json"), json))
                .code();
    }

    @Test
    void copositiveAnswersAllThreeWays(@TempDir Path folder) throws IOException {
        Parameters horn = verified(HORN, "copositive", folder);
        assertEquals(
                List.of("copositive", "proved", false),
                List.of(horn.text("verdict"), horn.text("evidence"), horn.flag("strict")));
        assertTrue(verified(PRODUCT, "copositive", folder).flag("strict"));
        assertFalse(verified("0.01 -0.1\n-0.1 1\n", "copositive", folder).flag("strict"));
        assertArrayEquals(
                new double[] {1, 1},
                verified("1 -1.00000000000000000001\n-1.00000000000000000001 1\n", "copositive", folder)
                        .vector("witness"));
        assertEquals(
                "The matrix is copositive, on the boundary of the cone.",
                Invocation.piped(HORN, "copositive - --quiet").out().strip());
    }

    @Test
    void certificatesOfAnySizeSurviveTheirFile(@TempDir Path folder) throws IOException {
        assertEquals(
                "not-copositive",
                verified("0 -1e-400\n-1e-400 1\n", "copositive", folder).text("verdict"));
        assertEquals(
                "not-completely-positive",
                verified("1e-300 2\n2 1e300\n", "cp", folder).text("verdict"));
        assertEquals(
                "completely-positive",
                verified("1e-400\n", "cp --distance", folder).text("verdict"));
        assertEquals(
                "completely-positive",
                verified("0 0\n0 0\n", "cp --distance", folder).text("verdict"));
    }

    @Test
    void cpAnswersBothWays(@TempDir Path folder) throws IOException {
        assertEquals(3, verified(PRODUCT, "cp", folder).rows("factor").length);
        Parameters pentagon = verified(PENTAGON, "cp --distance", folder);
        assertEquals(
                List.of("not-completely-positive", "proved"),
                List.of(pentagon.text("verdict"), pentagon.text("evidence")));
        // The Horn matrix, of norm 5, separates by 1.5.
        assertTrue(pentagon.number("distance") >= 1.5 / 5 / Math.sqrt(24.45));
        assertEquals("subgradient", verified(PENTAGON, "cp --t 20", folder).text("method"));
    }

    @Test
    void otherConesGetAWitnessOrABound(@TempDir Path folder) throws IOException {
        String command = "copositive --cone lorentz:3";
        Parameters refuted = verified("1 0 0\n0 -0.7 0.4\n0 0.4 -0.6\n", command, folder);
        assertEquals(List.of("not-copositive", "proved"), List.of(refuted.text("verdict"), refuted.text("evidence")));
        Parameters strict = verified("1.1 0 0\n0 -1 0\n0 0 -1\n", command, folder);
        assertEquals(List.of(true, "numerical"), List.of(strict.flag("strict"), strict.text("evidence")));
        Parameters boundary = verified("1 0 0\n0 -1 0\n0 0 -0.5\n", command, folder);
        assertEquals(List.of(false, "numerical"), List.of(boundary.flag("strict"), boundary.text("evidence")));
        assertFalse(verified("2 0 0\n0 -1 -1\n0 -1 -1\n", command, folder).has("strict"));
        assertEquals(
                "proved",
                verified("1 0 0\n0 -3 0\n0 0 1\n", "copositive --cone psd:2", folder)
                        .text("evidence"));
    }

    @Test
    void weakerOraclesStillGiveProofs(@TempDir Path folder) throws IOException {
        assertEquals(
                "proved", verified(HORN, "copositive --oracle grid", folder).text("evidence"));
        assertEquals(
                "proved",
                verified(PENTAGON, "cp --oracle simplex-sampling --samples 2000", folder)
                        .text("evidence"));
        assertEquals("proved", verified(PENTAGON, "cp --oracle grid", folder).text("evidence"));
    }

    @Test
    void verifyRejectsEditsAndOtherInputs(@TempDir Path folder) throws IOException {
        String horn = Invocation.piped(HORN, "copositive - --json").out();
        assertEquals(1, verify(HORN, horn.replace("\"strict\":false", "\"strict\":true"), folder));
        assertEquals(1, verify(HORN, horn.replace("\"verdict\":\"", "\"verdict\":\"not-"), folder));
        assertEquals(1, verify(PENTAGON, horn, folder));
        String pentagon = Invocation.piped(PENTAGON, "cp - --json").out();
        assertEquals(1, verify(PENTAGON, pentagon.replace("\"separator\":[[", "\"separator\":[[-"), folder));
        assertEquals(1, verify(PENTAGON, pentagon.replace("not-completely", "completely"), folder));
        assertEquals(1, verify(PENTAGON.replace("1.7", "2"), pentagon, folder));
    }

    @Test
    void unknownAndBadUsageHaveTheirExitCodes() {
        assertEquals(
                1, Invocation.piped(PRODUCT, "cp - --method subgradient --t 3").code());
        assertEquals(1, Invocation.piped(HORN, "copositive - --time-limit 0").code());
        assertEquals(2, Invocation.piped(PRODUCT, "cp - --t 1").code());
        assertEquals(
                2,
                Invocation.piped(PRODUCT, "cp - --t 5 --method cutting-plane").code());
        assertEquals(2, Invocation.piped("p edge 2 1\ne 1 2\n", "copositive -").code());
    }

    @Test
    void theReportMarksTheWitness(@TempDir Path folder) throws IOException {
        Path report = folder.resolve("report.html");
        assertEquals(
                0,
                Invocation.piped("1 -2 0\n-2 1 0\n0 0 1\n", "copositive - --report " + report)
                        .code());
        assertTrue(Files.readString(report).contains("support of the witness"));
    }
}
