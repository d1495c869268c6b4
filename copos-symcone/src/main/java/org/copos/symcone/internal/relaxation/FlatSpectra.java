package org.copos.symcone.internal.relaxation;

import org.copos.api.StopSignal;
import org.copos.numerics.SemidefiniteProjection;
import org.copos.numerics.SymmetricEigensolver;
import org.copos.symcone.internal.search.Stopped;

/** A workspace for the symmetric parts of matrices of one order that are stored row after row. */
final class FlatSpectra {
    private final int order;
    private final SemidefiniteProjection projection;
    private final double[][] rows;
    private final double[][] nearest;

    FlatSpectra(int order) {
        this.order = order;
        projection = new SemidefiniteProjection(order);
        rows = new double[order][order];
        nearest = new double[order][order];
    }

    /** The nearest positive semidefinite matrix to the one at the start of {@code flat}. */
    double[] project(double[] flat, StopSignal stop) {
        Stopped.unless(projection.project(symmetricPart(flat), nearest, work -> !stop.isRaised()));
        double[] result = new double[order * order];
        for (int i = 0; i < order; i++) {
            System.arraycopy(nearest[i], 0, result, i * order, order);
        }
        return result;
    }

    double leastEigenvalue(double[] flat, StopSignal stop) {
        SymmetricEigensolver solver = new SymmetricEigensolver(order);
        Stopped.unless(solver.decompose(symmetricPart(flat), work -> !stop.isRaised()));
        return solver.eigenvalue(0);
    }

    private double[][] symmetricPart(double[] flat) {
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                rows[i][j] = (flat[i * order + j] + flat[j * order + i]) / 2;
            }
        }
        return rows;
    }
}
