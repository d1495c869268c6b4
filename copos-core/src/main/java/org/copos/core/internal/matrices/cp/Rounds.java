package org.copos.core.internal.matrices.cp;

import java.util.Optional;
import org.copos.api.Progress;
import org.copos.core.Status;
import org.copos.core.internal.runtime.Run;

/** Counts the rounds of one run against its limits, and reports them. */
final class Rounds {
    final Run run;
    private long count;

    Rounds(Run run) {
        this.run = run;
    }

    /** Starts a round on this fit, unless a limit forbids it. */
    boolean begin(Fit fit) {
        if (limit().isPresent()) {
            return false;
        }
        count++;
        if (run.isReportDue(count)) {
            run.report(Progress.of(count, "rounds").withBounds(fit.error() / fit.target.norm(), Double.NaN));
        }
        return true;
    }

    Optional<Status> limit() {
        return run.limitAfter(count);
    }

    /** Whether the user set a limit, so that a search may go on until it. */
    boolean areLimited() {
        return run.settings().timeLimit().isPresent()
                || run.settings().maxIterations().isPresent();
    }

    long count() {
        return count;
    }
}
