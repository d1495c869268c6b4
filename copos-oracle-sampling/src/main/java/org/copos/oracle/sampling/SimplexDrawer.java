package org.copos.oracle.sampling;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.copos.api.SymmetricMatrix;
import org.copos.api.search.BlockSearch;

/**
 * Draws uniform points of the simplex: independent exponential variables, divided by their sum. A batch is stored
 * coordinate by coordinate, so that the inner loops run along the samples and the JIT compiler vectorises them.
 */
final class SimplexDrawer implements Population.Drawer {
    private final SymmetricMatrix matrix;
    private final BlockSearch.Searcher searcher;
    private final double[][] coordinates;
    private final double[] row;
    private final double[] sums;
    private final double[] products;
    private final double[] values;

    SimplexDrawer(SymmetricMatrix matrix, int batch, BlockSearch.Searcher searcher) {
        this.matrix = matrix;
        this.searcher = searcher;
        coordinates = new double[matrix.order()][batch];
        row = new double[matrix.order()];
        sums = new double[batch];
        products = new double[batch];
        values = new double[batch];
    }

    @Override
    public void draw(SplittableRandom random, int count) {
        for (int done = 0; done < count; done += sums.length) {
            int size = Math.min(sums.length, count - done);
            fill(random, size);
            evaluate(size);
            for (int k = 0; k < size; k++) {
                double halfSquare = sums[k] * sums[k] / 2;
                if (values[k] < searcher.least() * halfSquare) {
                    offer(k, values[k] / halfSquare);
                }
            }
        }
    }

    private void fill(SplittableRandom random, int size) {
        Arrays.fill(sums, 0);
        for (double[] coordinate : coordinates) {
            for (int k = 0; k < size; k++) {
                coordinate[k] = random.nextExponential();
                sums[k] += coordinate[k];
            }
        }
    }

    /** Leaves xᵀQx / 2 in {@code values}, from the upper triangle. */
    private void evaluate(int size) {
        Arrays.fill(values, 0);
        for (int i = 0; i < row.length; i++) {
            matrix.copyRow(i, row);
            row[i] /= 2;
            Arrays.fill(products, 0);
            int j = i;
            for (; j + 3 < row.length; j += 4) {
                addFourColumns(j, size);
            }
            for (; j < row.length; j++) {
                addColumn(j, size);
            }
            double[] coordinate = coordinates[i];
            for (int k = 0; k < size; k++) {
                values[k] += coordinate[k] * products[k];
            }
        }
    }

    private void addColumn(int j, int size) {
        double entry = row[j];
        double[] coordinate = coordinates[j];
        for (int k = 0; k < size; k++) {
            products[k] += entry * coordinate[k];
        }
    }

    private void addFourColumns(int j, int size) {
        double q0 = row[j];
        double q1 = row[j + 1];
        double q2 = row[j + 2];
        double q3 = row[j + 3];
        double[] x0 = coordinates[j];
        double[] x1 = coordinates[j + 1];
        double[] x2 = coordinates[j + 2];
        double[] x3 = coordinates[j + 3];
        for (int k = 0; k < size; k++) {
            products[k] += (q0 * x0[k] + q1 * x1[k]) + (q2 * x2[k] + q3 * x3[k]);
        }
    }

    private void offer(int sample, double value) {
        double[] point = new double[row.length];
        Arrays.setAll(point, i -> coordinates[i][sample] / sums[sample]);
        searcher.offer(value, point);
    }
}
