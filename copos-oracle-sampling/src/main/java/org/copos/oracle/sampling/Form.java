package org.copos.oracle.sampling;

import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.search.RegularGrid;

/**
 * What the paper's bounds need to know of δᵀQδ on the simplex.
 *
 * @param floor the closed-form lower bound
 * @param spread see {@link RegularGrid#spread}
 * @param swing √2K: the Lipschitz constant K, twice the largest norm of a column, times the simplex's diameter
 */
record Form(SymmetricMatrix matrix, double floor, double spread, double swing) {
    static Form of(SymmetricMatrix matrix) {
        double[] row = new double[matrix.order()];
        double largest = 0;
        for (int i = 0; i < row.length; i++) {
            matrix.copyRow(i, row);
            largest = Math.max(largest, Vectors.norm(row));
        }
        return new Form(
                matrix,
                QuadraticSubproblem.simplexLowerBound(matrix),
                RegularGrid.spread(matrix),
                Math.sqrt(8) * largest);
    }

    int order() {
        return matrix.order();
    }

    /** No value lies farther than this above the floor. */
    double height() {
        return matrix.max() - floor;
    }
}
