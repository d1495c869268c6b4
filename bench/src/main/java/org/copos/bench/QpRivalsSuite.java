package org.copos.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.zip.GZIPInputStream;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.Status;
import org.copos.core.qp.QpResult;

/** {@code qp} beside the shipped SCIP, which gets the same program as an LP file. Needs Linux on x86-64, and Python. */
final class QpRivalsSuite implements Suite {
    private static final double LIMIT = 20;
    private static final String RESOURCES = "/org/copos/oracle/milp/ortools-linux-x86-64/";

    @Override
    public void run(Bench bench) {
        try {
            Path folder = Files.createDirectories(Bench.checkout("bench/target/scip"));
            List<String> command = new ArrayList<>(
                    List.of("python3", Bench.checkout("bench/scip.py").toString()));
            command.addAll(
                    List.of(Double.toString(LIMIT), folder.resolve("program.lp").toString()));
            for (String library : List.of("libz.so.1", "libscip.so.10.0")) {
                try (InputStream bytes = QpRivalsSuite.class.getResourceAsStream(RESOURCES + library)) {
                    command.add(Files.write(
                                    folder.resolve(library),
                                    Objects.requireNonNull(bytes).readAllBytes())
                            .toString());
                }
            }
            QpSuite.warmUp(bench);
            compare(bench, command, "spar", bench.full() ? "spar/.*" : "spar/spar0(20|30-0[68]0).*", 30);
            compare(bench, command, "randqp", bench.full() ? "randqp/.*" : "randqp/qp20.*", 1);
            compareOnQplib(
                    bench, command, bench.full() ? "qplib/.*" : "qplib/QPLIB_(2712|3762).*", bench.full() ? 60 : 10);
        } catch (IOException e) {
            bench.say("SCIP was not compared on quadratic programs: " + e.getMessage());
        }
    }

    private static void compare(Bench bench, List<String> command, String name, String pattern, double target)
            throws IOException {
        bench.table(
                "`qp` against SCIP on `" + name + "`, cut off at " + Bench.duration(LIMIT),
                "program",
                "qp",
                "SCIP",
                "ratio");
        List<PublishedQp> programs = PublishedQp.matching(pattern);
        double logRatios = 0;
        double ownTotal = 0;
        double rivalTotal = 0;
        for (PublishedQp known : programs) {
            double own = known.solve(bench);
            Files.writeString(Path.of(command.get(3)), lpFile(known.program()));
            double rival = Math.min(LIMIT, scip(bench, command, known)[0]);
            bench.row(
                    known.name(),
                    Bench.duration(own),
                    (rival < LIMIT ? "" : "over ") + Bench.duration(rival),
                    Bench.digits(rival / own, 2) + "×");
            logRatios += Math.log(rival / own);
            ownTotal += own;
            rivalTotal += rival;
        }
        String mean = Bench.digits(Math.exp(logRatios / programs.size()), 3);
        bench.row(
                "total; geometric mean",
                Bench.duration(ownTotal),
                Bench.duration(rivalTotal),
                mean + "×, target " + Bench.digits(target, 2) + "×");
    }

    private static void compareOnQplib(Bench bench, List<String> given, String pattern, double limit)
            throws IOException {
        List<String> command = new ArrayList<>(given);
        command.set(2, Double.toString(limit));
        bench.table(
                "`qp` against SCIP on `qplib`, on one thread, cut off at " + Bench.duration(limit),
                "program",
                "best known",
                "qp",
                "objective",
                "bound",
                "SCIP",
                "objective",
                "bound");
        int solved = 0;
        for (PublishedQp known : PublishedQp.matching(pattern)) {
            try (InputStream text = new GZIPInputStream(
                    Files.newInputStream(Bench.data(known.name()).orElseThrow()))) {
                Files.write(Path.of(command.get(3)), text.readAllBytes());
            }
            Bench.Timed<QpResult> run = known.search(bench, limit, 1);
            QpResult own = run.result();
            OptionalDouble bound = known.program().maximizes() ? own.upperBound() : own.lowerBound();
            double[] rival = scip(bench, command, known);
            solved += own.status() == Status.SOLVED ? 1 : 0;
            bench.row(
                    known.name(),
                    Bench.digits(known.low(), 7),
                    own.status() == Status.SOLVED ? Bench.duration(run.seconds()) : "open",
                    Bench.digits(own.objective().orElse(Double.NaN), 7),
                    Bench.digits(bound.orElse(Double.NaN), 7),
                    Math.abs(rival[1] - rival[2]) <= 1e-6 * Math.abs(rival[1]) ? Bench.duration(rival[0]) : "open",
                    Bench.digits(rival[1], 7),
                    Bench.digits(rival[2], 7));
        }
        bench.say("`qp` solved " + solved + (bench.full() ? ", and the target is 16." : "."));
    }

    /**
     * SCIP's seconds, objective and bound on the command's file. Those enclose the optimum, or it read another program.
     */
    private static double[] scip(Bench bench, List<String> command, PublishedQp known) throws IOException {
        Child child = Child.run(command);
        if (child.exitCode() != 0) {
            throw new IOException("bench/scip.py ended with code " + child.exitCode());
        }
        String output = child.output().strip();
        double[] figures = Arrays.stream(
                        output.substring(output.lastIndexOf('\n') + 1).split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        double allowed = 1e-4 * (1 + Math.abs(known.low()));
        bench.check(
                Math.min(figures[1], figures[2]) <= known.high() + allowed
                        && Math.max(figures[1], figures[2]) >= known.low() - allowed,
                known.name() + " on SCIP: " + output);
        return figures;
    }

    /** For a program with finite bounds, and no binaries or constant. */
    private static String lpFile(QuadraticProgram program) {
        StringBuilder text = new StringBuilder(program.maximizes() ? "Maximize\n" : "Minimize\n");
        text.append(linear(program.linear())).append(" + [\n");
        program.quadratic()
                .forEachNonzero((i, j, value) ->
                        text.append(String.format(Locale.ROOT, " %+.17g x%d * x%d\n", (i == j ? 2 : 4) * value, i, j)));
        text.append("] / 2\nSubject To\n");
        for (LinearConstraint constraint : program.constraints()) {
            String row = linear(constraint.coefficients());
            text.append(Double.isFinite(constraint.lower()) ? row + " >= " + constraint.lower() + "\n" : "");
            text.append(Double.isFinite(constraint.upper()) ? row + " <= " + constraint.upper() + "\n" : "");
        }
        text.append("Bounds\n");
        for (int j = 0; j < program.variables(); j++) {
            text.append(program.lower()[j] + " <= x" + j + " <= " + program.upper()[j] + "\n");
        }
        return text.append("End\n").toString();
    }

    private static String linear(double[] coefficients) {
        StringBuilder text = new StringBuilder();
        for (int j = 0; j < coefficients.length; j++) {
            text.append(String.format(Locale.ROOT, " %+.17g x%d\n", coefficients[j], j));
        }
        return text.toString();
    }
}
