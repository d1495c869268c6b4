package org.copos.api;

import java.util.Arrays;
import java.util.Objects;

/** The nonzeros of both triangles, sorted by row and column. Storage does not grow with the order. */
final class SparseMatrix extends SymmetricMatrix {
    private final int order;
    private final long[] keys;
    private final double[] values;
    private final double min;
    private final double max;

    SparseMatrix(int order, long[] keys, double[] values) {
        this.order = order;
        this.keys = keys;
        this.values = values;
        double seed = values.length < (long) order * order ? 0 : values[0];
        min = Arrays.stream(values).reduce(seed, Math::min);
        max = Arrays.stream(values).reduce(seed, Math::max);
    }

    static long key(int row, int column) {
        return ((long) row << 32) | column;
    }

    private int row(int position) {
        return (int) (keys[position] >>> 32);
    }

    private int column(int position) {
        return (int) keys[position];
    }

    private int firstFrom(int row, int column) {
        int found = Arrays.binarySearch(keys, key(Objects.checkIndex(row, order), column));
        return found >= 0 ? found : -found - 1;
    }

    @Override
    public int order() {
        return order;
    }

    @Override
    public double get(int row, int column) {
        int position = firstFrom(row, Objects.checkIndex(column, order));
        return position < keys.length && keys[position] == key(row, column) ? values[position] : 0;
    }

    @Override
    public void copyRow(int row, double[] target) {
        Arrays.fill(target, 0, order, 0);
        addRowFrom(row, 0, 1, target);
    }

    @Override
    public double min() {
        return min;
    }

    @Override
    public double max() {
        return max;
    }

    @Override
    public double quadraticForm(double[] x) {
        requireLength(x.length);
        double sum = 0;
        for (int k = 0; k < keys.length; k++) {
            sum += values[k] * x[row(k)] * x[column(k)];
        }
        return sum;
    }

    @Override
    public double[] times(double[] x) {
        requireLength(x.length);
        double[] product = new double[order];
        for (int k = 0; k < keys.length; k++) {
            product[row(k)] += values[k] * x[column(k)];
        }
        return product;
    }

    @Override
    public void forEachNonzero(EntryVisitor visitor) {
        for (int k = 0; k < keys.length; k++) {
            if (row(k) <= column(k)) {
                visitor.visit(row(k), column(k), values[k]);
            }
        }
    }

    @Override
    public boolean isSparse() {
        return true;
    }

    @Override
    void addUpperRow(int row, double weight, double[] target) {
        addRowFrom(row, row, weight, target);
    }

    private void addRowFrom(int row, int column, double weight, double[] target) {
        for (int k = firstFrom(row, column); k < keys.length && row(k) == row; k++) {
            target[column(k)] += weight * values[k];
        }
    }
}
