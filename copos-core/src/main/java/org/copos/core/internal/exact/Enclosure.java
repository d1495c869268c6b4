package org.copos.core.internal.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;

/**
 * A {@link Tableau} of a scaled component in interval arithmetic: each exact entry lies within a radius of a midpoint.
 * Row s belongs to pivot s, and row depth + c to candidate c. An entry that is known to be 0 has radius 0. Overflow
 * gives NaN, so every test is written to fail on NaN.
 */
final class Enclosure {
    private static final double ROUNDING = 0x1p-52;
    private static final double INPUT_ROUNDING = 0x1p-50;
    /** Covers the rounding of a radius itself. */
    private static final double INFLATE = 1 + 0x1p-48;
    /** Covers underflow. */
    private static final double TINY = 1e-140;

    final int[] pivots;
    final int[] candidates;
    private final double[][] mid;
    private final double[][] radius;

    /** A row divided by its diagonal entry, in some columns. */
    static final class Ratios {
        final int pivot;
        final int[] columns;
        private final double[] mid;
        private final double[] radius;

        private Ratios(int pivot, int[] columns) {
            this.pivot = pivot;
            this.columns = columns;
            mid = new double[columns.length];
            radius = new double[columns.length];
        }
    }

    private Enclosure(int[] pivots, int[] candidates) {
        this.pivots = pivots;
        this.candidates = candidates;
        mid = new double[pivots.length + candidates.length][candidates.length];
        radius = new double[mid.length][candidates.length];
    }

    /** Before any pivot. An entry that was cut off is enclosed only from below, and is never pivoted on. */
    static Enclosure root(Component component, int[] candidates) {
        Enclosure root = new Enclosure(new int[0], candidates);
        for (int i = 0; i < candidates.length; i++) {
            for (int j = 0; j < candidates.length; j++) {
                double entry = component.scaled().get(candidates[i], candidates[j]);
                root.set(i, j, entry, entry == 0 && component.sign(candidates[i], candidates[j]) == 0);
            }
        }
        return root;
    }

    /** The tightest enclosure, from exact arithmetic. */
    static Enclosure exact(Component component, int[] pivots, int[] candidates, StopSignal stop) {
        int depth = pivots.length;
        int[] all = IntStream.concat(Arrays.stream(pivots), Arrays.stream(candidates))
                .toArray();
        Tableau tableau = component.tableau(all, stop).pivotFirst(depth);
        Enclosure node = new Enclosure(pivots, candidates);
        for (int i = 0; i < all.length; i++) {
            int rowShift = (i < depth ? 1 : -1) * component.exponent(all[i]);
            for (int j = depth; j < all.length; j++) {
                double entry = tableau.value(i, j, rowShift - component.exponent(all[j]));
                node.set(i, j - depth, entry, tableau.sign(i, j) == 0);
            }
        }
        return node;
    }

    private void set(int row, int column, double value, boolean isZero) {
        mid[row][column] = value;
        radius[row][column] = isZero ? 0 : INPUT_ROUNDING * Math.abs(value) + TINY;
    }

    int depth() {
        return pivots.length;
    }

    /** Has the sign of the interval's lower end, and is within one rounding of it. */
    double lower(int row, int column) {
        return mid[row][column] - radius[row][column];
    }

    double upper(int row, int column) {
        return mid[row][column] + radius[row][column];
    }

    Ratios ratios(int pivot, int[] columns) {
        Ratios ratios = new Ratios(pivot, columns);
        int row = depth() + pivot;
        double least = Math.max(0, lower(row, pivot));
        for (int k = 0; k < columns.length; k++) {
            if (mid[row][columns[k]] != 0 || radius[row][columns[k]] != 0) {
                double ratio = mid[row][columns[k]] / mid[row][pivot];
                double spread = (radius[row][columns[k]] + Math.abs(ratio) * radius[row][pivot]) / least;
                ratios.mid[k] = ratio;
                ratios.radius[k] = (spread + ROUNDING * Math.abs(ratio)) * INFLATE + TINY;
            }
        }
        return ratios;
    }

    /** The sign that the diagonal entry of column k would have after the pivot, or 0 if that cannot be told. */
    int diagonalSignAfter(Ratios ratios, int k) {
        int row = depth() + ratios.columns[k];
        double entry = midAfter(ratios, row, k);
        return Math.abs(entry) > radiusAfter(ratios, row, k, entry) ? (int) Math.signum(entry) : 0;
    }

    /** False only if the {@linkplain Tableau#extension extension} of column k after the pivot is not positive. */
    boolean mayExtendAfter(Ratios ratios, int k) {
        if (ratios.mid[k] - ratios.radius[k] >= 0) {
            return false;
        }
        for (int row = 0; row < depth(); row++) {
            double entry = midAfter(ratios, row, k);
            if (entry - radiusAfter(ratios, row, k, entry) >= 0) {
                return false;
            }
        }
        return true;
    }

    /** The enclosure after the pivot, with the columns of the ratios as its candidates. */
    Enclosure after(Ratios ratios) {
        int[] columns = ratios.columns;
        Enclosure child = new Enclosure(pivotsWith(ratios.pivot), candidatesAt(columns));
        for (int target = 0; target < child.mid.length; target++) {
            if (target == depth()) {
                child.mid[target] = ratios.mid;
                child.radius[target] = ratios.radius;
                continue;
            }
            int row = target < depth() ? target : depth() + columns[target - depth() - 1];
            for (int k = 0; k < columns.length; k++) {
                double entry = midAfter(ratios, row, k);
                child.mid[target][k] = entry;
                child.radius[target][k] = radiusAfter(ratios, row, k, entry);
            }
        }
        return child;
    }

    int[] pivotsWith(int column) {
        int[] longer = Arrays.copyOf(pivots, depth() + 1);
        longer[depth()] = candidates[column];
        return longer;
    }

    int[] candidatesAt(int[] columns) {
        int[] chosen = new int[columns.length];
        Arrays.setAll(chosen, k -> candidates[columns[k]]);
        return chosen;
    }

    private double midAfter(Ratios ratios, int row, int k) {
        return mid[row][ratios.columns[k]] - mid[row][ratios.pivot] * ratios.mid[k];
    }

    private double radiusAfter(Ratios ratios, int row, int k, double entry) {
        double factor = Math.abs(mid[row][ratios.pivot]);
        double factorRadius = radius[row][ratios.pivot];
        double ratio = Math.abs(ratios.mid[k]);
        // Every radius but that of an exact 0 is at least TINY, so this sum is 0 only if the product is exactly 0.
        double spread = factor * ratios.radius[k] + factorRadius * (ratio + ratios.radius[k]);
        double before = radius[row][ratios.columns[k]];
        return spread == 0
                ? before
                : (before + spread + ROUNDING * (factor * ratio + Math.abs(entry))) * INFLATE + TINY;
    }
}
