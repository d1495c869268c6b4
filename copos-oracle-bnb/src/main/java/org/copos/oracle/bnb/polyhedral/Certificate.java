package org.copos.oracle.bnb.polyhedral;

import java.util.ArrayList;
import java.util.List;

/** A split of a node's form into a convex {@link Minorant} and products ⟨N, Y⟩ that cannot be negative. */
final class Certificate {
    /** A bound that takes less than this share off a variable's range is not worth disturbing the relaxation for. */
    private static final double WORTHWHILE = 0.2;

    /** No range is made narrower than this. */
    static final double NARROWEST = 1e-3;

    private final Lifting lifting;
    private final Minorant minorant;
    private final double[][] multipliers;
    private final double scale;

    /** N is the scale times the multipliers. */
    Certificate(Lifting lifting, Minorant minorant, double[][] multipliers, double scale) {
        this.lifting = lifting;
        this.minorant = minorant;
        this.multipliers = multipliers;
        this.scale = scale;
    }

    double bound() {
        return minorant.least;
    }

    /** What holds at every point of the node whose value is below the level. */
    List<Decision> consequences(Node node, int[] twins, double level) {
        int size = twins.length;
        int[] twinRows = new int[lifting.order];
        for (int j = 0; j < size; j++) {
            if (lifting.rows[j] > 0 && lifting.rows[twins[j]] > 0) {
                twinRows[lifting.rows[j]] = lifting.rows[twins[j]];
                twinRows[lifting.rows[twins[j]]] = lifting.rows[j];
            }
        }
        List<Decision> decisions = new ArrayList<>();
        double[] slopes = new double[lifting.widths.length];
        for (int r = 1; r < lifting.order && lifting.variables[r] < size; r++) {
            int j = lifting.variables[r];
            for (int k = 0; k < slopes.length; k++) {
                slopes[k] = lifting.columns[k + 1][r];
            }
            double[] range = minorant.range(lifting.columns[0][r], slopes, price(node, r, twinRows), level);
            if (range != null) {
                double width = node.width(j);
                double low = range[0] / lifting.weights[r];
                double high = range[1] / lifting.weights[r];
                if (low > 0 && node.isUndecided(j)) {
                    decisions.add(Decision.positive(j));
                }
                if (twins[j] < size && width - high > Tolerances.POSITIVE && node.isUndecided(twins[j])) {
                    decisions.add(Decision.positive(twins[j]));
                }
                low = Math.min(low, width - NARROWEST);
                high = Math.max(high, Math.max(0, low) + NARROWEST);
                if (low > WORTHWHILE * width && width > 2 * NARROWEST) {
                    decisions.add(Decision.atLeast(j, node.lower()[j] + low));
                }
                if (high < (1 - WORTHWHILE) * width && width > 2 * NARROWEST) {
                    decisions.add(Decision.atMost(j, node.lower()[j] + high));
                }
            }
        }
        return decisions;
    }

    /** A number c such that ⟨N, Y⟩ is at least c times row r. Twins add up to their width, so one of them counts. */
    private double price(Node node, int r, int[] twinRows) {
        double[] row = multipliers[r];
        double price = row[0] * lifting.weights[0];
        for (int s = 1; s < lifting.order; s++) {
            int twin = twinRows[s];
            if (twin > s && s != r && twin != r) {
                double share = node.width(lifting.variables[s]) * lifting.weights[s];
                price += share * Math.max(0, Math.min(row[s], row[twin]));
            }
        }
        return 2 * scale * price;
    }
}
