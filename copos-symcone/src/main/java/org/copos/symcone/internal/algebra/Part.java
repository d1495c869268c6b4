package org.copos.symcone.internal.algebra;

import java.util.Arrays;

/** A factor in its place in a product: its coordinates begin at {@code start}. */
public record Part(Factor factor, int start) {
    public int end() {
        return start + factor.dimension();
    }

    /** The factor's coordinates of a vector of the product, as a new array. */
    public double[] of(double[] x) {
        return Arrays.copyOfRange(x, start, end());
    }

    /** The coordinates of the product in which the factor's e is 1. */
    public int[] identitySupport() {
        int[] support = factor.identitySupport();
        Arrays.setAll(support, k -> start + support[k]);
        return support;
    }
}
