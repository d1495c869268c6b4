package org.copos.core.internal.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.copos.api.SymmetricMatrix;
import org.junit.jupiter.api.Test;

class GradedSpectrumTest {
    @Test
    void decomposesAMatrixWhoseRowsFadeAway() {
        // It is semidefinite, with eigenvalues below 2, so raising them all to 2 gives twice the identity.
        double[][] graded = SymmetricMatrix.of(24, (i, j) -> Math.scalb(1.0 + i * j % 2, -4 * (i + j)))
                .toArray();
        double[][] raised = Spectrum.of(graded).raisedTo(2);
        for (int i = 0; i < raised.length; i++) {
            for (int j = 0; j < raised.length; j++) {
                assertEquals(i == j ? 2 : 0, raised[i][j], 1e-13);
            }
        }
    }
}
