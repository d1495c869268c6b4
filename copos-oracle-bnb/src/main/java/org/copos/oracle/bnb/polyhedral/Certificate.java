package org.copos.oracle.bnb.polyhedral;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A split of a node's form into a convex {@link Minorant} and products ⟨N, Y⟩ that cannot be negative. */
final class Certificate {
    /** A bound that takes less than this share off a variable's range is not worth disturbing the relaxation for. */
    private static final double WORTHWHILE = 0.2;

    private final MomentMatrix momentMatrix;
    private final Minorant minorant;
    private final double[][] multipliers;
    private final double scale;

    /** N is the scale times the multipliers. */
    Certificate(MomentMatrix momentMatrix, Minorant minorant, double[][] multipliers, double scale) {
        this.momentMatrix = momentMatrix;
        this.minorant = minorant;
        this.multipliers = multipliers;
        this.scale = scale;
    }

    double bound() {
        return minorant.least;
    }

    /** What holds at every point of the node whose value is below the level; null if there is no such point. */
    @Nullable
    List<Decision> consequences(Node node, int[] twins, double level) {
        List<Decision> decisions = new ArrayList<>();
        double[] slopes = new double[momentMatrix.columns.length - 1];
        for (int r = 1; r < momentMatrix.order && momentMatrix.variables[r] < twins.length; r++) {
            for (int k = 0; k < slopes.length; k++) {
                slopes[k] = momentMatrix.columns[k + 1][r];
            }
            double[] range = minorant.range(momentMatrix.columns[0][r], slopes, price(r), level);
            if (range == null) {
                return null;
            }
            int j = momentMatrix.variables[r];
            double low = range[0] / momentMatrix.weights[r];
            double high = range[1] / momentMatrix.weights[r];
            if (low > 0 && node.isUndecided(j)) {
                decisions.add(Decision.positive(j));
            }
            if (twins[j] < twins.length && node.width(j) - high > Tolerances.POSITIVE && node.isUndecided(twins[j])) {
                decisions.add(Decision.positive(twins[j]));
            }
            narrow(node, j, low, high, decisions);
        }
        return decisions;
    }

    /** Adds the bounds that are worthwhile, given a range for the node's variable j. */
    private static void narrow(Node node, int j, double low, double high, List<Decision> decisions) {
        double width = node.width(j);
        if (width > 2 * Tolerances.NARROWEST) {
            double from = Math.max(0, Math.min(low, width - Tolerances.NARROWEST));
            double to = Math.max(high, from + Tolerances.NARROWEST);
            if (from > WORTHWHILE * width) {
                decisions.add(Decision.atLeast(j, node.lower()[j] + from));
            }
            if (to < (1 - WORTHWHILE) * width) {
                decisions.add(Decision.atMost(j, node.lower()[j] + to));
            }
        }
    }

    /** A number c such that ⟨N, Y⟩ is at least c times row r. Twins add up to 1, so one of them counts. */
    private double price(int r) {
        double[] row = multipliers[r];
        double price = row[0] * momentMatrix.weights[0];
        for (int s = 1; s < momentMatrix.order; s++) {
            int twin = momentMatrix.twins[s];
            if (twin > s && s != r && twin != r) {
                price += Math.max(0, Math.min(row[s], row[twin]));
            }
        }
        return 2 * scale * price;
    }
}
