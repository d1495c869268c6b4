package org.copos.core.internal.programs.cutting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.core.internal.judge.Feasibility;
import org.copos.numerics.Kernels;

/**
 * How far inside the master keeps the cuts of the blocks that are to hold strictly: the reduced ones always, and the
 * others in feasibility restoration. Each gets the same share of its tolerance, chosen so that all of them
 * together, priced by the multipliers, cost a fixed part of the gap.
 */
final class Margins {
    /** Below this share the oracle could not tell the margin from 0. */
    private static final double LEAST = 1e-9;

    private final List<BlockScale> scales;
    private final BitSet reduced;
    private final double[] targets;
    private final double[] margins;
    private double share = 1;
    private double ceiling = 1;
    private double leastCost;
    private boolean restoring;

    /** Whether shallow cuts turn up. At a vertex none do, and a slight margin leaves the objective its digits. */
    private boolean curved;

    Margins(Model model, List<BlockScale> scales) {
        this.scales = scales;
        // A slight margin would not outlast the rounding of x to its offset.
        curved = model.units().translated();
        reduced = model.strictBlocks();
        targets = new double[scales.size()];
        margins = new double[scales.size()];
        cover(false);
    }

    /** Gives a margin to every block, or only to the reduced ones. It counts from the next {@link #reprice}. */
    void cover(boolean all) {
        restoring = all;
        ceiling = 1;
        Arrays.setAll(
                targets,
                block -> all || reduced.get(block)
                        ? Math.max(scales.get(block).target(), Double.MIN_NORMAL / LEAST)
                        : 0);
        Arrays.setAll(margins, block -> share * targets[block]);
    }

    double[] state() {
        return DoubleStream.concat(
                        DoubleStream.of(restoring ? 1 : 0, curved ? 1 : 0, share, ceiling, leastCost),
                        DoubleStream.of(margins))
                .toArray();
    }

    void restore(double[] state) {
        PrimitiveIterator.OfDouble in = DoubleStream.of(state).iterator();
        cover(in.nextDouble() > 0);
        curved = in.nextDouble() > 0;
        share = in.nextDouble();
        ceiling = in.nextDouble();
        leastCost = in.nextDouble();
        Arrays.setAll(margins, block -> in.nextDouble());
    }

    /** In the balanced slack matrix. */
    double of(int block) {
        return margins[block];
    }

    /** Exact arithmetic can show a small block on the orthant to hold with no margin. */
    boolean isNeededBy(Inequality cut) {
        return cut.kind == Inequality.Kind.CUT
                && of(cut.index) > 0
                && (reduced.get(cut.index) || !Feasibility.isProvable(scales.get(cut.index).block));
    }

    void applyTo(List<Inequality> inequalities) {
        for (Inequality cut : inequalities) {
            if (cut.kind == Inequality.Kind.CUT) {
                cut.margin = of(cut.index) == 0
                        ? 0
                        : of(cut.index) * scales.get(cut.index).shrinkage(cut.point);
            }
        }
    }

    /** The share changes only when it is well off, so that the master can settle. */
    void reprice(Iterate iterate, double gap) {
        double price = IntStream.range(0, targets.length)
                .mapToDouble(block ->
                        targets[block] * iterate.separations().get(block).weight())
                .sum();
        double budget = (reduced.isEmpty() ? Tolerances.INWARD_SHARE : Tolerances.MARGIN_SHARE) * gap;
        double fair = Math.max(LEAST, Math.min(ceiling, budget / price));
        if (price > 0 && (fair > 2 * share || fair < share / 1.5)) {
            share = fair;
        }
        curved |= restoring
                && IntStream.range(0, targets.length)
                        .anyMatch(
                                block -> iterate.separations().get(block).missesByLessThan(4 * share * targets[block]));
        assign(iterate);
    }

    /** What the margins would cost if they were as small as rounding allows. */
    double leastCost() {
        return leastCost;
    }

    private void assign(Iterate iterate) {
        leastCost = 0;
        for (int block = 0; block < margins.length; block++) {
            margins[block] = share * targets[block];
            if (restoring && !reduced.get(block)) {
                BlockSeparation separation = iterate.separations().get(block);
                double enough = curved ? margins[block] : Math.min(margins[block], separation.marginForOracle());
                margins[block] = Math.max(separation.leastMargin(), enough);
                leastCost += separation.leastMargin() * separation.weight();
            }
        }
    }

    /** For a master that has no point so far inside. False if the margins can be no smaller. */
    boolean shrink(Iterate iterate) {
        boolean possible = share > LEAST && Kernels.sum(targets) > 0;
        ceiling = Math.max(LEAST, share / 1000);
        share = ceiling;
        assign(iterate);
        return possible;
    }
}
