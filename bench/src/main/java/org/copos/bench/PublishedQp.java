package org.copos.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.qp.QpResult;
import org.copos.core.qp.QuadraticProgramming;
import org.copos.io.Inputs;
import org.copos.io.ReadOptions;

/** A quadratic program of the data folder, whose optimum is known to lie in a bracket. */
record PublishedQp(String name, QuadraticProgram program, double low, double high) {
    /** The known optima have about seven digits. */
    private static final double DIGITS = 2e-6;

    /** Those whose path in the folder matches; none if the folder is absent. */
    static List<PublishedQp> matching(String pattern) {
        return Stream.of("challenges.csv", "open.csv")
                .flatMap(name -> Bench.data(name).stream())
                .flatMap(file -> lines(file).stream())
                .map(line -> line.split(",", -1))
                .filter(cells -> cells[0].matches(pattern))
                .map(cells -> of(cells[0], cells[1], cells[2].split("\\.\\.", -1)))
                .toList();
    }

    private static PublishedQp of(String name, String question, String[] ends) {
        ReadOptions options = switch (question) {
            case "max-cut" -> ReadOptions.defaults().withMaxCut();
            case "qubo" -> ReadOptions.defaults().withBinary(false);
            default -> ReadOptions.defaults();
        };
        QuadraticProgram program =
                Inputs.readQuadratic(Bench.data(name).orElseThrow(), options).program();
        return new PublishedQp(name, program, Double.parseDouble(ends[0]), Double.parseDouble(ends[ends.length - 1]));
    }

    /** Solves it once, checks the answer, and returns the seconds. */
    double solve(Bench bench) {
        Bench.Timed<QpResult> run = bench.once(() -> QuadraticProgramming.solve(program));
        double objective = run.result().objective().orElse(Double.NaN);
        double allowed = DIGITS * (1 + Math.abs(objective));
        bench.check(
                run.result().status() == Status.SOLVED && low - allowed <= objective && objective <= high + allowed,
                name + ": " + run.result());
        return run.seconds();
    }

    /** Searches it once within a limit. The bracket that it gives must meet the known one. */
    Bench.Timed<QpResult> search(Bench bench, double seconds, int threads) {
        Settings settings =
                Settings.defaults().withThreads(threads).withTimeLimit(Duration.ofMillis((long) (1000 * seconds)));
        Bench.Timed<QpResult> run = bench.once(() -> QuadraticProgramming.solve(program, settings));
        double allowed = DIGITS * (1 + Math.abs(low));
        bench.check(
                run.result().status() != Status.INFEASIBLE
                        && run.result().optimum().low().orElse(low) <= high + allowed
                        && run.result().optimum().high().orElse(high) >= low - allowed,
                name + ": " + run.result());
        return run;
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
