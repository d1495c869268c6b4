package org.copos.api.problem;

import java.util.List;
import java.util.Optional;
import org.copos.api.Rational;

/**
 * What a proof shows about the minimum of an {@link ExactProgram}. A list is empty where nothing was shown.
 *
 * @param low no feasible point has a lower objective
 * @param high the objective at x
 * @param x a feasible point
 * @param ray a direction along which every feasible point stays feasible, and the objective falls
 * @param cuts with the multipliers, a dual solution whose value is at least {@code low}, or a proof of infeasibility
 * @param multipliers one for each row: positive on its upper end, negative on its lower
 */
public record ExactSolution(
        Optional<Rational> low,
        Optional<Rational> high,
        boolean infeasible,
        List<Rational> x,
        List<Rational> ray,
        List<Cut> cuts,
        List<Rational> multipliers) {
    /** A point of a block's cone, and its weight. */
    public record Cut(int block, List<Rational> point, Rational weight) {}

    /** Whether it has both ends, or shows that the program is infeasible or unbounded. */
    public boolean isComplete() {
        return infeasible || (high.isPresent() && (low.isPresent() || !ray.isEmpty()));
    }
}
