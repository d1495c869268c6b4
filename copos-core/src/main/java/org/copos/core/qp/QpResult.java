package org.copos.core.qp;

import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.core.Result;

/** The result of a quadratic program. The optimum lies between the objective and the bound. */
public interface QpResult extends Result {
    /**
     * The best point. It meets the bounds exactly, its binaries are exactly 0 or 1, and it meets each linear constraint
     * to 1e-8 of that constraint's terms. Absent if there is none, or none was found before a limit.
     */
    Optional<double[]> x();

    /** The objective at {@link #x}. */
    OptionalDouble objective();

    /** A lower bound on the minimum. Absent when maximising. */
    OptionalDouble lowerBound();

    /** An upper bound on the maximum. Absent when minimising. */
    OptionalDouble upperBound();

    /** The number of nodes that the oracle examined. */
    long work();
}
