package org.copos.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs each worked example, and checks what it prints against an answer that is found without copos. */
class ExamplesTest {
    private static final Pattern NUMBER = Pattern.compile("-?[\\d.]+(E[-+]?\\d+)?");

    @TempDir
    static Path classes;

    @BeforeAll
    static void compile() throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none", "-encoding", "UTF-8", "-cp", System.getProperty("java.class.path"), "-d", classes + ""));
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("copos.root"), "examples", "models"))) {
            files.forEach(file -> arguments.add(file.toString()));
        }
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)));
    }

    private static String run(String name) throws Exception {
        PrintStream console = System.out;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()}, ExamplesTest.class.getClassLoader())) {
            System.setOut(new PrintStream(bytes, true, StandardCharsets.UTF_8));
            loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(console);
        }
        String output = bytes.toString(StandardCharsets.UTF_8);
        assertTrue(output.startsWith("solved (numerical)"), output);
        return output;
    }

    /** The numbers from a label to the end of its line. */
    private static double[] numbers(String output, String label) {
        String rest = output.substring(output.indexOf(label) + label.length());
        return NUMBER.matcher(rest.lines().findFirst().orElseThrow())
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group()))
                .toArray();
    }

    private static void assertOptimum(double expected, String output) {
        assertEquals(expected, numbers(output, "objective")[0], 1e-5 * Math.abs(expected), output);
        assertEquals(expected, numbers(output, "bound")[0], 1e-5 * Math.abs(expected), output);
    }

    @Test
    void theManualQuotesTheExamples() throws IOException {
        Path root = Path.of(System.getProperty("copos.root"));
        String sources = Files.readString(root.resolve("examples/models/Lyapunov.java"))
                + Files.readString(root.resolve("examples/models/BoxQp.java"));
        List<String> quoted = Pattern.compile("(?s)```java(.*?)```")
                .matcher(Files.readString(root.resolve("docs/modelling.md")))
                .results()
                .flatMap(match -> match.group(1).lines())
                .toList();
        assertTrue(quoted.size() > 10);
        quoted.forEach(line -> assertTrue(sources.contains(line), line));
    }

    @Test
    void boxQp() throws Exception {
        BoxProblem box = new BoxProblem(new double[][] {{-3, 4, 1}, {4, 2, -5}, {1, -5, 6}}, new double[] {1, -2, 1});
        String output = run("BoxQp");
        assertOptimum(box.minimum(), output);
        double[] x = numbers(output, "x =");
        assertEquals(box.minimum(), box.valueAt(x), 1e-4, output);
        assertTrue(IntStream.range(0, 3).allMatch(i -> x[i] >= 0 && x[i] <= 1), output);
    }

    @Test
    void stabilityNumber() throws Exception {
        // By Erdős, Ko and Rado, at most four pairs among five things meet each other.
        String output = run("StabilityNumber");
        assertOptimum(4, output);
        int[] pairs = {3, 5, 6, 9, 10, 12, 17, 18, 20, 24};
        double[] set = numbers(output, "stable set =");
        assertEquals(4, set.length, output);
        for (double first : set) {
            for (double second : set) {
                assertTrue((pairs[(int) first] & pairs[(int) second]) != 0, output);
            }
        }
    }

    @Test
    void lyapunov() throws Exception {
        String output = run("Lyapunov");
        double[] p = numbers(output, "P =");
        assertTrue(lyapunovMargin(p[0], p[1], p[3]) >= -1e-5, output);
        // For each P₁₂ and P₂₂ on a grid, take the least P₁₁ that the second matrix allows.
        double least = Double.POSITIVE_INFINITY;
        for (double b = 0; b <= 1; b += 1e-5) {
            for (double c = 1; c <= 2; c += 2e-2) {
                double a = (Math.pow(2 * c - 2 * b, 2) / (2 * c - 1) + 4 * b + 1) / 2 + 1e-12;
                least = lyapunovMargin(a, b, c) >= 0 ? Math.min(least, a + c) : least;
            }
        }
        assertOptimum(least, output);
    }

    /** Nonnegative just if the three matrices of the example, multiplied out, are copositive. */
    private static double lyapunovMargin(double a, double b, double c) {
        return Math.min(
                margin(a - 1, b, c - 1),
                Math.min(
                        margin(2 * a - 4 * b - 1, 2 * b - 2 * c, 2 * c - 1),
                        margin(4 * a - 1, 3 * b - a, 2 * c - 2 * b - 1)));
    }

    private static double margin(double first, double off, double second) {
        return Math.min(Math.min(first, second), off + Math.sqrt(Math.abs(first * second)));
    }

    @Test
    void twoStageRobust() throws Exception {
        String output = run("TwoStageRobust");
        // The cost is piecewise linear, and its kinks lie where penalty · stock is an integer.
        double least = Double.POSITIVE_INFINITY;
        for (int a = 0; a <= 5 * 5; a++) {
            for (int b = 0; b <= 5 * 4; b++) {
                for (int c = 0; c <= 5 * 6; c++) {
                    least = Math.min(least, worstCost(a / 5.0, b / 4.0, c / 6.0));
                }
            }
        }
        assertOptimum(least, output);
        assertEquals(least, worstCost(numbers(output, "stock =")), 1e-3, output);
    }

    /** The cost is convex in the surge, so the worst is a corner: at most two of the three demands surge. */
    private static double worstCost(double... stock) {
        double worst = 0;
        for (int set = 0; set < 7; set++) {
            worst = Math.max(
                    worst,
                    5 * Math.max(0, 3 + 2 * (set & 1) - stock[0])
                            + 4 * Math.max(0, 2 + 3 * (set >> 1 & 1) - stock[1])
                            + 6 * Math.max(0, 4 + (set >> 2) - stock[2]));
        }
        return 2 * stock[0] + 3 * stock[1] + stock[2] + worst;
    }

    @Test
    void unitCommitment() throws Exception {
        String output = run("UnitCommitment");
        double[] tariff = numbers(output, "a, b =");
        double least = Double.POSITIVE_INFINITY;
        for (int a = 0; a <= 4; a++) {
            for (int b = 0; b <= 6; b++) {
                for (int c = 0; c <= 3; c++) {
                    least = a + b + c == 8 ? Math.min(least, cost(a, b, c)) : least;
                    assertTrue(payment(tariff, a + b + c) <= cost(a, b, c) + 1e-3, output);
                }
            }
        }
        assertOptimum(least, output);
        assertEquals(least, payment(tariff, 8), 1e-3, output);
        double[] made = numbers(output, "output =");
        assertEquals(8, made[0] + made[1] + made[2], 1e-5, output);
        assertEquals(least, cost(made[0], made[1], made[2]), 1e-3, output);
    }

    private static double payment(double[] tariff, double total) {
        return tariff[0] + tariff[1] * total - 2 * (total - 8) * (total - 8);
    }

    private static double cost(double a, double b, double c) {
        return (a > 1e-6 ? 6 + 2 * a : 0) + (b > 1e-6 ? 10 + b : 0) + (c > 1e-6 ? 1 + 4 * c : 0);
    }
}
