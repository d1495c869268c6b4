package org.copos.oracle.bnb;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BruteForceTest {
    @ParameterizedTest
    @EnumSource(Family.class)
    void theOracleAgreesWithAllFaces(Family family) {
        for (int seed = 0; seed < 300; seed++) {
            SymmetricMatrix matrix = family.draw(1 + seed % 10, seed);
            double range = matrix.max() - matrix.min();
            double minimum = AllFaces.minimum(matrix);
            double rounding = 4 * Math.ulp(matrix.maxAbs());
            for (double accuracy : new double[] {1e-3 * range, 1e-9 * range, 1e-12 * range}) {
                OracleAnswer answer =
                        new BnbOracle().minimize(OracleRequest.of(matrix).withAccuracy(accuracy));
                String where = "seed " + seed + ", accuracy " + accuracy;
                assertTrue(answer.lowerBound() <= minimum + rounding, where);
                assertTrue(matrix.quadraticForm(answer.point()) - answer.lowerBound() <= accuracy + rounding, where);
            }
        }
    }
}
