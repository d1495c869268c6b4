package org.copos.io;

import org.copos.api.ExactMatrix;
import org.copos.api.SymmetricMatrix;

/** A symmetric matrix, and how its exact entries relate to its doubles. */
record ReadMatrix(ExactMatrix exact, Precision precision) {
    enum Precision {
        /** The entries are the doubles. */
        BINARY,
        /** The entries are decimals or fractions. */
        WRITTEN,
        /** Only the doubles were kept. */
        ROUNDED
    }

    static ReadMatrix binary(SymmetricMatrix matrix) {
        return new ReadMatrix(ExactMatrix.of(matrix), Precision.BINARY);
    }

    static ReadMatrix written(ExactMatrix matrix) {
        return new ReadMatrix(matrix, Precision.WRITTEN);
    }

    static ReadMatrix roundedOnly(SymmetricMatrix matrix) {
        return new ReadMatrix(ExactMatrix.of(matrix), Precision.ROUNDED);
    }

    SymmetricMatrix rounded() {
        return exact.rounded();
    }
}
