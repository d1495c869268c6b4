package org.copos.symcone.internal.algebra;

import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.Rational;

/** The nonnegative orthant, where each coordinate is an eigenvalue. */
public record OrthantFactor(int dimension) implements Factor {
    @Override
    public String name() {
        return "orthant:" + dimension;
    }

    @Override
    public int[] identitySupport() {
        return IntStream.range(0, dimension).toArray();
    }

    @Override
    public Frame decompose(double[] x) {
        return new Frame(x, eigenvalues -> eigenvalues);
    }

    @Override
    public boolean provablyContains(List<Rational> x) {
        return Cone.orthant(dimension).provablyContains(x);
    }
}
