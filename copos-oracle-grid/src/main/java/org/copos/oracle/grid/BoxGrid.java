package org.copos.oracle.grid;

import java.util.Arrays;
import org.copos.api.oracle.IndexSet;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.search.BlockSearch;
import org.copos.api.search.Workload;

/** Evenly spaced points of a box, with its corners among them. An axis with one point has it in the middle. */
final class BoxGrid {
    private final IndexSet.Box box;
    /** The number of points on each axis. Doubles, since a grid that is only being priced may be vast. */
    private final double[] counts;

    private BoxGrid(IndexSet.Box box, double[] counts) {
        this.box = box;
        this.counts = counts;
    }

    /** A grid with every point of the box at most {@code radius} away. */
    static BoxGrid covering(IndexSet.Box box, double radius) {
        double spacing = 2 * radius / Math.sqrt(wideAxes(box));
        double[] counts = new double[box.dimension()];
        Arrays.setAll(
                counts,
                axis -> width(box, axis) <= spacing || width(box, axis) == 0
                        ? 1
                        : Math.ceil(width(box, axis) / spacing) + 1);
        return new BoxGrid(box, counts);
    }

    /** The finest grid of at most so many points that has the same number on every axis of positive width. */
    static BoxGrid ofAtMost(IndexSet.Box box, long points) {
        double each = Math.floor(Math.pow((double) points, 1.0 / wideAxes(box)) + 1e-9);
        double[] counts = new double[box.dimension()];
        Arrays.setAll(counts, axis -> width(box, axis) == 0 ? 1 : each);
        return new BoxGrid(box, counts);
    }

    private static double width(IndexSet.Box box, int axis) {
        return box.upper(axis) - box.lower(axis);
    }

    private static int wideAxes(IndexSet.Box box) {
        int wide = 0;
        for (int axis = 0; axis < box.dimension(); axis++) {
            wide += width(box, axis) > 0 ? 1 : 0;
        }
        return Math.max(1, wide);
    }

    Workload workload() {
        double logCount = 0;
        for (double count : counts) {
            logCount += Math.log(count);
        }
        return new Workload(logCount, Search.UNIT, Search.SECONDS_PER_CALL);
    }

    /** For each axis, the farthest that a coordinate can be from one of the grid. */
    double[] halfSpacings() {
        double[] halves = new double[counts.length];
        Arrays.setAll(halves, axis -> width(box, axis) / Math.max(1, counts[axis] - 1) / 2);
        return halves;
    }

    BlockSearch search(OracleRequest request) {
        long size = 1;
        for (double count : counts) {
            size *= (long) count;
        }
        long total = size;
        double[] halves = halfSpacings();
        return BlockSearch.run(request, workload(), searcher -> {
            long[] digits = new long[counts.length];
            double[] point = new double[counts.length];
            searcher.searchRanges(total, Search.CALLS_PER_BLOCK, (first, length) -> {
                long rest = first;
                for (int axis = 0; axis < digits.length; axis++) {
                    digits[axis] = rest % (long) counts[axis];
                    rest /= (long) counts[axis];
                    point[axis] = coordinate(axis, digits[axis], halves[axis]);
                }
                for (int k = 0; k < length; k++) {
                    searcher.evaluate(point);
                    advance(digits, point, halves);
                }
            });
        });
    }

    /** Steps to the next point, like an odometer. */
    private void advance(long[] digits, double[] point, double[] halves) {
        for (int axis = 0; axis < digits.length; axis++) {
            digits[axis] = digits[axis] + 1 == (long) counts[axis] ? 0 : digits[axis] + 1;
            point[axis] = coordinate(axis, digits[axis], halves[axis]);
            if (digits[axis] != 0) {
                return;
            }
        }
    }

    private double coordinate(int axis, long digit, double halfSpacing) {
        if (digit + 1 == (long) counts[axis]) {
            return digit == 0 ? box.lower(axis) + halfSpacing : box.upper(axis);
        }
        return box.lower(axis) + (double) (2 * digit) * halfSpacing;
    }
}
