package org.copos.bench;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.io.generate.Graphs;
import org.copos.io.generate.RandomMatrices;
import org.copos.oracle.bnb.BnbOracle;

/** The exact oracle against the clock, and on more threads. */
final class ExactSuite implements Suite {
    private static final int SEEDS = 3;

    private final Oracle bnb = new BnbOracle();

    @Override
    public void run(Bench bench) {
        bench.targets("`bnb` on all cores; a row of several instances shows the slowest");
        seeded(bench, "uniform", RandomMatrices::uniform, 500, 0.01);
        seeded(bench, "uniform", RandomMatrices::uniform, 1000, 0.03);
        seeded(bench, "uniform", RandomMatrices::uniform, 5000, 1);
        slowest(bench, "`density`, n = 300 at 0.9", Instance.published("density/Problem_300_0.9"), 2);
        slowest(bench, "`density`, n = 500 at 0.75", Instance.published("density/Problem_500_0.75"), 4);
        slowest(bench, "`cyclic`", Instance.published("cyclic/"), 0.2);
        seeded(bench, "unit diagonal", RandomMatrices::unitDiagonal, 200, 2);
        seeded(bench, "unit diagonal", RandomMatrices::unitDiagonal, 500, 600);
        seeded(bench, "GGᵀ/n + 0.3 N", RandomMatrices::wishart, 60, 2);
        seeded(bench, "GGᵀ/n + 0.3 N", RandomMatrices::wishart, 100, 30);
        seeded(bench, "convex", RandomMatrices::convex, 1000, 2);

        bench.table("`bnb` on two threads", "work", "one thread", "two threads", "ratio", "target", "met");
        threads(bench, Instance.generated("unit diagonal, n = 400", RandomMatrices.unitDiagonal(400, 1)));
        threads(bench, Instance.generated("GGᵀ/n + 0.3 N, n = 140", RandomMatrices.wishart(140, 2)));
        threads(
                bench,
                Instance.generated(
                        "graph, n = 320 at 0.7", Graphs.random(320, 0.7, 1).cliqueMatrix()));
    }

    private void seeded(
            Bench bench, String name, BiFunction<Integer, Long, SymmetricMatrix> family, int order, double target) {
        List<Instance> instances = LongStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> Instance.generated(name, family.apply(order, seed)))
                .toList();
        slowest(bench, name + ", n = " + order + ", " + SEEDS + " seeds", instances, target);
    }

    /** One run of each instance finds the slowest, which is then timed properly. */
    private void slowest(Bench bench, String work, List<Instance> instances, double target) {
        if (instances.isEmpty()) {
            bench.row(work, "no data folder", Bench.duration(target), "");
            return;
        }
        Instance slowest = instances.get(0);
        double longest = 0;
        for (Instance instance : instances) {
            Bench.Timed<OracleAnswer> run = bench.once(() -> bnb.minimize(instance.request()));
            instance.checkExact(bench, run.result());
            if (run.seconds() > longest) {
                longest = run.seconds();
                slowest = instance;
            }
        }
        OracleRequest request = slowest.request();
        bench.against(
                work,
                longest > 5 ? longest : bench.time(() -> bnb.minimize(request)).seconds(),
                target);
    }

    private void threads(Bench bench, Instance instance) {
        OracleRequest request = instance.request();
        Bench.Timed<OracleAnswer> two = bench.time(() -> bnb.minimize(request.withThreads(2)));
        Bench.Timed<OracleAnswer> one = bench.time(() -> bnb.minimize(request.withThreads(1)));
        instance.checkExact(bench, one.result());
        instance.checkExact(bench, two.result());
        bench.check(
                Math.abs(instance.value(one.result()) - instance.value(two.result())) <= 1e-9 * instance.range(),
                instance.name() + ": the value depends on the threads");
        double ratio = one.seconds() / two.seconds();
        bench.row(
                instance.name(),
                Bench.duration(one.seconds()),
                Bench.duration(two.seconds()),
                Bench.digits(ratio, 3) + "×",
                "1.7×",
                Bench.met(ratio >= 1.7));
    }
}
