package org.copos.oracle.milp;

import java.util.List;

/**
 * What a solver made of a {@link Milp}.
 *
 * @param points the δ of each solution found, which lies on the simplex only to the solver's tolerance
 * @param bound no solution has a smaller v; at least the ceiling if there is none at all
 */
record Outcome(List<double[]> points, double bound, long nodes) {
    /** Numerical trouble ended the search. */
    static final Outcome FAILED = new Outcome(List.of(), Double.NEGATIVE_INFINITY, 0);
}
