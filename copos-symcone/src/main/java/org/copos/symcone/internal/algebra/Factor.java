package org.copos.symcone.internal.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.copos.api.Rational;

/** One cone of a product. Its methods take vectors in its own coordinates. */
public sealed interface Factor permits OrthantFactor, LorentzFactor, PsdFactor {
    /** Eigenvalues, and the map that builds a vector with other eigenvalues on the same Jordan frame. */
    @SuppressWarnings("ArrayRecordComponent")
    record Frame(double[] eigenvalues, UnaryOperator<double[]> compose) {}

    String name();

    int dimension();

    /** The coordinates in which e is 1. It is 0 in the others. */
    int[] identitySupport();

    Frame decompose(double[] x);

    boolean provablyContains(List<Rational> x);

    /** e·c, which is also ‖c‖², for each idempotent c of a frame. */
    default double idempotentWeight() {
        return 1;
    }

    /** The minimum of x·δ on the slice. */
    default double leastEigenvalue(double[] x) {
        double least = Double.POSITIVE_INFINITY;
        for (double eigenvalue : decompose(x).eigenvalues()) {
            least = Math.min(least, eigenvalue);
        }
        return least;
    }

    default double[] project(double[] x) {
        Frame frame = decompose(x);
        double[] clipped = frame.eigenvalues().clone();
        Arrays.setAll(clipped, k -> Math.max(0, clipped[k]));
        return frame.compose().apply(clipped);
    }
}
