package org.copos.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.copos.api.oracle.QuadraticSubproblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymmetricMatrixTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 33, 70})
    void denseAndSparseAgreeWithPlainArrays(int order) {
        Random random = new Random(order);
        double[][] rows = new double[order][order];
        SymmetricMatrix.SparseBuilder builder = SymmetricMatrix.sparse(order);
        for (int k = 0; k < 3 * order; k++) {
            int i = random.nextInt(order);
            int j = random.nextInt(order);
            int value = random.nextInt(19) - 9;
            builder.add(i, j, value);
            rows[i][j] += value;
            rows[j][i] = rows[i][j];
        }
        double[] x = random.ints(order, -2, 3).asDoubleStream().toArray();
        double[] product = Arrays.stream(rows)
                .mapToDouble(row -> IntStream.range(0, order)
                        .mapToDouble(j -> row[j] * x[j])
                        .sum())
                .toArray();
        for (SymmetricMatrix matrix : List.of(SymmetricMatrix.of(rows), builder.build())) {
            assertArrayEquals(rows, matrix.toArray());
            assertEquals(rows[order - 1][0], matrix.get(order - 1, 0));
            assertArrayEquals(product, matrix.times(x), 0);
            assertEquals(Vectors.dot(x, product), matrix.quadraticForm(x), 0);
            assertEquals(
                    Arrays.stream(rows).flatMapToDouble(Arrays::stream).min().orElseThrow(), matrix.min());
            assertEquals(
                    Arrays.stream(rows).flatMapToDouble(Arrays::stream).max().orElseThrow(), matrix.max());
            SymmetricMatrix sum = SymmetricMatrix.identity(order).plus(new double[] {2}, List.of(matrix));
            assertEquals(Vectors.dot(x, x) + 2 * Vectors.dot(x, product), sum.quadraticForm(x), 0);
            double[] visited = {0};
            matrix.forEachNonzero((i, j, value) -> visited[0] += (i == j ? 1 : 2) * value * x[i] * x[j]);
            assertEquals(Vectors.dot(x, product), visited[0], 0);
        }
    }

    @Test
    void badRowsAreRefusedWithTheirPlace() {
        assertTrue(refusal(new double[][] {{1, 2}, {2}}).contains("row 2 has 1"));
        assertTrue(refusal(new double[][] {{1, 2}, {3, 1}}).contains("entry (1, 2) is 2.0 but entry (2, 1) is 3.0"));
        assertTrue(refusal(new double[][] {{1, 2}, {Double.NaN, 1}}).contains("entry (2, 1) is NaN"));
        assertTrue(refusal(new double[0][]).contains("at least one row"));
        assertThrows(InvalidInputException.class, () -> SymmetricMatrix.of(2, (i, j) -> 1.0 / i));
    }

    @Test
    void theCallersArrayIsNotKept() {
        double[][] rows = {{1, 2}, {2, 1}};
        SymmetricMatrix matrix = SymmetricMatrix.of(rows);
        rows[0][0] = 9;
        matrix.toArray()[0][0] = 9;
        assertEquals(1, matrix.get(0, 0));
    }

    @Test
    void theClosedFormBoundFollowsTheConventionForZero() {
        assertEquals(0.25, QuadraticSubproblem.simplexLowerBound(SymmetricMatrix.identity(4)), 1e-16);
        assertEquals(-3, QuadraticSubproblem.simplexLowerBound(SymmetricMatrix.of(new double[][] {{-3, 1}, {1, 2}})));
    }

    private static String refusal(double[][] rows) {
        return assertThrows(InvalidInputException.class, () -> SymmetricMatrix.of(rows))
                .getMessage();
    }
}
