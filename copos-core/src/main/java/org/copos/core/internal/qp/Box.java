package org.copos.core.internal.qp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.copos.core.internal.runtime.Reformulation;

/** Bounds on the variables. Nobody changes the arrays. */
@SuppressWarnings("ArrayRecordComponent")
record Box(double[] lower, double[] upper) {
    /** A reformulation that only narrows the box, so that a point needs no way back. */
    record Narrowed(Box problem) implements Reformulation<Box, double[], double[]> {
        @Override
        public double[] invert(double[] x) {
            return x;
        }
    }

    double width(int j) {
        return upper[j] - lower[j];
    }

    IntStream free() {
        return IntStream.range(0, lower.length).filter(j -> lower[j] < upper[j]);
    }

    boolean isEmpty() {
        return IntStream.range(0, lower.length).anyMatch(j -> lower[j] > upper[j]);
    }

    boolean isFinite() {
        return free().allMatch(j -> Double.isFinite(width(j)));
    }

    /** The largest absolute value of each variable. */
    double[] extents() {
        double[] extents = new double[lower.length];
        Arrays.setAll(extents, j -> Math.max(Math.abs(lower[j]), Math.abs(upper[j])));
        return extents;
    }

    Box copy() {
        return new Box(lower.clone(), upper.clone());
    }

    Box with(int j, double low, double high) {
        Box other = copy();
        other.lower[j] = low;
        other.upper[j] = high;
        return other;
    }

    double[] nearest(double[] x) {
        double[] inside = new double[lower.length];
        Arrays.setAll(inside, j -> Math.max(lower[j], Math.min(upper[j], x[j])) + 0.0);
        return inside;
    }
}
