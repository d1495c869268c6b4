package org.copos.numerics.search.support;

import java.util.Arrays;
import org.copos.numerics.Kernels;

/**
 * Chooses the candidates to branch on. A minimal witness can be taken as (Wy, y) with y and Wy positive. So for any
 * μ ≥ 0 but zero it uses a candidate at which the pull μᵀW is positive. From the parent's μ, one round of coordinate
 * search looks for a μ that leaves few of those; if it leaves none, the node is pruned.
 */
public final class SignRule {
    /** Multipliers are multiples of 1 over this, which a proof can state in a few digits. */
    public static final int MULTIPLIER_UNITS = 1024;

    /** A multiplier starts between these, and no step exceeds the second. */
    private static final double LEAST = 1 / 16.0;

    private static final double LARGEST = 1024;

    /** A step takes no more than this share off a multiplier, so the pulls do not lose digits to cancellation. */
    private static final double MOST_LOWERED = 0.875;

    /** A step goes a little beyond the point where a pull changes sign. */
    private static final double OVERSHOOT = 1.05;

    private final double[] pull;
    private final double[] keys;

    /** The sizes of the steps each way that would turn a branch's pull, in ascending order. */
    private final double[] ups;

    private final double[] downs;
    private int fewest;
    private double bestStep;

    public SignRule(int capacity) {
        pull = new double[capacity];
        keys = new double[capacity];
        ups = new double[capacity];
        downs = new double[capacity];
    }

    /** Sets the branches of a node that has a chosen vertex, the strongest pull first. */
    public void choose(Node node) {
        double[] multipliers = node.multipliers;
        Arrays.fill(pull, 0, node.size, 0);
        for (int s = 0; s < node.depth; s++) {
            multipliers[s] = Math.min(LARGEST, Math.max(LEAST, multipliers[s]));
            Kernels.addScaled(multipliers[s], node.weights[s], pull, node.size);
        }
        listPositive(node);
        for (int s = node.depth - 1; s >= 0 && node.depth > 1 && node.branchCount > 0; s--) {
            double step = bestStep(node, node.weights[s], multipliers[s]);
            if (step != 0) {
                multipliers[s] += step;
                Kernels.addScaled(step, node.weights[s], pull, node.size);
                listPositive(node);
            }
        }
        int[] branches = node.branches;
        for (int k = 0; k < node.branchCount; k++) {
            int place = branches[k];
            double key = pull[place] * pull[place] / node.diagonal[place];
            int slot = k;
            for (; slot > 0 && keys[slot - 1] < key; slot--) {
                keys[slot] = keys[slot - 1];
                branches[slot] = branches[slot - 1];
            }
            keys[slot] = key;
            branches[slot] = place;
        }
    }

    private void listPositive(Node node) {
        int[] branches = node.branches;
        int count = 0;
        for (int c = 0; c < node.size; c++) {
            if (pull[c] > 0) {
                branches[count++] = c;
            }
        }
        node.branchCount = count;
    }

    /** A change to one row's multiplier that leaves no more positive pulls, and few, or else 0. */
    private double bestStep(Node node, double[] row, double multiplier) {
        int upCount = 0;
        int downCount = 0;
        for (int k = 0; k < node.branchCount; k++) {
            int place = node.branches[k];
            double step = -OVERSHOOT * pull[place] / row[place];
            if (step > 0 && step < LARGEST) {
                insert(ups, upCount++, step);
            } else if (step < 0 && -step < MOST_LOWERED * multiplier) {
                insert(downs, downCount++, -step);
            }
        }
        fewest = node.branchCount;
        bestStep = 0;
        walk(row, node.size, ups, upCount, 1);
        walk(row, node.size, downs, downCount, -1);
        return bestStep;
    }

    /** Tries ever fewer of the longer steps, until the pulls that have turned positive are too many to make up for. */
    private void walk(double[] row, int size, double[] steps, int count, int sign) {
        for (int k = 0; k < count; k += 1 + k / 2) {
            double step = sign * Math.ceil(steps[k] * MULTIPLIER_UNITS) / MULTIPLIER_UNITS;
            int positive = countPositive(step, row, size);
            if (positive <= fewest) {
                fewest = positive;
                bestStep = step;
            } else if (positive > fewest + (count - k) / 4) {
                return;
            }
        }
    }

    /** Adds up sign bits, which the JIT turns into vector code. */
    private int countPositive(double step, double[] row, int size) {
        long count = 0;
        for (int c = 0; c < size; c++) {
            count += Double.doubleToRawLongBits(-step * row[c] - pull[c]) >>> 63;
        }
        return (int) count;
    }

    private static void insert(double[] ascending, int count, double value) {
        int slot = count;
        for (; slot > 0 && ascending[slot - 1] > value; slot--) {
            ascending[slot] = ascending[slot - 1];
        }
        ascending[slot] = value;
    }
}
