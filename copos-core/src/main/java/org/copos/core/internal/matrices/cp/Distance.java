package org.copos.core.internal.matrices.cp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.copos.api.ExactMatrix;
import org.copos.api.StopSignal;
import org.copos.core.internal.runtime.Candidate;
import org.copos.core.internal.runtime.Finding;
import org.copos.core.internal.runtime.Run;
import org.copos.numerics.Kernels;

/** The distance from C/‖C‖ to the cone. A fit bounds it from above, and its residual, made copositive, from below. */
final class Distance {
    private static final int WINDOW = 100;
    private static final int MAX_ROUNDS = 100;

    private Distance() {}

    /** A fit whose error is the distance, unless a limit or a loose oracle comes first. */
    static Optional<Fit> find(ExactMatrix matrix, Rounds rounds) {
        Run run = rounds.run;
        Fit fit = new Fit(ScaledMatrix.normalised(matrix), List.of());
        for (int round = 0; (round < MAX_ROUNDS || rounds.areLimited()) && rounds.begin(fit); round++) {
            int window = WINDOW * Math.min(round + 1, MAX_ROUNDS);
            fit = compacted(fit.descend(window, run.stop()), window, run.stop());
            if (fit.error() <= Tolerances.SCOUTED_GAP) {
                return Optional.of(fit);
            }
            List<Candidate> points = fit.lowPoints(run);
            if (gap(fit, points.get(0).value()) <= Tolerances.SCOUTED_GAP) {
                double room =
                        (Tolerances.CERTIFIED_GAP - Tolerances.SCOUTED_GAP) * fit.error() / (4 * fit.target.mass());
                double cutoff = Math.min(0, points.get(0).value()) - room;
                Finding finding =
                        run.minimize(fit.request(run).withAccuracy(room).withCutoff(cutoff));
                if (finding.hasSureBound() && gap(fit, finding.lowerBound()) <= Tolerances.CERTIFIED_GAP) {
                    return Optional.of(fit);
                }
                if (finding.best().value() >= cutoff) {
                    break;
                }
                points = finding.candidates();
            }
            for (Candidate point : points) {
                fit.add(point.point());
            }
        }
        return Optional.empty();
    }

    /**
     * Nearly parallel columns slow the descent down, so they are merged for as long as that leaves the fit no worse.
     */
    private static Fit compacted(Fit fit, int window, StopSignal stop) {
        Fit best = fit;
        int count = fit.columns().size() / 3;
        while (count > 0 && count < best.columns().size() && !stop.isRaised()) {
            Fit narrow = new Fit(
                    fit.target, Columns.narrowed(best.columns(), best.columns().size() - count, stop));
            if (narrow.descend(window, stop).error() <= best.error()) {
                best = narrow;
            } else {
                count /= 2;
            }
        }
        return best;
    }

    /** ‖X‖ less the bound −⟨C, Y⟩/‖Y‖ for Y = X + gE, which is copositive if −g is the minimum of X. */
    private static double gap(Fit fit, double minimum) {
        double lift = Math.max(0, -minimum);
        double[][] y = Arrays.stream(fit.residual())
                .map(row -> Arrays.stream(row).map(entry -> entry + lift).toArray())
                .toArray(double[][]::new);
        return fit.error() + fit.target.dot(y) / Kernels.frobeniusNorm(y);
    }
}
