package org.copos.symcone.internal.algebra;

import java.util.Arrays;
import java.util.List;
import org.copos.api.Rational;
import org.copos.api.Vectors;

/** The vectors (t, w) with t ≥ ‖w‖, of dimension at least 2. The eigenvalues are t ± ‖w‖. */
public record LorentzFactor(int dimension) implements Factor {
    @Override
    public String name() {
        return "lorentz:" + dimension;
    }

    @Override
    public int[] identitySupport() {
        return new int[] {0};
    }

    @Override
    public double idempotentWeight() {
        return 0.5;
    }

    @Override
    public Frame decompose(double[] x) {
        double[] direction = x.clone();
        direction[0] = 0;
        double radius = Vectors.norm(direction);
        if (radius == 0) {
            direction[1] = 1;
        } else {
            Arrays.setAll(direction, i -> direction[i] / radius);
        }
        return new Frame(new double[] {x[0] + radius, x[0] - radius}, eigenvalues -> {
            double[] composed = Vectors.scaled(eigenvalues[0] / 2 - eigenvalues[1] / 2, direction);
            composed[0] = eigenvalues[0] / 2 + eigenvalues[1] / 2;
            return composed;
        });
    }

    @Override
    public boolean provablyContains(List<Rational> x) {
        Rational slack = x.get(0).multiply(x.get(0));
        for (Rational entry : x.subList(1, dimension)) {
            slack = slack.subtract(entry.multiply(entry));
        }
        return x.get(0).signum() >= 0 && slack.signum() >= 0;
    }
}
