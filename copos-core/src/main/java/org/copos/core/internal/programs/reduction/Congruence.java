package org.copos.core.internal.programs.reduction;

import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.core.internal.programs.reduction.Subsystem.Generator;
import org.copos.numerics.Products;
import org.copos.numerics.SymmetricEigensolver;
import org.copos.numerics.sparse.SparseVector;

/**
 * The change of coordinates M ↦ TMTᵀ that turns a penalty's matrix into one with the eigenvalues ±1. Its nonnegative
 * part can be 1e-5 of its semidefinite one, which no scaling of single coordinates would bring out.
 */
final class Congruence {
    static final Congruence NONE = new Congruence(new double[0][], new double[0][]);

    /** The changed matrices are dense. */
    private static final int MAX_ORDER = 50;

    private final double[][] forward;
    private final double[][] inverseTransposed;

    private Congruence(double[][] forward, double[][] inverseTransposed) {
        this.forward = forward;
        this.inverseTransposed = inverseTransposed;
    }

    /** No eigenvalue counts for less than the largest of the sign that a semidefinite matrix would lack. */
    static Congruence levelling(Subsystem system, SparseVector form) {
        int order = system.orders[0];
        if (system.faces.size() != 1 || order > MAX_ORDER) {
            return NONE;
        }
        SymmetricEigensolver spectrum = SymmetricEigensolver.of(unpack(form, order));
        double floor = Math.min(-spectrum.eigenvalue(0), spectrum.eigenvalue(order - 1));
        if (!(floor > ReductionTolerances.CANCELLED)) {
            return NONE;
        }
        double[][] forward = spectrum.eigenvectors(0, order);
        double[][] back = new double[order][];
        for (int k = 0; k < order; k++) {
            double root = Math.sqrt(Math.max(floor, Math.abs(spectrum.eigenvalue(k))));
            back[k] = Vectors.scaled(root, forward[k]);
            forward[k] = Vectors.scaled(1 / root, forward[k]);
        }
        return new Congruence(forward, back);
    }

    Generator apply(Generator generator) {
        int order = forward.length;
        SparseVector form = generator.form();
        if (order == 0 || form.size() == 0) {
            return generator;
        }
        double[][] changed = Products.timesTransposed(Products.times(forward, unpack(form, order)), forward);
        double[] cells = form.toDense(Math.max(order * order, form.indices()[form.size() - 1] + 1));
        for (int i = 0; i < order; i++) {
            System.arraycopy(changed[i], i, cells, i * order + i, order - i);
        }
        return new Generator(generator.recipe(), SparseVector.of(cells)).normalised();
    }

    /** Rows that span the range of M, given those for TMTᵀ. */
    double[][] back(double[][] range) {
        return forward.length == 0 || range.length == 0 ? range : Products.times(range, inverseTransposed);
    }

    private static double[][] unpack(SparseVector form, int order) {
        return SymmetricMatrix.of(order, (i, j) -> form.get(i * order + j)).toArray();
    }
}
