package org.copos.api.problem;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.copos.api.InvalidInputException;
import org.copos.api.Vectors;

/** lower ≤ a·x ≤ upper, where one end may be infinite. */
public final class LinearConstraint {
    private final int dimension;
    private final int[] variables;
    private final double[] values;
    private final double lower;
    private final double upper;

    private LinearConstraint(int dimension, int[] variables, double[] values, double lower, double upper) {
        if (!(lower <= upper) || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
            throw new InvalidInputException("no number lies between the bounds " + lower + " and " + upper);
        }
        this.dimension = dimension;
        this.variables = variables;
        this.values = values;
        this.lower = lower;
        this.upper = upper;
    }

    public static LinearConstraint between(double lower, double[] coefficients, double upper) {
        double[] checked = Vectors.checkedCopy("a linear constraint", coefficients, coefficients.length);
        int[] variables =
                IntStream.range(0, checked.length).filter(i -> checked[i] != 0).toArray();
        double[] values = IntStream.of(variables).mapToDouble(i -> checked[i]).toArray();
        return new LinearConstraint(checked.length, variables, values, lower, upper);
    }

    /** A constraint that lists only its own variables, counted from 0, among the {@code dimension} of the program. */
    public static LinearConstraint between(
            double lower, int dimension, Map<Integer, Double> coefficients, double upper) {
        TreeMap<Integer, Double> sorted = new TreeMap<>(coefficients);
        if (!sorted.isEmpty() && (sorted.firstKey() < 0 || sorted.lastKey() >= dimension)) {
            throw new InvalidInputException("a linear constraint lists a variable outside 0 to " + (dimension - 1));
        }
        sorted.values().removeIf(value -> value == 0);
        int[] variables = sorted.keySet().stream().mapToInt(Integer::intValue).toArray();
        double[] values =
                sorted.values().stream().mapToDouble(Double::doubleValue).toArray();
        return new LinearConstraint(
                dimension, variables, Vectors.checkedCopy("a linear constraint", values, values.length), lower, upper);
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
        double[] dense = new double[dimension];
        for (int k = 0; k < variables.length; k++) {
            dense[variables[k]] = values[k];
        }
        return dense;
    }

    /** The length of a. */
    public int dimension() {
        return dimension;
    }

    /** The places where a is not zero, in rising order. */
    public int[] variables() {
        return variables.clone();
    }

    /** The entries of a at {@link #variables}. */
    public double[] values() {
        return values.clone();
    }

    public double lower() {
        return lower;
    }

    public double upper() {
        return upper;
    }

    /** a·x. */
    public double valueAt(double[] x) {
        double sum = 0;
        for (int k = 0; k < variables.length; k++) {
            sum += values[k] * x[variables[k]];
        }
        return sum;
    }

    /** By how much a·x lies outside the bounds; at most 0 if it lies inside. */
    public double excessAt(double[] x) {
        double value = valueAt(x);
        return Math.max(lower - value, value - upper);
    }
}
