package org.copos.oracle.milp;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleUnaryOperator;
import org.copos.api.Progress;
import org.copos.api.oracle.OracleRequest;
import org.jspecify.annotations.Nullable;

/**
 * What a solver's callback may do with the request. An exception that reached native code would end the process, so
 * one from the caller's signal or listener stops the solver and is thrown later.
 */
final class Monitor {
    private static final long NANOS_BETWEEN_REPORTS = 100_000_000;

    private final OracleRequest request;
    private final DoubleUnaryOperator unscale;
    private final double incumbent;
    private final double tolerance;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private long lastReport = System.nanoTime();

    /** The best value known so far and the tolerance of a bound are on the solver's scale. */
    Monitor(OracleRequest request, DoubleUnaryOperator unscale, double incumbent, double tolerance) {
        this.request = request;
        this.unscale = unscale;
        this.incumbent = incumbent;
        this.tolerance = tolerance;
    }

    /** A finite limit for the solver's own clock. It is a little late, so that the signal is raised by then. */
    double solverSeconds() {
        return Math.min(1e19, request.stop().remainingSeconds() + 0.01);
    }

    /** Safe to call from any thread. */
    boolean shouldStop() {
        try {
            return failure.get() != null || request.stop().isRaised();
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            return true;
        }
    }

    boolean isReportDue() {
        return System.nanoTime() - lastReport > NANOS_BETWEEN_REPORTS;
    }

    void report(long nodes, double value, double bound) {
        lastReport = System.nanoTime();
        try {
            request.listener()
                    .accept(Progress.of(nodes, "nodes")
                            .withBounds(
                                    unscale.applyAsDouble(Math.min(value, incumbent)),
                                    unscale.applyAsDouble(bound - tolerance)));
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        }
    }

    void throwAnyFailure() {
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }
}
