package org.copos.core.internal.matrices.cp;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import org.copos.api.ExactMatrix;
import org.copos.api.StopSignal;
import org.copos.core.internal.matrices.exact.Components;
import org.copos.core.internal.runtime.Run;

/** Looks for a completely positive matrix that differs from C by no more than the rounding of its entries. */
final class NearbyFactor {
    private static final int WINDOW = 200;

    private NearbyFactor() {}

    /** A sentence for a refutation that a change of the entries within this relative precision could undo. */
    static Optional<String> warning(ExactMatrix matrix, Separator separator, double precision, Run run) {
        if (separator.margin() > precision) {
            return Optional.empty();
        }
        String ending = exists(matrix, precision, run)
                ? "would undo this verdict: a completely positive matrix was found that close."
                : String.format(
                        Locale.ROOT,
                        "might undo this verdict: the separator withstands only %.1e.",
                        separator.margin());
        return Optional.of(String.format(
                Locale.ROOT, "A change within the entries' own precision, a relative %.0e, %s", precision, ending));
    }

    /** Whether some BBᵀ was found whose every entry is within this relative precision of C's, which is nonnegative. */
    private static boolean exists(ExactMatrix matrix, double precision, Run run) {
        SplittableRandom random = new SplittableRandom(run.settings().seed());
        List<int[]> blocks = Components.of(matrix, sign -> sign != 0, run.stop());
        return DoublyNonnegative.isZeroBesideZeroDiagonal(matrix, run.stop())
                && blocks.stream()
                        .allMatch(rows -> exists(ScaledMatrix.balanced(matrix, rows), precision, random, run.stop()))
                && !run.stop().isRaised();
    }

    private static boolean exists(ScaledMatrix block, double precision, SplittableRandom random, StopSignal stop) {
        PivotedCholesky cholesky = new PivotedCholesky(block, Tolerances.PIVOT_PER_PRECISION * precision, stop);
        int rank = cholesky.rank();
        for (int width : new int[] {rank + 1 + rank / 8, 2 * rank + 2}) {
            if (rank == 0 || stop.isRaised()) {
                break;
            }
            Fit fit = new Fit(
                    block, Rotation.random(cholesky.columns(), width, 0, random).descend(WINDOW, stop));
            if (fit.descendOnFace(WINDOW, stop).onCliques(WINDOW, stop).comesWithin(precision, WINDOW, stop)) {
                return true;
            }
        }
        return false;
    }
}
