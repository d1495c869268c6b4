package org.copos.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Copos;
import org.copos.core.Settings;
import org.copos.io.Inputs;
import org.copos.io.ProgramInput;
import org.copos.io.generate.Applications;

/** Models as papers print them, and the time to a first feasible point against CSDP on the inner approximation. */
final class LiteratureSuite implements Suite {

    private static final int SMALL_ORDER = 15;

    @Override
    public void run(Bench bench) {
        bench.targets("Models from the literature, as whole commands");
        Command.listed("open.csv", "solve").forEach((name, answer) -> {
            if (name.startsWith("models/") && !answer.equals("infeasible")) {
                Path file = Bench.data(name).orElseThrow();
                int order = ((ProgramInput) Inputs.read(file))
                        .builder(new BracketSuite()).build().constraints().stream()
                                .mapToInt(Block::order)
                                .max()
                                .orElse(0);
                solve(bench, name, file.toString(), answer, order <= SMALL_ORDER ? 2 : 20);
            }
        });
        for (int order : List.of(20, 30)) {
            for (int seed = 1; seed <= 3; seed++) {
                String work = "a Lyapunov matrix of order " + order + " for 3 modes, seed " + seed;
                Command.withFile(
                        ProgramInput.of(Applications.lyapunov(order, 3, seed)),
                        ".json",
                        file -> solve(bench, work, file, "", order == 20 ? 1.5 : 12));
            }
        }
        Bench.data("../prototypes/inner.py").ifPresent(script -> againstCsdp(bench, script));
    }

    /** An answer a..b is a bracket, of which an end may be missing. */
    private static void solve(Bench bench, String work, String file, String answer, double target) {
        Command command = Command.run(30, "solve", file);
        double objective = command.number("objective");
        double tolerance = 1.1e-6 * Math.abs(objective);
        String[] ends = answer.split("\\.\\.", -1);
        String high = ends[ends.length - 1];
        bench.check(
                !command.answered()
                        || ((ends[0].isEmpty() || objective >= Double.parseDouble(ends[0]) - tolerance)
                                && (high.isEmpty() || objective <= Double.parseDouble(high) + tolerance)),
                work + ": " + objective);
        command.report(bench, work, target);
    }

    /** The script prints the file, the value, an eigenvalue, CSDP's own time and its exit code. */
    private static void againstCsdp(Bench bench, Path script) {
        bench.table("The inner approximation's feasible point", "work", "copos", "CSDP", "values", "half the time");
        for (int order : List.of(20, 30)) {
            CopositiveProgram program = Applications.lyapunov(order, 3, 1);
            Command.withFile(ProgramInput.of(program), ".json", file -> {
                Child peer = Child.run(List.of("python3", script.toString(), file));
                if (peer.exitCode() != 0) {
                    bench.say("CSDP was not compared: that needs SciPy, and `csdp` on the PATH.");
                    return;
                }
                String[] words = peer.output().strip().split(" ", -1);
                double peerSeconds = Double.parseDouble(words[3]);
                long start = System.nanoTime();
                Copos.solve(
                        program,
                        Settings.defaults()
                                .withTimeLimit(Duration.ofSeconds(30))
                                .withLog(line -> {
                                    if (line.startsWith("inner-approximation")) {
                                        double seconds = (System.nanoTime() - start) / 1e9;
                                        bench.row(
                                                "Lyapunov, order " + order,
                                                Bench.duration(seconds),
                                                Bench.duration(peerSeconds),
                                                line.substring(line.lastIndexOf(' ') + 1) + " and " + words[1],
                                                Bench.met(seconds <= peerSeconds / 2));
                                    }
                                }));
            });
        }
    }
}
