package org.copos.model;

import java.time.Duration;
import java.util.Optional;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Copos;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;

/** Shares one time limit and one iteration limit among all the programs that a model needs solved. */
final class Budget {
    private final Settings settings;
    private final long start = System.nanoTime();
    private long iterations;

    Budget(Settings settings) {
        this.settings = settings;
    }

    /** Once a limit is spent, a solve gets the least that the settings allow. */
    SolveResult solve(CopositiveProgram program) {
        Settings rest = settings;
        if (settings.timeLimit().isPresent()) {
            Duration left = settings.timeLimit().get().minus(elapsed());
            rest = rest.withTimeLimit(left.isNegative() || left.isZero() ? Duration.ofNanos(1) : left);
        }
        if (settings.maxIterations().isPresent()) {
            rest = rest.withMaxIterations(Math.max(1, settings.maxIterations().getAsLong() - iterations));
        }
        SolveResult result = Copos.solve(program, rest);
        iterations += result.iterations();
        return result;
    }

    /** The limit that is spent, if one is. */
    Optional<Status> spent() {
        if (settings.timeLimit()
                .filter(limit -> elapsed().compareTo(limit) >= 0)
                .isPresent()) {
            return Optional.of(Status.TIME_LIMIT);
        }
        return iterations >= settings.maxIterations().orElse(Long.MAX_VALUE)
                ? Optional.of(Status.ITERATION_LIMIT)
                : Optional.empty();
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }
}
