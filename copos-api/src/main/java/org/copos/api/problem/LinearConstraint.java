package org.copos.api.problem;

import org.copos.api.InvalidInputException;
import org.copos.api.Vectors;

/** lower ≤ a·x ≤ upper, where one end may be infinite. */
public final class LinearConstraint {
    private final double[] coefficients;
    private final double lower;
    private final double upper;

    private LinearConstraint(double[] coefficients, double lower, double upper) {
        if (!(lower <= upper) || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
            throw new InvalidInputException("no number lies between the bounds " + lower + " and " + upper);
        }
        this.coefficients = Vectors.checkedCopy("a linear constraint", coefficients, coefficients.length);
        this.lower = lower;
        this.upper = upper;
    }

    public static LinearConstraint between(double lower, double[] coefficients, double upper) {
        return new LinearConstraint(coefficients, lower, upper);
    }

    public static LinearConstraint atMost(double[] coefficients, double upper) {
        return between(Double.NEGATIVE_INFINITY, coefficients, upper);
    }

    public static LinearConstraint atLeast(double[] coefficients, double lower) {
        return between(lower, coefficients, Double.POSITIVE_INFINITY);
    }

    public static LinearConstraint equalTo(double[] coefficients, double value) {
        return between(value, coefficients, value);
    }

    public double[] coefficients() {
        return coefficients.clone();
    }

    public double lower() {
        return lower;
    }

    public double upper() {
        return upper;
    }

    /** a·x. */
    public double valueAt(double[] x) {
        return Vectors.dot(coefficients, x);
    }

    /** By how much a·x lies outside the bounds; at most 0 if it lies inside. */
    public double excessAt(double[] x) {
        double value = valueAt(x);
        return Math.max(lower - value, value - upper);
    }
}
