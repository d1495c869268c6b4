package org.copos.core.internal.programs.subgradient;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The constraints that were useful most recently. Trying them first saves most calls of the oracle. */
final class CutPool {
    private final int capacity;
    /** The most recently useful first. */
    private final List<KnownCut> cuts = new ArrayList<>();

    CutPool(int capacity) {
        this.capacity = capacity;
    }

    /** Adds a cut, and forgets the one that has been idle longest if the pool is full. */
    void add(KnownCut cut) {
        cuts.add(0, cut);
        if (cuts.size() > capacity) {
            cuts.remove(capacity);
        }
    }

    /** The cut with the largest value at x, if that exceeds the threshold. It then counts as useful. */
    @Nullable
    KnownCut mostViolated(double[] x, double threshold) {
        int worst = -1;
        double largest = threshold;
        for (int i = 0; i < cuts.size(); i++) {
            double value = cuts.get(i).valueAt(x);
            if (value > largest) {
                largest = value;
                worst = i;
            }
        }
        if (worst > 0) {
            cuts.add(0, cuts.remove(worst));
        }
        return worst < 0 ? null : cuts.get(0);
    }

    /** The points of a block's most recently useful cuts. */
    List<double[]> warmStarts(int block, int count) {
        return cuts.stream()
                .filter(cut -> cut.block() == block)
                .limit(count)
                .map(KnownCut::point)
                .toList();
    }
}
