package org.copos.numerics.search.resume;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.copos.api.StopSignal;
import org.copos.api.host.Cluster;

/**
 * The rounds of a tree search on the cluster. In each, a task searches some subtrees for a slice of time, and hands
 * back what it has not closed, in pieces. So no task runs long, however uneven the tree is. A subtree stays open until
 * the result of its task is in hand, so nothing is lost with a round.
 *
 * <p>Better points are shared between rounds. The driver holds a whole round's results, which on Spark should fit in an
 * eighth of its heap and a quarter of {@code spark.driver.maxResultSize}. So a task that has made its share of a proof
 * ends early, warm starts that do not fit are left out, and if that is not enough the next round has fewer tasks.
 */
public final class ClusterRounds {
    /** Enough that a task which ends early leaves its core idle for little of a round. */
    private static final int TASKS_PER_CORE = 8;

    /** A large cluster gets half as many for each core, as the driver handles every one. */
    private static final int MANY_TASKS = 4096;

    /** These are multiples of the cluster's latency. */
    private static final int LEAST_SLICE = 2;

    private static final int USUAL_SLICE = 20;

    /** Beyond about so many cores, the slice grows with them, so that the driver keeps up with the tasks. */
    private static final int CORES_AT_USUAL_SLICE = 256;

    /** To start so many tasks takes the driver about one latency, which a slice should outweigh. */
    private static final int TASKS_PER_LATENCY = 100;

    /** A task's open subtrees may take so many bytes, however few they took in the round before. */
    private static final int LEAST_RESULT = 16 << 10;

    /**
     * What each task starts with.
     *
     * @param room the bytes that its warm starts may take, and as many again for the text of a proof
     * @param splits whether the last round had too few large subtrees, so that this one should split those that it has
     */
    public record Limits(long nanos, int room, boolean splits) {
        public static Limits read(Decoder in) {
            return new Limits(in.count(), in.integer(), in.flag());
        }
    }

    private final Cluster cluster;
    private final Cluster.Solver solver;
    private final long interval;
    private final long latency;
    private final StopSignal stop;
    private long slice;
    private boolean starved = true;

    /** The mean size of the last round's results. Open subtrees take what they take, so it may exceed their room. */
    private long resultBytes;

    public ClusterRounds(Schedule schedule, Cluster.Solver solver, StopSignal stop) {
        this.solver = solver;
        this.stop = stop;
        cluster = schedule.host().cluster().orElseThrow();
        interval = schedule.interval;
        latency = cluster.latency().toNanos();
        slice = LEAST_SLICE * latency;
    }

    /** The number of tasks in a full round. */
    public int tasks() {
        int most = TASKS_PER_CORE * cluster.cores();
        long fitting = Math.max(1, cluster.resultBytes() / Math.max(LEAST_RESULT, resultBytes));
        return (int) Math.min(fitting, Math.min(most, Math.max(MANY_TASKS, most / 2)));
    }

    /**
     * Deals subtrees into tasks like cards, runs them, and gives the rest of each result, or nothing after a stop.
     *
     * @param writer writes a task's subtrees, after its {@link Limits}
     * @param reader replaces them by what the task left open, and tells whether it left any
     * @param keepOpen saves the search with all the subtrees, if the round is stopped or fails
     */
    public <T> Optional<List<Decoder>> run(
            List<T> subtrees,
            BiConsumer<List<T>, Encoder> writer,
            BiPredicate<List<T>, Decoder> reader,
            Runnable keepOpen) {
        int full = tasks();
        int count = Math.min(full, subtrees.size());
        List<List<T>> hands =
                Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
        for (int k = 0; k < subtrees.size(); k++) {
            hands.get(k % count).add(subtrees.get(k));
        }
        double left = Math.min(1e9 * stop.remainingSeconds(), (double) interval);
        long nanos = Math.min(slice, Math.max(LEAST_SLICE * latency, (long) (left / (TASKS_PER_CORE + 1))));
        int room = (int) Math.min(Integer.MAX_VALUE, cluster.resultBytes() / count / 2);
        List<byte[]> tasks = hands.stream()
                .map(hand -> Encoder.encode(out ->
                        writer.accept(hand, out.count(nanos).integer(room).flag(starved))))
                .toList();
        Optional<List<byte[]>> answered = Optional.empty();
        try {
            answered = cluster.run(solver, tasks, stop);
        } finally {
            if (answered.isEmpty()) {
                keepOpen.run();
            }
        }
        return answered.map(results -> {
            List<Decoder> decoders = results.stream().map(Decoder::new).toList();
            int busy = 0;
            for (int k = 0; k < count; k++) {
                busy += reader.test(hands.get(k), decoders.get(k)) ? 1 : 0;
            }
            resultBytes = results.stream().mapToLong(result -> result.length).sum() / count;
            starved = busy < full;
            adaptSlice(count, busy);
            return decoders;
        });
    }

    /** Follows the number of tasks that used up their slice. While cores lie idle, rounds are short. */
    private void adaptSlice(int tasks, int busy) {
        long longest = USUAL_SLICE * latency * Math.max(1, cluster.cores() / CORES_AT_USUAL_SLICE);
        long shortest = latency * Math.max(LEAST_SLICE, tasks / TASKS_PER_LATENCY);
        slice = Math.min(longest, Math.max(shortest, 2 * busy >= 3 * cluster.cores() ? 2 * slice : slice / 2));
    }
}
