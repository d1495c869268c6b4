package org.copos.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Models from the literature, in natural units, against the answers beside them. */
class SharedModelsTest {
    private static final Path DATA = Path.of(System.getProperty("copos.data"));

    @Test
    void eachIsSolvedAndConfirmed(@TempDir Path folder) throws IOException {
        assumeTrue(Files.exists(DATA.resolve("open.csv")), "the data folder is absent");
        for (String line : Files.readAllLines(DATA.resolve("open.csv"))) {
            String[] row = line.split(",", -1);
            if (row[0].startsWith("models/") && !row[2].equals("infeasible")) {
                String input = Files.readString(DATA.resolve(row[0]));
                Invocation run = Invocation.piped(input, "solve - --json");
                assertEquals(0, run.code(), row[0]);
                double objective = run.result(folder).number("objective");
                // An answer a..b is a bracket, of which an end may be missing.
                String[] ends = row[2].split("\\.\\.", -1);
                double tolerance = 1.1e-6 * Math.abs(objective);
                assertTrue(
                        ends[0].isEmpty() || objective >= Double.parseDouble(ends[0]) - tolerance,
                        row[0] + ": " + objective);
                assertTrue(
                        ends[ends.length - 1].isEmpty()
                                || objective <= Double.parseDouble(ends[ends.length - 1]) + tolerance,
                        row[0] + ": " + objective);
                assertEquals(
                        0,
                        Invocation.piped(input, "verify - " + run.savedIn(folder))
                                .code(),
                        row[0]);
            }
        }
    }
}
