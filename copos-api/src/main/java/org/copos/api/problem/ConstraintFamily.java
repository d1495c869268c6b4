package org.copos.api.problem;

import org.copos.api.oracle.Subproblem;

/**
 * The constraints g(x; δ) ≤ 0 for all δ in a compact set Δ, where g is convex in x and continuous in δ. Methods do not
 * change their arguments, and may be called from several threads at once.
 */
public interface ConstraintFamily {
    /** g(x; δ). */
    double value(double[] x, double[] index);

    /** A subgradient of g(·; δ) at x. */
    double[] subgradient(double[] x, double[] index);

    /** The search for the most violated constraint at x: minimise −g(x; δ) over Δ. */
    Subproblem subproblemAt(double[] x);

    /** Whether g is affine in x, so that a constraint once found can be kept as a vector. */
    default boolean isAffine() {
        return false;
    }
}
