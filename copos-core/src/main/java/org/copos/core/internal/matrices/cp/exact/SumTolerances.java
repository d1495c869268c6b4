package org.copos.core.internal.matrices.cp.exact;

import java.util.List;

/** The tolerances of the search for an exact sum. They only guide it: every sum is confirmed in exact arithmetic. */
public final class SumTolerances {
    /**
     * The shares of the least eigenvalue that are set aside, in turn. The first gives short numbers, and the second
     * reaches matrices near the boundary.
     */
    public static final List<Double> RESERVES = List.of(0x1p-9, 0x1p-19);

    /** The least room for error in an entry: some ten times what a descent leaves in a small matrix. */
    public static final double LEAST_ROOM = 1e-11;

    /** The floors that a strictly positive factor is held above, in turn, as shares of a typical entry. */
    public static final List<Double> FLOORS = List.of(1e-2, 1e-5);

    /** By so much a positive factor's least entry must exceed its errors, which elimination may amplify. */
    public static final double POSITIVITY_SAFETY = 64;

    /**
     * How near to integers a multiple of a column must come, in turn. On the boundary a column may be good to only a
     * few digits; where it is good to more, a stricter test keeps smaller multiples from passing by chance.
     */
    static final List<Double> NEAR_INTEGER = List.of(0.1, 1e-2, 1e-3, 1e-5);

    /** So near to integers, a ray and its weight are taken as found: it seldom happens by chance. */
    static final double RIGID = 1e-5;

    /** An entry below this share of its column counts as 0: the square root of the residual that a factor may have. */
    static final double ZERO_ENTRY = 1e-4;

    /** A term that is this near the span of others, or would gain this little, is rounding in the normal equations. */
    static final double DEPENDENT = 1e-12;

    /** With a squared residual above this for each dimension, weights are not worth solving for exactly. */
    static final double EXACT_FIT = 1e-11;

    private SumTolerances() {}
}
