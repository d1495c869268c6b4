package org.copos.oracle.bnb;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A principal submatrix of Q, with the {@link Tolerance#deflation} taken off its diagonal. Rows are built when first
 * needed, by any thread, so a search that pivots on few vertices never pays for a dense copy.
 */
final class Face {
    /** A larger face keeps no rows. Building one costs little more than the pivot that needs it. */
    private static final int LARGEST_KEPT = 3000;

    private final UnitMatrix matrix;
    private final int[] vertices;
    private final double deflation;
    private final double[] diagonal;
    private final AtomicReferenceArray<double @Nullable []> rows;

    Face(UnitMatrix matrix, int[] vertices, double deflation) {
        this.matrix = matrix;
        this.vertices = vertices;
        this.deflation = deflation;
        rows = new AtomicReferenceArray<>(vertices.length);
        diagonal = new double[vertices.length];
        for (int i = 0; i < vertices.length; i++) {
            diagonal[i] = matrix.get(vertices[i], vertices[i]) - deflation;
        }
    }

    int order() {
        return vertices.length;
    }

    double deflation() {
        return deflation;
    }

    double diagonal(int index) {
        return diagonal[index];
    }

    /** A row, which must not be changed. */
    double[] row(int index) {
        double[] row = rows.get(index);
        if (row == null) {
            row = new double[vertices.length];
            for (int j = 0; j < row.length; j++) {
                row[j] = matrix.get(vertices[index], vertices[j]);
            }
            row[index] = diagonal[index];
            if (row.length <= LARGEST_KEPT) {
                rows.set(index, row);
            }
        }
        return row;
    }
}
