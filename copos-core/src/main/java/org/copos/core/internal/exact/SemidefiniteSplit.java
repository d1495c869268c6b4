package org.copos.core.internal.exact;

import java.util.Arrays;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.numerics.SemidefiniteProjection;

/**
 * Looks for a positive definite matrix that lies below A entry by entry, which proves A strictly copositive. That
 * settles nearly convex matrices, whose supports are too many to search. The iteration is Douglas and Rachford's.
 */
final class SemidefiniteSplit {
    /** The least eigenvalues that are aimed at, one after the other. */
    private static final double[] MARGINS = {1e-2, 1e-3, 1e-5};

    private static final int STEPS = 150;

    private SemidefiniteSplit() {}

    static boolean proves(Component component, StopSignal stop) {
        int order = component.order();
        double[][] ceiling = component.scaled().toArray();
        for (double[] row : ceiling) {
            Arrays.setAll(row, j -> row[j] - 0x1p-48 * Math.abs(row[j]) - 1e-100);
        }
        double[][] z = component.scaled().toArray();
        SemidefiniteProjection projection = new SemidefiniteProjection(order);
        for (double margin : MARGINS) {
            for (int step = 0; step < STEPS; step++) {
                Abandoned.ifRaised(stop);
                double[][] definite = new double[order][order];
                double[][] lowered = SymmetricMatrix.of(order, (i, j) -> z[i][j] - (i == j ? margin : 0))
                        .toArray();
                if (!projection.project(lowered, definite, work -> !stop.isRaised())) {
                    throw new Abandoned();
                }
                for (int i = 0; i < order; i++) {
                    definite[i][i] += margin;
                }
                for (int i = 0; i < order; i++) {
                    for (int j = 0; j < order; j++) {
                        z[i][j] += Math.min(2 * definite[i][j] - z[i][j], ceiling[i][j]) - definite[i][j];
                    }
                }
                if (Definiteness.isProved(order, (i, j) -> Math.min(definite[i][j], ceiling[i][j]), stop)) {
                    return true;
                }
            }
        }
        return false;
    }
}
