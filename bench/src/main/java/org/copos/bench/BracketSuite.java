package org.copos.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.copos.api.Cone;
import org.copos.api.Parameters;
import org.copos.api.Rational;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.ExactProgram;
import org.copos.api.problem.Projection;
import org.copos.core.Copos;
import org.copos.core.ExactOptimum;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.verify.ExactOptimumCheck;
import org.copos.io.Inputs;
import org.copos.io.ProgramInput;
import org.copos.io.Resolver;
import org.copos.io.generate.Applications;
import org.copos.io.generate.Graphs;
import org.copos.io.generate.PlantedProgram;

/** Proved brackets for the optimum of a program. Times are those of the processor, on one thread. */
final class BracketSuite implements Suite, Resolver {
    private final Plugins plugins = Plugins.discover();
    private final Settings settings = Settings.defaults().withPlugins(plugins).withThreads(1);

    @Override
    public void run(Bench bench) {
        bench.table(
                "Both ends within 1e-6, in 5 times the solve or 2 s, and checked in less time than that",
                "program",
                "variables",
                "width",
                "solve",
                "with the proof",
                "check",
                "met");
        for (int order : new int[] {5, 9, 13}) {
            bothEnds(bench, "Lyapunov, order " + order, Applications.lyapunov(order, 3, order));
            bothEnds(
                    bench,
                    "planted, order " + 2 * order,
                    PlantedProgram.of(2 * order, 8 * order - 4, order).program());
            bothEnds(
                    bench,
                    "stability, order " + (order + 7),
                    Applications.stabilityNumber(Graphs.random(order + 7, 0.5, 1)));
        }
        try {
            feasibleEnds(bench);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static <T> Bench.Timed<T> timed(Supplier<T> work) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        T result = work.get();
        return new Bench.Timed<>(result, (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9);
    }

    private void bothEnds(Bench bench, String name, CopositiveProgram program) {
        ExactProgram exact = ExactProgram.of(program);
        Path file = Path.of(
                System.getProperty("java.io.tmpdir"),
                "copos-bench-" + ProcessHandle.current().pid() + ".proof");
        file.toFile().deleteOnExit();
        double solve = timed(() -> Copos.solve(program, settings)).seconds();
        Bench.Timed<ExactOptimum> made = timed(() -> ExactOptimum.prove(exact, settings, file));
        Bench.Timed<Boolean> checked =
                timed(() -> ExactOptimumCheck.check(exact, made.result().exact(), file, settings)
                        .confirmed());
        bench.check(checked.result(), name + ": the proof was refused");
        double high = value(made.result().exact().high());
        double width = (high - value(made.result().exact().low())) / Math.abs(high);
        bench.row(
                name,
                String.valueOf(program.dimension()),
                String.format(Locale.ROOT, "%.1e", width),
                Bench.duration(solve),
                Bench.duration(made.seconds()),
                Bench.duration(checked.seconds()),
                Bench.met(width <= 1e-6
                        && made.seconds() <= Math.max(5 * solve, 2)
                        && checked.seconds() <= made.seconds()));
    }

    private static double value(Optional<Rational> end) {
        return end.map(Rational::doubleValue).orElse(Double.NaN);
    }

    /** The programs up to order 25 whose optimum is known, or bounded on the feasible side. */
    private void feasibleEnds(Bench bench) throws IOException {
        int count = 0;
        List<String> missed = new ArrayList<>();
        for (Map.Entry<String, String> list :
                List.of(Map.entry("challenges.csv", "programs/"), Map.entry("open.csv", "models/"))) {
            Optional<Path> answers = Bench.data(list.getKey());
            for (String line : answers.isPresent() ? Files.readAllLines(answers.get()) : List.<String>of()) {
                String[] cells = line.split(",", -1);
                if (!line.startsWith(list.getValue()) || !cells[2].matches("[-0-9.e]+")) {
                    continue;
                }
                ProgramInput input =
                        (ProgramInput) Inputs.read(Bench.data(cells[0]).orElseThrow());
                String[] ends = cells[2].split("\\.\\.", -1);
                String known = ends[input.maximizes() ? 0 : ends.length - 1];
                if (known.isEmpty()
                        || input.builder(this).build().constraints().stream().anyMatch(block -> block.order() > 25)) {
                    continue;
                }
                ExactOptimum result =
                        ExactOptimum.prove(input.exact(this), settings.withTimeLimit(Duration.ofSeconds(20)));
                double optimum = Double.parseDouble(known);
                double excess = (input.objective(value(result.exact().high())) - optimum)
                        / Math.abs(optimum)
                        * (input.maximizes() ? -1 : 1);
                bench.check(ends.length > 1 || !(excess < -1e-6), cells[0] + ": the point beats the optimum");
                count++;
                if (!(excess <= 1e-3)) {
                    missed.add(cells[0]);
                }
            }
        }
        bench.say(
                count == 0
                        ? "The public programs were skipped: the data folder is absent."
                        : "The feasible end is proved within 1e-3 for " + (count - missed.size()) + " of " + count
                                + " public programs. Nine in ten: " + Bench.met(10 * missed.size() <= count)
                                + ". Missed: " + missed);
    }

    @Override
    public Cone cone(Optional<String> text, int order) {
        return text.map(name -> plugins.cone(name, order)).orElseGet(() -> Cone.orthant(order));
    }

    @Override
    public Projection set(int dimension, Parameters set) {
        return plugins.set(dimension, set);
    }
}
