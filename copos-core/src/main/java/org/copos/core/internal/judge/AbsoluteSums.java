package org.copos.core.internal.judge;

import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.LinearConstraint;
import org.copos.numerics.sparse.SparseVector;

/** Sums of absolute terms. A tolerance that is a share of these does not depend on the units of the data. */
public final class AbsoluteSums {
    private AbsoluteSums() {}

    /** Σ |a_i b_i|. */
    static double ofProduct(double[] a, double[] b) {
        return SparseVector.of(a).absoluteDot(b);
    }

    /** Σ |A_ij δ_i δ_j|. */
    public static double ofForm(SymmetricMatrix matrix, double[] point) {
        double[] sum = {0};
        forEachEntry(
                matrix, point, (i, j, value) -> sum[0] += (i == j ? 1 : 2) * Math.abs(value * point[i] * point[j]));
        return sum[0];
    }

    /** Visits at least the entries with row ≤ column that count in δᵀAδ. */
    static void forEachEntry(SymmetricMatrix matrix, double[] point, SymmetricMatrix.EntryVisitor visitor) {
        if (matrix.isSparse()) {
            matrix.forEachNonzero(visitor);
            return;
        }
        for (int i = 0; i < point.length; i++) {
            for (int j = i; j < point.length && point[i] != 0; j++) {
                if (point[j] != 0) {
                    visitor.visit(i, j, matrix.get(i, j));
                }
            }
        }
    }

    /** |constant| + Σ |x_i A_i|, on and above the diagonal. */
    public static double[][] ofEntries(Block block, SymmetricMatrix constant, double[] x) {
        double[][] terms = new double[block.order()][block.order()];
        constant.forEachNonzero((i, j, value) -> terms[i][j] += Math.abs(value));
        for (int v : block.variables()) {
            block.coefficients().get(v).forEachNonzero((i, j, value) -> terms[i][j] += Math.abs(value * x[v]));
        }
        return terms;
    }

    /** max |A_i| for each of a block's variables. */
    public static SparseVector ofCoefficients(Block block) {
        int[] variables = block.variables();
        return new SparseVector(
                variables,
                IntStream.of(variables)
                        .mapToDouble(i -> block.coefficients().get(i).maxAbs())
                        .toArray());
    }

    /** The larger of a row's finite ends, in absolute value. */
    public static double ofEnds(LinearConstraint row) {
        return Math.max(
                Double.isFinite(row.lower()) ? Math.abs(row.lower()) : 0,
                Double.isFinite(row.upper()) ? Math.abs(row.upper()) : 0);
    }
}
