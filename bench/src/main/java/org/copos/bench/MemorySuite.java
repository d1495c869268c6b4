package org.copos.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.copos.api.StopSignal;
import org.copos.api.oracle.OracleAnswer;
import org.copos.io.generate.RandomMatrices;
import org.copos.oracle.bnb.BnbOracle;

/** The live heap of the exact oracle during a ten-minute search. */
final class MemorySuite implements Suite {
    private static final int SECONDS = 600;

    @Override
    public void run(Bench bench) {
        if (!bench.full()) {
            bench.say("Memory in a ten-minute search is measured only with `--full`.");
            return;
        }
        bench.table("Live heap in a ten-minute search", "work", "at each sixth, in MB", "target", "met");
        watch(bench, Instance.generated("GGᵀ/n + 0.3 N, n = 600", RandomMatrices.wishart(600, 1)));
        watch(bench, Instance.generated("unit diagonal, n = 2000", RandomMatrices.unitDiagonal(2000, 1)));
    }

    /** Flat means that the second half of the search holds at most 5 MB more than the first. */
    private static void watch(Bench bench, Instance instance) {
        List<Double> megabytes = new ArrayList<>();
        long start = System.nanoTime();
        OracleAnswer answer = new BnbOracle()
                .minimize(instance.request()
                        .withStop(StopSignal.never().orAfter(Duration.ofMillis(1000L * SECONDS + 500)))
                        .withListener(progress -> {
                            if (System.nanoTime() - start > (megabytes.size() + 1) * 1e9 * SECONDS / 6) {
                                System.gc();
                                Runtime runtime = Runtime.getRuntime();
                                megabytes.add((runtime.totalMemory() - runtime.freeMemory()) / 1e6);
                            }
                        }));
        bench.check(answer.lowerBound() <= instance.value(answer), instance.name() + ": the bound is above the value");
        boolean flat =
                megabytes.size() >= 6 && Collections.max(megabytes) <= Collections.max(megabytes.subList(0, 3)) + 5;
        bench.row(
                instance.name(),
                megabytes.stream().map(used -> Bench.digits(used, 3)).collect(Collectors.joining(", ")),
                "flat",
                answer.stopped() ? Bench.met(flat) : "ended too soon to tell");
    }
}
