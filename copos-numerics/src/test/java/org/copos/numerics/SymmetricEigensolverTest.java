package org.copos.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.junit.jupiter.api.Test;

class SymmetricEigensolverTest {
    private static final int[] ORDERS = {1, 2, 3, 4, 5, 8, 13, 21, 33, 47, 64, 90, 131};
    private static final IntToDoubleFunction[] SPECTRA = {
        k -> Math.sin(k + 1),
        k -> 0,
        k -> 1,
        k -> k % 3 - 1,
        k -> k == 0 ? -1 : 0,
        k -> k < 3 ? k + 1 : -1e-9 * k,
        k -> 1 + 1e-15 * k,
        k -> k % 2 * 2 - 1 + 1e-11 * k,
        k -> Math.pow(-0.3, k),
        k -> 1e200 * Math.cos(k),
        k -> 1e-200 * Math.cos(k)
    };

    @Test
    void findsPlantedSpectra() {
        for (int n : ORDERS) {
            double[][] basis = orthogonal(n);
            for (IntToDoubleFunction spectrum : SPECTRA) {
                double[] planted =
                        IntStream.range(0, n).mapToDouble(spectrum).sorted().toArray();
                double size = Math.max(-planted[0], planted[n - 1]);
                double[] found = checkDecomposition(compose(basis, spectrum), size);
                for (int k = 0; k < n; k++) {
                    assertEquals(planted[k], found[k], tolerance(n) * size);
                }
            }
        }
    }

    @Test
    void decomposesGradedSparseAndGluedMatrices() {
        for (int n : ORDERS) {
            checkDecomposition(
                    SymmetricMatrix.of(n, (i, j) -> Math.scalb(1.0 + i * j % 2, -4 * (i + j)))
                            .toArray(),
                    2);
            checkDecomposition(
                    SymmetricMatrix.of(n, (i, j) -> Math.scalb(1.0, 9 * (i + j + 2 - 2 * n)))
                            .toArray(),
                    2);
            checkDecomposition(
                    SymmetricMatrix.of(n, (i, j) -> i == j ? i % 4 : 0).toArray(), 4);
            checkDecomposition(
                    SymmetricMatrix.of(n, (i, j) -> Math.abs(i - j) == 1 ? 1 : 0)
                            .toArray(),
                    2);
            checkDecomposition(SymmetricMatrix.of(n, (i, j) -> 1).toArray(), n);
            // Copies of Wilkinson's matrix, joined weakly: tight clusters, which defeat inverse iteration.
            checkDecomposition(
                    SymmetricMatrix.of(n, SymmetricEigensolverTest::gluedWilkinson)
                            .toArray(),
                    12);
        }
    }

    @Test
    void decomposesMoreVectorsThanFitOneBatch() {
        Random random = new Random(1);
        int n = Tridiagonalization.BATCH + 9;
        checkDecomposition(
                SymmetricMatrix.of(n, (i, j) -> random.nextGaussian()).toArray(), 2 * Math.sqrt(n));
    }

    private static double gluedWilkinson(int i, int j) {
        if (i == j) {
            return Math.abs(i % 21 - 10);
        }
        return Math.abs(i - j) > 1 ? 0 : Math.max(i, j) % 21 == 0 ? 1e-12 : 1;
    }

    @Test
    void projectsOntoThePlantedParts() {
        for (int n : ORDERS) {
            double[][] basis = orthogonal(n);
            SemidefiniteProjection projection = new SemidefiniteProjection(n);
            double[][] result = new double[n][n];
            for (IntToDoubleFunction spectrum : SPECTRA) {
                double size = IntStream.range(0, n)
                        .mapToDouble(spectrum)
                        .map(Math::abs)
                        .max()
                        .orElseThrow();
                double[][] matrix = compose(basis, spectrum);
                assertTrue(projection.project(matrix, result, work -> true));
                assertClose(compose(basis, k -> Math.max(0, spectrum.applyAsDouble(k))), result, size);
                assertTrue(projection.negativePart(matrix, result, work -> true));
                assertClose(compose(basis, k -> Math.max(0, -spectrum.applyAsDouble(k))), result, size);
            }
        }
    }

    @Test
    void aRefusalAtAnyOnePollIsReported() {
        int n = 70;
        double[][] matrix = compose(orthogonal(n), SPECTRA[0]);
        SemidefiniteProjection projection = new SemidefiniteProjection(n);
        double[][] result = new double[n][n];
        int[] polls = {0};
        assertTrue(projection.project(matrix, result, work -> ++polls[0] > 0));
        assertTrue(polls[0] > 3);
        for (int k = 0; k < polls[0]; k++) {
            int[] left = {k};
            assertFalse(projection.project(matrix, result, work -> left[0]-- != 0));
        }
    }

    @Test
    void refusesWhatIsNotFinite() {
        for (double bad : new double[] {Double.NaN, Double.NEGATIVE_INFINITY}) {
            assertFalse(new SymmetricEigensolver(2).decompose(new double[][] {{1, bad}, {bad, 1}}, work -> true));
        }
    }

    private static double tolerance(int n) {
        return 2 * (n + 8) * Math.ulp(1.0);
    }

    private static void assertClose(double[][] expected, double[][] actual, double size) {
        for (int i = 0; i < expected.length; i++) {
            for (int j = 0; j < expected.length; j++) {
                assertEquals(expected[i][j], actual[i][j], tolerance(expected.length) * size);
                assertEquals(actual[j][i], actual[i][j]);
            }
        }
    }

    private static double[] checkDecomposition(double[][] matrix, double size) {
        int n = matrix.length;
        SymmetricEigensolver solver = SymmetricEigensolver.of(matrix);
        double[][] vectors = solver.eigenvectors(0, n);
        for (int k = 0; k < n; k++) {
            assertTrue(k == 0 || solver.eigenvalue(k - 1) <= solver.eigenvalue(k));
            for (int i = 0; i < n; i++) {
                assertEquals(i == k ? 1 : 0, Vectors.dot(vectors[i], vectors[k]), tolerance(n));
                assertEquals(
                        solver.eigenvalue(k) * vectors[k][i], Vectors.dot(matrix[i], vectors[k]), tolerance(n) * size);
            }
        }
        assertEquals(1, Math.abs(Vectors.dot(vectors[n / 2], solver.eigenvector(n / 2))), tolerance(n));
        double[] x = new Random(n).doubles(n, -1, 1).toArray();
        double[] coordinates = solver.toEigenbasis(x);
        assertArrayEquals(Products.times(vectors, x), coordinates, tolerance(n));
        assertArrayEquals(x, solver.fromEigenbasis(coordinates), 2 * tolerance(n));
        return solver.eigenvalues();
    }

    private static double[][] compose(double[][] basis, IntToDoubleFunction spectrum) {
        double[] values = IntStream.range(0, basis.length).mapToDouble(spectrum).toArray();
        return SymmetricMatrix.of(basis.length, (i, j) -> {
                    double sum = 0;
                    for (int k = 0; k < basis.length; k++) {
                        sum += values[k] * basis[k][i] * basis[k][j];
                    }
                    return sum;
                })
                .toArray();
    }

    /** By Gram–Schmidt, twice over. */
    private static double[][] orthogonal(int n) {
        Random random = new Random(n);
        double[][] rows = new double[n][n];
        for (int i = 0; i < n; i++) {
            Arrays.setAll(rows[i], j -> random.nextGaussian());
            for (int j = 0; j < 2 * i; j++) {
                Kernels.addScaled(-Vectors.dot(rows[i], rows[j % i]), rows[j % i], rows[i]);
            }
            rows[i] = Vectors.scaled(1 / Vectors.norm(rows[i]), rows[i]);
        }
        return rows;
    }
}
