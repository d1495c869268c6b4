package org.copos.frontend;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.core.Bracket;

/** Reads named values that may be absent: the fields of a saved result, and options. */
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

    /** The field {@code optimum}, which released results lack. */
    static Bracket optimum(Parameters result) {
        double[] ends = result.has("optimum") ? result.vector("optimum", 2) : new double[] {Double.NaN, Double.NaN};
        return Bracket.of(ends[0], ends[1]);
    }

    /** The constant that a text such as {@code time-limit} names. */
    static <T extends Enum<T>> T choice(Parameters named, String name, T[] choices) {
        List<String> ids = Arrays.stream(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        int place = ids.indexOf(named.text(name).toLowerCase(Locale.ROOT));
        if (place < 0) {
            throw new InvalidInputException("\"" + name + "\" must be one of " + ids + ", not " + named.text(name));
        }
        return choices[place];
    }

    /** Whether the field is exactly this number, or both are absent. */
    static boolean holds(Parameters result, String name, OptionalDouble number) {
        return result.has(name) ? result.number(name) == number.orElse(Double.NaN) : number.isEmpty();
    }

    static Parameters with(Parameters result, String name, OptionalDouble number) {
        return result.with(name, number.isPresent() ? (Object) number.getAsDouble() : null);
    }
}
