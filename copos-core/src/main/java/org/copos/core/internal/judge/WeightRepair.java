package org.copos.core.internal.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.Cut;
import org.copos.numerics.Cholesky;
import org.copos.numerics.Products;
import org.copos.numerics.sparse.SparseVector;

/**
 * Shows that weights near a result's own make its reduced costs exactly zero (after Jansson). They exist where the
 * weighted constraints' gradients span those variables with room to spare. The bound then holds for the data as given.
 */
final class WeightRepair {
    /** The work grows with the cube of the number of variables. */
    private static final int MAX_VARIABLES = 600;

    /** The least eigenvalue of the scaled Gram matrix must be far above its own rounding. */
    private static final double WELL_CONDITIONED = 1e-12;

    /** No weight may move by more than this share, which is below what could turn another reduced cost's sign. */
    private static final double SMALL_CHANGE = CheckTolerances.STRUCTURE;

    private WeightRepair() {}

    /** Whether such weights exist for these variables, and lower the bound by at most {@code room}. */
    static boolean exists(
            CopositiveProgram program, SolveClaim claim, double[] residual, int[] variables, double room) {
        if (variables.length == 0
                || variables.length > Math.min(MAX_VARIABLES, claim.cuts().size() + claim.multipliers().length)) {
            return false;
        }
        List<double[]> gradients = new ArrayList<>();
        List<Double> constants = new ArrayList<>();
        for (Cut cut : claim.cuts()) {
            Block block = program.constraints().get(cut.block());
            double[] point = cut.point();
            gradients.add(IntStream.of(variables)
                    .mapToDouble(
                            i -> -cut.weight() * block.coefficients().get(i).quadraticForm(point))
                    .toArray());
            constants.add(-cut.weight() * block.constant().quadraticForm(point));
        }
        for (int k = 0; k < claim.multipliers().length; k++) {
            double weight = claim.multipliers()[k];
            LinearConstraint row = program.linearConstraints().get(k);
            if (weight != 0) {
                gradients.add(IntStream.of(variables)
                        .mapToDouble(SparseVector.of(row).scaled(weight)::get)
                        .toArray());
                constants.add(-weight * (weight > 0 ? row.upper() : row.lower()));
            }
        }
        if (gradients.size() < variables.length) {
            return false;
        }
        double[][] rows = gradients.toArray(double[][]::new);
        double[][] gram = Products.gram(rows);
        Cholesky factor = Cholesky.of(gram);
        IntStream.range(0, gram.length).forEach(i -> gram[i][i] *= 1 - WELL_CONDITIONED * gram.length);
        if (factor == null || Cholesky.of(gram) == null) {
            return false;
        }
        double[] step = IntStream.of(variables).mapToDouble(i -> -residual[i]).toArray();
        factor.solve(step);
        double[] shares = Products.times(rows, step);
        return DoubleStream.of(shares).allMatch(share -> Math.abs(share) <= SMALL_CHANGE)
                && -Vectors.dot(
                                shares,
                                constants.stream()
                                        .mapToDouble(Double::doubleValue)
                                        .toArray())
                        <= room;
    }
}
