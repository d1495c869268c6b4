package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.internal.judge.Terms;
import org.copos.numerics.sparse.SparseVector;

/**
 * The natural size of each variable, read from the data: the value at which its term in a constraint is as large as
 * the constant term. The master problem works in these units, so the user's own do not matter.
 */
final class Units {
    private final double[] variables;
    private final double objective;

    /** The size of a constraint's constant term, and of each variable's coefficient. */
    private record Sizes(double constant, SparseVector coefficients) {
        static Sizes of(Block block) {
            return new Sizes(block.constant().maxAbs(), Terms.ofCoefficients(block));
        }

        static Sizes of(LinearConstraint row) {
            return new Sizes(
                    Terms.ofEnds(row),
                    new SparseVector(
                            row.variables(),
                            DoubleStream.of(row.values()).map(Math::abs).toArray()));
        }
    }

    private final List<List<Sizes>> constraintsOf = new ArrayList<>();

    Units(CopositiveProgram program) {
        double[] cost = program.cost();
        variables = new double[cost.length];
        List<Sizes> blocks = program.constraints().stream().map(Sizes::of).toList();
        List<Sizes> rows = program.linearConstraints().stream().map(Sizes::of).toList();
        List<Sizes> facets = program.set().asPolyhedron().orElse(List.of()).stream()
                .map(Sizes::of)
                .toList();
        List<List<Sizes>> ranks = List.of(blocks, rows, facets);
        IntStream.range(0, cost.length).forEach(variable -> constraintsOf.add(new ArrayList<>(2)));
        ranks.forEach(rank -> rank.forEach(sizes -> IntStream.of(sizes.coefficients.indices())
                .forEach(variable -> constraintsOf.get(variable).add(sizes))));
        Map<Sizes, Set<Sizes>> queues = new HashMap<>();
        List<Set<Sizes>> pending = new ArrayList<>();
        for (List<Sizes> rank : ranks) {
            Set<Sizes> queue = new LinkedHashSet<>(rank);
            rank.forEach(sizes -> queues.put(sizes, queue));
            pending.add(queue);
        }
        IntConsumer wake = variable -> constraintsOf
                .get(variable)
                .forEach(sizes -> Objects.requireNonNull(queues.get(sizes)).add(sizes));
        spread(pending, wake);
        double reach = program.set().farthestFrom(program.set().project(program.start()));
        for (int i = 0; i < cost.length; i++) {
            if (variables[i] == 0) {
                // No constant term reaches this variable, so only its ratios to others matter.
                variables[i] = reach > 0 && Double.isFinite(reach) ? reach : cost[i] == 0 ? 1 : 1 / Math.abs(cost[i]);
                wake.accept(i);
                spread(pending, wake);
            }
        }
        double overall = IntStream.range(0, cost.length)
                .mapToDouble(i -> Math.abs(cost[i]) * variables[i])
                .reduce(0, Math::max);
        double direct = Stream.concat(blocks.stream(), rows.stream())
                .flatMapToDouble(sizes -> IntStream.range(0, sizes.coefficients.size())
                        .mapToDouble(k -> Math.abs(cost[sizes.coefficients.indices()[k]])
                                * sizes.constant
                                / sizes.coefficients.values()[k]))
                .reduce(0, Math::max);
        objective = direct > 0 ? Math.min(direct, overall) : overall;
    }

    /** Passes sizes from constraint to constraint, the earlier ranks first, until no variable gains one. */
    private void spread(List<Set<Sizes>> pending, IntConsumer wake) {
        for (int rank = 0; rank < pending.size(); ) {
            List<Sizes> batch = List.copyOf(pending.get(rank));
            pending.get(rank).clear();
            Set<Integer> assigned = assignFrom(batch);
            assigned.forEach(wake::accept);
            rank = assigned.isEmpty() ? rank + 1 : 0;
        }
    }

    /** Gives each variable without a size the geometric mean of what these constraints suggest. */
    private Set<Integer> assignFrom(List<Sizes> constraints) {
        Map<Integer, DoubleSummaryStatistics> logarithms = new HashMap<>();
        for (Sizes sizes : constraints) {
            int[] indices = sizes.coefficients.indices();
            double[] values = sizes.coefficients.values();
            double size = sizes.constant;
            for (int k = 0; k < indices.length && sizes.constant == 0; k++) {
                size = Math.max(size, variables[indices[k]] * values[k]);
            }
            for (int k = 0; k < indices.length && size > 0; k++) {
                if (variables[indices[k]] == 0) {
                    logarithms
                            .computeIfAbsent(indices[k], variable -> new DoubleSummaryStatistics())
                            .accept(Math.log(size) - Math.log(values[k]));
                }
            }
        }
        // A power of two, so that changing units does not round.
        logarithms.forEach((variable, suggested) -> variables[variable] =
                Math.scalb(1.0, (int) Math.max(-900, Math.min(900, Math.round(suggested.getAverage() / Math.log(2))))));
        return logarithms.keySet();
    }

    int dimension() {
        return variables.length;
    }

    SparseVector times(SparseVector gradient) {
        double[] product = new double[gradient.size()];
        Arrays.setAll(product, k -> gradient.values()[k] * variables[gradient.indices()[k]]);
        return new SparseVector(gradient.indices(), product);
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
