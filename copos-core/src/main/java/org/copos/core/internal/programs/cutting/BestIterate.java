package org.copos.core.internal.programs.cutting;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps the iterate to return after an early end, which the last one, far out or just cut off, often is not. */
final class BestIterate {
    private @Nullable Iterate kept;
    private double[] keptAt = {};
    private double violation = Double.POSITIVE_INFINITY;

    /** New cuts can show that the kept point was worse than it seemed. Of two that are alike, the later wins. */
    void offer(Iterate iterate, double[] y, List<Inequality> newCuts) {
        for (Inequality cut : newCuts) {
            if (kept != null && cut.kind == Inequality.Kind.CUT) {
                violation = Math.max(
                        violation, kept.separations().get(cut.index).relative(cut.shortfall(keptAt) * cut.length));
            }
        }
        double seen = iterate.relativeViolation();
        if (kept == null || seen < violation || (seen == violation && iterate.objective <= kept.objective)) {
            kept = iterate;
            keptAt = y;
            violation = seen;
        }
    }

    Optional<Iterate> get() {
        return Optional.ofNullable(kept);
    }
}
