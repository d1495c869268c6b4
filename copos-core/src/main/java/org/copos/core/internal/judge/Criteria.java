package org.copos.core.internal.judge;

/**
 * The one definition of gap and of violation. Each compares like with like, so that no choice of units changes it. No
 * size in it may come from a bound, a big M or the objective's constant.
 */
public final class Criteria {
    private Criteria() {}

    /**
     * Whether a linear constraint holds. A float cannot lie on most equations, so it may miss by rounding.
     *
     * @param excess by how much it is violated, added up exactly or in twice the working precision
     * @param absoluteSum Σ |a_i x_i| over the variables that are rounded, which whole numbers are not
     */
    public static boolean holds(double excess, double absoluteSum) {
        return excess <= CheckTolerances.CANCELLED * absoluteSum;
    }

    /**
     * The distance that {@code solved} allows between an objective and its bound.
     *
     * @param objective without its constant
     * @param floor the size below which an objective counts as zero, and has no digits to get right
     * @param absoluteSum that of the objective's terms, whose rounding is allowed on top
     */
    public static double allowedGap(double eps, double objective, double floor, double absoluteSum) {
        return eps * Math.max(Math.abs(objective), floor) + CheckTolerances.DATA * absoluteSum;
    }
}
