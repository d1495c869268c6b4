package org.copos.symcone;

import java.util.Arrays;
import org.copos.api.Vectors;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;

/**
 * Anderson's acceleration of a fixed-point iteration x ← x + r(x). It extrapolates from the latest steps, and goes back
 * to the plain step whenever that made the residual r grow.
 */
final class Anderson {
    private static final int MEMORY = 10;
    private static final double RIDGE = 1e-8;

    /** Differences between successive residuals, and between successive plain successors, in a ring. */
    private final double[][] residualChanges = new double[MEMORY][];

    private final double[][] successorChanges = new double[MEMORY][];
    private final double[][] gram = new double[MEMORY][MEMORY];
    private double[] lastResidual = {};
    private double[] lastSuccessor = {};
    private int changes;

    /** The iterate after x. */
    double[] next(double[] x, double[] residual) {
        if (changes > 0 && !(Vectors.norm(residual) <= 2 * Vectors.norm(lastResidual))) {
            changes = 0;
            lastResidual = new double[0];
            return lastSuccessor;
        }
        double[] successor = Vectors.plus(x, 1, residual);
        if (lastResidual.length > 0) {
            remember(Vectors.plus(residual, -1, lastResidual), Vectors.plus(successor, -1, lastSuccessor));
        }
        lastResidual = residual;
        lastSuccessor = successor;
        return changes == 0 ? successor : extrapolated();
    }

    private void remember(double[] residualChange, double[] successorChange) {
        int slot = changes++ % MEMORY;
        residualChanges[slot] = residualChange;
        successorChanges[slot] = successorChange;
        for (int k = 0; k < Math.min(changes, MEMORY); k++) {
            gram[slot][k] = Vectors.dot(residualChange, residualChanges[k]);
            gram[k][slot] = gram[slot][k];
        }
        gram[slot][slot] += RIDGE * (gram[slot][slot] + Vectors.dot(successorChange, successorChange)) + 1e-100;
    }

    /** Takes off the combination of past changes that cancels most of the residual. */
    private double[] extrapolated() {
        int count = Math.min(changes, MEMORY);
        double[][] system = new double[count][];
        Arrays.setAll(system, k -> Arrays.copyOf(gram[k], count));
        double[] products = new double[count];
        Arrays.setAll(products, k -> Vectors.dot(residualChanges[k], lastResidual));
        double[] weights = new CholeskyDecomposition(new Array2DRowRealMatrix(system, false), 0, 0)
                .getSolver()
                .solve(new ArrayRealVector(products, false))
                .toArray();
        double[] x = lastSuccessor.clone();
        for (int k = 0; k < count; k++) {
            Dense.addScaled(-weights[k], successorChanges[k], x);
        }
        return x;
    }
}
