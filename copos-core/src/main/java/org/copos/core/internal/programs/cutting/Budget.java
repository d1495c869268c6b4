package org.copos.core.internal.programs.cutting;

import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.internal.runtime.Run;

/** Counts the rounds of all the searches of one solve against its limits. */
final class Budget {
    /** The share of a limit that is kept for finding a feasible point. */
    private static final double RESERVE = 0.2;

    private final Run run;
    private long rounds;
    private boolean retrying;

    /** The rounds that earlier runs made, and that do not count against this run's limit. */
    private long inherited;

    private int stretches;
    private boolean reserveReleased;

    Budget(Run run) {
        this.run = run;
    }

    long rounds() {
        return rounds;
    }

    void spendRound() {
        rounds++;
    }

    /** Goes on counting from a snapshot. */
    void resumeAfter(long earlierRounds) {
        inherited += earlierRounds - rounds;
        rounds = earlierRounds;
    }

    /** Numbers the stretches of rounds that a solve is made of. */
    int nextStretch() {
        return stretches++;
    }

    /** The rounds after which a search gives up, unless the user has set their number. */
    static long stallLimit(Run run, int dimension) {
        return run.settings().maxIterations().isPresent() ? Long.MAX_VALUE : 5000 + 200L * dimension;
    }

    boolean isSpent() {
        return run.limitAfter(rounds - inherited).isPresent();
    }

    /** Whether only the reserve is left. Never with a checkpoint: that run is to go on, whatever the clock. */
    boolean isAtReserve() {
        Settings settings = run.settings();
        if (reserveReleased || settings.host().store().isPresent()) {
            return false;
        }
        double seconds = settings.timeLimit()
                .map(limit -> limit.getSeconds() + limit.getNano() / 1e9)
                .orElse(0.0);
        return rounds >= (1 - RESERVE) * settings.maxIterations().orElse(Long.MAX_VALUE)
                || run.stop().remainingSeconds() < RESERVE * seconds;
    }

    void releaseReserve() {
        reserveReleased = true;
    }

    /** The status of a run that was cut short, by a limit or by its oracle. */
    Status status() {
        return run.limitAfter(rounds - inherited).orElseGet(run::stopStatus);
    }

    /** A second attempt settles a program soon if it does at all, so it gets a shorter stall limit. */
    void beginRetry() {
        retrying = true;
    }

    boolean isRetrying() {
        return retrying;
    }
}
