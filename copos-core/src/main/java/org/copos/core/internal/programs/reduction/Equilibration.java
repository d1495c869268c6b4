package org.copos.core.internal.programs.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.numerics.Kernels;

/** Chooses the units of a block's coordinates. */
final class Equilibration {
    private static final int SCALING_SWEEPS = 100;

    private Equilibration() {}

    /**
     * Powers of two that bring the logarithms of the entries nearest to 0 by least squares, with a free factor on each
     * matrix (Curtis and Reid). The scaled matrices then do not depend on the user's units.
     */
    static double[] of(Block block, double[] cost) {
        List<double[][]> matrices = new ArrayList<>();
        for (int variable : block.variables()) {
            List<double[]> entries = new ArrayList<>();
            block.coefficients()
                    .get(variable)
                    .forEachNonzero((i, j, value) -> entries.add(new double[] {i, j, Math.log(Math.abs(value))}));
            // The cost is an entry of its own row. It alone may tell the size of a right-hand side.
            if (cost[variable] != 0) {
                entries.add(new double[] {block.order(), block.order(), Math.log(Math.abs(cost[variable]))});
            }
            matrices.add(entries.toArray(double[][]::new));
        }
        double[] logs = new double[block.order() + 1];
        for (int sweep = 0; sweep < SCALING_SWEEPS; sweep++) {
            double[] excess = new double[logs.length];
            double[] weights = new double[logs.length];
            for (double[][] entries : matrices) {
                double mean = 0;
                for (double[] entry : entries) {
                    mean += (entry[2] + logs[(int) entry[0]] + logs[(int) entry[1]]) / entries.length;
                }
                // A matrix counts by its number of rows, not of entries, and one entry alone says nothing.
                double weight = entries.length > 1 ? 1 / Math.sqrt(entries.length) : 0;
                for (double[] entry : entries) {
                    double size = entry[2] + logs[(int) entry[0]] + logs[(int) entry[1]] - mean;
                    for (int end = 0; end < 2; end++) {
                        excess[(int) entry[end]] += weight * size;
                        weights[(int) entry[end]] += weight;
                    }
                }
            }
            double[] change = new double[logs.length];
            Arrays.setAll(change, i -> weights[i] > 0 ? -0.7 * excess[i] / weights[i] : 0);
            Kernels.addScaled(1, change, logs);
            if (Vectors.norm(change) < 1e-3) {
                break;
            }
        }
        return DoubleStream.of(logs)
                .limit(block.order())
                .map(log -> Math.scalb(1.0, (int) Math.round(log / Math.log(2))))
                .toArray();
    }
}
