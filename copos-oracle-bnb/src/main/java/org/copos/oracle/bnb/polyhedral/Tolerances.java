package org.copos.oracle.bnb.polyhedral;

import org.copos.numerics.lp.Tableau;

/** The tolerances of the search. Coordinates are scaled to [0, 1], and the form to entries of at most 1. */
final class Tolerances {
    /** Two results of a few pivots that differ by no more are taken to be equal. */
    static final double ROUNDING = 1e-13;

    /** The cone's rows are trusted to this, as they are often rounded: a point that meets them so nearly is in it. */
    static final double NOISE = Tableau.NOISE;

    /** A coordinate up to this is zero.  */
    static final double ZERO = 1e-12;

    /** A coordinate or a pivot above this is surely not zero. Between the two, nothing is concluded. */
    static final double POSITIVE = 1e-8;

    /** A slice on which some coordinate grows by more than this is too badly scaled to move to. */
    static final double GREATEST_RESCALING = 1e6;

    /** No coordinate's range is made much narrower than this. From there on the search branches on supports. */
    static final double NARROWEST = 1e-3;

    /** What accuracy 0 means, as a share of the largest entry of Q. */
    static final double DEFAULT_GAP = 1e-9;

    private Tolerances() {}

    /** The least gap that stays clear of the rounding at this order, as a share of what the form's terms can reach. */
    static double finestGap(int order) {
        return 2e-13 + 4e-15 * order;
    }
}
