package org.copos.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs every JMH benchmark on the class path. */
final class KernelSuite implements Suite {
    @Override
    public void run(Bench bench) {
        TimeValue iteration = TimeValue.milliseconds(bench.full() ? 1000 : 200);
        Runner runner = new Runner(new OptionsBuilder()
                .forks(1)
                .jvmArgsAppend("--sun-misc-unsafe-memory-access=allow")
                .warmupIterations(4)
                .warmupTime(iteration)
                .measurementIterations(5)
                .measurementTime(iteration)
                .timeUnit(TimeUnit.SECONDS)
                .mode(Mode.AverageTime)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build());
        bench.table("Kernels, by JMH", "kernel", "order", "time", "99.9% interval");
        try {
            for (RunResult run : runner.run()) {
                Result<?> result = run.getPrimaryResult();
                bench.row(
                        result.getLabel(),
                        run.getParams().getParam("order"),
                        Bench.duration(result.getScore()),
                        "±" + Math.round(100 * result.getScoreError() / result.getScore()) + "%");
            }
        } catch (RunnerException e) {
            throw new IllegalStateException(e);
        }
    }
}
