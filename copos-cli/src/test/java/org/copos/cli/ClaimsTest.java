package org.copos.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.copos.io.Json;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whatever is claimed is confirmed. Small whole numbers make ties, zeros and boundary cases common, and powers of ten
 * spoil them by rounding. The property {@code copos.seeds} asks for a longer sweep.
 */
class ClaimsTest {
    private static final int SEEDS = Integer.getInteger("copos.seeds", 25);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve",
                "solve --max-iterations 2",
                "solve --method subgradient --eps 0.1 --max-iterations 300",
                "stqp",
                "stqp --cone lorentz",
                "stqp --oracle grid --eps 0.5",
                "stqp --time-limit 0",
                "copositive",
                "copositive --cone lorentz",
                "cp",
                "cp --distance",
                "cp --prove",
                "qp",
                "stqp --maximize",
                "stqp --prove",
                "copositive --prove"
            })
    void verifyConfirmsEveryResult(String line) throws IOException {
        List<String> rejected = new ArrayList<>();
        int claims = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            String input = Json.write(instance(line, new Random(seed * 0x9E3779B97F4A7C15L)));
            Invocation run = Invocation.piped(input, line + " - --json --threads 1");
            assertTrue(run.code() <= 1, () -> input + "\n" + run);
            if (!run.out().contains("\"verdict\":\"unknown\"")) {
                claims++;
                Invocation check = Invocation.piped(input, "verify - --threads 1 " + run.savedIn(folder));
                if (check.code() != 0) {
                    rejected.add("seed " + seed + ": " + input + "\n" + run.out() + check.out() + check.err());
                }
            }
        }
        assertEquals(List.of(), rejected);
        assertTrue(claims > SEEDS / 2);
    }

    private static Object instance(String line, Random random) {
        int order = 2 + random.nextInt(4);
        double unit = line.contains("--eps") ? 1 : Math.pow(10, random.nextInt(3) * random.nextInt(-3, 4));
        return switch (line.split(" ", 2)[0]) {
            case "solve" -> program(random, order, unit);
            case "qp" -> quadratic(random, order, unit);
            case "cp" -> product(random, order, random.nextInt(3) - 1, unit);
            default -> form(line, random, order, unit);
        };
    }

    private static Map<String, Object> form(String line, Random random, int order, double unit) {
        Map<String, Object> form = new LinkedHashMap<>();
        form.put("Q", random.nextBoolean() ? symmetric(random, order, unit) : product(random, order, -2, unit));
        if (line.startsWith("stqp") && random.nextInt(3) == 0) {
            form.put("c", vector(random, order));
        }
        if (line.matches("\\w+( --maximize)?") && random.nextBoolean()) {
            form.put("on", polyhedralCone(random, order));
        }
        return form;
    }

    private static Map<String, Object> polyhedralCone(Random random, int order) {
        return Map.of(
                random.nextBoolean() ? "equalities" : "inequalities",
                List.of(vector(random, order)),
                "complementary",
                random.nextBoolean() ? List.of() : List.of(List.of(0, 1)));
    }

    private static Map<String, Object> quadratic(Random random, int order, double unit) {
        return Map.of(
                "Q",
                symmetric(random, order, unit),
                "c",
                vector(random, order),
                "constant",
                random.nextInt(3),
                "sense",
                sense(random),
                "lower",
                -random.nextInt(2),
                "upper",
                1 + random.nextInt(3),
                "binary",
                random.nextBoolean() ? List.of() : List.of(0),
                random.nextBoolean() ? "equalities" : "inequalities",
                Map.of("A", List.of(vector(random, order)), "b", vector(random, 1)));
    }

    private static String sense(Random random) {
        return random.nextBoolean() ? "minimize" : "maximize";
    }

    /** Optimal, infeasible and unbounded programs all come up, with and without a set and a linear constraint. */
    private static Map<String, Object> program(Random random, int order, double unit) {
        int variables = 1 + random.nextInt(3);
        Map<String, Object> program = new LinkedHashMap<>();
        program.put("c", vector(random, variables));
        program.put("A0", random.nextBoolean() ? symmetric(random, order, unit) : product(random, order, -2, unit));
        program.put(
                "A",
                IntStream.range(0, variables)
                        .mapToObj(i -> symmetric(random, order, unit))
                        .toList());
        program.put("sense", sense(random));
        program.put("constant", random.nextInt(3) * 0.1);
        switch (random.nextInt(8)) {
            case 0 -> program.put("set", Map.of("type", "ball", "radius", 2));
            case 1 -> program.put("set", Map.of("type", "box", "lower", -1, "upper", 3));
            case 2 ->
                program.put("inequalities", Map.of("A", List.of(vector(random, variables)), "b", vector(random, 1)));
            case 3 -> program.put("on", polyhedralCone(random, order));
            case 4 -> program.put("kind", "semidefinite");
            case 5, 6 -> {
                program.put("form", "completely-positive");
                program.put("C", program.remove("A0"));
                program.put("b", program.remove("c"));
            }
            default -> {}
        }
        return program;
    }

    private static double[] vector(Random random, int length) {
        return random.ints(length, -2, 4).asDoubleStream().toArray();
    }

    private static double[][] symmetric(Random random, int order, double unit) {
        double[][] rows = new double[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                rows[i][j] = unit * random.nextInt(-2, 4);
                rows[j][i] = rows[i][j];
            }
        }
        return rows;
    }

    /** BBᵀ for a B of any rank, with entries from {@code least} to 2. */
    private static double[][] product(Random random, int order, int least, double unit) {
        double[][] rows = new double[order][order];
        for (int columns = random.nextInt(order + 2); columns >= 0; columns--) {
            int[] b = random.ints(order, least, 3).toArray();
            for (int i = 0; i < order * order; i++) {
                rows[i / order][i % order] += b[i / order] * b[i % order];
            }
        }
        return Arrays.stream(rows)
                .map(row -> Arrays.stream(row).map(entry -> unit * entry).toArray())
                .toArray(double[][]::new);
    }
}
