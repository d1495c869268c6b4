package org.copos.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import org.copos.api.Graph;
import org.copos.api.SymmetricMatrix;
import org.copos.core.Copos;
import org.copos.core.Minimum;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.io.GraphInput;
import org.copos.io.Inputs;
import org.copos.io.MatrixInput;
import org.copos.io.generate.RandomMatrices;

/** The simplex search at the edge of its reach: what a stopped run holds, and how long a whole one takes. */
final class LargeSearchSuite implements Suite {
    private final Settings settings = Settings.defaults().withPlugins(Plugins.discover());

    @Override
    public void run(Bench bench) {
        boolean hasData = Bench.data("dimacs-hard").isPresent();
        bench.table("What a stopped search holds", "work", "reached", "target", "met");
        Random random = new Random(1);
        Graph hidden = Graph.of(500, (i, j) -> (i % 7 == 6 && j % 7 == 6 && j < 490) || random.nextDouble() < 0.9);
        early(bench, "70 hidden in 500 vertices at density 0.9", hidden.cliqueMatrix(), 70);
        if (hasData) {
            early(bench, "keller5", graph("keller5.clq.b"), 27);
            early(bench, "gen400_p0.9_55", graph("gen400_p0.9_55.clq"), 55);
        }
        Minimum stopped = within(5, RandomMatrices.wishart(300, 1));
        double share = stopped.lowerBound().orElseThrow() / stopped.value();
        bench.row(
                "bound over value after 5 s: GGᵀ/n + 0.3 N, n = 300",
                Bench.digits(share, 3),
                "0.9",
                Bench.met(share >= 0.9));
        if (!hasData) {
            bench.say("The folder of public instances is absent, so their rows are left out.");
            return;
        }
        bench.targets("Whole searches, each stopped at twice its target");
        clique(bench, "gen400_p0.9_55.clq", 55, 2);
        if (bench.full()) {
            clique(bench, "sanr400_0.7.clq.b", 21, 19.5);
            clique(bench, "brock400_2.clq.b", 29, 38.5);
            clique(bench, "C250.9.clq", 44, 64.5);
            clique(bench, "keller5.clq.b", 27, 11.5);
            clique(bench, "MANN_a45.clq.b", 345, 2.75);
            whole(bench, "unit diagonal, n = 700", RandomMatrices.unitDiagonal(700, 1), 15);
            whole(bench, "GGᵀ/n + 0.3 N, n = 300", RandomMatrices.wishart(300, 1), 15);
            Path crossing = Bench.data("hard/crossing-120.txt").orElseThrow();
            whole(bench, "`hard/crossing-120`", ((MatrixInput) Inputs.read(crossing)).matrix(), 60);
        }
    }

    private void early(Bench bench, String name, SymmetricMatrix matrix, int target) {
        long size = Math.round(1 / within(2, matrix).value());
        bench.row("clique after 2 s: " + name, "" + size, "" + target, Bench.met(size >= target));
    }

    private void clique(Bench bench, String file, int size, double target) {
        Minimum result = whole(bench, "`" + file + "`", graph(file), target);
        bench.check(result.status() != Status.SOLVED || Math.round(1 / result.value()) == size, file + ": " + result);
    }

    private Minimum whole(Bench bench, String name, SymmetricMatrix matrix, double target) {
        Minimum result = within(2 * target, matrix);
        bench.against(name + (result.status() == Status.SOLVED ? "" : ", still open"), result.seconds(), target);
        return result;
    }

    private Minimum within(double seconds, SymmetricMatrix matrix) {
        return Copos.minimize(matrix, settings.withTimeLimit(Duration.ofMillis(Math.round(1000 * seconds))));
    }

    private static SymmetricMatrix graph(String file) {
        return ((GraphInput) Inputs.read(Bench.data("dimacs-hard/" + file).orElseThrow()))
                .graph()
                .cliqueMatrix();
    }
}
