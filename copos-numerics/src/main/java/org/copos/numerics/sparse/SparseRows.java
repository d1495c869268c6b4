package org.copos.numerics.sparse;

import java.util.List;

/** A matrix with its sparse rows packed one after another, so that a product runs straight through memory. */
public final class SparseRows {
    private final int columns;
    private final int[] starts;
    private final int[] indices;
    private final double[] values;

    public SparseRows(List<SparseVector> rows, int columns) {
        this.columns = columns;
        starts = new int[rows.size() + 1];
        for (int k = 0; k < rows.size(); k++) {
            starts[k + 1] = starts[k] + rows.get(k).size();
        }
        indices = new int[starts[rows.size()]];
        values = new double[indices.length];
        for (int k = 0; k < rows.size(); k++) {
            System.arraycopy(
                    rows.get(k).indices(), 0, indices, starts[k], rows.get(k).size());
            System.arraycopy(
                    rows.get(k).values(), 0, values, starts[k], rows.get(k).size());
        }
    }

    /** Gy. */
    public double[] times(double[] y) {
        double[] product = new double[starts.length - 1];
        for (int k = 0; k < product.length; k++) {
            for (int e = starts[k]; e < starts[k + 1]; e++) {
                product[k] += values[e] * y[indices[e]];
            }
        }
        return product;
    }

    /** Gᵀw. */
    public double[] combination(double[] weights) {
        double[] sum = new double[columns];
        for (int k = 0; k < weights.length; k++) {
            for (int e = starts[k]; e < starts[k + 1]; e++) {
                sum[indices[e]] += values[e] * weights[k];
            }
        }
        return sum;
    }

    /** Adds weight · ggᵀ for a row g. */
    public void addSquare(int row, double weight, SparseLdl matrix) {
        for (int a = starts[row]; a < starts[row + 1]; a++) {
            for (int b = starts[row]; b <= a; b++) {
                matrix.add(indices[a], indices[b], weight * values[a] * values[b]);
            }
        }
    }
}
