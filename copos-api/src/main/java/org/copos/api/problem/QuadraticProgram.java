package org.copos.api.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;

/**
 * Minimise or maximise xᵀQx + cᵀx + constant subject to linear constraints and bounds, with some variables binary or
 * integer. Q need not be semidefinite, and there is no factor ½. Immutable.
 */
public final class QuadraticProgram {
    private final SymmetricMatrix quadratic;
    private final double[] linear;
    private final double constant;
    private final boolean maximizes;
    private final List<LinearConstraint> constraints;
    private final double[] lower;
    private final double[] upper;
    private final int[] binary;
    private final int[] integer;
    private final List<String> names;

    private QuadraticProgram(Builder builder) {
        quadratic = builder.quadratic;
        linear = builder.linear;
        constant = builder.constant;
        maximizes = builder.maximizes;
        constraints = List.copyOf(builder.constraints);
        lower = builder.lower;
        upper = builder.upper;
        binary = builder.binary.stream().toArray();
        integer = builder.integer.stream().filter(j -> !builder.binary.get(j)).toArray();
        names = builder.names;
    }

    /** Starts the problem of minimising xᵀQx over x ≥ 0. */
    public static Builder minimize(SymmetricMatrix quadratic) {
        return new Builder(quadratic, false);
    }

    /** Starts the problem of maximising xᵀQx over x ≥ 0. */
    public static Builder maximize(SymmetricMatrix quadratic) {
        return new Builder(quadratic, true);
    }

    /** The number of variables. */
    public int variables() {
        return quadratic.order();
    }

    /** Q. */
    public SymmetricMatrix quadratic() {
        return quadratic;
    }

    /** c. */
    public double[] linear() {
        return linear.clone();
    }

    public double constant() {
        return constant;
    }

    public boolean maximizes() {
        return maximizes;
    }

    public List<LinearConstraint> constraints() {
        return constraints;
    }

    /** The lower bounds as they were given, with −∞ for none. */
    public double[] lower() {
        return lower.clone();
    }

    /** The upper bounds as they were given, with +∞ for none. */
    public double[] upper() {
        return upper.clone();
    }

    /** The variables that must be 0 or 1 as well as within their bounds, counted from 0, in rising order. */
    public int[] binary() {
        return binary.clone();
    }

    /** The other variables that must be whole numbers, counted from 0, in rising order. None of them is binary. */
    public int[] integer() {
        return integer.clone();
    }

    /** A name for each variable, or an empty list. */
    public List<String> names() {
        return names;
    }

    /** xᵀQx + cᵀx + constant. */
    public double objectiveAt(double[] x) {
        return quadratic.quadraticForm(x) + Vectors.dot(linear, x) + constant;
    }

    /** Collects a problem. Not thread-safe. */
    public static final class Builder {
        private final SymmetricMatrix quadratic;
        private final boolean maximizes;
        private final int variables;
        private final List<LinearConstraint> constraints = new ArrayList<>();
        private final BitSet binary = new BitSet();
        private final BitSet integer = new BitSet();
        private double[] linear;
        private double constant;
        private double[] lower;
        private double[] upper;
        private List<String> names = List.of();

        private Builder(SymmetricMatrix quadratic, boolean maximizes) {
            this.quadratic = quadratic;
            this.maximizes = maximizes;
            variables = quadratic.order();
            linear = filled(0);
            lower = filled(0);
            upper = filled(Double.POSITIVE_INFINITY);
        }

        /** Sets c. */
        public Builder linear(double... coefficients) {
            linear = Vectors.checkedCopy("c", coefficients, variables);
            return this;
        }

        public Builder constant(double value) {
            if (!Double.isFinite(value)) {
                throw new InvalidInputException("the constant is " + value + ", not a finite number");
            }
            constant = value;
            return this;
        }

        /** Adds a constraint. */
        public Builder subjectTo(LinearConstraint constraint) {
            requireLength("a linear constraint", constraint.dimension());
            constraints.add(constraint);
            return this;
        }

        /** Sets the lower bounds, with −∞ for none. One above its upper bound makes the problem infeasible. */
        public Builder lower(double[] bounds) {
            lower = checkedBounds("lower", bounds, Double.POSITIVE_INFINITY);
            return this;
        }

        /** Sets the upper bounds, with +∞ for none. */
        public Builder upper(double[] bounds) {
            upper = checkedBounds("upper", bounds, Double.NEGATIVE_INFINITY);
            return this;
        }

        /** Gives all variables the same bounds. */
        public Builder bounds(double low, double high) {
            return lower(filled(low)).upper(filled(high));
        }

        /** Makes these variables binary, counted from 0. */
        public Builder binary(int... indices) {
            return mark(binary, "binary", indices);
        }

        /** Makes these variables whole numbers within their bounds, counted from 0. A binary one stays binary. */
        public Builder integer(int... indices) {
            return mark(integer, "integer", indices);
        }

        /** Names every variable, or none with an empty list. */
        public Builder names(List<String> all) {
            if (!all.isEmpty()) {
                requireLength("the list of names", all.size());
            }
            names = List.copyOf(all);
            return this;
        }

        public QuadraticProgram build() {
            return new QuadraticProgram(this);
        }

        private Builder mark(BitSet marked, String kind, int[] indices) {
            for (int index : indices) {
                if (index < 0 || index >= variables) {
                    throw new InvalidInputException(
                            "the " + kind + " variable " + index + " is not an index from 0 to " + (variables - 1));
                }
                marked.set(index);
            }
            return this;
        }

        private double[] checkedBounds(String side, double[] bounds, double impossible) {
            requireLength("the list of " + side + " bounds", bounds.length);
            for (int i = 0; i < variables; i++) {
                if (Double.isNaN(bounds[i]) || bounds[i] == impossible) {
                    throw new InvalidInputException(
                            "the " + side + " bound of variable " + (i + 1) + " is " + bounds[i]);
                }
            }
            return bounds.clone();
        }

        private void requireLength(String what, int length) {
            if (length != variables) {
                throw new InvalidInputException(
                        what + " has " + length + " entries, but there are " + variables + " variables");
            }
        }

        private double[] filled(double value) {
            double[] array = new double[variables];
            Arrays.fill(array, value);
            return array;
        }
    }
}
