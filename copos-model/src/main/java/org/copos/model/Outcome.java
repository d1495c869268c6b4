package org.copos.model;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.core.SolveResult;
import org.copos.core.Status;

/**
 * What is known of a {@link Problem} after a solve.
 *
 * @param result the result for the copositive program behind it
 */
record Outcome(Status status, Evidence evidence, Optional<Point> point, Optional<Bound> bound, SolveResult result) {
    /** Values of the unknowns, and the terms of each completely positive constraint there. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never handed to a user.
    record Point(double[] values, OptionalDouble violation, Map<Constraint, List<Atom>> atoms) {}

    /** A lower bound on the cost, the multipliers behind it, and the terms of those that are completely positive. */
    record Bound(double value, Map<Constraint, Expression> multipliers, Map<Constraint, List<Atom>> atoms) {
        static Bound bare(double value) {
            return new Bound(value, Map.of(), Map.of());
        }

        boolean hasMultipliers() {
            return !multipliers.isEmpty();
        }

        Expression multiplier(Constraint constraint) {
            return Objects.requireNonNull(multipliers.get(constraint));
        }
    }

    /** With no point and no bound. */
    static Outcome bare(Status status, Evidence evidence, SolveResult result) {
        return new Outcome(status, evidence, Optional.empty(), Optional.empty(), result);
    }
}
