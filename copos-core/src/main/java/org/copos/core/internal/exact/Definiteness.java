package org.copos.core.internal.exact;

import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;

/** Proves a matrix positive definite by a Cholesky factorisation in floating point. */
final class Definiteness {
    private Definiteness() {}

    /**
     * True only if every matrix within a relative 2^−50 of these entries is positive definite. A factorisation that
     * runs to its end is exact for a matrix that differs by about (n + 1)·2^−53·√(a_ii a_jj) in each entry (Demmel), so
     * it is enough that it does so with the diagonal lowered by more than n times that.
     */
    static boolean isProved(int order, SymmetricMatrix.Entries entries, StopSignal stop) {
        double shrink = 1 - (order + 4.0) * (order + 4.0) * 0x1p-51;
        double[][] factor = new double[order][];
        for (int i = 0; i < order; i++) {
            if (i % 32 == 31) {
                Abandoned.ifRaised(stop);
            }
            double diagonal = entries.at(i, i);
            double[] row = new double[i + 1];
            for (int j = 0; j < i; j++) {
                // Entry j of the row is still 0, so the product runs over the columns before it.
                row[j] = (entries.at(i, j) - Vectors.dot(factor[j], row)) / factor[j][j];
            }
            double pivot = diagonal * shrink - Vectors.dot(row, row);
            // Within this range underflow is far smaller than the allowance.
            if (!(pivot > 1e-100 && diagonal < 1e100)) {
                return false;
            }
            row[i] = Math.sqrt(pivot);
            factor[i] = row;
        }
        return true;
    }
}
