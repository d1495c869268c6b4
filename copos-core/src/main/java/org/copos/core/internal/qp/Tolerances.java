package org.copos.core.internal.qp;

/** The tolerances of quadratic programming. */
final class Tolerances {
    /** The default gap, as a share of the objective: a digit more than solvers are usually compared to. */
    static final double RELATIVE_GAP = 1e-7;

    /** The default gap near an objective of 0, as a share of the largest coefficient on the unit box. */
    static final double ABSOLUTE_GAP = 1e-10;

    /** No gap passes for solved, by default, above this share of the objective or of a typical term. */
    static final double LOOSEST_GAP = 1e-6;

    /** A box that is too wide for that is cut down to this share of its width, on each side of the best point. */
    static final double SHRINKING = 1e-3;

    /** What rounding may add to the gap, as a share of the largest entry of the form on the simplex. */
    static final double ORACLE_ROUNDING = 1e-11;

    /**
     * Constraints are loosened by this share for the linear programs of the presolve. Rounding then cannot make them
     * infeasible.
     */
    static final double LOOSENING = 1e-9;

    /** A range or a slack that is a smaller share of the terms it rests on may be the loosening's doing. */
    static final double RESOLUTION = 1e-6;

    /** What is left of an equality, after the earlier ones are taken out, if it follows from them. */
    static final double DEPENDENT = 1e-13;

    /**
     * A bound that a linear program found is moved out by this share of the range, so that it never binds. A variable
     * whose range is not resolved gets that share of the terms, lest their rounding be blown up.
     */
    static final double WIDENING = 0.01;

    /** The violation allowed in a constraint, as a share of its terms. A dropped equality may have the loosening. */
    static final double VIOLATION = 1e-8;

    /** The rounding in a coordinate or an objective, as a share of the largest term that makes it up. */
    static final double ROUNDING = 1e-12;

    private Tolerances() {}
}
