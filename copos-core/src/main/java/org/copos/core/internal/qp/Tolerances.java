package org.copos.core.internal.qp;

/** The tolerances of quadratic programming. None decides what is feasible or solved, which is the judge's to say. */
final class Tolerances {
    /** The gap that a search aims for, as a share of the objective: a digit more than solvers are compared to. */
    static final double RELATIVE_GAP = 1e-7;

    /** The same near an objective of 0, as a share of the largest coefficient on the unit box. */
    static final double ABSOLUTE_GAP = 1e-10;

    /** What double-double arithmetic may leave of a zero, as a share of the terms that cancelled. */
    static final double ARITHMETIC = 1e-27;

    /** Coefficients that cancel to this share are equal but for their last bits, as are 3 · 0.1 and 0.3. */
    static final double LAST_BITS = 2e-15;

    /** What multipliers may leave of a gradient, or of a contradiction, as a share of its terms. */
    static final double RESIDUAL = 5e-14;

    /** What is left of an equality, after the earlier ones are taken out, if it follows from them. */
    static final double DEPENDENT = 1e-13;

    /** An oracle's bound may be off by this share of the largest coefficient on the unit box. */
    static final double ORACLE_ROUNDING = 2e-11;

    /** An oracle trusts a row to this share of its range. */
    static final double ROW_NOISE = 1e-9;

    /** So an entry, a slack or a difference that is a smaller share of its row is not left to an oracle. */
    static final double RESOLUTION = 1e-6;

    /** A bound that a linear program found is moved out by this share of the range, so that it never binds. */
    static final double WIDENING = 0.01;

    private Tolerances() {}
}
