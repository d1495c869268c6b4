package org.copos.oracle.sampling;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.copos.api.SymmetricMatrix;
import org.copos.api.search.BlockSearch;

/** Draws exactly uniform points of the regular grid, and evaluates each on its support. */
final class GridDrawer implements Population.Drawer {
    private final SymmetricMatrix matrix;
    private final BlockSearch.Searcher searcher;
    private final int order;
    private final long resolution;
    private final boolean byUrn;
    /** The sample: how many units of weight 1/r each index has, and which indices have any. */
    private final long[] units;

    private final int[] support;
    private int supportSize;
    private final int[] urn;
    private final long[] bars;

    GridDrawer(SymmetricMatrix matrix, long resolution, BlockSearch.Searcher searcher) {
        this.matrix = matrix;
        this.searcher = searcher;
        this.resolution = resolution;
        order = matrix.order();
        byUrn = resolution <= 4L * order;
        units = new long[order];
        support = new int[order];
        urn = new int[byUrn ? (int) resolution : 0];
        bars = new long[byUrn ? 0 : order];
    }

    @Override
    public void draw(SplittableRandom random, int count) {
        for (int k = 0; k < count; k++) {
            if (byUrn) {
                drawFromUrn(random);
            } else {
                drawBars(random);
            }
            double value = value();
            if (value < searcher.least()) {
                searcher.offer(
                        value,
                        Arrays.stream(units)
                                .mapToDouble(share -> (double) share / (double) resolution)
                                .toArray());
            }
            while (supportSize > 0) {
                units[support[--supportSize]] = 0;
            }
        }
    }

    /**
     * Pólya's urn starts with a ball for each index, and each ball drawn is returned with a copy. After r draws every
     * multiset of r indices has the same probability, r! / (n(n + 1)…(n + r − 1)).
     */
    private void drawFromUrn(SplittableRandom random) {
        for (int drawn = 0; drawn < urn.length; drawn++) {
            int ball = random.nextInt(order + drawn);
            urn[drawn] = ball < order ? ball : urn[ball - order];
            add(urn[drawn], 1);
        }
    }

    /**
     * When r is far above n it is quicker to choose n − 1 of n + r − 1 places as bars between the indices' units.
     * Floyd's method picks a uniform subset.
     */
    private void drawBars(SplittableRandom random) {
        for (int placed = 0; placed < order - 1; placed++) {
            long last = resolution + placed;
            long bar = random.nextLong(last + 1);
            int slot = -1 - Arrays.binarySearch(bars, 0, placed, bar);
            if (slot < 0) {
                bars[placed] = last;
            } else {
                System.arraycopy(bars, slot, bars, slot + 1, placed - slot);
                bars[slot] = bar;
            }
        }
        bars[order - 1] = resolution + order - 1;
        for (int i = 0; i < order; i++) {
            add(i, i == 0 ? bars[0] : bars[i] - bars[i - 1] - 1);
        }
    }

    private void add(int index, long amount) {
        if (units[index] == 0 && amount > 0) {
            support[supportSize++] = index;
        }
        units[index] += amount;
    }

    private double value() {
        double unit = 1 / (double) resolution;
        double sum = 0;
        for (int a = 0; a < supportSize; a++) {
            int i = support[a];
            double weight = (double) units[i] * unit;
            double product = weight * matrix.get(i, i);
            for (int b = 0; b < a; b++) {
                product += 2 * unit * (double) units[support[b]] * matrix.get(i, support[b]);
            }
            sum += weight * product;
        }
        return sum;
    }
}
