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
        bench.targets("Whole commands, each stopped at twice its target");
        // The first run may have to build.
        Child.copos("--version");
        clique(bench, "gen400_p0.9_55.clq", 55, 2);
        if (bench.full()) {
            clique(bench, "sanr400_0.7.clq.b", 21, 19.5);
            clique(bench, "brock400_2.clq.b", 29, 38.5);
            clique(bench, "C250.9.clq", 44, 64.5);
            clique(bench, "keller5.clq.b", 27, 11.5);
            clique(bench, "MANN_a45.clq.b", 345, 2.75);
            whole(bench, "unit diagonal, n = 700", RandomMatrices.unitDiagonal(700, 1), 15);
            whole(bench, "GGᵀ/n + 0.3 N, n = 200", RandomMatrices.wishart(200, 1), 15);
            whole(bench, "GGᵀ/n + 0.3 N, n = 300", RandomMatrices.wishart(300, 1), 15);
            Path crossing = Bench.data("hard/crossing-120.txt").orElseThrow();
            double value =
                    whole(bench, "`hard/crossing-120`", crossing.toString(), 60).number("value");
            bench.check(value > 2.9519 && value < 2.9928058, "crossing-120 is outside its known bounds");
        }
    }

    private void early(Bench bench, String name, SymmetricMatrix matrix, int target) {
        long size = Math.round(1 / within(2, matrix).value());
        bench.row("clique after 2 s: " + name, "" + size, "" + target, Bench.met(size >= target));
    }

    private static void clique(Bench bench, String file, int size, double target) {
        Path path = Bench.data("dimacs-hard/" + file).orElseThrow();
        Command run = whole(bench, "`" + file + "`", path.toString(), target);
        bench.check(!run.answered() || Math.round(1 / run.number("value")) == size, file);
    }

    private static void whole(Bench bench, String name, SymmetricMatrix matrix, double target) {
        Command.withFile(MatrixInput.of(matrix), ".npy", file -> whole(bench, name, file, target));
    }

    private static Command whole(Bench bench, String name, String file, double target) {
        Command run = Command.run(2 * target, "stqp", file);
        run.report(bench, name, target);
        return run;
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
