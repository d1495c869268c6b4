package org.copos.oracle.bnb.polyhedral;

import java.util.BitSet;
import java.util.List;

/** Splits a node where its relaxation is most wrong. */
final class Branching {
    /** A coordinate whose variance in the relaxation is a smaller share of its squared width is not split in two. */
    private static final double LEAST_VARIANCE = 1e-4;

    /** A range is split no nearer to its end than this share. */
    private static final double MARGIN = 0.2;

    private final PreparedCone cone;
    private final double[] errors;
    private final double[] means;
    private final double[] variances;

    Branching(PreparedCone cone, Node node, Relaxation relaxation) {
        this.cone = cone;
        errors = new double[cone.size];
        means = new double[cone.size];
        variances = new double[cone.size];
        double[] rowErrors = relaxation.errors();
        Lifting lifting = relaxation.lifting;
        for (int j = 0; j < cone.size; j++) {
            int row = lifting.rows[j];
            if (row > 0) {
                errors[j] = rowErrors[row];
                means[j] = node.lower()[j] + relaxation.mean(row) / lifting.weights[row];
                variances[j] = relaxation.covariance(row, row);
            }
        }
    }

    /** Parts that cover the node, which may have been narrowed since the relaxation. */
    List<List<Decision>> split(Node node) {
        BitSet paired = new BitSet();
        for (int[] pair : node.pairs()) {
            paired.set(pair[0]);
            paired.set(pair[1]);
        }
        int best = -1;
        for (int j = 0; j < cone.size; j++) {
            if ((node.isUndecided(j) || isDivisible(node, j)) && (best < 0 || errors[j] > errors[best])) {
                best = j;
            }
        }
        if (best < 0) {
            return List.of(List.of());
        }
        int j = best;
        List<Decision> zero = List.of(Decision.zero(j));
        int companion = node.isUndecided(j) && !paired.get(j) ? node.companion(j) : -1;
        if (companion >= 0) {
            return List.of(
                    zero,
                    List.of(Decision.positive(j), Decision.zero(companion)),
                    List.of(Decision.positive(j), Decision.positive(companion)));
        } else if (paired.get(j) || !isDivisible(node, j)) {
            return List.of(zero, List.of(Decision.positive(j)));
        }
        double low = node.lower()[j];
        double width = node.width(j);
        double middle = Math.max(low + MARGIN * width, Math.min(low + (1 - MARGIN) * width, means[j]));
        return List.of(List.of(Decision.atMost(j, middle)), List.of(Decision.atLeast(j, middle)));
    }

    private boolean isDivisible(Node node, int j) {
        return variances[j] > LEAST_VARIANCE && node.width(j) > 4 * Certificate.NARROWEST && !node.isConstant(j);
    }
}
