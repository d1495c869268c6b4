package org.copos.oracle.milp;

import java.util.Arrays;
import org.copos.api.SymmetricMatrix;

/** Finds a first solution in one pass over the matrix, which spares a solver the search for one. */
final class Edges {
    private Edges() {}

    /** The best point of the simplex with at most two nonzero coordinates. */
    static double[] bestPoint(SymmetricMatrix matrix) {
        int order = matrix.order();
        double[] diagonal = new double[order];
        Arrays.setAll(diagonal, i -> matrix.get(i, i));
        double[] row = new double[order];
        double[] best = new double[order];
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < order; i++) {
            matrix.copyRow(i, row);
            for (int j = i; j < order; j++) {
                // Quartered, so that no sum overflows.
                double dropFromI = diagonal[i] / 4 - row[j] / 4;
                double dropFromJ = diagonal[j] / 4 - row[j] / 4;
                // An edge that is not lowest in its interior is no better than one of its vertices.
                double weightOfJ = dropFromI > 0 && dropFromJ > 0 ? dropFromI / (dropFromI + dropFromJ) : 0;
                double value = diagonal[i] / 4 - weightOfJ * dropFromI;
                if (value < least) {
                    least = value;
                    best = new double[order];
                    best[j] = weightOfJ;
                    best[i] = 1 - weightOfJ;
                }
            }
        }
        return best;
    }
}
