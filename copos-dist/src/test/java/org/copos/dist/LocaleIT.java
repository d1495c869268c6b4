package org.copos.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.copos.api.Parameters;
import org.copos.api.SymmetricMatrix;
import org.copos.io.MatrixInput;
import org.copos.io.Outputs;
import org.copos.io.ResultFiles;
import org.copos.testkit.BruteForce;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command where numbers have a decimal comma, for Java and for the C library, and where I is not i in capitals. */
class LocaleIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"de_DE", "tr_TR"})
    void answersAreTheSame(String name) throws Exception {
        assumeTrue(Files.exists(Path.of("/usr/share/i18n/locales", name)), "the package locales is not installed");
        Finished.tool(folder, "localedef", "-i", name, "-f", "ISO-8859-9", folder.resolve(name));
        Map<String, String> locale = Map.of("LOCPATH", folder.toString(), "LC_ALL", name);
        assertEquals(
                ",\n",
                Finished.start(folder, locale, "/usr/bin/locale", "decimal_point")
                        .await()
                        .out());

        List<SymmetricMatrix> matrices = new ArrayList<>();
        List<Object> files = new ArrayList<>();
        for (int k = 0; k < 12; k++) {
            double[] entries = new SplittableRandom(k).doubles(49, -1, 1).toArray();
            matrices.add(SymmetricMatrix.of(7, (i, j) -> i == j ? 1 : entries[7 * Math.min(i, j) + Math.max(i, j)]));
            files.add(k + ".txt");
            Outputs.write(MatrixInput.of(matrices.get(k)), folder.resolve(k + ".txt"));
        }
        for (String oracle : List.of("highs", "scip", "bnb")) {
            String out = copos(locale, "stqp --json --time-limit 600.5 --oracle " + oracle, files);
            List<Parameters> results = ResultFiles.read(Files.writeString(folder.resolve("results.json"), out));
            for (int k = 0; k < matrices.size(); k++) {
                double minimum = BruteForce.minimum(matrices.get(k));
                assertEquals(minimum, results.get(k).number("value"), 4e-6, oracle);
                assertEquals(minimum, results.get(k).number("lowerBound"), 4e-6, oracle);
            }
        }
        copos(locale, "verify 0.txt results.json", List.of());
        for (String line : List.of("solve --method cutting-plane", "copositive", "cp")) {
            List<Object> input = List.of(Built.example(line.startsWith("solve") ? "lyapunov.json" : "horn.txt"));
            assertEquals(withoutTimes(copos(Map.of(), line, input)), withoutTimes(copos(locale, line, input)));
        }
    }

    private String copos(Map<String, String> environment, String line, List<Object> files) throws Exception {
        List<Object> arguments = new ArrayList<>(List.of("org.copos.cli.Main"));
        arguments.addAll(List.of(line.split(" ")));
        arguments.addAll(files);
        return Finished.start(folder, environment, Built.java(List.of(), arguments.toArray()))
                .await()
                .succeeded()
                .out();
    }

    private static String withoutTimes(String output) {
        return output.replaceAll("after [\\d.e-]+ s", "");
    }
}
