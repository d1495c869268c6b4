package org.copos.core.internal.programs.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.Cut;
import org.copos.core.Status;
import org.copos.core.internal.judge.Reduction;
import org.copos.core.internal.judge.ReductionStep;
import org.copos.core.internal.judge.Substitution;
import org.copos.core.internal.programs.outcome.Outcome;
import org.copos.core.internal.runtime.Reformulation;
import org.copos.numerics.sparse.SparseVector;

/**
 * Substitutes a program's linear equalities into the rest. A model that builds a matrix from blocks, or copies a
 * variable, then has the data of one that does not. The facets of S become linear constraints.
 */
public final class EqualityElimination implements Reformulation<CopositiveProgram, Outcome, Outcome> {
    /** An equality stays if its substitution would add more entries. */
    private static final double MAX_FILL = 2e5;

    /** In a program of many blocks, a longer row would tie them together, and make the master problem dense. */
    private static final int LONG_ROW = 50;

    private static final int MANY_BLOCKS = 20;

    private final CopositiveProgram original;
    private final List<LinearConstraint> rows;
    private final Substitution substitution;
    private final int dimension;

    /** The original indices of the variables and rows that are left. */
    private final int[] variables;

    private final List<Integer> keptRows = new ArrayList<>();

    /** For each variable its new index, and {@link #ONE} for the constant. */
    private final int[] place;

    private static final int ONE = -1;

    /** The bounds that rows of one variable give. */
    private final double[] lowest;

    private final double[] highest;
    private final double offset;
    private final CopositiveProgram reduced;

    private EqualityElimination(
            CopositiveProgram original, List<LinearConstraint> rows, Substitution substitution, BitSet solved) {
        this.original = original;
        this.rows = rows;
        this.substitution = substitution;
        dimension = original.dimension();
        variables = IntStream.range(0, dimension)
                .filter(i -> !substitution.isEliminated(i))
                .toArray();
        place = new int[dimension + 1];
        IntStream.range(0, variables.length).forEach(k -> place[variables[k]] = k);
        place[dimension] = ONE;
        lowest = DoubleStream.generate(() -> Double.NEGATIVE_INFINITY)
                .limit(dimension)
                .toArray();
        highest = Vectors.scaled(-1, lowest);
        rows.stream().filter(row -> row.variables().length == 1).forEach(row -> {
            int variable = row.variables()[0];
            double[] ends = {row.lower() / row.values()[0], row.upper() / row.values()[0]};
            lowest[variable] = Math.max(lowest[variable], Math.min(ends[0], ends[1]) + 0);
            highest[variable] = Math.min(highest[variable], Math.max(ends[0], ends[1]) + 0);
        });
        SparseVector cost = substitution.reduced(SparseVector.of(original.cost()));
        offset = cost.get(dimension);
        CopositiveProgram.Builder builder =
                CopositiveProgram.minimize(renumbered(cost).toDense(size()));
        original.constraints().forEach(block -> builder.subjectTo(substituted(block)));
        for (int k = solved.nextClearBit(0); k < rows.size(); k = solved.nextClearBit(k + 1)) {
            LinearConstraint row = rows.get(k);
            SparseVector entries = renumbered(substitution.reduced(SparseVector.of(row)));
            double lower = shifted(row, row.lower());
            double upper = Math.max(lower, shifted(row, row.upper()));
            if (entries.size() > 0 || lower > 0 || upper < 0) {
                keptRows.add(k);
                builder.subjectTo(entries.between(lower, upper, size()));
            }
        }
        reduced = builder.start(restricted(original.start(), 0)).build();
    }

    /**
     * Nothing if S is no polyhedron, or if no equality is worth substituting.
     *
     * @param tightened may turn a linear constraint or a facet into an equality
     */
    public static Optional<EqualityElimination> apply(
            CopositiveProgram program, double[] units, UnaryOperator<LinearConstraint> tightened) {
        Optional<List<LinearConstraint>> facets = program.set().asPolyhedron();
        List<LinearConstraint> rows = Stream.concat(
                        program.linearConstraints().stream(), facets.orElse(List.of()).stream())
                .map(tightened)
                .toList();
        List<Integer> equalities = IntStream.range(0, rows.size())
                .filter(k -> rows.get(k).lower() == rows.get(k).upper())
                .boxed()
                .sorted(Comparator.comparingInt(k -> rows.get(k).variables().length))
                .toList();
        if (facets.isEmpty() || equalities.isEmpty()) {
            return Optional.empty();
        }
        Substitution substitution = new Substitution(units);
        Substitution.PivotCost cost = pivotCost(program, rows);
        BitSet solved = new BitSet();
        for (int k : equalities) {
            solved.set(k, substitution.add(k, equation(rows.get(k), rows.get(k).lower()), cost));
        }
        return solved.isEmpty()
                ? Optional.empty()
                : Optional.of(new EqualityElimination(program, rows, substitution, solved));
    }

    /**
     * Best is a variable that no other equality has, as the copy of an entry is. Then comes a pivot that divides
     * exactly, since facial reduction needs the data's structure to the last digits, and then the least fill.
     */
    private static Substitution.PivotCost pivotCost(CopositiveProgram program, List<LinearConstraint> rows) {
        double[] cost = program.cost();
        int[] inEqualities = new int[cost.length];
        int[] entries = new int[cost.length];
        for (LinearConstraint row : rows) {
            IntStream.of(row.variables()).forEach(i -> (row.lower() == row.upper() ? inEqualities : entries)[i]++);
        }
        for (Block block : program.constraints()) {
            IntStream.of(block.variables())
                    .forEach(i -> block.coefficients().get(i).forEachNonzero((r, c, value) -> entries[i]++));
        }
        int longest = program.constraints().size() > MANY_BLOCKS ? LONG_ROW : Integer.MAX_VALUE;
        return (variable, coefficient, length) -> {
            double fill = (length - 1.0) * entries[variable];
            boolean exact = Math.abs(coefficient) == Math.scalb(1.0, Math.getExponent(coefficient));
            return (fill > MAX_FILL || length > longest) && length > 2
                    ? Double.POSITIVE_INFINITY
                    : 4 * inEqualities[variable] + (exact ? 0 : 2) + (cost[variable] == 0 ? 0 : 1) + fill / (1 + fill);
        };
    }

    private static SparseVector equation(LinearConstraint row, double end) {
        return SparseVector.of(row).append(row.dimension(), -end);
    }

    private double shifted(LinearConstraint row, double end) {
        return Double.isFinite(end)
                ? 0 - substitution.reduced(equation(row, end)).get(dimension)
                : end;
    }

    /** A program has at least one variable, even if it enters nothing. */
    private int size() {
        return Math.max(1, variables.length);
    }

    /** Without its constant. */
    private SparseVector renumbered(SparseVector function) {
        int size = function.size() - (function.get(dimension) == 0 ? 0 : 1);
        return new SparseVector(
                IntStream.of(function.indices()).limit(size).map(i -> place[i]).toArray(),
                Arrays.copyOf(function.values(), size));
    }

    private Block substituted(Block block) {
        Map<Integer, List<SymmetricMatrix>> parts = new HashMap<>();
        Map<Integer, List<Double>> weights = new HashMap<>();
        for (int variable : IntStream.concat(IntStream.of(dimension), IntStream.of(block.variables()))
                .toArray()) {
            SparseVector value = substitution.reduced(SparseVector.unit(variable, 1));
            for (int k = 0; k < value.size(); k++) {
                int target = place[value.indices()[k]];
                parts.computeIfAbsent(target, key -> new ArrayList<>())
                        .add(
                                variable == dimension
                                        ? block.constant()
                                        : block.coefficients().get(variable));
                weights.computeIfAbsent(target, key -> new ArrayList<>()).add(value.values()[k]);
            }
        }
        Map<Integer, SymmetricMatrix> matrices = new HashMap<>();
        parts.forEach((target, list) -> matrices.put(target, sum(list, Objects.requireNonNull(weights.get(target)))));
        return Block.of(Objects.requireNonNull(matrices.remove(ONE)), size(), matrices, block.cone());
    }

    private static SymmetricMatrix sum(List<SymmetricMatrix> matrices, List<Double> weights) {
        if (weights.equals(List.of(1.0))) {
            return matrices.get(0);
        }
        int order = matrices.get(0).order();
        Map<Long, double[]> sums = new HashMap<>();
        for (int k = 0; k < matrices.size(); k++) {
            double weight = weights.get(k);
            matrices.get(k).forEachNonzero((i, j, value) -> {
                double[] sumAndTerms = sums.computeIfAbsent((long) i * order + j, key -> new double[2]);
                sumAndTerms[0] += weight * value;
                sumAndTerms[1] += Math.abs(weight * value);
            });
        }
        SymmetricMatrix.SparseBuilder sum = SymmetricMatrix.sparse(order);
        sums.forEach((cell, entry) -> sum.add(
                (int) (cell / order),
                (int) (cell % order),
                Math.abs(entry[0]) > Substitution.CANCELLED * entry[1] ? entry[0] : 0));
        SymmetricMatrix sparse = sum.build();
        return order > 20 && 4.0 * sums.size() > (double) order * order
                ? sparse.plus(new double[0], List.of())
                : sparse;
    }

    @Override
    public CopositiveProgram problem() {
        return reduced;
    }

    /** The constant that the objective has lost. */
    public double offset() {
        return offset;
    }

    /** The entries of the variables that are left, or {@code filler} if there is none. */
    public double[] restricted(double[] vector, double filler) {
        return variables.length == 0
                ? new double[] {filler}
                : IntStream.of(variables).mapToDouble(i -> vector[i]).toArray();
    }

    @Override
    public Outcome invert(Outcome outcome) {
        if (outcome.x != null) {
            outcome.moveTo(completed(outcome.x, 1), original);
        }
        outcome.ray = outcome.ray == null ? null : completed(outcome.ray, 0);
        outcome.bound += offset;
        outcome.multipliers = outcome.multipliers == null ? null : multipliersFor(outcome, outcome.multipliers);
        Reduction reduction = outcome.reduction;
        if (reduction != null) {
            outcome.reduction = new Reduction(
                    reduction.steps().stream()
                            .map(step -> new ReductionStep(
                                    SparseVector.of(completed(step.direction().toDense(size()), 0)), step.parts()))
                            .toList(),
                    completed(reduction.point(), 1),
                    completed(reduction.anchor(), 1),
                    reduction.length(),
                    reduction.interiors());
        }
        return outcome;
    }

    private double[] completed(double[] left, double constant) {
        double[] point = new double[dimension + 1];
        IntStream.range(0, variables.length).forEach(k -> point[variables[k]] = left[k]);
        point[dimension] = constant;
        // What rounding leaves of a zero would pass for a real entry of a direction, or for the violation of a bound.
        substitution.complete(
                point,
                (variable, value) ->
                        constant == 0 ? 0 : Math.max(lowest[variable], Math.min(highest[variable], value)));
        return Arrays.copyOf(point, dimension);
    }

    private double[] multipliersFor(Outcome outcome, double[] left) {
        double[] multipliers = new double[rows.size()];
        double[] slope =
                Arrays.copyOf(outcome.status == Status.INFEASIBLE ? new double[0] : original.cost(), dimension + 1);
        for (int k = 0; k < left.length; k++) {
            multipliers[keptRows.get(k)] = left[k];
            SparseVector.of(rows.get(keptRows.get(k))).addTo(slope, left[k]);
        }
        for (Cut cut : outcome.cuts) {
            Block block = original.constraints().get(cut.block());
            double[] point = cut.point();
            IntStream.of(block.variables())
                    .forEach(i -> slope[i] -=
                            cut.weight() * block.coefficients().get(i).quadraticForm(point));
        }
        substitution.solveMultipliers(slope, multipliers);
        return Arrays.copyOf(multipliers, original.linearConstraints().size());
    }
}
