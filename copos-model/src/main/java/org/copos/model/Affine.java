package org.copos.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.copos.api.InvalidInputException;
import org.copos.api.Vectors;

/** constant + Σ weights[k] · v[unknowns[k]], with the unknowns in rising order and no zero weight. Immutable. */
final class Affine {
    static final Affine ZERO = new Affine(0, new int[0], new double[0]);

    final double constant;
    final int[] unknowns;
    final double[] weights;

    private Affine(double constant, int[] unknowns, double[] weights) {
        if (!Double.isFinite(constant) || !Vectors.isFinite(weights)) {
            throw new InvalidInputException("a number in an expression is not finite");
        }
        this.constant = constant;
        this.unknowns = unknowns;
        this.weights = weights;
    }

    static Affine of(double constant) {
        return constant == 0 ? ZERO : new Affine(constant, ZERO.unknowns, ZERO.weights);
    }

    static Affine unknown(int index) {
        return new Affine(0, new int[] {index}, new double[] {1});
    }

    boolean isConstant() {
        return unknowns.length == 0;
    }

    boolean isZero() {
        return isConstant() && constant == 0;
    }

    /** Whether it holds only the first so many unknowns. */
    boolean isWithin(int count) {
        return isConstant() || unknowns[unknowns.length - 1] < count;
    }

    Affine times(double factor) {
        return factor == 1 ? this : new Sum().add(factor, this).build();
    }

    /** this + factor · other. */
    Affine plus(double factor, Affine other) {
        return other.isZero() ? this : new Sum().add(1, this).add(factor, other).build();
    }

    double valueAt(double[] point) {
        double value = constant;
        for (int k = 0; k < unknowns.length; k++) {
            value += weights[k] * point[unknowns[k]];
        }
        return value;
    }

    double largestWeight() {
        double largest = 0;
        for (double weight : weights) {
            largest = Math.max(largest, Math.abs(weight));
        }
        return largest;
    }

    Map<Integer, Double> weightsByUnknown() {
        Map<Integer, Double> map = new HashMap<>();
        for (int k = 0; k < unknowns.length; k++) {
            map.put(unknowns[k], weights[k]);
        }
        return map;
    }

    /** Collects terms in any order, and sorts them once. */
    static final class Sum {
        private double constant;
        private int size;

        /** The unknown of each term in the high half, and its place in {@link #weights} in the low half. */
        private long[] keys = new long[4];

        private double[] weights = new double[4];

        Sum add(double number) {
            constant += number;
            return this;
        }

        Sum add(double factor, Affine term) {
            for (int k = 0; k < term.unknowns.length; k++) {
                add(factor * term.weights[k], term.unknowns[k]);
            }
            return add(factor * term.constant);
        }

        Sum add(double weight, int unknown) {
            if (size == keys.length) {
                keys = Arrays.copyOf(keys, 2 * size);
                weights = Arrays.copyOf(weights, 2 * size);
            }
            keys[size] = (long) unknown << Integer.SIZE | size;
            weights[size++] = weight;
            return this;
        }

        Affine build() {
            Arrays.sort(keys, 0, size);
            int[] unknowns = new int[size];
            double[] totals = new double[size];
            int count = 0;
            for (int k = 0; k < size; k++) {
                unknowns[count] = unknownAt(k);
                totals[count] += weights[(int) keys[k]];
                if (totals[count] != 0 && (k + 1 == size || unknownAt(k + 1) != unknowns[count])) {
                    count++;
                }
            }
            return count == 0
                    ? of(constant)
                    : new Affine(constant, Arrays.copyOf(unknowns, count), Arrays.copyOf(totals, count));
        }

        private int unknownAt(int place) {
            return (int) (keys[place] >> Integer.SIZE);
        }
    }
}
