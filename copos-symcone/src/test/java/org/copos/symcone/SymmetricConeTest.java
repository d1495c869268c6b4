package org.copos.symcone;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.copos.api.InvalidInputException;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SymmetricConeTest {
    private static final String MIXED = "orthant:2,lorentz:4,psd:3,lorentz:2";

    @Test
    void readsAProduct() {
        SymmetricCone cone = SymmetricCone.parse("orthant:2, lorentz:3 ,psd:2");
        assertEquals("orthant:2,lorentz:3,psd:2", cone.name());
        assertArrayEquals(new double[] {1, 1, 1, 0, 0, 1, 0, 1}, cone.identity());
        assertEquals(cone, Plugins.discover().cone(cone.name(), 8));
        assertFalse(cone.isOrthant());
        assertTrue(SymmetricCone.parse("orthant:2,orthant:3,lorentz:1,psd:1").isOrthant());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "psd | 'psd' is not a cone",
                "lorentz3 | 'lorentz3' is not a cone",
                "lorentz:3, | '' is not a cone",
                "lorentz:-3 | 'lorentz:-3' is not a cone",
                "lorentz:0 | at least 1",
                "psd:999999999 | too large",
                "psd:60000,psd:60000 | too large",
                "psd:3 | has dimension 6, but the matrix has order 3",
                "lorentz:999999999 | but the matrix has order 3",
                "exponential:3 | unknown cone"
            })
    void namesTheFaultInAText(String text, String expected) {
        String message = assertThrows(
                        InvalidInputException.class, () -> Plugins.discover().cone(text, 3))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    @Test
    void decomposesIntoAJordanFrame() {
        SymmetricCone cone = SymmetricCone.parse(MIXED);
        SplittableRandom random = new SplittableRandom(1);
        for (double[] x : List.of(random.doubles(14, -1, 1).toArray(), new double[14], cone.identity())) {
            Spectrum spectrum = cone.spectrum(x);
            double[] eigenvalues = spectrum.eigenvalues();
            assertEquals(9, eigenvalues.length);
            double[] sum = new double[14];
            double[] weighted = new double[14];
            for (int k = 0; k < eigenvalues.length; k++) {
                double[] c = spectrum.idempotent(k);
                assertTrue(cone.contains(c, 1e-14));
                for (int other = 0; other < k; other++) {
                    assertEquals(0, Vectors.dot(c, spectrum.idempotent(other)), 1e-14);
                }
                sum = Vectors.plus(sum, 1, c);
                weighted = Vectors.plus(weighted, eigenvalues[k], c);
            }
            assertArrayEquals(cone.identity(), sum, 1e-14);
            assertArrayEquals(x, weighted, 1e-14);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1, 1e300})
    void findsEigenvaluesAndTheSliceAtAnySize(double size) {
        SymmetricCone cone = SymmetricCone.parse("lorentz:3,psd:2");
        double[] x = Vectors.scaled(size, new double[] {1, 3, 4, 2, Math.sqrt(2), 2});
        assertArrayEquals(
                new double[] {6, -4, 3, 1},
                Vectors.scaled(1 / size, cone.spectrum(x).eigenvalues()),
                1e-14);
        assertTrue(new QuadraticSubproblem(SymmetricMatrix.zero(6), cone).contains(cone.projectOntoSlice(x), 1e-14));
    }

    /** 886731088897² − 2 · 627013566048² = 1 and 367296043199² − 2 · 259717522849² = −1, beyond any double. */
    @ParameterizedTest
    @CsvSource({
        "lorentz:3, 5 3 -4, true",
        "lorentz:3, 5 3 4.000000000000000000000001, false",
        "lorentz:3, -5 3 4, false",
        "lorentz:3, 886731088897 627013566048 627013566048, true",
        "lorentz:3, 367296043199 259717522849 259717522849, false",
        "psd:2, 1 2 2, true",
        "psd:2, 1 886731088897/627013566048 1, false",
        "psd:2, 1 367296043199/259717522849 1, true",
        "psd:2, 0 1e-400 1, false",
        "psd:2, -1 0 -1, false",
        "psd:3, 0 0 1 0 2 2, true",
        "psd:3, 1 2 2 0 0 -1e-30, false",
        "psd:3, 1 2 2 0 1e-30 1, false",
        "psd:3, 1 -1 1 -1 -1 1, false",
        "psd:3, 1 1 1 1 1 1, true",
        "psd:3, 1 0 1, false",
        "'orthant:1,lorentz:2', -1e-400 1 0, false"
    })
    void decidesMembershipExactly(String text, String point, boolean expected) {
        List<Rational> x = Arrays.stream(point.split(" ")).map(Rational::parse).toList();
        assertEquals(expected, SymmetricCone.parse(text).provablyContains(x));
    }

    @Test
    void exactMembershipAgreesWithTheEigenvalues() {
        SymmetricCone cone = SymmetricCone.psd(7);
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 40; trial++) {
            double[] x = random.doubles(cone.dimension(), -1, 1).toArray();
            double least = trial % 2 == 0 ? 1e-13 : -1e-13;
            double[] moved = Vectors.plus(x, least - cone.spectrum(x).leastEigenvalue(), cone.identity());
            assertEquals(
                    least > 0,
                    cone.provablyContains(
                            Arrays.stream(moved).mapToObj(Rational::ofBinary).toList()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"lorentz:2", "lorentz:6", "psd:3", MIXED})
    void boundsEveryFormOnTheSlice(String text) {
        SymmetricCone cone = SymmetricCone.parse(text);
        for (int seed = 0; seed < 10; seed++) {
            SymmetricMatrix matrix = Instances.matrix(cone, seed);
            double largest = -Math.min(
                    Instances.sampledMinimum(matrix, cone, 2000),
                    Instances.sampledMinimum(Instances.scaled(-1, matrix), cone, 2000));
            double bound = cone.formBound(matrix);
            assertTrue(largest <= bound && bound <= 4 * largest, largest + " against " + bound);
        }
    }

    @Test
    void theFormBoundIsAttainedWhereTheLargestEntryIsTooSmall() {
        SymmetricMatrix ones = SymmetricMatrix.of(10, (i, j) -> 1);
        assertEquals(16, SymmetricCone.lorentz(10).formBound(ones), 1e-12);
        assertEquals(2, SymmetricCone.lorentz(100).formBound(SymmetricMatrix.identity(100)), 1e-12);
        assertEquals(1, SymmetricCone.psd(4).formBound(SymmetricMatrix.identity(10)), 1e-12);
        assertEquals(1, SymmetricCone.parse("orthant:4,orthant:6").formBound(ones));
    }
}
