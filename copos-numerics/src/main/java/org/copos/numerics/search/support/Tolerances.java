package org.copos.numerics.search.support;

/** The tolerances of the search over supports, for a matrix whose entries are about 1 in size. */
public final class Tolerances {
    /** A point whose value is this near to the threshold is as good as a zero of Q − tE. */
    public static final double NEAR_ZERO = 1e-7;

    /** A pivot below this is zero, up to rounding. */
    static final double SINGULAR = 1e-14;

    /** In a proof, a smaller pivot goes to exact arithmetic: below it, rounding bounds outgrow the entries. */
    static final double SINGULAR_IN_PROOF = 1e-9;

    /** What a proof's relaxation keeps clear of the matrix in each entry, to pay for its checker's rounding. */
    static final double RELAXATION_SLACK = 1e-9;

    /** A weight this far below 0, as a share of the others, may be rounding in an ill-conditioned face. */
    static final double CLIPPED_WEIGHT = 1e-3;

    /** A normal with less than this share of its length outside the span of the others has no reliable direction. */
    static final double DEPENDENT = 1e-4;

    private Tolerances() {}

    /** What a proof takes off the diagonal before it factors, so that the remainder outweighs all rounding bounds. */
    public static double factorShift(int order) {
        return (order + 10.0) * order * 1e-14;
    }

    /** The least gap that stays well clear of the rounding in a factorisation of this order. */
    public static double finest(int order) {
        return 2e-13 + 4e-15 * order;
    }
}
