package org.copos.symcone;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.copos.symcone.internal.algebra.PsdFactor;
import org.junit.jupiter.api.Test;

class GradedPointTest {
    @Test
    void aSemidefiniteMatrixWhoseRowsFadeAwayIsItsOwnProjection() {
        for (int order = 20; order <= 40; order++) {
            SymmetricCone cone = SymmetricCone.psd(order);
            double[] x = new double[cone.dimension()];
            for (int j = 0; j < order; j++) {
                for (int i = 0; i <= j; i++) {
                    x[PsdFactor.place(i, j)] =
                            Math.scalb(1.0 + i * j % 2, -4 * (i + j)) * (i == j ? 1 : PsdFactor.ROOT_TWO);
                }
            }
            assertArrayEquals(x, cone.project(x), 1e-13);
        }
    }
}
