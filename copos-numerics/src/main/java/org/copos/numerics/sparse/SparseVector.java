package org.copos.numerics.sparse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.numerics.Kernels;

/** The nonzero entries of a vector, by rising index. Nobody changes the arrays. */
@SuppressWarnings("ArrayRecordComponent")
public record SparseVector(int[] indices, double[] values) {
    public static final SparseVector ZERO = new SparseVector(new int[0], new double[0]);

    public static SparseVector of(double[] dense) {
        int[] indices =
                IntStream.range(0, dense.length).filter(i -> dense[i] != 0).toArray();
        double[] values = new double[indices.length];
        Arrays.setAll(values, k -> dense[indices[k]]);
        return new SparseVector(indices, values);
    }

    public static SparseVector of(LinearConstraint row) {
        return new SparseVector(row.variables(), row.values());
    }

    public static SparseVector of(SortedMap<Integer, Double> entries) {
        return new SparseVector(
                entries.keySet().stream().mapToInt(Integer::intValue).toArray(),
                entries.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    public static SparseVector unit(int index, double value) {
        return new SparseVector(new int[] {index}, new double[] {value});
    }

    /** The constraint that its product with x lies between two ends. */
    public LinearConstraint between(double lower, double upper, int dimension) {
        Map<Integer, Double> entries = new HashMap<>();
        IntStream.range(0, size()).forEach(k -> entries.put(indices[k], values[k]));
        return LinearConstraint.between(lower, dimension, entries, upper);
    }

    public int size() {
        return indices.length;
    }

    public double get(int index) {
        int place = Arrays.binarySearch(indices, index);
        return place >= 0 ? values[place] : 0;
    }

    public double norm() {
        return Vectors.norm(values);
    }

    public SparseVector scaled(double factor) {
        return new SparseVector(indices, Vectors.scaled(factor, values));
    }

    /** With one more entry, beyond the last. */
    public SparseVector append(int index, double value) {
        SparseVector longer = new SparseVector(Arrays.copyOf(indices, size() + 1), Arrays.copyOf(values, size() + 1));
        longer.indices[size()] = index;
        longer.values[size()] = value;
        return longer;
    }

    public double dot(double[] dense) {
        if (size() == dense.length) {
            return Vectors.dot(values, dense);
        }
        double sum = 0;
        for (int k = 0; k < indices.length; k++) {
            sum += values[k] * dense[indices[k]];
        }
        return sum;
    }

    /** Σ |a_i b_i|, which says how far rounding can move {@link #dot}. */
    public double absoluteDot(double[] dense) {
        double sum = 0;
        for (int k = 0; k < indices.length; k++) {
            sum += Math.abs(values[k] * dense[indices[k]]);
        }
        return sum;
    }

    /** Adds {@code weight} times this vector to a dense one. */
    public void addTo(double[] dense, double weight) {
        if (size() == dense.length) {
            Kernels.addScaled(weight, values, dense);
            return;
        }
        for (int k = 0; k < indices.length; k++) {
            dense[indices[k]] += weight * values[k];
        }
    }

    public double[] toDense(int length) {
        double[] dense = new double[length];
        addTo(dense, 1);
        return dense;
    }
}
