package org.copos.bench;

import java.util.List;
import java.util.Locale;
import org.copos.api.SymmetricMatrix;
import org.copos.api.search.RegularGrid;
import org.copos.core.Copos;
import org.copos.core.Minimum;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.io.generate.RandomMatrices;

/** The paper's four oracles on its uniform matrices. Each answer must enclose the minimum that bnb finds. */
final class OracleSuite implements Suite {
    @Override
    public void run(Bench bench) {
        bench.targets("The paper's oracles on uniform matrices");
        Settings settings = Settings.defaults().withPlugins(Plugins.discover());
        // Seventeen steps give 3,124,550 points, and two give 500,500.
        SymmetricMatrix ten = RandomMatrices.uniform(10, 1);
        SymmetricMatrix thousand = RandomMatrices.uniform(1000, 1);
        time(bench, ten, settings.withOracle("grid").withEps(RegularGrid.spread(ten) / 16.5), 0.02);
        time(bench, thousand, settings.withOracle("grid").withEps(1), 0.02);
        time(bench, thousand, settings.withOracle("grid-sampling").withEps(1).withSamples(250_250), 0.02);
        time(
                bench,
                RandomMatrices.uniform(5, 1),
                settings.withOracle("simplex-sampling").withSamples(12_000_000),
                0.3);
        for (String solver : List.of("highs", "scip")) {
            // The time varies widely with the instance, so the slowest of five is held to the target.
            double slowest = 0;
            for (int seed = 1; seed <= 5; seed++) {
                SymmetricMatrix matrix = RandomMatrices.uniform(100, seed);
                Bench.Timed<Minimum> timed = bench.time(() -> Copos.minimize(matrix, settings.withOracle(solver)));
                check(bench, matrix, timed.result(), 2e-6);
                slowest = Math.max(slowest, timed.seconds());
            }
            bench.against("`" + solver + "`, n = 100, the slowest of 5", slowest, 1);
        }
    }

    private static void time(Bench bench, SymmetricMatrix matrix, Settings settings, double target) {
        Bench.Timed<Minimum> timed = bench.time(() -> Copos.minimize(matrix, settings));
        check(bench, matrix, timed.result(), settings.eps().orElse(0.1));
        String work = String.format(
                Locale.ROOT,
                "`%s`, n = %d, %,d points",
                settings.oracleId(),
                matrix.order(),
                timed.result().work());
        bench.against(work, timed.seconds(), target);
    }

    /** Checks a result against bnb, and returns by how much its value exceeds the minimum. */
    static double check(Bench bench, SymmetricMatrix matrix, Minimum result, double accuracy) {
        Minimum exact = Copos.minimize(matrix, Settings.defaults().withOracle("bnb"));
        double excess = result.value() - exact.value();
        bench.check(
                result.lowerBound().orElse(Double.NEGATIVE_INFINITY) <= exact.value() + 1e-12
                        && excess >= -1e-8
                        && excess <= accuracy,
                result.oracle().orElseThrow() + ", n = " + matrix.order() + ": " + result + ", but bnb has " + exact);
        return excess < 1e-12 ? 0 : excess;
    }
}
