package org.copos.core.internal.programs.reduction;

/**
 * The numbers that steer facial reduction. None of them bears on a claim: a step counts only once the checker has
 * accepted its certificate. Sizes are those of equilibrated data, whose entries are near 1.
 */
final class ReductionTolerances {
    /** A sum below this share of its terms is zero. It is well above rounding, and below any intended difference. */
    static final double CANCELLED = 1e-9;

    /** A computed entry of a face or a direction that is below this share of the largest is noise. */
    static final double NOISE = 1e-10;

    /** A pivot of a Gram matrix below this share of its diagonal entry is rounding: the row is dependent. */
    static final double DEPENDENT = 1e-14;

    /** The path is followed to here. Its Newton matrix has a condition of about the inverse square. */
    static final double PATH_END = 2e-7;

    /** The penalty parameter of the refinement, and so the share of its error that each of its steps leaves. */
    static final double PENALTY = 1e-6;

    /** Keeps the refinement from drifting among the many directions that have the same face. */
    static final double RIDGE = 1e-7;

    /** A refinement whose last step still turned the face by more has not converged. */
    static final double CONVERGED = 1e-12;

    /** The path's weights are good to about this share, and are tried as simple fractions that near. */
    static final double PATH_ERROR = 3e-3;

    /** A weight below this share of the largest is left for a later round to find. */
    static final double CLEAR_WEIGHT = 1e-4;

    /** An entry of a face is taken for a fraction p/q if it is nearer than this over q², which chance rarely is. */
    static final double FRACTION_ERROR = 1e-6;

    /** A step is not tried with more unknowns: its Newton matrix is dense. */
    static final int MAX_UNKNOWNS = 1500;

    /** Nor on a block of a higher order. */
    static final int MAX_ORDER = 1000;

    private ReductionTolerances() {}
}
