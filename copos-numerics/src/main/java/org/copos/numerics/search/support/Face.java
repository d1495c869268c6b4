package org.copos.numerics.search.support;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.copos.api.SymmetricMatrix;
import org.copos.numerics.search.resume.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * A principal submatrix of Q, with a small deflation taken off its diagonal. Rows are built when first
 * needed, by any thread, so a search that pivots on few vertices never pays for a dense copy.
 */
public final class Face {
    /** A larger face keeps no rows. Building one costs little more than the pivot that needs it. */
    private static final int LARGEST_KEPT = 3000;

    private final SymmetricMatrix.Entries matrix;
    private final int[] vertices;
    private final double deflation;
    private final double[] diagonal;
    private final double[] scales;
    private final AtomicReferenceArray<double @Nullable []> rows;

    public Face(SymmetricMatrix.Entries matrix, int[] vertices, double deflation) {
        this.matrix = matrix;
        this.vertices = vertices;
        this.deflation = deflation;
        rows = new AtomicReferenceArray<>(vertices.length);
        diagonal = new double[vertices.length];
        scales = new double[vertices.length];
        Arrays.fill(scales, 1);
        for (int i = 0; i < vertices.length; i++) {
            diagonal[i] = matrix.at(vertices[i], vertices[i]) - deflation;
        }
    }

    public int order() {
        return vertices.length;
    }

    public double deflation() {
        return deflation;
    }

    public double diagonal(int index) {
        return diagonal[index];
    }

    /** The factor by which each row and column of the user's matrix was multiplied. Not a copy. */
    double[] scales() {
        return scales;
    }

    /** A row, which must not be changed. */
    public double[] row(int index) {
        double[] row = rows.get(index);
        if (row == null) {
            row = new double[vertices.length];
            for (int j = 0; j < row.length; j++) {
                row[j] = matrix.at(vertices[index], vertices[j]);
            }
            row[index] = diagonal[index];
            if (row.length <= LARGEST_KEPT) {
                rows.set(index, row);
            }
        }
        return row;
    }

    /** The entries on and under the diagonal, without the deflation. */
    void write(Encoder out) {
        for (int i = 0; i < vertices.length; i++) {
            for (int j = 0; j <= i; j++) {
                out.real(matrix.at(vertices[i], vertices[j]));
            }
        }
    }
}
