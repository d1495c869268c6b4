package org.copos.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** German writes a decimal comma, and Turkish has a dotless i. Neither may change a byte that the command writes. */
@Isolated
class LocalesTest {
    private static final String MATRIX = "1.5 -1 0.25\n-1 2.5 0\n0.25 0 1e-1\n";
    private static final String PROGRAM = "{\"c\": [-1.5], \"A0\": [[2, -1], [-1, 2]], \"A\": [[[-1, -1], [-1, -1]]]}";
    private static final String MARKET = "%%MatrixMarket MATRIX COORDINATE INTEGER SYMMETRIC\n2 2 2\n1 1 1\n2 2 3\n";

    @TempDir
    Path folder;

    @Test
    void everyCommandWritesTheSameInEachLocale() throws IOException {
        List<String> expected = outputsIn(Locale.US);
        assertTrue(expected.get(0).contains("The minimum is 0."), expected.get(0));
        assertEquals(expected, outputsIn(Locale.GERMANY));
        assertEquals(expected, outputsIn(Locale.forLanguageTag("tr-TR")));
    }

    private List<String> outputsIn(Locale locale) throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(locale);
        try {
            List<String> outputs = new ArrayList<>();
            for (String line : List.of(
                    "stqp", "copositive", "cp --distance", "stqp --oracle grid --eps 0.05", "stqp --cone lorentz")) {
                ask(MATRIX, line, outputs);
            }
            ask(MARKET, "copositive", outputs);
            ask(PROGRAM, "solve", outputs);
            ask(PROGRAM, "solve --method SUBGRADIENT --radius 1.5 --eps 0.1", outputs);
            ask("1;0,5\n0,25;1\n", "stqp --symmetrize AVERAGE --decimal COMMA", outputs);
            for (String line : List.of(
                    "generate wishart",
                    "generate program",
                    "oracles",
                    "verify --help",
                    "completion",
                    "stqp - --tIme-limit 1",
                    "stqp - --eps -0.5")) {
                Invocation run = Invocation.piped(MATRIX, line);
                outputs.add(run.toString());
            }
            return outputs;
        } finally {
            Locale.setDefault(before);
        }
    }

    private void ask(String input, String command, List<String> outputs) throws IOException {
        Path report = folder.resolve("report.html");
        Invocation plain = Invocation.piped(input, command + " - --threads 1 --report " + report);
        assertEquals(0, plain.code(), plain::toString);
        Invocation json = Invocation.piped(input, command + " - --threads 1 --json");
        String reading = command.contains("--symmetrize") ? command.substring(command.indexOf(' ')) : "";
        Invocation check = Invocation.piped(input, "verify - " + json.savedIn(folder) + " --threads 1" + reading);
        assertEquals(0, check.code(), check::toString);
        String page = Files.readString(report);
        for (String text : List.of(plain.out(), json.out(), check.out(), page.substring(page.lastIndexOf("<h2>")))) {
            outputs.add(text.replaceAll("after [0-9.e-]+ s|\"seconds\":[0-9.eE-]+", ""));
        }
    }
}
