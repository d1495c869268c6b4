package org.copos.api.oracle;

/**
 * A continuous function to minimise over a compact set. For a constraint g(x; δ) ≤ 0 it is δ ↦ −g(x; δ), so its
 * minimum is −G(x). An oracle declines a kind of subproblem that it does not know.
 */
public interface Subproblem {
    /** The length of a point. */
    int dimension();

    /** The function. It does not change or keep the point, and may be called from several threads at once. */
    double valueAt(double[] point);

    /** Whether a point lies in the set, up to an absolute tolerance. */
    boolean contains(double[] point, double tolerance);
}
