package org.copos.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.core.Method;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.matrix.CompletePositivity;
import org.copos.core.matrix.CompletePositivityResult;
import org.copos.core.matrix.CompletePositivityResult.Verdict;
import org.copos.core.matrix.Copositivity;
import org.copos.core.matrix.CopositivityResult;
import org.copos.io.Inputs;
import org.copos.io.MatrixInput;
import org.copos.io.generate.RandomMatrices;

/** The tests for copositivity and complete positivity. A row with several matrices shows the slowest. */
final class MatrixSuite implements Suite {
    private final Settings settings = Settings.defaults().withPlugins(Plugins.discover());

    @Override
    public void run(Bench bench) {
        bench.targets("Copositivity and complete positivity");
        factor(bench, 20, 1);
        factor(bench, 50, 30);
        if (Bench.data("answers.csv").isEmpty()) {
            bench.say("The folder of public instances is absent, so their rows are left out.");
            return;
        }
        Settings paper = settings.withMethod(Method.SUBGRADIENT);
        refute(bench, "`extremal-rand`, default, ten of ten", read("extremal-rand", ".*"), settings, 55, 0.05);
        refute(bench, "`extremal-rand`, the paper's method, nine of ten", read("extremal-rand", ".*"), paper, 55, 1);
        Map<String, ExactMatrix> shuffled = read("strekelj-zalar", "sz40");
        shuffled.replaceAll((name, matrix) -> shuffled(matrix));
        refute(bench, "`strekelj-zalar` n = 40, shuffled, default", shuffled, settings, 15, 3);
        refute(bench, "`strekelj-zalar` n = 40, shuffled, the paper's method", shuffled, paper, 15, 15);
        refute(bench, "`randmat` 25×25", read("randmat", ".*25x25.*"), settings, 55, 1);
        ferreira(bench);
    }

    private void factor(Bench bench, int order, double target) {
        SymmetricMatrix matrix = RandomMatrices.completelyPositive(order, 2 * order, 1);
        Bench.Timed<CompletePositivityResult> timed = bench.time(() -> CompletePositivity.test(matrix, settings));
        double[][] b = timed.result().factor().orElse(new double[order][1]);
        double error = 0;
        double size = 0;
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                error = Math.hypot(error, Vectors.dot(b[i], b[j]) - matrix.get(i, j));
                size = Math.hypot(size, matrix.get(i, j));
            }
        }
        bench.check(
                error <= 1e-8 * size
                        && Arrays.stream(b).flatMapToDouble(Arrays::stream).allMatch(entry -> entry >= 0),
                "BBᵀ, n = " + order + ": " + timed.result());
        bench.against("factoring BBᵀ, n = " + order + ", into " + b[0].length + " columns", timed.seconds(), target);
    }

    private static void refute(
            Bench bench, String work, Map<String, ExactMatrix> matrices, Settings settings, double t, double target) {
        CompletePositivity.Options options =
                CompletePositivity.Options.defaults().withT(t);
        List<Double> times = new ArrayList<>();
        matrices.forEach((name, matrix) -> {
            Bench.Timed<CompletePositivityResult> timed =
                    bench.time(() -> CompletePositivity.test(matrix, settings, options));
            boolean missed = settings.method() == Method.SUBGRADIENT && name.equals("extremal_rand_5.txt");
            bench.check(
                    timed.result().verdict() == (missed ? Verdict.UNKNOWN : Verdict.NOT_COMPLETELY_POSITIVE),
                    name + ": " + timed.result());
            times.add(timed.seconds());
        });
        bench.against(work, Collections.max(times), target);
    }

    private void ferreira(Bench bench) {
        Map<String, ExactMatrix> matrices = read("ferreira", ".*");
        bench.time(() -> matrices.values().stream()
                .map(matrix -> Copositivity.test(matrix, settings))
                .toList());
        List<Double> times = new ArrayList<>();
        matrices.forEach((name, matrix) -> {
            Bench.Timed<CopositivityResult> timed = bench.once(() -> Copositivity.test(matrix, settings));
            CopositivityResult result = timed.result();
            bench.check(
                    result.evidence() == Evidence.PROVED
                            && result.witness().isPresent() == name.contains("Not_Cop")
                            && result.strict().equals(Optional.of(name.contains("In_Interior"))),
                    name + ": " + result);
            times.add(timed.seconds());
        });
        bench.against("each `ferreira` matrix, proved", Collections.max(times), 0.05);
    }

    private static Map<String, ExactMatrix> read(String folder, String pattern) {
        Map<String, ExactMatrix> matrices = new TreeMap<>();
        try (Stream<Path> files = Files.list(Bench.data(folder).orElseThrow())) {
            files.filter(file -> String.valueOf(file.getFileName()).matches(pattern + "\\.txt"))
                    .forEach(file -> matrices.put(
                            String.valueOf(file.getFileName()), ((MatrixInput) Inputs.read(file)).exact()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return matrices;
    }

    private static ExactMatrix shuffled(ExactMatrix matrix) {
        List<Integer> rows =
                new ArrayList<>(IntStream.range(0, matrix.order()).boxed().toList());
        Collections.shuffle(rows, new Random(1));
        return ExactMatrix.of(matrix.order(), (i, j) -> matrix.get(rows.get(i), rows.get(j)));
    }
}
