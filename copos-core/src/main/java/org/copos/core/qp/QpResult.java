package org.copos.core.qp;

import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.core.Bracket;
import org.copos.core.Result;

/** The result of a quadratic program. The optimum lies between the objective and the bound. */
public interface QpResult extends Result {
    /**
     * The best point. It meets the bounds exactly, its whole numbers are exactly whole, and it meets each linear
     * constraint to 1e-13 of the terms of the other variables. Absent if there is none, or none was found before a
     * limit.
     */
    Optional<double[]> x();

    /** The objective at {@link #x}. */
    OptionalDouble objective();

    /** A lower bound on the minimum. Absent when maximising. */
    OptionalDouble lowerBound();

    /** An upper bound on the maximum. Absent when minimising. */
    OptionalDouble upperBound();

    /** Where the optimum lies, whatever the status: the objective and the bound, the lower one first. */
    default Bracket optimum() {
        return Bracket.UNKNOWN;
    }

    /** If the status is unbounded, a direction in which {@link #x} stays feasible and improves without end. */
    default Optional<double[]> ray() {
        return Optional.empty();
    }

    /** The number of nodes that were examined. */
    long work();
}
