package org.copos.oracle.bnb.polyhedral;

import java.util.List;

/**
 * Splits a node on the coordinate where its relaxation is most strained. It asks whether that coordinate is zero if the
 * answer no tells something at once, through a pair or the lemma of {@link Node}. Otherwise it splits its range, which
 * ends once the range is narrow.
 */
final class Branching {
    /** A range is split no nearer to its end than this share. */
    private static final double MARGIN = 0.2;

    private Branching() {}

    /** Parts that cover the node, which may have been narrowed since the moments were taken. */
    static List<List<Decision>> split(Node node, Moments moments) {
        int best = -1;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < moments.means().length; j++) {
            if ((node.isUndecided(j) || isDivisible(node, moments, j)) && (best < 0 || moments.strain(j) > greatest)) {
                best = j;
                greatest = moments.strain(j);
            }
        }
        return best < 0 ? List.of(List.of()) : splitOn(node, moments, best);
    }

    private static List<List<Decision>> splitOn(Node node, Moments moments, int j) {
        boolean isPaired = node.pairs().stream().anyMatch(pair -> pair[0] == j || pair[1] == j);
        List<Decision> zero = List.of(Decision.zero(j));
        int companion = node.isUndecided(j) && !isPaired ? node.companion(j) : -1;
        if (companion >= 0) {
            return List.of(
                    zero,
                    List.of(Decision.positive(j), Decision.zero(companion)),
                    List.of(Decision.positive(j), Decision.positive(companion)));
        } else if (isPaired || !isDivisible(node, moments, j)) {
            return List.of(zero, List.of(Decision.positive(j)));
        }
        double low = node.lower()[j];
        double width = node.width(j);
        double middle = Math.max(low + MARGIN * width, Math.min(low + (1 - MARGIN) * width, moments.means()[j]));
        return List.of(List.of(Decision.atMost(j, middle)), List.of(Decision.atLeast(j, middle)));
    }

    private static boolean isDivisible(Node node, Moments moments, int j) {
        return moments.isUncertain(j) && node.width(j) > 4 * Tolerances.NARROWEST && !node.isConstant(j);
    }
}
