package org.copos.numerics.search.resume;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.copos.api.StopSignal;
import org.copos.api.host.Host;
import org.jspecify.annotations.Nullable;

/** When one search saves itself, and when it moves to the cluster. */
public final class Schedule {
    /** A search that ends within so many of the cluster's latencies never leaves its process. */
    private static final int AT_HOME = 10;

    /** After the stop signal, a search gets this long to hand back its path. */
    private static final Duration GRACE = Duration.ofMillis(200);

    private final Host host;
    final long interval;
    private final long latency;
    private final long started = System.nanoTime();
    private volatile long saved = started;

    public Schedule(Host host) {
        this.host = host;
        interval = host.store().map(store -> store.interval().toNanos()).orElse(Long.MAX_VALUE);
        latency = host.cluster().map(cluster -> cluster.latency().toNanos()).orElse(0L);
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
        skipSave();
    }

    /** Lets the next interval start. */
    public void skipSave() {
        saved = System.nanoTime();
    }

    public boolean isClusterDue() {
        return host.cluster().isPresent() && System.nanoTime() - started >= AT_HOME * latency;
    }
}
