package org.copos.api;

import java.util.Arrays;
import java.util.List;

/** The nonnegative orthant, whose slice is the standard simplex. */
record Orthant(int dimension) implements Cone {
    Orthant {
        if (dimension < 1) {
            throw new InvalidInputException("an orthant needs a dimension of at least 1, not " + dimension);
        }
    }

    @Override
    public String name() {
        return "orthant:" + dimension;
    }

    @Override
    public double[] identity() {
        double[] ones = new double[dimension];
        Arrays.fill(ones, 1);
        return ones;
    }

    @Override
    public boolean contains(double[] x, double tolerance) {
        for (double entry : x) {
            if (!(entry >= -tolerance)) {
                return false;
            }
        }
        return x.length == dimension;
    }

    @Override
    public boolean provablyContains(List<Rational> x) {
        return x.size() == dimension && x.stream().allMatch(entry -> entry.signum() >= 0);
    }

    @Override
    public double formBound(SymmetricMatrix matrix) {
        return matrix.maxAbs();
    }

    @Override
    public boolean isOrthant() {
        return true;
    }
}
