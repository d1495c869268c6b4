package org.copos.symcone;

import org.copos.api.SymmetricMatrix;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/** A is copositive over a Lorentz cone exactly when A − μ·diag(1, −1, …, −1) is semidefinite for some μ ≥ 0. */
final class LorentzCondition {
    private LorentzCondition() {}

    /** The largest least eigenvalue over μ, which is concave, by ternary search. */
    static double margin(SymmetricMatrix matrix) {
        double low = 0;
        double high = 2 * matrix.order() * matrix.maxAbs();
        for (int step = 0; step < 90; step++) {
            double third = (high - low) / 3;
            if (leastEigenvalue(matrix, low + third) < leastEigenvalue(matrix, high - third)) {
                low += third;
            } else {
                high -= third;
            }
        }
        return leastEigenvalue(matrix, low);
    }

    private static double leastEigenvalue(SymmetricMatrix matrix, double mu) {
        double[][] rows = matrix.toArray();
        for (int i = 0; i < rows.length; i++) {
            rows[i][i] += i == 0 ? -mu : mu;
        }
        return new EigenDecompositionSymmetric(new Array2DRowRealMatrix(rows)).getEigenvalue(rows.length - 1);
    }
}
