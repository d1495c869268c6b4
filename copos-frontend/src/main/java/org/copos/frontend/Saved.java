package org.copos.frontend;

import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Parameters;

/** The fields of a saved result that may be null. */
final class Saved {
    private Saved() {}

    static Optional<String> text(Parameters result, String name) {
        return result.has(name) ? Optional.of(result.text(name)) : Optional.empty();
    }

    static boolean flag(Parameters result, String name) {
        return result.has(name) && result.flag(name);
    }

    static OptionalDouble number(Parameters result, String name) {
        return result.has(name) ? OptionalDouble.of(result.number(name)) : OptionalDouble.empty();
    }

    /** Whether the field is exactly this number, or both are absent. */
    static boolean holds(Parameters result, String name, OptionalDouble number) {
        return result.has(name) ? result.number(name) == number.orElse(Double.NaN) : number.isEmpty();
    }

    static Parameters with(Parameters result, String name, OptionalDouble number) {
        return result.with(name, number.isPresent() ? (Object) number.getAsDouble() : null);
    }
}
