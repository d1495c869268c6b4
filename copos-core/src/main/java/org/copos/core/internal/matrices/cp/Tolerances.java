package org.copos.core.internal.matrices.cp;

/** The tolerances of the test for complete positivity. Unless it says otherwise, each refers to a unit diagonal. */
public final class Tolerances {
    /**
     * The relative residual that a factor may leave, and the relative change that a refutation withstands. On the
     * cone's boundary a factor is determined only to the square root of the rounding in C, which is about this.
     */
    public static final double RESIDUAL = 1e-8;

    /** What the search asks of a factor. The rest is room for scaling it back, and for a checker's own rounding. */
    static final double ACCEPTED_RESIDUAL = 0.9 * RESIDUAL;

    /** A pivot below this counts as 0: far above the rounding in it, and too small to matter to {@link #RESIDUAL}. */
    static final double PIVOT = 1e-10;

    /** Rounding of the entries leaves pivots up to about this multiple of their precision. */
    static final double PIVOT_PER_PRECISION = 30;

    /** The share of the entries' precision that a descent aims for, so that it gets within the whole in finite time. */
    static final double AIM = 0.9;

    /** A pivot this negative is no rounding, and further pivots would only widen the support of the separator. */
    static final double NEGATIVE_PIVOT = -1e-4;

    /** What rounding leaves of a diagonal entry after a row's worth of subtractions. */
    static final double DIAGONAL_NOISE = 1e-13;

    /** Pivots this close are equal but for rounding, so the first is taken. */
    static final double PIVOT_TIE = 1e-15;

    /**
     * The squared errors at which a fit, relative to ‖C‖², and a rotation end: just above what rounding lets them
     * reach.
     */
    static final double FIT_GOAL = 1e-25;

    static final double ROTATION_GOAL = 1e-24;

    /** The relative rounding in a sum of many squares. A line search goes by slopes where values differ by less. */
    static final double VALUE_NOISE = 1e-11;

    /** The share of its error by which tidying may change a fit: too little to disturb a separator made from it. */
    static final double TIDYING = 1e-9;

    /** Columns with a greater cosine may be merged. Their angle is then about the square root of the residual. */
    static final double PARALLEL = 1 - RESIDUAL;

    /** An error below which a fit may be on its way to a factor, so that slower methods are worth their time. */
    static final double NEAR = 0.1;

    /** The gap in a distance at which the full search is called, which leaves that search room for its own. */
    static final double SCOUTED_GAP = 5e-7;

    /** The gap that the full search must confirm. A check has the rest of the promised 1e-6. */
    static final double CERTIFIED_GAP = 9e-7;

    private Tolerances() {}
}
