package org.copos.symcone;

import org.copos.api.Vectors;
import org.copos.symcone.internal.algebra.Decomposition;

/**
 * The spectral decomposition x = Σ λ_k c_k of a vector. The c_k are a Jordan frame: orthogonal, on extreme rays of the
 * cone, and with the sum e. x lies in the cone exactly when no λ_k is negative.
 *
 * <p><b>Experimental.</b>
 */
public final class Spectrum {
    private final Decomposition decomposition;

    Spectrum(Decomposition decomposition) {
        this.decomposition = decomposition;
    }

    /** The λ_k, factor by factor: an orthant's in the order of its coordinates, the others' from the largest down. */
    public double[] eigenvalues() {
        return decomposition.eigenvalues();
    }

    /** The smallest λ_k, which is also the minimum of x·δ on the slice. */
    public double leastEigenvalue() {
        return decomposition.leastEigenvalue();
    }

    /** c_k, with k counted from 0. */
    public double[] idempotent(int k) {
        double[] unit = new double[eigenvalues().length];
        unit[k] = 1;
        return compose(unit);
    }

    /** The vector with the same frame and these eigenvalues. */
    public double[] compose(double[] others) {
        return decomposition.compose(Vectors.checkedCopy("the list of eigenvalues", others, eigenvalues().length));
    }
}
