package org.copos.core;

import java.util.OptionalDouble;

/**
 * Two numbers between which an optimum lies, whatever the status and the sense. An end that nothing backs is absent, so
 * a point that is only nearly feasible gives none.
 */
public record Bracket(OptionalDouble low, OptionalDouble high) {
    /** Nothing is known. */
    public static final Bracket UNKNOWN = of(Double.NaN, Double.NaN);

    /** An end that is not finite is absent. */
    public static Bracket of(double low, double high) {
        return new Bracket(known(low), known(high));
    }

    private static OptionalDouble known(double end) {
        return Double.isFinite(end) ? OptionalDouble.of(end) : OptionalDouble.empty();
    }

    @Override
    public String toString() {
        return "[" + low.orElse(Double.NEGATIVE_INFINITY) + ", " + high.orElse(Double.POSITIVE_INFINITY) + "]";
    }
}
