package org.copos.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.copos.api.ExactMatrix;
import org.copos.api.Graph;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.check.InvalidProofException;
import org.copos.check.ProofChecker;
import org.copos.check.Theorem.Relation;
import org.copos.core.Copos;
import org.copos.core.Minimum;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.matrix.Copositivity;
import org.copos.core.matrix.CopositivityResult;
import org.copos.io.Inputs;
import org.copos.io.MatrixInput;
import org.copos.io.ReadOptions;
import org.copos.io.generate.Graphs;
import org.copos.io.generate.RandomMatrices;

/** Making and checking proofs. Making one includes writing its file. */
final class ProofSuite implements Suite {
    private final Settings settings = Settings.defaults().withPlugins(Plugins.discover());

    @Override
    public void run(Bench bench) {
        try {
            Path file = Files.createTempFile("copos", ".proof");
            try {
                hard(bench, file);
                againstTheSearch(bench, file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void hard(Bench bench, Path file) {
        if (Bench.data("hard").isEmpty()) {
            bench.say("The folder of public instances is absent, so their rows are left out.");
            return;
        }
        bench.targets("Proofs of the hard instances, each read from its file and proved once");
        for (String name : List.of("50-12", "50-25", "50-37", "100-25", "100-50", "100-75")) {
            once(bench, "planted-" + name, Relation.ABOVE, name.startsWith("50") ? 2 : 20, file);
        }
        once(bench, "hildebrand-19", Relation.EQUAL, 1, file);
        once(bench, "hildebrand-25", Relation.EQUAL, 30, file);
        once(bench, "hildebrand-30", Relation.EQUAL, 600, file);
    }

    private void once(Bench bench, String name, Relation expected, double target, Path file) {
        Bench.Timed<ExactMatrix> timed = bench.once(() -> {
            ExactMatrix matrix = ((MatrixInput) Inputs.read(
                            Bench.data("hard/" + name + ".txt").orElseThrow(),
                            ReadOptions.defaults().withScaling(true)))
                    .exact();
            Copositivity.prove(matrix, settings, file);
            return matrix;
        });
        bench.check(checked(timed.result(), file) == expected, name);
        bench.against("`hard/" + name + "`", timed.seconds(), target);
    }

    /** Each matrix is lowered until its minimum is a thousandth of its former size, so that the proof is a hard one. */
    private void againstTheSearch(Bench bench, Path file) {
        bench.table(
                "Proving a strictly copositive matrix", "matrix", "stqp", "proving", "ratio", "checking", "proof file");
        double logRatios = 0;
        double slowestCheck = 0;
        List<Instance> instances = instances(bench.full());
        for (Instance instance : instances) {
            double minimum = Copos.minimize(instance.matrix(), settings).value();
            double shift = minimum - 1e-3 * Math.abs(minimum);
            ExactMatrix matrix = ExactMatrix.of(SymmetricMatrix.of(
                    instance.matrix().order(), (i, j) -> instance.matrix().get(i, j) - shift));
            Bench.Timed<Minimum> search = bench.time(() -> Copos.minimize(matrix.rounded(), settings));
            Bench.Timed<CopositivityResult> proof = bench.time(() -> Copositivity.prove(matrix, settings, file));
            Bench.Timed<Relation> check = bench.time(() -> checked(matrix, file));
            bench.check(check.result() == Relation.ABOVE, instance.name());
            logRatios += Math.log(proof.seconds() / search.seconds());
            slowestCheck = Math.max(slowestCheck, check.seconds() / proof.seconds());
            bench.row(
                    instance.name(),
                    Bench.duration(search.seconds()),
                    Bench.duration(proof.seconds()),
                    Bench.digits(proof.seconds() / search.seconds(), 2),
                    Bench.duration(check.seconds()),
                    Bench.digits(file.toFile().length() / 1e6, 2) + " MB");
        }
        double mean = Math.exp(logRatios / instances.size());
        bench.table("The cost of a proof", "ratio", "measured", "target", "met");
        bench.row("proving to stqp, geometric mean", Bench.digits(mean, 2), "5", Bench.met(mean <= 5));
        bench.row("checking to proving, the largest", Bench.digits(slowestCheck, 2), "2", Bench.met(slowestCheck <= 2));
    }

    private static List<Instance> instances(boolean full) {
        Graph graph = Graphs.random(130, 0.8, 1);
        int[] w = new Random(1).ints(graph.vertices(), 1, 20).toArray();
        SymmetricMatrix gram = RandomMatrices.completelyPositive(80, 80, 1);
        List<Instance> instances = new ArrayList<>(List.of(
                Instance.generated("unit diagonal, n = 200", RandomMatrices.unitDiagonal(200, 1)),
                Instance.generated(
                        "graph, n = 160, density 0.8",
                        Graphs.random(160, 0.8, 1).cliqueMatrix()),
                Instance.generated(
                        "weighted graph, n = 130, density 0.8",
                        SymmetricMatrix.of(w.length, (i, j) -> graph.joins(i, j) ? 0 : 0.5 / w[i] + 0.5 / w[j])),
                Instance.generated("BBᵀ with B ≥ 0, n = 80", gram)));
        if (full) {
            instances.add(Instance.generated("unit diagonal, n = 350", RandomMatrices.unitDiagonal(350, 1)));
            instances.addAll(Instance.published("density/Problem_300"));
            instances.addAll(Instance.published("dimacs/brock"));
        }
        return instances;
    }

    private static Relation checked(ExactMatrix matrix, Path file) {
        try {
            return ProofChecker.check(matrix, Files.newInputStream(file), StopSignal.never())
                    .relation();
        } catch (IOException | InvalidProofException e) {
            throw new IllegalStateException(e);
        }
    }
}
