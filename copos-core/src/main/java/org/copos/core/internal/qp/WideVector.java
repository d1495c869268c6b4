package org.copos.core.internal.qp;

import org.copos.numerics.sparse.SparseVector;

/** A vector of {@link DoubleDouble}s. */
final class WideVector {
    final double[] high;
    private final double[] low;

    WideVector(int length) {
        high = new double[length];
        low = new double[length];
    }

    WideVector(WideVector other) {
        high = other.high.clone();
        low = other.low.clone();
    }

    static WideVector of(double[] values) {
        WideVector vector = new WideVector(values.length);
        System.arraycopy(values, 0, vector.high, 0, values.length);
        return vector;
    }

    DoubleDouble get(int i) {
        return new DoubleDouble(high[i], low[i]);
    }

    void set(int i, DoubleDouble value) {
        high[i] = value.high();
        low[i] = value.low();
    }

    void scale(DoubleDouble factor) {
        for (int i = 0; i < high.length; i++) {
            if (high[i] != 0) {
                set(i, get(i).times(factor));
            }
        }
    }

    /** Adds a multiple of a vector that is at least as long. An entry that cancels to the given share becomes 0. */
    void add(DoubleDouble weight, WideVector other, double share) {
        for (int i = 0; i < high.length && weight.high() != 0; i++) {
            if (other.high[i] != 0) {
                DoubleDouble sum = get(i).plus(other.get(i).times(weight));
                boolean cancels = sum.size() <= share * Math.abs(high[i]);
                high[i] = cancels ? 0 : sum.high();
                low[i] = cancels ? 0 : sum.low();
            }
        }
    }

    /** Σ this[i]·other[offset + i] over the first entries, plus a start; 0 if it cancels to the given share. */
    DoubleDouble dot(WideVector other, int offset, int length, DoubleDouble start, double share) {
        DoubleDouble sum = start;
        double terms = start.size();
        for (int i = 0; i < length; i++) {
            if (high[i] != 0 && other.high[offset + i] != 0) {
                sum = sum.plus(get(i).times(other.get(offset + i)));
                terms += Math.abs(high[i] * other.high[offset + i]);
            }
        }
        return sum.orZero(share * terms);
    }

    DoubleDouble dot(SparseVector row) {
        DoubleDouble sum = DoubleDouble.ZERO;
        for (int k = 0; k < row.size(); k++) {
            sum = sum.plus(get(row.indices()[k]).times(row.values()[k]));
        }
        return sum.orZero(Tolerances.ARITHMETIC * row.absoluteDot(high));
    }
}
