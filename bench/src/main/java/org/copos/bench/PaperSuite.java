package org.copos.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.copos.api.ExactMatrix;
import org.copos.core.Copos;
import org.copos.core.Method;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.matrix.CompletePositivity;
import org.copos.core.matrix.CompletePositivityResult;
import org.copos.io.Inputs;
import org.copos.io.MatrixInput;
import org.copos.io.generate.RandomMatrices;

/** The five experiment tables of the paper, with its figures in brackets. docs/paper.md explains the differences. */
final class PaperSuite implements Suite {
    @Override
    public void run(Bench bench) {
        bench.say("The paper's figures are in brackets. Its times are from MATLAB and Gurobi on an Apple M1, and its"
                + " random instances are not these.");
        Trials trials = new Trials(bench);
        // Otherwise the first rows would pay for loading the native libraries and for compiling.
        for (String oracle : List.of("highs", "scip", "bnb", "grid", "simplex-sampling", "grid-sampling")) {
            Settings settings = trials.settings(oracle).withEps(0.1).withSamples(10_000);
            bench.time(() -> Copos.minimize(RandomMatrices.unitDiagonal(6, 1), settings));
        }
        new PaperOracles(bench, trials).compareOracles();
        new PaperOracles(bench, trials).compareSamplers();
        new PaperPrograms(bench, trials).run();
        refute(
                bench,
                trials,
                "the 6 × 6 matrices of Badenbroek and de Klerk",
                Bench.data("extremal-rand"),
                PaperFigures.EXTREMAL,
                55,
                50);
        refute(
                bench,
                trials,
                "the matrices of Štrekelj and Zalar",
                Optional.of(Bench.checkout("bench/data/strekelj-zalar")),
                PaperFigures.STREKELJ_ZALAR,
                15,
                5);
    }

    private static void refute(
            Bench bench,
            Trials trials,
            String title,
            Optional<Path> folder,
            List<List<String>> figures,
            int t,
            int smallerT) {
        if (folder.isEmpty()) {
            bench.say("Skipped " + title + ": set COPOS_DATA to a folder that holds them.");
            return;
        }
        bench.table(
                "Refuting complete positivity: " + title,
                "matrix",
                "refuted at t = " + t,
                "iterations",
                "time",
                "at t = " + smallerT,
                "by the default method");
        Settings paper = trials.settings("bnb").withMethod(Method.SUBGRADIENT);
        for (List<String> row : figures) {
            ExactMatrix matrix = ((MatrixInput) Inputs.read(folder.get().resolve(row.get(0) + ".txt"))).exact();
            CompletePositivity.Options options = CompletePositivity.Options.defaults();
            CompletePositivityResult result = CompletePositivity.test(matrix, paper, options.withT(t));
            CompletePositivityResult smaller = CompletePositivity.test(matrix, paper, options.withT(smallerT));
            CompletePositivityResult best = CompletePositivity.test(matrix, trials.settings("bnb"));
            bench.row(
                    "`" + row.get(0) + "`",
                    Trials.beside(verdict(bench, result), row.get(1)),
                    Long.toString(result.iterations()),
                    Trials.besideTime(result.seconds(), row.get(2)),
                    verdict(bench, smaller),
                    verdict(bench, best) + ", " + Bench.duration(best.seconds()));
        }
    }

    private static String verdict(Bench bench, CompletePositivityResult result) {
        bench.check(result.verdict() != CompletePositivityResult.Verdict.COMPLETELY_POSITIVE, "a factor was claimed");
        if (result.verdict() == CompletePositivityResult.Verdict.NOT_COMPLETELY_POSITIVE) {
            return "yes, " + result.evidence().id();
        }
        return result.status() == Status.TIME_LIMIT ? "out of time" : "no";
    }
}
