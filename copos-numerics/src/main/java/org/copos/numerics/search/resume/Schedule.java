package org.copos.numerics.search.resume;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.copos.api.StopSignal;
import org.copos.api.host.Cluster;
import org.copos.api.host.Host;
import org.jspecify.annotations.Nullable;

/**
 * When one search saves itself, when it moves to the cluster, and how its rounds are cut. A task searches for a slice
 * of time and hands back what it has not closed, in pieces. So no part runs long, however uneven the tree is.
 */
public final class Schedule {
    /** Enough that a task which ends early leaves its core idle for little of a round. */
    private static final int TASKS_PER_CORE = 8;

    /** A large cluster gets half as many for each core, as the driver handles every one. */
    private static final int MANY_TASKS = 4096;

    /** These are multiples of the cluster's latency. A search that ends within the first never leaves its process. */
    private static final int AT_HOME = 10;

    private static final int LEAST_SLICE = 2;
    private static final int USUAL_SLICE = 20;

    /** Beyond about so many cores, the slice grows with them, so that the driver keeps up with the tasks. */
    private static final int CORES_AT_USUAL_SLICE = 256;

    /** To start so many tasks takes the driver about one latency, which a slice should outweigh. */
    private static final int TASKS_PER_LATENCY = 100;

    /** After the stop signal, a search gets this long to hand back its path. */
    private static final Duration GRACE = Duration.ofMillis(200);

    private final Host host;
    private final long interval;
    private final long latency;
    private final long started = System.nanoTime();
    private volatile long saved = started;
    private long slice;
    private int dealt;
    private boolean starved = true;

    public Schedule(Host host) {
        this.host = host;
        interval = host.store().map(store -> store.interval().toNanos()).orElse(Long.MAX_VALUE);
        latency = host.cluster().map(cluster -> cluster.latency().toNanos()).orElse(0L);
        slice = LEAST_SLICE * latency;
    }

    /** A signal that is raised a moment after this one is first seen raised, if there is a store to save to. */
    public StopSignal withGrace(StopSignal stop) {
        if (host.store().isEmpty()) {
            return stop;
        }
        AtomicReference<@Nullable StopSignal> late = new AtomicReference<>();
        return StopSignal.never().orWhen(() -> {
            if (late.get() == null && stop.isRaised()) {
                late.compareAndSet(null, StopSignal.never().orAfter(GRACE));
            }
            StopSignal signal = late.get();
            return signal != null && signal.isRaised();
        });
    }

    public Host host() {
        return host;
    }

    public boolean isSaveDue() {
        return System.nanoTime() - saved >= interval;
    }

    public void save(String key, byte[] state) {
        host.store().ifPresent(store -> store.save(key, state));
        saved = System.nanoTime();
    }

    public boolean isClusterDue() {
        return host.cluster().isPresent() && System.nanoTime() - started >= AT_HOME * latency;
    }

    public Cluster cluster() {
        return host.cluster().orElseThrow();
    }

    /** The number of tasks in a full round. */
    public int tasks() {
        int most = TASKS_PER_CORE * cluster().cores();
        return Math.min(most, Math.max(MANY_TASKS, most / 2));
    }

    /** How long each task of the next round may search, in nanoseconds. */
    public long slice(StopSignal stop) {
        double left = Math.min(1e9 * stop.remainingSeconds(), (double) interval);
        return Math.min(slice, Math.max(LEAST_SLICE * latency, (long) (left / (TASKS_PER_CORE + 1))));
    }

    /** Whether the last round had too few large parts, so that the next should split those that it has. */
    public boolean isStarved() {
        return starved;
    }

    /** Learns from the number of tasks that used up their slice. While cores lie idle, rounds are short. */
    public void endRound(int busyTasks) {
        int cores = cluster().cores();
        starved = busyTasks < tasks();
        long longest = USUAL_SLICE * latency * Math.max(1, cores / CORES_AT_USUAL_SLICE);
        long shortest = Math.min(longest, latency * Math.max(LEAST_SLICE, dealt / TASKS_PER_LATENCY));
        slice = Math.max(shortest, Math.min(longest, 2 * busyTasks >= 3 * cores ? 2 * slice : slice / 2));
    }

    /** Deals parts into the tasks of a round, like cards. */
    public <T> List<List<T>> deal(List<T> parts) {
        int count = Math.min(tasks(), parts.size());
        dealt = count;
        List<List<T>> hands = new ArrayList<>();
        for (int k = 0; k < parts.size(); k++) {
            if (k < count) {
                hands.add(new ArrayList<>());
            }
            hands.get(k % count).add(parts.get(k));
        }
        return hands;
    }
}
