package org.copos.core.internal.cutting;

import java.util.List;
import java.util.stream.IntStream;
import org.copos.numerics.Kernels;

/**
 * How far inside the master keeps the cuts of the blocks that must hold strictly. Each gets the same share of its
 * tolerance, chosen so that all of them together, priced by the multipliers, cost a fixed part of the gap.
 */
final class Margins {
    /** Below this share the oracle could not tell the margin from 0. */
    private static final double LEAST = 1e-9;

    private final double[] targets;
    private double share = 1;
    private double ceiling = 1;

    Margins(Model model, List<BlockScale> scales) {
        targets = new double[scales.size()];
        model.strictBlocks().stream()
                .forEach(block -> targets[block] = Math.max(scales.get(block).target(), Double.MIN_NORMAL / LEAST));
    }

    double of(int block) {
        return share * targets[block];
    }

    void applyTo(List<Inequality> inequalities) {
        inequalities.stream()
                .filter(each -> each.kind == Inequality.Kind.CUT)
                .forEach(cut -> cut.margin = of(cut.index));
    }

    /** The share changes only when it is well off, so that the master can settle. */
    void reprice(Iterate iterate, double gap) {
        double price = IntStream.range(0, targets.length)
                .mapToDouble(block ->
                        targets[block] * iterate.separations().get(block).weight())
                .sum();
        double fair = Math.max(LEAST, Math.min(ceiling, Tolerances.MARGIN_SHARE * gap / price));
        if (price > 0 && (fair > 2 * share || fair < share / 1.5)) {
            share = fair;
        }
    }

    /** For a master that has no point so far inside. False if the margins can be no smaller. */
    boolean shrink() {
        boolean possible = share > LEAST && Kernels.sum(targets) > 0;
        ceiling = Math.max(LEAST, share / 1000);
        share = ceiling;
        return possible;
    }
}
