package org.copos.symcone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.symcone.internal.search.Minimization;
import org.copos.symcone.internal.trustregion.FaceSearch;
import org.copos.symcone.internal.trustregion.RaysAndBall;
import org.copos.symcone.internal.trustregion.TrustRegion;
import org.copos.testkit.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrustRegionOracleTest {
    /** The minimum, after checking that the point lies on the slice and that the bound meets it. */
    private static double minimum(SymmetricMatrix matrix, Cone cone) {
        OracleRequest request = Instances.request(matrix, cone);
        OracleAnswer answer = new TrustRegionOracle().minimize(request);
        assertTrue(request.subproblem().contains(answer.point(), 1e-13));
        double value = matrix.quadraticForm(answer.point());
        assertEquals(value, answer.lowerBound(), 1e-9 * matrix.maxAbs());
        return value;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 9, 20})
    void equalsTheSemidefiniteCondition(int order) {
        SymmetricCone cone = SymmetricCone.lorentz(order);
        for (int seed = 0; seed < 20; seed++) {
            SymmetricMatrix matrix = Instances.matrix(cone, seed);
            double minimum = minimum(matrix, cone);
            SymmetricMatrix shifted = SymmetricMatrix.of(order, (i, j) -> matrix.get(i, j) - (j == 0 ? minimum : 0));
            assertEquals(0, LorentzCondition.margin(shifted), 1e-11, "seed " + seed);
        }
    }

    /** H = diag(−1, …, −1, 1, …, 1) and g = (tilt, 0, …, 0, 1), turned. At tilt 0 the minimum is −3/2. */
    @ParameterizedTest
    @CsvSource({"1, 0", "3, 0", "1, 1e-15", "1, 1e-12", "2, 1e-9", "1, 1e-7"})
    void solvesTheHardCase(int multiplicity, double tilt) {
        int order = 8;
        double[] u = Instances.unitVector(order - 1, new SplittableRandom(1));
        double[][] turned = new double[order][order];
        turned[0][0] = 1;
        for (int i = 1; i < order; i++) {
            for (int j = 1; j < order; j++) {
                turned[i][j] = (i == j ? 1 : 0) - 2 * u[i - 1] * u[j - 1];
            }
        }
        SymmetricMatrix.SparseBuilder plain =
                SymmetricMatrix.sparse(order).add(0, 1, tilt).add(0, order - 1, 1);
        IntStream.range(1, order).forEach(i -> plain.add(i, i, i <= multiplicity ? -1 : 1));
        SymmetricMatrix diagonal = plain.build();
        SymmetricMatrix dense = SymmetricMatrix.of(order, (i, j) -> Vectors.dot(turned[i], diagonal.times(turned[j])));
        for (SymmetricMatrix matrix : List.of(diagonal, dense)) {
            assertEquals(-1.5 - Math.sqrt(3) * tilt, minimum(matrix, SymmetricCone.lorentz(order)), 1e-13);
        }
    }

    @Test
    void psdTwoIsLorentzThree() {
        double[][] basis = {{0.5, 0, 0.5}, {0, Math.sqrt(0.5), 0}, {-0.5, 0, 0.5}};
        SymmetricCone psd = SymmetricCone.psd(2);
        for (int seed = 0; seed < 30; seed++) {
            SymmetricMatrix matrix = Instances.matrix(psd, seed);
            SymmetricMatrix turned = SymmetricMatrix.of(3, (i, j) -> Vectors.dot(basis[i], matrix.times(basis[j])));
            assertEquals(minimum(turned, SymmetricCone.lorentz(3)), minimum(matrix, psd), 1e-13);
        }
    }

    @Test
    void planarLorentzConesAreAnOrthant() {
        SymmetricCone cone = SymmetricCone.parse("lorentz:2,orthant:2,lorentz:2");
        double[][] rays = {
            {1, 1, 0, 0, 0, 0}, {1, -1, 0, 0, 0, 0}, {0, 0, 1, 0, 0, 0},
            {0, 0, 0, 1, 0, 0}, {0, 0, 0, 0, 1, 1}, {0, 0, 0, 0, 1, -1}
        };
        for (int seed = 0; seed < 100; seed++) {
            SymmetricMatrix matrix = Instances.matrix(cone, seed);
            double expected =
                    BruteForce.minimum(SymmetricMatrix.of(6, (i, j) -> Vectors.dot(rays[i], matrix.times(rays[j]))));
            assertEquals(expected, minimum(matrix, cone), 2e-9 * matrix.maxAbs());
        }
    }

    /** Without the local searches that usually find the minimum first, a face that is missed shows as a wrong bound. */
    @ParameterizedTest
    @ValueSource(strings = {"orthant:1,lorentz:3", "orthant:3,lorentz:3", "psd:2,orthant:2", "orthant:5,lorentz:5"})
    void theFacesAloneFindTheMinimum(String text) {
        SymmetricCone cone = SymmetricCone.parse(text);
        for (int seed = 0; seed < 200; seed++) {
            SymmetricMatrix matrix = Instances.matrix(cone, seed);
            OracleRequest request = Instances.request(matrix, cone);
            Minimization search = Requests.start(request);
            OracleAnswer faces = search.answerAfter(
                    () -> new FaceSearch(search, RaysAndBall.of(cone.factors()).orElseThrow()).run(point -> {}));
            OracleAnswer other = new ConeSearchOracle().minimize(request);
            double value = matrix.quadraticForm(faces.point());
            assertTrue(faces.lowerBound() <= matrix.quadraticForm(other.point()) + 1e-14, "seed " + seed);
            assertTrue(other.lowerBound() <= value + 1e-14, "seed " + seed);
            assertEquals(value, faces.lowerBound(), 1e-9 * matrix.maxAbs());
        }
    }

    /** The relaxation, which runs first on so many rays, leaves a gap on the Horn matrix. */
    @Test
    void theFacesCloseTheGapOfTheRelaxation() {
        assertEquals(0, minimum(Instances.hornAndIdentity(15), SymmetricCone.parse("orthant:12,lorentz:3")), 1e-9);
    }

    @Test
    void findsAPlantedMinimumInALargeCone() {
        QuadraticSubproblem planted =
                (QuadraticSubproblem) Instances.planted("lorentz:250", 1).subproblem();
        assertEquals(-0.3, minimum(planted.matrix(), planted.cone()), 1e-11);
    }

    @Test
    void findsTheLocalMinimumThatIsNotGlobal() {
        // On the circle this is −w₁² + 0.2·w₁ + 0.3·w₂, with a minimum near each of (±1, 0).
        double[][] form = {{0, 0.1, 0.15}, {0.1, -1, 0}, {0.15, 0, 0}};
        List<double[]> minimizers = new TrustRegion(form, StopSignal.never()).minimizers();
        for (int k = 0; k < 2; k++) {
            double[] y = minimizers.get(k);
            double[] gradient = SymmetricMatrix.of(form).times(y);
            assertEquals(k == 0 ? -1 : 1, y[1], 0.02);
            assertEquals(0, gradient[1] * y[2] - gradient[2] * y[1], 1e-14);
        }
    }
}
