package org.copos.api;

import java.util.Arrays;

/** All of space. A form that is nonnegative on it is positive semidefinite. */
record WholeSpaceCone(int dimension) implements Cone {
    @Override
    public String name() {
        return "space:" + dimension;
    }

    @Override
    public double[] identity() {
        return new double[dimension];
    }

    @Override
    public boolean contains(double[] x, double tolerance) {
        return x.length == dimension && Vectors.isFinite(x);
    }

    /** The largest absolute row sum, which bounds the eigenvalues. */
    @Override
    public double formBound(SymmetricMatrix matrix) {
        double[] sums = new double[dimension];
        matrix.forEachNonzero((row, column, value) -> {
            sums[row] += Math.abs(value);
            sums[column] += row == column ? 0 : Math.abs(value);
        });
        return Arrays.stream(sums).max().orElse(0);
    }

    @Override
    public boolean isWholeSpace() {
        return true;
    }
}
