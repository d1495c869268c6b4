package org.copos.io.generate;

import org.copos.api.SymmetricMatrix;

/** A quadratic form, collected from products of linear ones. */
final class Form {
    private final SymmetricMatrix.SparseBuilder entries;

    Form(int order) {
        entries = SymmetricMatrix.sparse(order);
    }

    /** Adds weight · z_i z_j. */
    Form add(double weight, int i, int j) {
        entries.add(i, j, i == j ? weight : weight / 2);
        return this;
    }

    /** Adds weight · z_i · aᵀz. */
    Form add(double weight, int i, double[] a) {
        for (int j = 0; j < a.length; j++) {
            if (a[j] != 0) {
                add(weight * a[j], i, j);
            }
        }
        return this;
    }

    /** Adds weight · (aᵀz)². */
    Form addSquare(double weight, double[] a) {
        for (int i = 0; i < a.length; i++) {
            if (a[i] != 0) {
                add(weight * a[i], i, a);
            }
        }
        return this;
    }

    SymmetricMatrix matrix() {
        return entries.build();
    }
}
