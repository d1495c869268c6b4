package org.copos.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.copos.api.StopSignal;
import org.copos.api.host.Cluster;

/**
 * Runs the real tasks one after another, and works out how long each round would have taken on many cores. Slices
 * follow from the latency, so a short search with a short latency is a scale model of a long one.
 */
final class SimulatedCluster implements Cluster {
    /** Tasks are timed by their thread's own clock, which other processes do not disturb. */
    static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();

    /** The driver's cost for each task, as a share of the latency: a millisecond, for Spark. */
    private static final double DISPATCH = 0.01;

    /** The share of a round for which the cluster then waits on the driver's local search and bounds. */
    private static final double SIDE_WORK = 1 / 32.0;

    private final int cores;
    private final Duration latency;
    private double nanos;

    SimulatedCluster(int cores, Duration latency) {
        this.cores = cores;
        this.latency = latency;
    }

    double seconds() {
        return nanos / 1e9;
    }

    @Override
    public int cores() {
        return cores;
    }

    @Override
    public Duration latency() {
        return latency;
    }

    @Override
    public Optional<List<byte[]>> run(Solver solver, List<byte[]> tasks, StopSignal stop) {
        PriorityQueue<Long> freeAt = new PriorityQueue<>(Collections.nCopies(cores, 0L));
        List<byte[]> results = new ArrayList<>();
        for (byte[] task : tasks) {
            long start = CLOCK.getCurrentThreadCpuTime();
            results.add(solver.solve(task, StopSignal.never()));
            freeAt.add(freeAt.remove() + CLOCK.getCurrentThreadCpuTime() - start);
        }
        double overhead = (double) latency.toNanos() * (1 + DISPATCH * tasks.size());
        nanos += ((double) Collections.max(freeAt) + overhead) * (1 + SIDE_WORK);
        return Optional.of(results);
    }
}
