package org.copos.core.internal.cutting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;

/**
 * The natural size of each variable, read from the data: the value at which its term in a constraint is as large as
 * the constant term. The master problem works in these units, so the user's own do not matter.
 */
final class Units {
    private final double[] variables;
    private final double objective;

    /** The size of a constraint's constant term, and of each variable's coefficient. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Sizes(double constant, double[] coefficients) {
        static Sizes of(Block block) {
            return new Sizes(
                    block.constant().maxAbs(),
                    block.coefficients().stream()
                            .mapToDouble(SymmetricMatrix::maxAbs)
                            .toArray());
        }

        static Sizes of(LinearConstraint row) {
            return new Sizes(
                    constantOf(row),
                    Arrays.stream(row.coefficients()).map(Math::abs).toArray());
        }
    }

    Units(CopositiveProgram program) {
        double[] cost = program.cost();
        variables = new double[cost.length];
        List<Sizes> blocks = program.constraints().stream().map(Sizes::of).toList();
        List<Sizes> rows = program.linearConstraints().stream().map(Sizes::of).toList();
        List<Sizes> walls = program.set().asPolyhedron().orElse(List.of()).stream()
                .map(Sizes::of)
                .toList();
        List<List<Sizes>> ranks = List.of(blocks, rows, walls);
        spread(ranks);
        double reach = program.set().farthestFrom(program.set().project(program.start()));
        for (int i = 0; i < cost.length; i++) {
            if (variables[i] == 0) {
                // No constant term reaches this variable, so only its ratios to others matter.
                variables[i] = reach > 0 && Double.isFinite(reach) ? reach : cost[i] == 0 ? 1 : 1 / Math.abs(cost[i]);
                spread(ranks);
            }
        }
        double direct = 0;
        double overall = 0;
        for (int i = 0; i < cost.length; i++) {
            overall = Math.max(overall, Math.abs(cost[i]) * variables[i]);
            for (List<Sizes> rank : List.of(blocks, rows)) {
                for (Sizes sizes : rank) {
                    if (sizes.coefficients[i] > 0) {
                        direct = Math.max(direct, Math.abs(cost[i]) * sizes.constant / sizes.coefficients[i]);
                    }
                }
            }
        }
        objective = direct > 0 ? Math.min(direct, overall) : overall;
    }

    /** The larger finite end of a row, in absolute value. */
    static double constantOf(LinearConstraint row) {
        return DoubleStream.of(row.lower(), row.upper())
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    /** Passes sizes from constraint to constraint, the earlier ranks first, until no variable gains one. */
    private void spread(List<List<Sizes>> ranks) {
        int rank = 0;
        while (rank < ranks.size()) {
            rank = assignFrom(ranks.get(rank)) ? 0 : rank + 1;
        }
    }

    /** Gives each variable without a size the geometric mean of what these constraints suggest. */
    private boolean assignFrom(List<Sizes> constraints) {
        double[] logarithms = new double[variables.length];
        int[] counts = new int[variables.length];
        for (Sizes sizes : constraints) {
            double size = sizes.constant;
            for (int i = 0; i < variables.length && sizes.constant == 0; i++) {
                size = Math.max(size, variables[i] * sizes.coefficients[i]);
            }
            for (int i = 0; i < variables.length && size > 0; i++) {
                if (variables[i] == 0 && sizes.coefficients[i] > 0) {
                    logarithms[i] += Math.log(size) - Math.log(sizes.coefficients[i]);
                    counts[i]++;
                }
            }
        }
        for (int i = 0; i < variables.length; i++) {
            if (counts[i] > 0) {
                // A power of two, so that changing units does not round.
                long exponent = Math.round(logarithms[i] / counts[i] / Math.log(2));
                variables[i] = Math.scalb(1.0, (int) Math.max(-900, Math.min(900, exponent)));
            }
        }
        return Arrays.stream(counts).anyMatch(count -> count > 0);
    }

    double of(int variable) {
        return variables[variable];
    }

    /** The natural size of the objective. */
    double objective() {
        return objective;
    }

    /** Each entry times its unit: a point of the master as the user's, or the user's gradient as the master's. */
    double[] times(double[] vector) {
        double[] product = new double[vector.length];
        Arrays.setAll(product, i -> vector[i] * variables[i]);
        return product;
    }

    /** The inverse of {@link #times}. */
    double[] divide(double[] vector) {
        double[] quotient = new double[vector.length];
        Arrays.setAll(quotient, i -> vector[i] / variables[i]);
        return quotient;
    }
}
