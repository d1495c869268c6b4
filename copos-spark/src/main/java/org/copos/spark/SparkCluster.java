package org.copos.spark;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.copos.api.InvalidInputException;
import org.copos.api.StopSignal;
import org.copos.api.host.Cluster;
import org.copos.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/** A round is one Spark job, with a partition for each task. It gives all its results or none. */
final class SparkCluster implements Cluster {
    private static final Duration LATENCY = Duration.ofMillis(100);
    private static final long POLL_MILLISECONDS = 50;

    /** A longer round says how far it is. */
    private static final Duration SILENCE = Duration.ofSeconds(1);

    /** Ctrl-C reaches Spark and the command at once, and Spark may be the first to act. */
    private static final Duration SIGNAL_DELAY = Duration.ofMillis(300);

    private final JavaSparkContext spark;
    private final Terminal terminal;
    private @Nullable Solver latest;
    private @Nullable Broadcast<Solver> shared;

    private SparkCluster(JavaSparkContext spark, Terminal terminal) {
        this.terminal = terminal;
        this.spark = spark;
    }

    /** Spark stops by itself when the process ends. */
    static SparkCluster connect(Terminal terminal) {
        SparkConf conf = new SparkConf()
                .setIfMissing("spark.log.level", "WARN")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                // By default the driver's memory would grow with the records of a thousand rounds.
                .setIfMissing("spark.ui.retainedJobs", "20")
                .setIfMissing("spark.ui.retainedStages", "20");
        return new SparkCluster(new JavaSparkContext(SparkContext.getOrCreate(conf)), terminal);
    }

    @Override
    public int cores() {
        return spark.defaultParallelism();
    }

    @Override
    public Duration latency() {
        return LATENCY;
    }

    /** Spark gives up a job whose results pass its limit, of which 0 means none. Tasks overshoot, hence the margin. */
    @Override
    public long resultBytes() {
        long limit = spark.getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
        return Math.min(Cluster.super.resultBytes(), limit > 0 ? limit / 4 : Long.MAX_VALUE);
    }

    @Override
    public Optional<List<byte[]>> run(Solver solver, List<byte[]> tasks, StopSignal stop) {
        try {
            Broadcast<Solver> sent = share(solver);
            return await(
                    spark.parallelize(tasks, tasks.size())
                            .map(task -> solve(sent.value(), task))
                            .collectAsync(),
                    tasks.size(),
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
            throw failure(Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    /** Spark's first line tells which task failed how often. What failed in it comes last in the chain. */
    private static RuntimeException failure(Throwable thrown) {
        Throwable root = thrown;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String cause = String.valueOf(thrown.getMessage()).lines().findFirst().orElse("");
        if (root instanceof OutOfMemoryError || cause.contains("code 52")) {
            return new InvalidInputException(
                    "an executor ran out of memory; allow more with spark.executor.memory=16g, say", thrown);
        }
        String detail = thrown.getCause() == null || cause.contains(root.toString()) ? "" : ", caused by " + root;
        return new IllegalStateException("Spark gave up a round of tasks: " + cause + detail, thrown);
    }

    private Optional<List<byte[]>> await(JavaFutureAction<List<byte[]>> job, int tasks, StopSignal stop)
            throws InterruptedException, ExecutionException {
        StopSignal silence = StopSignal.never().orAfter(SILENCE);
        try {
            while (!stop.isRaised()) {
                try {
                    return Optional.of(job.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS));
                } catch (TimeoutException running) {
                    terminal.setActivity(silence.isRaised() ? Optional.of(activity(job, tasks)) : Optional.empty());
                }
            }
            return Optional.empty();
        } finally {
            terminal.setActivity(Optional.empty());
            if (!job.isDone()) {
                job.cancel(true);
            }
        }
    }

    private String activity(JavaFutureAction<?> job, int tasks) {
        // The driver counts as one.
        if (!spark.isLocal() && spark.sc().statusTracker().getExecutorInfos().length < 2) {
            return "waiting for Spark to start an executor";
        }
        int done = job.jobIds().stream()
                .flatMap(id -> Stream.ofNullable(spark.statusTracker().getJobInfo(id)))
                .flatMap(info -> Stream.ofNullable(spark.statusTracker().getStageInfo(info.stageIds()[0])))
                .mapToInt(SparkStageInfo::numCompletedTasks)
                .sum();
        return "in a round on Spark, with " + done + " of " + tasks + " tasks done";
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
