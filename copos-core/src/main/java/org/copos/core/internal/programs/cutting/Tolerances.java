package org.copos.core.internal.programs.cutting;

import java.util.List;

/** The tolerances of the cutting-plane method. Lengths are in natural {@link Units}. */
final class Tolerances {
    /** What a few floating-point operations can lose, as a share of their terms. */
    static final double ROUNDING = 2e-15;

    /** The share of a matrix's terms that an exact oracle can resolve. */
    static final double RESOLUTION = 1e-12;

    /**
     * An entry of the reduced cost counts as zero below this share of its terms: a tenth of what the checker allows.
     */
    static final double REDUCED_COST = 1e-12;

    /**
     * The bound is lowered by this many times what such entries are worth at the iterate: twice the checker's charge.
     */
    static final double RESIDUAL_CHARGE = 16;

    /** Inequalities that contradict each other by less than this share of their terms are taken to agree. */
    static final double CONTRADICTION = 1e-10;

    /** Shares of the largest weight below which weights are tried as zeros, to make the reduced costs vanish. */
    static final List<Double> NEGLIGIBLE_WEIGHTS = List.of(1e-14, 0.0, 1e-11, 1e-8);

    /** Nearer to S than this share of its length, a point gives no reliable tangent. */
    static final double INSIDE = 1e-13;

    /** An iterate of this length may be chasing an optimum that is not attained. */
    static final double DISTANT = 100;

    /** One of this length, with no bound yet, is worth a search for a free direction or a ray. */
    static final double FAR = 1e3;

    /** A set that is so many times wider than the iterate is long is taken for unbounded. */
    static final double LOOSE = 1e5;

    /** One of this length has lost the data in its rounding. */
    static final double DIVERGED = 1e16;

    /** The eps of a search for a feasible point, on which a verdict hangs and not only some digits. */
    static final double FEASIBLE = 1e-10;

    /** On a face, the share of the gap that is spent on making the point strictly feasible. */
    static final double MARGIN_SHARE = 0.2;

    /** The same where no block is reduced, and nothing has to be left for lifting the point. */
    static final double INWARD_SHARE = 0.4;

    /** A form below this share of its matrix has lost digits that a margin may need, and is added up again. */
    static final double CANCELLING = 1e-5;

    /** The share of eps that a reduced program gets. The rest is for the rounding of the lifted point. */
    static final double REDUCED_SHARE = 0.6;

    private Tolerances() {}
}
