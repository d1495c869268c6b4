package org.copos.bench;

import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.Status;
import org.copos.core.qp.QpResult;
import org.copos.core.qp.QuadraticProgramming;

/** Nonconvex quadratic programs, and with them the search on polyhedral cones. */
final class QpSuite implements Suite {
    @Override
    public void run(Bench bench) {
        bench.table(
                "`qp` on all cores, one run of each", "work", "programs", "total", "slowest", "target for each", "met");
        warmUp(bench);
        published(bench, "`maros-meszaros`, convex", "maros-meszaros/.*", 2);
        published(bench, "`globallib`", "globallib/.*", 5);
        published(bench, "`randqp`", "randqp/.*", 30);
        published(bench, "`spar`, n ≤ 60", "spar/spar0[2-6].*", 2);
        published(bench, "`spar`, n = 70 to 100", "spar/spar(0[7-9]|10).*", 30);
        if (bench.full()) {
            published(bench, "`spar`, n = 125", "spar/spar125.*", 600);
        }
        row(bench, "dense QUBO, n = 60", IntStream.rangeClosed(1, 5).mapToDouble(seed -> qubo(bench, seed)), 60);
        published(bench, "`biqmac`", bench.full() ? "biqmac/.*" : "biqmac/(g05|pm1s|pw01).*", 30);
        bench.targets("`qp` on single programs");
        single(bench, "biqmac/g05_60.1", 1, 1);
        single(bench, "biqmac/g05_80.1", 1, 1.7);
        single(bench, "biqmac/pw01_100.1", 1, 7.6);
        single(bench, "biqmac/g05_100.4", 1, 17);
        single(bench, "qplib/QPLIB_(2712|3762" + (bench.full() ? "|0031).*" : ").*"), 2, 10);
        for (PublishedQp known : PublishedQp.matching(bench.full() ? "qplib/.*" : "qplib/QPLIB_5935.*")) {
            double overrun = Math.max(0, known.search(bench, 0.5, 2).seconds() - 0.5);
            bench.against(known.name() + ", past a limit of 0.5 s", overrun, 0.5);
        }
    }

    private static void single(Bench bench, String pattern, int threads, double target) {
        for (PublishedQp known : PublishedQp.matching(pattern)) {
            Bench.Timed<QpResult> run = known.search(bench, 60, threads);
            String work = known.name()
                    + (threads == 1 ? ", on one thread, " : ", ")
                    + run.result().status().id();
            bench.against(work, run.seconds(), target);
        }
    }

    /** The first programs would otherwise pay for compiling the search. */
    static void warmUp(Bench bench) {
        IntStream.rangeClosed(6, 9).forEach(seed -> qubo(bench, seed));
    }

    private static double qubo(Bench bench, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        QuadraticProgram program = QuadraticProgram.minimize(
                        SymmetricMatrix.of(60, (i, j) -> random.nextInt(-100, 101)))
                .binary(IntStream.range(0, 60).toArray())
                .build();
        Bench.Timed<QpResult> run = bench.once(() -> QuadraticProgramming.solve(program));
        bench.check(run.result().status() == Status.SOLVED, "QUBO " + seed + ": " + run.result());
        return run.seconds();
    }

    private static void published(Bench bench, String work, String pattern, double target) {
        row(bench, work, PublishedQp.matching(pattern).stream().mapToDouble(known -> known.solve(bench)), target);
    }

    private static void row(Bench bench, String work, DoubleStream seconds, double target) {
        DoubleSummaryStatistics times = seconds.summaryStatistics();
        if (times.getCount() == 0) {
            bench.row(work, "no data folder", "", "", Bench.duration(target), "");
            return;
        }
        bench.row(
                work,
                Long.toString(times.getCount()),
                Bench.duration(times.getSum()),
                Bench.duration(times.getMax()),
                Bench.duration(target),
                Bench.met(times.getMax() <= target));
    }
}
