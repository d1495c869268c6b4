package org.copos.api.oracle;

import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;

/**
 * Minimise δᵀQδ over the points of a polyhedral cone with Σ δ = 1. It is a kind of its own, so that an oracle that has
 * not heard of it declines it. The set may be empty: see {@link OracleAnswer#withoutPoint}.
 */
public record PolyhedralSubproblem(SymmetricMatrix matrix, PolyhedralCone cone) implements Subproblem {
    public PolyhedralSubproblem {
        QuadraticSubproblem.requireFit(matrix, cone);
    }

    @Override
    public int dimension() {
        return matrix.order();
    }

    @Override
    public double valueAt(double[] point) {
        return matrix.quadraticForm(point);
    }

    @Override
    public boolean contains(double[] point, double tolerance) {
        return new QuadraticSubproblem(matrix, cone).contains(point, tolerance);
    }
}
