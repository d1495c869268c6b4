package org.copos.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Entries are small integers, so every product is exact, in whatever order it is summed. */
class ProductsTest {
    private static final int[] SIZES = {1, 2, 3, 5, 8, 47, 50, 99};
    private final Random random = new Random(1);

    private double[][] integers(int rows, int columns) {
        double density = random.nextDouble();
        double[][] a = new double[rows][columns];
        for (double[] row : a) {
            Arrays.setAll(row, j -> random.nextDouble() < density ? random.nextInt(19) - 9 : 0);
        }
        return a;
    }

    private static double[][] byDefinition(double[][] a, double[][] b) {
        double[][] c = new double[a.length][b[0].length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < c[i].length; j++) {
                for (int k = 0; k < b.length; k++) {
                    c[i][j] += a[i][k] * b[k][j];
                }
            }
        }
        return c;
    }

    @Test
    void productsMatchTheDefinitionAtAwkwardSizes() {
        for (int rows : SIZES) {
            for (int inner : SIZES) {
                double[][] a = integers(rows, inner);
                double[][] b = integers(inner, SIZES[random.nextInt(SIZES.length)]);
                double[][] used = integers(rows, b[0].length);
                Products.times(a, b, used);
                assertArrayEquals(byDefinition(a, b), used);
                assertArrayEquals(used, Products.timesTransposed(a, Products.transposed(b)));
                assertArrayEquals(byDefinition(Products.transposed(a), a), Products.gram(a));
            }
        }
    }

    @Test
    void choleskySolvesWhatIsDefinite() {
        double[][] matrix = Products.gram(integers(40, 20));
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] += 1;
        }
        double[] planted = random.doubles(matrix.length).toArray();
        double[] x = Products.times(matrix, planted);
        Objects.requireNonNull(Cholesky.of(matrix)).solve(x);
        assertArrayEquals(planted, x, 1e-11);
        assertNull(Cholesky.of(new double[][] {{1, 1}, {1, 1}}));
    }
}
