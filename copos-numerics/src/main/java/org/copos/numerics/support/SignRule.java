package org.copos.numerics.support;

import java.util.Arrays;
import org.copos.numerics.Kernels;

/**
 * Chooses the candidates to branch on. A minimal witness can be taken as (Wy, y) with y and Wy positive. So for any
 * μ ≥ 0 but zero it uses a candidate at which μᵀW is positive. One round of coordinate search looks for a μ that leaves
 * few of those; if it leaves none, the node is pruned.
 */
public final class SignRule {
    /** Multipliers are rounded to multiples of 1 over this, which a proof can state in a few digits. */
    public static final int MULTIPLIER_UNITS = 1024;

    private final double[] pull;
    private final double[] rates;
    private final double[] keys;
    private final Ray up;
    private final Ray down;

    public SignRule(int capacity) {
        pull = new double[capacity];
        rates = new double[capacity];
        keys = new double[capacity];
        up = new Ray(capacity);
        down = new Ray(capacity);
    }

    /** Sets the branches of a node that has a chosen vertex, the strongest pull first. */
    public void choose(Node node) {
        double[] multipliers = node.multipliers;
        Arrays.fill(multipliers, 0, node.depth, 1);
        combine(node);
        boolean moved = false;
        for (int s = node.depth - 1; s >= 0 && node.depth > 1 && node.branchCount > 0; s--) {
            double step = bestStep(node, node.weights[s], multipliers[s]);
            if (step != 0) {
                multipliers[s] += step;
                Kernels.addScaled(step, node.weights[s], pull, node.size);
                listPositive(node);
                moved = true;
            }
        }
        if (moved) {
            for (int s = 0; s < node.depth; s++) {
                multipliers[s] = Math.rint(multipliers[s] * MULTIPLIER_UNITS) / MULTIPLIER_UNITS;
            }
            // Afresh, so that the rounding of the steps has no say.
            combine(node);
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

    private void combine(Node node) {
        Arrays.fill(pull, 0, node.size, 0);
        for (int s = 0; s < node.depth; s++) {
            Kernels.addScaled(node.multipliers[s], node.weights[s], pull, node.size);
        }
        listPositive(node);
    }

    private void listPositive(Node node) {
        int[] branches = node.branches;
        int count = 0;
        for (int c = 0; c < node.size; c++) {
            branches[count] = c;
            count += pull[c] > 0 ? 1 : 0;
        }
        node.branchCount = count;
    }

    /** The change to one row's multiplier that leaves the fewest positive pulls, or 0 if none helps. */
    private double bestStep(Node node, double[] row, double multiplier) {
        // A pull changes sign at the step 1 / rate.
        for (int c = 0; c < node.size; c++) {
            rates[c] = -row[c] / pull[c];
        }
        up.reset(1e-3 / multiplier);
        down.reset(1.01 / multiplier);
        for (int k = 0; k < node.branchCount; k++) {
            double rate = rates[node.branches[k]];
            (rate > 0 ? up : down).addGain(Math.abs(rate));
            rates[node.branches[k]] = 0;
        }
        double upFloor = up.floor();
        double downFloor = -down.floor();
        for (int c = 0; c < node.size; c++) {
            if (rates[c] > upFloor) {
                upFloor = up.addLoss(rates[c]);
            } else if (rates[c] < downFloor) {
                downFloor = -down.addLoss(-rates[c]);
            }
        }
        up.evaluate();
        down.evaluate();
        return up.bestGain >= down.bestGain ? up.bestStep : -down.bestStep;
    }

    /** The sign changes met as a multiplier moves one way: gains where a pull stops being positive, and losses. */
    private static final class Ray {
        private final double[] gains;
        private final double[] losses;
        private int gainCount;
        private int lossCount;
        private double leastRate;
        int bestGain;
        double bestStep;

        Ray(int capacity) {
            gains = new double[capacity + 1];
            losses = new double[capacity + 1];
        }

        /** Starts a ray on which steps stay under 1 / {@code least}. */
        void reset(double least) {
            gainCount = 0;
            lossCount = 0;
            leastRate = least;
        }

        void addGain(double rate) {
            if (rate > leastRate) {
                insert(gains, gainCount++, rate);
            }
        }

        /** The rate that a loss must exceed to matter. Only as many losses matter as there are gains. */
        double floor() {
            if (gainCount == 0) {
                return Double.POSITIVE_INFINITY;
            }
            return lossCount == gainCount ? losses[lossCount - 1] : Math.max(leastRate, gains[gainCount - 1] / 2);
        }

        /** Adds a loss, and returns the new floor. */
        double addLoss(double rate) {
            lossCount = Math.min(lossCount + 1, gainCount);
            insert(losses, lossCount - 1, rate);
            return floor();
        }

        void evaluate() {
            bestGain = 0;
            bestStep = 0;
            double end = floor();
            int lost = 0;
            for (int k = 0; k < gainCount; k++) {
                while (lost < lossCount && losses[lost] >= gains[k]) {
                    lost++;
                }
                if (k + 1 - lost > bestGain) {
                    double next = Math.max(lost < lossCount ? losses[lost] : end, k + 1 < gainCount ? gains[k + 1] : 0);
                    bestGain = k + 1 - lost;
                    bestStep = 2 / (gains[k] + next);
                }
            }
        }

        private static void insert(double[] descending, int count, double rate) {
            int slot = count;
            for (; slot > 0 && descending[slot - 1] < rate; slot--) {
                descending[slot] = descending[slot - 1];
            }
            descending[slot] = rate;
        }
    }
}
