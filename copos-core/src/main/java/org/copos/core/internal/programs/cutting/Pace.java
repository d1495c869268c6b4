package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** How fast a search's violation falls, and so how many rounds it may still need. */
final class Pace {
    /** The violation jumps at each serious step, so it is averaged over this many rounds. */
    private static final int WINDOW = 10;

    /** From a good start, a path that costs fewer rounds is followed at once. */
    private static final int CHEAP_PATH = 100;

    private final List<Double> logarithms = new ArrayList<>();

    /** The first round in which a path may be tried. At the start, the pace says little. */
    private int pathRound = 3 * WINDOW;

    /** Records what a round's violation is worth, as a multiple of the gap. */
    void record(double penalty) {
        logarithms.add(Math.log(Math.max(1, penalty)));
    }

    double[] state() {
        return DoubleStream.concat(
                        DoubleStream.of(pathRound), logarithms.stream().mapToDouble(each -> each))
                .toArray();
    }

    void restore(double[] state) {
        pathRound = (int) state[0];
        logarithms.clear();
        DoubleStream.of(state).skip(1).forEach(logarithms::add);
    }

    int rounds() {
        return logarithms.size();
    }

    /** At the rate of the second half of the rounds so far. Infinite if there has been no progress. */
    double roundsLeft() {
        double now = meanBefore(rounds());
        return now == 0 ? 0 : now * rounds() / 2 / Math.max(0, meanBefore(rounds() / 2) - now);
    }

    /** Whether the search is near enough for a {@link FactorPath}, and so slow that one would pay. */
    boolean callsForPath(Model model, boolean hasGoodStart) {
        double cost = FactorPath.costInRounds(model);
        return (hasGoodStart && cost < CHEAP_PATH)
                || (rounds() >= pathRound
                        && (hasGoodStart || meanBefore(rounds()) < Math.log(FactorPath.NEAR))
                        && roundsLeft() > cost);
    }

    /** The next try waits for three times as many rounds. */
    void postponePath() {
        pathRound = Math.max(pathRound, 3 * logarithms.size());
    }

    private double meanBefore(int end) {
        return logarithms.subList(Math.max(0, end - WINDOW), end).stream()
                .mapToDouble(each -> each)
                .average()
                .orElse(0);
    }
}
