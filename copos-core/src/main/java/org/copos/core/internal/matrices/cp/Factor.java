package org.copos.core.internal.matrices.cp;

import java.util.List;
import org.copos.numerics.Products;

/** The columns of B, at least one, and the relative error of BBᵀ. */
public record Factor(List<double[]> columns, double error) {
    static Factor of(List<double[]> columns, int order, double error) {
        return new Factor(columns.isEmpty() ? List.of(new double[order]) : columns, error);
    }

    public double[][] rows() {
        return Products.transposed(columns.toArray(double[][]::new));
    }
}
