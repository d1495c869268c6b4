package org.copos.numerics.sparse;

import java.util.Arrays;

/** Adds up a sparse vector, and tells an entry from what rounding left of a zero by the size of its terms. */
public final class Accumulator {
    private final double[] values;
    private final double[] terms;
    private int[] touched = new int[16];
    private int count;
    private final double cancelled;

    /** An entry below the share {@code cancelled} of its terms is zero. */
    public Accumulator(int length, double cancelled) {
        this.cancelled = cancelled;
        values = new double[length];
        terms = new double[length];
    }

    /** Returns whether this is the entry's first term. */
    public boolean add(int index, double value) {
        boolean first = terms[index] == 0 && value != 0;
        if (first) {
            touched = count < touched.length ? touched : Arrays.copyOf(touched, 2 * count);
            touched[count++] = index;
        }
        values[index] += value;
        terms[index] += Math.abs(value);
        return first;
    }

    public void add(SparseVector vector, double weight) {
        for (int k = 0; k < vector.size(); k++) {
            add(vector.indices()[k], weight * vector.values()[k]);
        }
    }

    public double get(int index) {
        return Math.abs(values[index]) > cancelled * terms[index] ? values[index] : 0;
    }

    /** Returns the sum, and starts again from zero. */
    public SparseVector take() {
        int[] indices = Arrays.stream(touched, 0, count)
                .filter(i -> get(i) != 0)
                .sorted()
                .toArray();
        double[] entries = Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
        for (; count > 0; count--) {
            values[touched[count - 1]] = 0;
            terms[touched[count - 1]] = 0;
        }
        return new SparseVector(indices, entries);
    }
}
