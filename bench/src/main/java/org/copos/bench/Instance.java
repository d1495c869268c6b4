package org.copos.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.ServiceLoader;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.io.GraphInput;
import org.copos.io.Input;
import org.copos.io.Inputs;
import org.copos.io.MatrixInput;

/** A named matrix for the exact oracles, with its published minimum if it has one. */
record Instance(String name, SymmetricMatrix matrix, OptionalDouble published) {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    static Instance generated(String name, SymmetricMatrix matrix) {
        return new Instance(name, matrix, OptionalDouble.empty());
    }

    /** The public instances whose path starts so, which are none without the data folder. */
    static List<Instance> published(String prefix) {
        try {
            Optional<Path> answers = Bench.data("answers.csv");
            List<String> lines = answers.isPresent() ? Files.readAllLines(answers.get()) : List.of();
            return lines.stream()
                    .map(line -> line.split(",", -1))
                    .filter(row -> row[0].startsWith(prefix) && (row[1].equals("stqp") || row[1].equals("clique")))
                    .map(row -> read(row[0], row[2]))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Instance read(String name, String answer) {
        Input input = Inputs.read(Bench.data(name).orElseThrow());
        double number = Rational.parse(answer).doubleValue();
        return input instanceof GraphInput graph
                ? new Instance(name, graph.graph().cliqueMatrix(), OptionalDouble.of(1 / number))
                : new Instance(name, ((MatrixInput) input).matrix(), OptionalDouble.of(number));
    }

    /** An installed oracle. */
    static Optional<Oracle> oracle(String id) {
        return ServiceLoader.load(Oracle.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(oracle ->
                        oracle.id().equals(id) && oracle.whyUnavailable().isEmpty())
                .findFirst();
    }

    /** A request for the exact minimum on all cores. */
    OracleRequest request() {
        return OracleRequest.of(matrix).withThreads(CORES);
    }

    double value(OracleAnswer answer) {
        return matrix.quadraticForm(answer.point());
    }

    double range() {
        return matrix.max() - matrix.min();
    }

    /** Checks that the point is feasible, meets its bound to 1e-9 of the range, and has any published value. */
    void checkExact(Bench bench, OracleAnswer answer) {
        double value = value(answer);
        double gap = value - answer.lowerBound();
        bench.check(
                request().subproblem().contains(answer.point(), 1e-12)
                        && gap >= 0
                        && gap <= 1e-9 * range()
                        && Math.abs(value - published.orElse(value)) <= 1e-7 + 1e-9 * range(),
                name + ": value " + value + ", bound " + answer.lowerBound());
    }
}
