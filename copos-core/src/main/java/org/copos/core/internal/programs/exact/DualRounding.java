package org.copos.core.internal.programs.exact;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Rational;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.ExactProgram;
import org.copos.api.problem.ExactProgram.Row;
import org.copos.api.problem.ExactSolution;
import org.copos.core.Cut;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.internal.cones.ConeShape;
import org.copos.core.internal.judge.NaturalUnits;
import org.copos.core.internal.matrices.exact.Fractions;
import org.copos.core.internal.programs.exact.ExactSystem.Unknown;

/**
 * One attempt to round a dual solution. Each cut is rounded to integers in its cone, and the weights are corrected
 * until the dual's equations hold exactly. Where the cuts leave too little freedom for that, neighbours join them.
 */
final class DualRounding {
    /** The distance of a neighbour, as a share of the cut. The bound loses about its square. */
    private static final double STEP = 1e-3;

    /** The tolerance for any cut. With a larger one, only the cuts that are near simple fractions are kept. */
    static final double FINE = 1e-9;

    private final ProofParts parts;
    private final NaturalUnits units;
    private final double tolerance;
    private final int variables;

    /** The equations. A proof of infeasibility has one more, for its value, which keeps the weights from being 0. */
    private final int height;

    private final List<Unknown> unknowns = new ArrayList<>();

    /** For each of the first unknowns, its row and the sign of its multiplier. The others are the cuts' weights. */
    private final List<int[]> ends = new ArrayList<>();

    private final List<ExactSolution.Cut> cuts = new ArrayList<>();
    private final Set<List<Object>> seen = new HashSet<>();

    private DualRounding(ProofParts parts, NaturalUnits units, double tolerance, boolean infeasible) {
        this.parts = parts;
        this.units = units;
        this.tolerance = tolerance;
        variables = parts.program.cost().size();
        height = variables + (infeasible ? 1 : 0);
    }

    /** The result has a multiplier for every row, those of S included. */
    static Optional<ProofParts.Part> attempt(
            ProofParts parts, NaturalUnits units, SolveResult result, double tolerance, boolean neighbours) {
        DualRounding dual = new DualRounding(parts, units, tolerance, result.status() == Status.INFEASIBLE);
        double[] multipliers = result.multipliers();
        if (!ExactSystem.fits(
                dual.height, 2 * multipliers.length + result.cuts().size())) {
            return Optional.empty();
        }
        IntStream.range(0, multipliers.length).forEach(row -> dual.addRow(row, multipliers[row]));
        result.cuts().forEach(cut -> dual.addCut(cut.block(), cut.point(), cut.weight()));
        if (neighbours) {
            result.cuts().forEach(dual::addNeighbours);
            IntStream.range(0, parts.blocks.size()).forEach(dual::addPairs);
        }
        return dual.solve();
    }

    private void addRow(int index, double multiplier) {
        Row row = parts.program.rows().get(index);
        for (int sign : new int[] {1, -1}) {
            (sign > 0 ? row.upper() : row.lower()).ifPresent(end -> {
                Map<Integer, Rational> column = new HashMap<>(Map.of(-1, end));
                row.coefficients().forEach((i, value) -> column.put(i, value.negate()));
                column.replaceAll((i, value) -> sign > 0 ? value : value.negate());
                double weight = Math.max(0, sign * multiplier);
                unknowns.add(Unknown.of(equations(column), height, start(weight), false, weight));
                ends.add(new int[] {index, sign});
            });
        }
    }

    /** The column of an affine function whose constant is at −1. */
    private Map<Integer, Rational> equations(Map<Integer, Rational> function) {
        Map<Integer, Rational> column = new HashMap<>(function);
        Rational constant = column.remove(-1);
        if (constant != null && height > variables) {
            column.put(variables, constant);
        }
        return column;
    }

    private static Rational start(double weight) {
        return weight > 0 ? Rounding.of(weight, 1e-10 * weight) : Rational.ZERO;
    }

    private void addNeighbours(Cut cut) {
        double[] sizes = units.coordinates()[cut.block()];
        for (int k = 0; k < 2 * sizes.length; k++) {
            double[] point = cut.point();
            point[k / 2] += (k % 2 == 0 ? STEP : -STEP) * sizes[k / 2] * naturalSize(cut.block(), point);
            addCut(cut.block(), point, 0);
        }
    }

    /** The points with one or two entries. Their squares span all matrices. */
    private void addPairs(int block) {
        double[] sizes = units.coordinates()[block];
        for (int i = 0; i < sizes.length; i++) {
            for (int j = 0; j <= i; j++) {
                double[] point = new double[sizes.length];
                point[i] = sizes[i];
                point[j] = sizes[j];
                addCut(block, point, 0);
            }
        }
    }

    private double naturalSize(int block, double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(i -> Math.abs(point[i]) / units.coordinates()[block][i])
                .reduce(0, Math::max);
    }

    private void addCut(int index, double[] point, double weight) {
        if (!ExactSystem.fits(height, unknowns.size() + 1) || parts.run.stop().isRaised()) {
            return;
        }
        BigInteger[] whole = inCone(index, point).map(Fractions::integers).orElse(new BigInteger[0]);
        double[] rounded = Stream.of(whole).mapToDouble(BigInteger::doubleValue).toArray();
        double length = Vectors.norm(rounded);
        if (!(length > 0 && length < 1e100)
                || !parts.blocks.get(index).contains(whole)
                || (!seen.add(List.of(index, List.of(whole))) && weight == 0)) {
            return;
        }
        Block block = parts.program.rounded().constraints().get(index);
        double[] column = DoubleStream.concat(
                        DoubleStream.of(block.subgradient(new double[variables], rounded))
                                .map(value -> -value),
                        DoubleStream.of(block.constant().quadraticForm(rounded)))
                .limit(height)
                .toArray();
        double scaled = weight * Math.pow(Vectors.norm(point) / length, 2);
        unknowns.add(new Unknown(
                column, () -> equations(parts.blocks.get(index).valuesAt(whole)), start(scaled), false, scaled));
        cuts.add(new ExactSolution.Cut(index, Stream.of(whole).map(Rational::of).toList(), Rational.ZERO));
    }

    /** A multiple of a point, in short fractions that meet the cone's rows. */
    private Optional<List<Rational>> inCone(int block, double[] given) {
        ConeShape shape = parts.shapes.get(block);
        double largest = DoubleStream.of(given).map(Math::abs).reduce(Double.MIN_NORMAL, Math::max);
        double[] point = Vectors.scaled(1 / largest, given);
        double[] sizes = Vectors.scaled(naturalSize(block, point), units.coordinates()[block]);
        List<Rational> rounded = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        Optional<Rational> zero = Optional.of(Rational.ZERO);
        for (int i = 0; i < point.length; i++) {
            ConeShape.Factor factor = shape.factorOf(i);
            double entry = shape.isNonnegative(i) ? Math.max(0, point[i]) : point[i];
            if (tolerance > FINE && Rounding.simple(entry, tolerance * sizes[i]).isEmpty()) {
                return Optional.empty();
            }
            // The tail of a Lorentz factor is shrunk by more than rounding can add.
            boolean shrinks = factor.kind() == ConeShape.Kind.LORENTZ && i > factor.start() && tolerance <= FINE;
            rounded.add(Rounding.of(shrinks ? entry * (1 - 20 * tolerance) : entry, tolerance * sizes[i]));
            if (shape.isNonnegative(i) && shape.hasRows()) {
                rows.add(new Row(zero, Map.of(i, Rational.ONE), Optional.empty()));
            }
        }
        for (int[] pair : shape.pairs) {
            int smaller = pair[Math.abs(point[pair[0]]) < Math.abs(point[pair[1]]) ? 0 : 1];
            rows.add(new Row(zero, Map.of(smaller, Rational.ONE), zero));
        }
        ExactProgram.BlockData data = parts.program.blocks().get(block);
        data.equalities().forEach(row -> rows.add(new Row(zero, byPlace(row), zero)));
        data.inequalities().forEach(row -> rows.add(new Row(Optional.empty(), byPlace(row), zero)));
        return rows.isEmpty() ? Optional.of(rounded) : ExactSystem.onto(rows, rounded, sizes, parts.run.stop());
    }

    static Map<Integer, Rational> byPlace(List<Rational> row) {
        Map<Integer, Rational> entries = new HashMap<>();
        row.forEach(entry -> entries.put(entries.size(), entry));
        return entries;
    }

    private Optional<ProofParts.Part> solve() {
        List<Rational> right = new ArrayList<>(parts.program.cost());
        double[] scales = units.variables();
        if (height > variables) {
            double value = unknowns.stream()
                    .mapToDouble(each -> each.room() * each.column()[variables])
                    .sum();
            right.replaceAll(cost -> Rational.ZERO);
            right.add(start(-value).negate());
            scales = DoubleStream.concat(DoubleStream.of(scales), DoubleStream.of(1))
                    .toArray();
        }
        return ExactSystem.solve(unknowns, right, scales, parts.run.stop()).flatMap(this::part);
    }

    private Optional<ProofParts.Part> part(List<Rational> weights) {
        Rational[] multipliers = ProofParts.zeros(parts.program.rows().size());
        List<ExactSolution.Cut> kept = new ArrayList<>();
        List<Rational> constants = new ArrayList<>();
        for (int k = 0; k < weights.size(); k++) {
            Rational constant = Rational.ZERO;
            if (k < ends.size()) {
                int index = ends.get(k)[0];
                Rational sign = Rational.of(ends.get(k)[1]);
                Row row = parts.program.rows().get(index);
                multipliers[index] = multipliers[index].add(sign.multiply(weights.get(k)));
                constant = sign.multiply((sign.signum() > 0 ? row.upper() : row.lower()).orElseThrow());
            } else if (weights.get(k).signum() != 0) {
                ExactSolution.Cut cut = cuts.get(k - ends.size());
                kept.add(new ExactSolution.Cut(cut.block(), cut.point(), weights.get(k)));
                constant = parts.blocks
                        .get(cut.block())
                        .valuesAt(Fractions.integers(cut.point()))
                        .getOrDefault(-1, constant);
            }
            constants.add(constant);
        }
        Rational value = Fractions.dot(constants::get, Fractions.integers(weights))
                .divide(Rational.of(
                        Fractions.commonDenominator(weights.stream()).negate()));
        Rational low = Rounding.isShort(value)
                ? value
                : Rational.of(new BigDecimal(value.numerator())
                        .divide(new BigDecimal(value.denominator()), new MathContext(15, RoundingMode.FLOOR)));
        return parts.dual(kept, List.of(multipliers), Optional.of(low).filter(end -> height == variables));
    }
}
