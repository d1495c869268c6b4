package org.copos.symcone.internal.relaxation;

import java.util.Arrays;
import org.copos.api.Vectors;
import org.copos.numerics.Cholesky;
import org.copos.numerics.Kernels;
import org.copos.symcone.internal.algebra.Tolerances;

/**
 * Anderson's acceleration of a fixed-point iteration x ← x + r(x). It extrapolates from the latest steps, and goes back
 * to the plain step whenever that made the residual r grow.
 */
final class Anderson {
    private static final int MEMORY = 10;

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
        gram[slot][slot] +=
                Tolerances.RIDGE * (gram[slot][slot] + Vectors.dot(successorChange, successorChange)) + Tolerances.TINY;
    }

    /** Takes off the combination of past changes that cancels most of the residual. */
    private double[] extrapolated() {
        int count = Math.min(changes, MEMORY);
        double[][] system = new double[count][];
        Arrays.setAll(system, k -> Arrays.copyOf(gram[k], count));
        Cholesky factor = Cholesky.of(system);
        if (factor == null) {
            return lastSuccessor;
        }
        double[] weights = new double[count];
        Arrays.setAll(weights, k -> Vectors.dot(residualChanges[k], lastResidual));
        factor.solve(weights);
        double[] x = lastSuccessor.clone();
        for (int k = 0; k < count; k++) {
            Kernels.addScaled(-weights[k], successorChanges[k], x);
        }
        return x;
    }
}
