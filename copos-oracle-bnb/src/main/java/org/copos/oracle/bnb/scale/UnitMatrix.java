package org.copos.oracle.bnb.scale;

import java.util.Arrays;
import org.copos.api.SymmetricMatrix;
import org.copos.numerics.Kernels;

/**
 * Q, shifted and scaled so that its entries span [0, 1]. All values and tolerances of the search are in these units,
 * which makes it blind to Q's scale and to an added constant. Rows are converted when first needed, by one thread.
 */
public final class UnitMatrix implements SymmetricMatrix.Entries {
    private final SymmetricMatrix source;
    private final double[][] rows;

    /** 1, or ½ where the range itself would overflow. */
    private final double shrink;

    private final double offset;
    private final double range;

    public UnitMatrix(SymmetricMatrix source) {
        this.source = source;
        rows = new double[source.order()][];
        shrink = Double.isFinite(source.max() - source.min()) ? 1 : 0.5;
        offset = shrink * source.min();
        range = source.min() == source.max() ? 1 : shrink * source.max() - offset;
    }

    public SymmetricMatrix source() {
        return source;
    }

    public int order() {
        return rows.length;
    }

    @Override
    public double at(int row, int column) {
        return toUnit(source.get(row, column));
    }

    /** A row that is kept for later calls, and must not be changed. */
    public double[] row(int index) {
        double[] row = rows[index];
        if (row == null) {
            row = new double[rows.length];
            copyRow(index, row);
            rows[index] = row;
        }
        return row;
    }

    public void copyRow(int index, double[] target) {
        source.copyRow(index, target);
        for (int j = 0; j < rows.length; j++) {
            target[j] = toUnit(target[j]);
        }
    }

    /** Writes Qx, for x ≥ 0. */
    public void multiply(double[] x, double[] product) {
        Arrays.fill(product, 0);
        for (int i = 0; i < x.length; i++) {
            if (x[i] > 0) {
                Kernels.addScaled(x[i], row(i), product, x.length);
            }
        }
    }

    /** The minimum of the diagonal alone, which bounds Q's because the other entries are not negative. */
    public double simplexLowerBound() {
        double reciprocals = 0;
        for (int i = 0; i < rows.length; i++) {
            reciprocals += 1 / Math.abs(at(i, i));
        }
        return 1 / reciprocals;
    }

    public double toUnit(double value) {
        return (shrink * value - offset) / range;
    }

    public double lengthToUnit(double length) {
        return shrink * length / range;
    }

    public double fromUnit(double value) {
        return (offset + value * range) / shrink;
    }

    /** A lower bound in Q's units. The last addition is rounded down, which matters when the offset is huge. */
    public double boundFromUnit(double bound) {
        double rise = bound * range;
        double sum = offset + rise;
        return Math.max(source.min(), (sum - offset > rise ? Math.nextDown(sum) : sum) / shrink);
    }
}
