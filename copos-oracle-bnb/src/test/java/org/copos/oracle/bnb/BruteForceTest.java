package org.copos.oracle.bnb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.numerics.search.resume.Journal;
import org.copos.oracle.bnb.local.LocalSearch;
import org.copos.oracle.bnb.scale.UnitMatrix;
import org.copos.oracle.bnb.simplex.Minimization;
import org.copos.testkit.BruteForce;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BruteForceTest {
    @ParameterizedTest
    @EnumSource(Family.class)
    void theOracleAgreesWithAllFaces(Family family) {
        for (int seed = 0; seed < 200; seed++) {
            SymmetricMatrix matrix = family.draw(1 + seed % 10, seed);
            double range = matrix.max() - matrix.min();
            double minimum = BruteForce.minimum(matrix);
            double rounding = 4 * Math.ulp(matrix.maxAbs());
            for (double accuracy : new double[] {1e-2 * range, 1e-9 * range, 1e-12 * range}) {
                String where = "seed " + seed + ", accuracy " + accuracy;
                OracleRequest request = OracleRequest.of(matrix).withAccuracy(accuracy);
                OracleAnswer answer = new BnbOracle().minimize(request);
                assertTrue(answer.lowerBound() <= minimum + rounding, where);
                assertTrue(matrix.quadraticForm(answer.point()) - answer.lowerBound() <= accuracy + rounding, where);
            }
        }
    }

    /** Local search nearly always finds the minimum at these sizes, which would hide a search that misses points. */
    @ParameterizedTest
    @EnumSource(Family.class)
    void theSearchRecoversFromAPoorStart(Family family) {
        for (int seed = 0; seed < 200; seed++) {
            SymmetricMatrix matrix = family.draw(5 + seed % 6, seed);
            double minimum = BruteForce.minimum(matrix);
            double accuracy = 1e-12 * (matrix.max() - matrix.min());
            OracleRequest request = OracleRequest.of(matrix).withAccuracy(accuracy);
            UnitMatrix unit = new UnitMatrix(matrix);
            LocalSearch local = new LocalSearch(unit, request);
            for (int i = 0; i < matrix.order(); i++) {
                double[] vertex = new double[matrix.order()];
                vertex[i] = 1;
                local.minima().offer(vertex, unit.at(i, i));
            }
            OracleAnswer answer = new Minimization(unit, request, local).run(Journal.none());
            assertEquals(minimum, matrix.quadraticForm(answer.point()), accuracy, "seed " + seed);
            assertTrue(answer.lowerBound() <= minimum, "seed " + seed);
            assertTrue(matrix.quadraticForm(answer.point()) - answer.lowerBound() <= accuracy, "seed " + seed);
        }
    }
}
