package org.copos.core.internal.cp;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;

/** Turns the root of a matrix towards a nonnegative factor, trying few columns first. */
final class FactorSearch {
    private static final int WINDOW = 30;

    private final View view;
    private final Root root;
    private final Rounds rounds;
    private final SplittableRandom random;

    FactorSearch(View view, Root root, Rounds rounds) {
        this.view = view;
        this.root = root;
        this.rounds = rounds;
        random = new SplittableRandom(rounds.run.settings().seed());
    }

    /** The best of {@code start} and a few new attempts. More effort means longer descents and wider factors. */
    Fit improve(Fit start, int effort) {
        StopSignal stop = rounds.run.stop();
        int rank = root.rank();
        int widest = (int) Math.min(rank * (rank + 1L) / 2, rank * (2L + Integer.numberOfTrailingZeros(effort)));
        Fit best = start;
        for (int width : IntStream.of(rank, rank + 1 + rank / 8, rank + 2 + rank / 2, widest)
                .map(w -> Math.min(w, widest))
                .distinct()
                .toArray()) {
            if (best.isFactor() || !rounds.begin(best)) {
                break;
            }
            Fit attempt = new Fit(view, root.turned(width, WINDOW * effort, random, stop)).descend(WINDOW, stop);
            best = attempt.isFactor() || attempt.error() < best.error() ? attempt : best;
        }
        return best;
    }

    /** A factor without its lightest columns, for as long as the others can make up for them. */
    Fit thinned(Fit factor) {
        Fit best = factor;
        int count = best.columns().size() - root.rank();
        while (count > 0 && rounds.begin(best)) {
            List<double[]> heavy = best.columns().stream()
                    .sorted(Comparator.comparingDouble(Vectors::norm))
                    .skip(count)
                    .toList();
            Fit attempt = new Fit(view, heavy).descend(WINDOW, rounds.run.stop());
            best = attempt.isFactor() ? attempt : best;
            count = attempt.isFactor() ? Math.min(count, best.columns().size() - root.rank()) : count / 2;
        }
        return best;
    }
}
