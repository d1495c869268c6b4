package org.copos.symcone.internal.algebra;

import java.util.List;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;

/** Factors laid end to end, with the slice e·δ = 1. */
public record ProductCone(List<Part> parts) {
    public int dimension() {
        return parts.get(parts.size() - 1).end();
    }

    public double[] identity() {
        double[] identity = new double[dimension()];
        for (Part part : parts) {
            for (int i : part.identitySupport()) {
                identity[i] = 1;
            }
        }
        return identity;
    }

    public boolean isOrthant() {
        return parts.stream().allMatch(part -> part.factor() instanceof OrthantFactor);
    }

    /** A bound on |δᵀAδ| on the slice. */
    public double formBound(SymmetricMatrix matrix) {
        return isOrthant() ? matrix.maxAbs() : FormBound.of(matrix, parts);
    }

    public Decomposition decompose(double[] x) {
        return new Decomposition(parts, Vectors.checkedCopy("the point", x, dimension()));
    }

    public double[] projectOntoSlice(double[] x) {
        return decompose(x).nearestOnSlice();
    }

    /** The point of the slice nearest to the origin. */
    public double[] centre() {
        double[] identity = identity();
        return Vectors.scaled(1 / Vectors.dot(identity, identity), identity);
    }

    /** The maximum of ‖δ‖² on the slice. */
    public double largestSquaredNorm() {
        return parts.stream()
                .mapToDouble(part -> 1 / part.factor().idempotentWeight())
                .max()
                .orElseThrow();
    }
}
