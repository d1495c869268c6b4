package org.copos.oracle.bnb;

import java.util.Arrays;
import org.copos.api.SymmetricMatrix;

/**
 * Q, shifted and scaled so that its entries span [0, 1]. All values and tolerances of the search are in these units,
 * which makes it blind to Q's scale and to an added constant. Rows are converted when first needed, by one thread.
 */
final class UnitMatrix {
    private final SymmetricMatrix source;
    private final double[][] rows;

    /** 1, or ½ where the range itself would overflow. */
    private final double shrink;

    private final double offset;
    private final double range;

    UnitMatrix(SymmetricMatrix source) {
        this.source = source;
        rows = new double[source.order()][];
        shrink = Double.isFinite(source.max() - source.min()) ? 1 : 0.5;
        offset = shrink * source.min();
        range = source.min() == source.max() ? 1 : shrink * source.max() - offset;
    }

    SymmetricMatrix source() {
        return source;
    }

    int order() {
        return rows.length;
    }

    double get(int row, int column) {
        return toUnit(source.get(row, column));
    }

    /** A row that is kept for later calls, and must not be changed. */
    double[] row(int index) {
        double[] row = rows[index];
        if (row == null) {
            row = new double[rows.length];
            copyRow(index, row);
            rows[index] = row;
        }
        return row;
    }

    void copyRow(int index, double[] target) {
        source.copyRow(index, target);
        for (int j = 0; j < rows.length; j++) {
            target[j] = toUnit(target[j]);
        }
    }

    /** Writes Qx, for x ≥ 0. */
    void multiply(double[] x, double[] product) {
        Arrays.fill(product, 0);
        for (int i = 0; i < x.length; i++) {
            if (x[i] > 0) {
                Kernels.addScaled(x[i], row(i), product, x.length);
            }
        }
    }

    /** The minimum of the diagonal alone, which bounds Q's because the other entries are not negative. */
    double simplexLowerBound() {
        double reciprocals = 0;
        for (int i = 0; i < rows.length; i++) {
            reciprocals += 1 / Math.abs(get(i, i));
        }
        return 1 / reciprocals;
    }

    double toUnit(double value) {
        return (shrink * value - offset) / range;
    }

    double lengthToUnit(double length) {
        return shrink * length / range;
    }

    double fromUnit(double value) {
        return (offset + value * range) / shrink;
    }

    /** A lower bound in Q's units. The last addition is rounded down, which matters when the offset is huge. */
    double boundFromUnit(double bound) {
        double rise = bound * range;
        double sum = offset + rise;
        return Math.max(source.min(), (sum - offset > rise ? Math.nextDown(sum) : sum) / shrink);
    }
}
