package org.copos.core.internal.matrices.exact;

/**
 * The thresholds by which the prover picks its way, for a matrix whose diagonal lies in [1, 4). A poor choice costs
 * time, and never makes a claim false.
 */
final class Tolerances {
    /** A value this near to 0 may be a zero, or a witness that rounding hides. */
    static final double NEAR_ZERO = 1e-9;

    /**
     * The diagonal is lowered by 2 to minus this power, where the minimum seems to allow it. That makes submatrices
     * that are singular, as is common in integer data, clearly indefinite, so that floating point can dismiss them.
     */
    static final int DEFLATION = 24;

    /** A minimum above this stays positive under the deflation. */
    static final double CLEARLY_POSITIVE = 1e-6;

    /** The search reports a witness only this far below 0. Exact arithmetic finds the others. */
    static final double CLEAR_WITNESS = 1e-10;

    /** The least and the most that a relaxation aims under the matrix. More ends it sooner, if the minimum allows. */
    static final double LEAST_ROOM = 1e-8;

    static final double MOST_ROOM = 1e-3;

    /** A row whose negative entries add up to less than this share of its diagonal is dominant beyond all rounding. */
    static final double DOMINANT = 0.999;

    /** Far more than the relative error of a squared cosine in floating point. */
    static final double COSINE_DOUBT = 1e-12;

    /** A row of a cone that a point meets to this share of its size is met: oracles place points about so well. */
    static final double ACTIVE = 1e-9;

    private Tolerances() {}
}
