package org.copos.spark;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.copos.api.StopSignal;
import org.copos.api.host.Cluster;
import org.jspecify.annotations.Nullable;

/** A round is one Spark job, with a partition for each task. It gives all its results or none. */
final class SparkCluster implements Cluster {
    private static final Duration LATENCY = Duration.ofMillis(100);
    private static final long POLL_MILLISECONDS = 50;

    /** Ctrl-C reaches Spark and the command at once, and Spark may be the first to act. */
    private static final Duration SIGNAL_DELAY = Duration.ofMillis(300);

    private final JavaSparkContext spark;
    private @Nullable Solver latest;
    private @Nullable Broadcast<Solver> shared;

    private SparkCluster(JavaSparkContext spark) {
        this.spark = spark;
    }

    /** Spark stops by itself when the process ends. */
    static SparkCluster connect() {
        SparkConf conf = new SparkConf()
                .setIfMissing("spark.log.level", "WARN")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                // By default the driver's memory would grow with the records of a thousand rounds.
                .setIfMissing("spark.ui.retainedJobs", "20")
                .setIfMissing("spark.ui.retainedStages", "20");
        return new SparkCluster(new JavaSparkContext(SparkContext.getOrCreate(conf)));
    }

    @Override
    public int cores() {
        return spark.defaultParallelism();
    }

    @Override
    public Duration latency() {
        return LATENCY;
    }

    @Override
    public Optional<List<byte[]>> run(Solver solver, List<byte[]> tasks, StopSignal stop) {
        try {
            Broadcast<Solver> sent = share(solver);
            return await(
                    spark.parallelize(tasks, tasks.size())
                            .map(task -> solve(sent.value(), task))
                            .collectAsync(),
                    stop);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        } catch (ExecutionException | IllegalStateException e) {
            StopSignal patience = stop.orAfter(SIGNAL_DELAY);
            while (!patience.isRaised()) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLISECONDS));
            }
            if (stop.isRaised()) {
                return Optional.empty();
            }
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new IllegalStateException("Spark gave up a round of tasks: " + cause, e);
        }
    }

    private static Optional<List<byte[]>> await(Future<List<byte[]>> job, StopSignal stop)
            throws InterruptedException, ExecutionException {
        try {
            while (!stop.isRaised()) {
                try {
                    return Optional.of(job.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS));
                } catch (TimeoutException running) {
                    // It is time to look at the signal again.
                }
            }
            return Optional.empty();
        } finally {
            if (!job.isDone()) {
                job.cancel(true);
            }
        }
    }

    private Broadcast<Solver> share(Solver solver) {
        if (shared == null || !solver.equals(latest)) {
            if (shared != null) {
                shared.destroy();
            }
            shared = spark.broadcast(solver);
            latest = solver;
        }
        return shared;
    }

    /** On an executor. A task that Spark has killed fails, so that what it had done so far is never a result. */
    private static byte[] solve(Solver solver, byte[] task) {
        TaskContext context = TaskContext.get();
        StopSignal killed = StopSignal.never().orWhen(context::isInterrupted);
        byte[] result = solver.solve(task, killed);
        if (killed.isRaised()) {
            throw new TaskKilledException();
        }
        return result;
    }
}
