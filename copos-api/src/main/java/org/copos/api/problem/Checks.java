package org.copos.api.problem;

import java.util.OptionalDouble;
import org.copos.api.InvalidInputException;

/** The argument checks that both builders make. */
final class Checks {
    private Checks() {}

    static int variables(int count) {
        if (count < 1) {
            throw new InvalidInputException("a problem needs at least one variable");
        }
        return count;
    }

    static Projection set(Projection set, int variables) {
        int dimension = set.dimension().orElse(variables);
        if (dimension != variables) {
            throw new InvalidInputException(
                    "the set has dimension " + dimension + ", but there are " + variables + " variables");
        }
        return set;
    }

    static OptionalDouble nonnegative(String what, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new InvalidInputException(what + " must be finite and not negative, not " + value);
        }
        return OptionalDouble.of(value);
    }
}
