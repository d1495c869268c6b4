package org.copos.api;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * Tells long work when to give up: at a deadline, or on cancellation. Once raised it stays raised, so a caller can
 * always tell that a routine was cut short. Cheap enough to poll every few microseconds.
 */
public final class StopSignal {
    private static final long FOREVER = Long.MAX_VALUE / 4;

    private final long start;
    private final long allowed;
    private final BooleanSupplier cancelled;

    private StopSignal(long start, long allowed, BooleanSupplier cancelled) {
        this.start = start;
        this.allowed = allowed;
        this.cancelled = cancelled;
    }

    /** A signal that is never raised. */
    public static StopSignal never() {
        return new StopSignal(System.nanoTime(), FOREVER, () -> false);
    }

    /** This signal, also raised once {@code limit} has passed from now. */
    public StopSignal orAfter(Duration limit) {
        if (limit.compareTo(Duration.ofNanos(FOREVER)) >= 0) {
            return this;
        }
        long end = System.nanoTime() - start + (limit.isNegative() ? 0 : limit.toNanos());
        return new StopSignal(start, Math.min(allowed, end), cancelled);
    }

    /** This signal, also cancelled for good once {@code condition} has held. Any thread may evaluate the condition. */
    public StopSignal orWhen(BooleanSupplier condition) {
        AtomicBoolean seen = new AtomicBoolean();
        return new StopSignal(start, allowed, () -> {
            if (!seen.get() && (cancelled.getAsBoolean() || condition.getAsBoolean())) {
                seen.set(true);
            }
            return seen.get();
        });
    }

    /** Whether work should stop, for either reason. */
    public boolean isRaised() {
        return isExpired() || isCancelled();
    }

    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }

    /** Whether the deadline has passed. */
    public boolean isExpired() {
        return allowed != FOREVER && System.nanoTime() - start >= allowed;
    }

    /** The time left, which is infinite without a deadline and never negative. */
    public double remainingSeconds() {
        return allowed == FOREVER ? Double.POSITIVE_INFINITY : Math.max(0, allowed - (System.nanoTime() - start)) / 1e9;
    }
}
