package org.copos.core.internal.judge.conic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConicProgram;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.ConicResult.Multipliers;
import org.copos.core.Cut;
import org.copos.core.internal.judge.AbsoluteSums;
import org.copos.core.internal.judge.Accurate;
import org.copos.core.internal.judge.Feasibility;
import org.copos.core.internal.judge.Measures;
import org.copos.numerics.sparse.SparseVector;

/**
 * The claim that minus the objective of each feasible point y of {@code dual} is a lower bound for a program with this
 * cost. It holds if the program's Lagrangian, with the multipliers that y stands for and the dual's matrices at y, has
 * no slope wherever the dual's equations hold, and has that value. These are identities in y, so they are tested
 * at random points. That covers every point and direction of a result at once.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Duality(double[] cost, CopositiveProgram dual, Function<double[], Multipliers> multipliersAt) {
    /** The block of a cut whose point is the inner normal of a half-space that holds the set. */
    public static final int SET = -1;

    /** The share of their terms by which the two sides of an identity may differ. */
    private static final double ROUNDING = 1e-12;

    /** The objective of a point of the dual, raised by what its misses of the dual's equations may be worth. */
    public OptionalDouble valueOf(OptionalDouble objective, Optional<double[]> y, double[] multipliers) {
        double worth = y.map(point -> Feasibility.worthOfMisses(dual, point, multipliers, 0))
                .orElse(0.0);
        return objective.stream().map(value -> value + worth).findAny();
    }

    public boolean holdsFor(ConicProgram program, Measures measures) {
        boolean[] nonnegative = new boolean[dual.dimension()];
        for (LinearConstraint row : dual.linearConstraints()) {
            if (row.upper() == 0 && Arrays.equals(row.values(), new double[] {-1})) {
                nonnegative[row.variables()[0]] = true;
            }
        }
        SplittableRandom random = new SplittableRandom(0);
        // The two ends of a row are neighbours in y. Their weights would cancel, so they are tried in turn.
        return IntStream.range(0, 4).allMatch(trial -> {
            double[] y = new double[nonnegative.length];
            Arrays.setAll(y, r -> (nonnegative[r] ? (r + trial) % 2 : trial < 2 ? 1 : -1) * random.nextDouble(1, 2));
            return holdsAt(program, measures, y);
        });
    }

    private boolean holdsAt(ConicProgram program, Measures measures, double[] y) {
        CopositiveProgram data = program.data();
        Multipliers multipliers = multipliersAt.apply(y);
        Lagrangian sum = new Lagrangian(cost.length);
        sum.add(1, SparseVector.of(cost), 0);
        List<LinearConstraint> rows = PointCheck.rowsOf(data);
        for (int r = 0; r < rows.size(); r++) {
            double weight = multipliers.rows()[r];
            if (weight != 0) {
                LinearConstraint row = rows.get(r);
                sum.add(weight, SparseVector.of(row), weight > 0 ? row.upper() : row.lower());
            }
        }
        for (Cut cut : multipliers.cuts()) {
            double[] point = cut.point();
            if (cut.block() == SET) {
                sum.add(-cut.weight(), SparseVector.of(point), data.set().lowestAlong(point));
                continue;
            }
            Block block = data.constraints().get(cut.block());
            if (Double.isInfinite(measures.distance(cut.block(), block.cone(), point))) {
                return false;
            }
            sum.forEachMatrix(
                    block,
                    (matrix, v) -> sum.add(
                            v,
                            -cut.weight() * Accurate.form(matrix, point),
                            cut.weight() * AbsoluteSums.ofForm(matrix, point)));
        }
        List<Block> blocks = new ArrayList<>();
        IntStream.range(0, data.constraints().size())
                .filter(block -> !program.isCopositive(block))
                .forEach(block -> blocks.add(data.constraints().get(block)));
        for (int k = 0; k < blocks.size(); k++) {
            Block own = dual.constraints().get(k);
            if (!own.cone().equals(blocks.get(k).cone())) {
                return false;
            }
            SymmetricMatrix slack = Accurate.slack(own, y);
            sum.forEachMatrix(
                    blocks.get(k),
                    (matrix, v) -> matrix.forEachNonzero((i, j, value) -> {
                        double term = (i == j ? 1 : 2) * value * slack.get(i, j);
                        sum.add(v, -term, Math.abs(term));
                    }));
        }
        return matches(sum, y);
    }

    private boolean matches(Lagrangian sum, double[] y) {
        TreeSet<Double> residuals = new TreeSet<>(List.of(0.0));
        dual.linearConstraints().stream()
                .filter(row -> row.lower() == row.upper())
                .forEach(row -> residuals.add(Accurate.dot(SparseVector.of(row), y) - row.upper()));
        SparseVector dualCost = SparseVector.of(dual.cost());
        double constant = sum.values.get(cost.length);
        return Double.isFinite(constant)
                && Math.abs(constant + Accurate.dot(dualCost, y))
                        <= ROUNDING * (sum.terms[cost.length] + dualCost.absoluteDot(y))
                && IntStream.range(0, cost.length).allMatch(v -> {
                    double slope = sum.values.get(v);
                    double rounding = ROUNDING * sum.terms[v];
                    Double nearest = residuals.ceiling(slope - rounding);
                    return nearest != null && nearest <= slope + rounding;
                });
    }

    /** The slope in each variable and last the constant, each with its absolute terms. */
    private static final class Lagrangian {
        final Accurate values;
        final double[] terms;

        Lagrangian(int variables) {
            values = new Accurate(variables + 1);
            terms = new double[variables + 1];
        }

        void add(int index, double value, double size) {
            values.add(index, value, 1);
            terms[index] += size;
        }

        /** Adds weight · (a·x − end). An infinite end leaves a constant that passes no test. */
        void add(double weight, SparseVector a, double end) {
            for (int k = 0; k < a.size(); k++) {
                add(a.indices()[k], weight * a.values()[k], Math.abs(weight * a.values()[k]));
            }
            add(terms.length - 1, -weight * end, Math.abs(weight * end));
        }

        /** Visits each matrix of a block, with its place in this sum. */
        void forEachMatrix(Block block, ObjIntConsumer<SymmetricMatrix> visitor) {
            visitor.accept(block.constant(), terms.length - 1);
            for (int v : block.variables()) {
                visitor.accept(block.coefficients().get(v), v);
            }
        }
    }
}
