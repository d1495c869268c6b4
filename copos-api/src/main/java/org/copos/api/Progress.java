package org.copos.api;

import java.util.OptionalDouble;

/** A snapshot of running work. What is not known yet is absent. */
public final class Progress {
    private final String unit;
    private final long count;
    private final double fraction;
    private final double value;
    private final double lowerBound;
    private final double violation;

    private Progress(String unit, long count, double fraction, double value, double lowerBound, double violation) {
        this.unit = unit;
        this.count = count;
        this.fraction = fraction;
        this.value = value;
        this.lowerBound = lowerBound;
        this.violation = violation;
    }

    /** So many steps are done. The unit is a plural noun, such as {@code nodes} or {@code iterations}. */
    public static Progress of(long count, String unit) {
        return new Progress(unit, count, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    /** With the share of the whole work that is done, from 0 to 1. */
    public Progress withFraction(double done) {
        return new Progress(unit, count, done, value, lowerBound, violation);
    }

    /** With the best value and the lower bound. One that is not finite counts as unknown. */
    public Progress withBounds(double best, double bound) {
        return new Progress(unit, count, fraction, best, bound, violation);
    }

    /** With the constraint violation of the point whose value is reported. */
    public Progress withViolation(double amount) {
        return new Progress(unit, count, fraction, value, lowerBound, amount);
    }

    public String unit() {
        return unit;
    }

    public long count() {
        return count;
    }

    public OptionalDouble fraction() {
        return known(fraction);
    }

    public OptionalDouble value() {
        return known(value);
    }

    public OptionalDouble lowerBound() {
        return known(lowerBound);
    }

    public OptionalDouble violation() {
        return known(violation);
    }

    private static OptionalDouble known(double number) {
        return Double.isFinite(number) ? OptionalDouble.of(number) : OptionalDouble.empty();
    }
}
