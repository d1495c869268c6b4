package org.copos.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Copos;
import org.copos.core.Method;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.io.generate.RandomPrograms;

/** Algorithm 1 on the paper's random programs, whose optimum is 0, and the memory of a whole process. */
final class SubgradientSuite implements Suite {
    private static final double EPS = 2;

    @Override
    public void run(Bench bench) {
        bench.targets("Algorithm 1 on the paper's programs, ε = 2, exact oracle");
        for (boolean lazy : List.of(true, false)) {
            time(bench, 500, lazy, 0.3);
            time(bench, 1000, lazy, 1.5);
        }
        bench.table("Peak memory of the whole process", "work", "input", "peak", "target", "met");
        memory(bench, "stqp", "uniform", 5000, 1);
        memory(bench, "solve", "program", 1000, 6, "--method", "subgradient", "--eps", "2");
        memory(bench, "solve", "program", 1000, 6);
    }

    private static void time(Bench bench, int order, boolean lazy, double target) {
        CopositiveProgram program = RandomPrograms.paper(order, 1);
        Settings settings =
                Settings.defaults().withMethod(Method.SUBGRADIENT).withEps(EPS).withLazyOracle(lazy);
        Bench.Timed<SolveResult> timed = bench.time(() -> Copos.solve(program, settings));
        SolveResult result = timed.result();
        bench.check(
                result.status() == Status.SOLVED
                        && result.objective().orElseThrow() <= EPS
                        && result.violation().orElseThrow() <= EPS + 1e-6,
                "n = " + order + ": " + result);
        bench.against(
                "n = " + order + (lazy ? "" : ", `--no-lazy`") + ", " + result.iterations() + " iterations",
                timed.seconds(),
                target);
    }

    private static void memory(Bench bench, String command, String family, int order, int matrices, String... options) {
        Path file = Bench.checkout("bench/target/" + family + (matrices == 1 ? ".npy" : ".npz"));
        Child.copos("generate", family, "--order", Integer.toString(order), "--output", file.toString());
        Child child = Child.copos(Stream.concat(Stream.of(command, file.toString()), Stream.of(options))
                .toArray(String[]::new));
        file.toFile().deleteOnExit();
        bench.check(child.exitCode() == 0, command + " " + family + ": " + child.output());
        double input = 8e-6 * matrices * order * order;
        double target = 3 * input + 200;
        bench.row(
                ("`" + command + " " + String.join(" ", options)).strip() + "`, n = " + order,
                Math.round(input) + " MB",
                Math.round(child.peakMegabytes()) + " MB",
                Math.round(target) + " MB",
                Bench.met(child.peakMegabytes() <= target));
    }
}
