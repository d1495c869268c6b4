package org.copos.io.internal.content;

import java.util.Arrays;
import org.copos.api.SymmetricMatrix;

/** Changes signs, and never makes −0. */
public final class Negation {
    private Negation() {}

    public static double[] of(double[] vector) {
        return Arrays.stream(vector).map(x -> 0 - x).toArray();
    }

    public static SymmetricMatrix of(SymmetricMatrix matrix) {
        if (!matrix.isSparse()) {
            return SymmetricMatrix.of(matrix.order(), (i, j) -> 0 - matrix.get(i, j));
        }
        SymmetricMatrix.SparseBuilder builder = SymmetricMatrix.sparse(matrix.order());
        matrix.forEachNonzero((i, j, value) -> builder.add(i, j, -value));
        return builder.build();
    }
}
