package org.copos.frontend;

import java.time.Duration;
import java.util.Optional;
import org.copos.api.Parameters;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Settings;
import org.copos.core.verify.Verification;

/** One command's work on one input: how it is answered, and how an answer is checked. Making one is quick. */
interface Task {
    /** Starts the clock of the time limit, for a task that makes two searches. */
    static StopSignal limitOf(Settings settings) {
        return settings.timeLimit().map(StopSignal.never()::orAfter).orElse(StopSignal.never());
    }

    /** The settings for a second search, which gets what is left of the time limit. */
    static Settings within(StopSignal limit, Settings settings) {
        return settings.timeLimit().isEmpty()
                ? settings
                : settings.withTimeLimit(Duration.ofNanos((long) (limit.remainingSeconds() * 1e9)));
    }

    String description();

    String fingerprint();

    Findings answer(Settings settings);

    Verification check(Parameters result, Settings settings);

    default boolean maximizes() {
        return false;
    }

    default Optional<SymmetricMatrix> matrix() {
        return Optional.empty();
    }

    default Optional<SemiInfiniteProblem> problem() {
        return Optional.empty();
    }
}
