package org.copos.core.internal.programs.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.problem.ExactProgram.Row;
import org.copos.core.internal.matrices.exact.Fractions;
import org.copos.core.internal.matrices.exact.NullVector;
import org.copos.numerics.Kernels;

/**
 * Corrects a near solution of linear equations in nonnegative and free unknowns to an exact one. The dual simplex
 * method picks a basis in floating point, and only the basis is solved for in fractions. The checker judges the result.
 */
final class ExactSystem {
    /** The least pivot, in a column whose largest entry was 1. */
    private static final double PIVOT = 1e-9;

    /** An inequality with more slack than this share of its terms is left out. */
    private static final double ACTIVE = 1e-5;

    private static final double MAX_ENTRIES = 2e7;

    /**
     * An unknown with its column, in doubles and on demand in fractions.
     *
     * @param room about how far it may move. Those with the most are preferred for the basis
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Unknown(double[] column, Supplier<Map<Integer, Rational>> exact, Rational start, boolean free, double room) {
        static Unknown of(Map<Integer, Rational> column, int height, Rational start, boolean free, double room) {
            double[] rounded = new double[height];
            column.forEach((row, value) -> rounded[row] = value.doubleValue());
            return new Unknown(rounded, () -> column, start, free, room);
        }
    }

    private final List<Unknown> unknowns;
    private final Map<Integer, Map<Integer, Rational>> columns = new HashMap<>();
    private final Rational[] values;
    private final double[] lengths;

    /** The scaled equations. The last column is how far each basic unknown moves from its value. */
    private final double[][] tableau;

    /** For each equation its basic unknown, or −1 if it seems to follow from the others. */
    private final int[] basis;

    private ExactSystem(List<Unknown> unknowns, double[] scales) {
        this.unknowns = unknowns;
        values = unknowns.stream().map(Unknown::start).toArray(Rational[]::new);
        lengths = new double[values.length];
        tableau = new double[scales.length][values.length + 1];
        basis = new int[scales.length];
        for (int j = 0; j < values.length; j++) {
            double[] column = unknowns.get(j).column;
            lengths[j] = IntStream.range(0, scales.length)
                    .mapToDouble(i -> Math.abs(column[i]) * scales[i])
                    .reduce(Double.MIN_NORMAL, Math::max);
            for (int i = 0; i < scales.length; i++) {
                tableau[i][j] = column[i] * scales[i] / lengths[j];
            }
        }
    }

    /** The values of the unknowns. {@code scales} bring the equations to a like size. */
    static Optional<List<Rational>> solve(
            List<Unknown> unknowns, List<Rational> right, double[] scales, StopSignal stop) {
        ExactSystem system = new ExactSystem(unknowns, scales);
        Rational[] residual = system.residual(right);
        if (Arrays.stream(residual).allMatch(entry -> entry.signum() == 0)) {
            return Optional.of(List.of(system.values));
        }
        for (int i = 0; i < scales.length; i++) {
            system.tableau[i][unknowns.size()] = residual[i].doubleValue() * scales[i];
        }
        return system.findBasis(stop) ? system.solveBasis(right, stop) : Optional.empty();
    }

    /** Whether so many equations and unknowns fit in memory. */
    static boolean fits(int equations, int unknowns) {
        return (double) equations * unknowns <= MAX_ENTRIES;
    }

    /** A point near {@code start} that meets the rows, where {@code units} are the natural sizes of its entries. */
    static Optional<List<Rational>> onto(List<Row> rows, List<Rational> start, double[] units, StopSignal stop) {
        List<Map<Integer, Rational>> columns = new ArrayList<>();
        start.forEach(entry -> columns.add(new HashMap<>()));
        List<Rational> starts = new ArrayList<>(start);
        List<Rational> right = new ArrayList<>();
        DoubleStream.Builder scales = DoubleStream.builder();
        for (Row row : rows) {
            Rational value = Rational.ZERO;
            double terms = Double.MIN_NORMAL;
            for (Map.Entry<Integer, Rational> term : row.coefficients().entrySet()) {
                value = value.add(term.getValue().multiply(start.get(term.getKey())));
                terms += Math.abs(term.getValue().doubleValue()) * units[term.getKey()];
            }
            boolean equality = row.lower().equals(row.upper());
            for (int sign : equality ? new int[] {1} : new int[] {1, -1}) {
                Optional<Rational> end = sign > 0 ? row.upper() : row.lower();
                Rational slack = end.orElse(value).subtract(value).multiply(Rational.of(sign));
                if (end.isPresent() && (equality || slack.doubleValue() <= ACTIVE * terms)) {
                    row.coefficients().forEach((i, entry) -> columns.get(i).put(right.size(), entry));
                    if (!equality) {
                        columns.add(Map.of(right.size(), Rational.of(sign)));
                        starts.add(slack.signum() > 0 ? slack : Rational.ZERO);
                    }
                    right.add(end.get());
                    scales.add(1 / terms);
                }
            }
        }
        if (!fits(right.size(), columns.size())) {
            return Optional.of(start);
        }
        List<Unknown> unknowns = IntStream.range(0, columns.size())
                .mapToObj(j -> Unknown.of(
                        columns.get(j),
                        right.size(),
                        starts.get(j),
                        j < units.length,
                        j < units.length ? units[j] : starts.get(j).doubleValue()))
                .toList();
        return solve(unknowns, right, scales.build().toArray(), stop).map(all -> all.subList(0, units.length));
    }

    private Map<Integer, Rational> column(int j) {
        return columns.computeIfAbsent(j, key -> unknowns.get(j).exact.get());
    }

    private Rational[] residual(List<Rational> right) {
        int[] used = IntStream.range(0, values.length)
                .filter(j -> values[j].signum() != 0)
                .toArray();
        List<Rational> nonzero = IntStream.of(used).mapToObj(j -> values[j]).toList();
        BigInteger[] whole = Fractions.integers(nonzero);
        Rational common = Rational.of(Fractions.commonDenominator(nonzero.stream()));
        return IntStream.range(0, right.size())
                .mapToObj(i -> right.get(i)
                        .subtract(Fractions.dot(k -> column(used[k]).getOrDefault(i, Rational.ZERO), whole)
                                .divide(common)))
                .toArray(Rational[]::new);
    }

    private boolean findBasis(StopSignal stop) {
        int last = values.length;
        double[] rooms = IntStream.range(0, last)
                .mapToDouble(j -> unknowns.get(j).room * lengths[j])
                .toArray();
        double floor = 1e-6 * DoubleStream.of(rooms).reduce(1e-100, Math::max);
        for (int i = 0; i < basis.length && !stop.isRaised(); i++) {
            basis[i] = -1;
            double best = 0;
            for (int j = 0; j < last; j++) {
                double size = Math.abs(tableau[i][j]);
                if (size > PIVOT && size * (rooms[j] + floor) > best) {
                    best = size * (rooms[j] + floor);
                    basis[i] = j;
                }
            }
            if (basis[i] >= 0) {
                pivot(i);
            }
        }
        double noise = 1e-6 * largestMove();
        if (IntStream.range(0, basis.length).anyMatch(i -> basis[i] < 0 && Math.abs(tableau[i][last]) > noise)) {
            return false;
        }
        // The correction is tiny, so any basis gives a good objective. These costs only keep the method from cycling.
        double[] costs = new double[last + 1];
        Arrays.fill(costs, 1);
        IntStream.of(basis).filter(j -> j >= 0).forEach(j -> costs[j] = 0);
        for (int step = 0; step < 20 * basis.length + 20 && !stop.isRaised(); step++) {
            int row = mostNegative();
            int entering = row < 0 ? -1 : entering(tableau[row], basis[row], costs);
            if (entering < 0) {
                return row < 0;
            }
            tableau[row][last] += values[basis[row]].doubleValue() * lengths[basis[row]];
            values[basis[row]] = Rational.ZERO;
            basis[row] = entering;
            pivot(row);
            Kernels.addScaled(mayFall(entering) ? 0 : -costs[entering], tableau[row], costs);
        }
        return false;
    }

    private double largestMove() {
        return Arrays.stream(tableau)
                .mapToDouble(row -> Math.abs(row[values.length]))
                .reduce(0, Math::max);
    }

    private int mostNegative() {
        int row = -1;
        double least = -PIVOT * largestMove();
        for (int i = 0; i < basis.length; i++) {
            int j = basis[i];
            if (j >= 0 && !unknowns.get(j).free) {
                double value = values[j].doubleValue() * lengths[j] + tableau[i][values.length];
                row = value < least ? i : row;
                least = Math.min(least, value);
            }
        }
        return row;
    }

    private int entering(double[] row, int leaving, double[] costs) {
        int entering = -1;
        double best = Double.POSITIVE_INFINITY;
        for (int j = 0; j < values.length; j++) {
            double slope = mayFall(j) ? Math.abs(row[j]) : -row[j];
            double ratio = (1e-3 + (mayFall(j) ? 0 : Math.max(0, costs[j]))) / slope;
            if (j != leaving && slope > PIVOT && ratio < best) {
                best = ratio;
                entering = j;
            }
        }
        return entering;
    }

    private boolean mayFall(int j) {
        return unknowns.get(j).free || values[j].signum() > 0;
    }

    private void pivot(int row) {
        int j = basis[row];
        Kernels.scale(1 / tableau[row][j], tableau[row], values.length + 1);
        tableau[row][j] = 1;
        for (int i = 0; i < basis.length; i++) {
            if (i != row && tableau[i][j] != 0) {
                Kernels.addScaled(-tableau[i][j], tableau[row], tableau[i]);
            }
        }
    }

    private Optional<List<Rational>> solveBasis(List<Rational> right, StopSignal stop) {
        int[] rows = IntStream.range(0, basis.length).filter(i -> basis[i] >= 0).toArray();
        IntStream.of(rows).forEach(i -> values[basis[i]] = Rational.ZERO);
        Rational[] residual = residual(right);
        BigInteger common = Fractions.commonDenominator(Arrays.stream(residual));
        BigInteger[] z = NullVector.of(
                rows.length,
                (i, k) -> k < rows.length
                        ? column(basis[rows[k]]).getOrDefault(rows[i], Rational.ZERO)
                        : residual[rows[i]].multiply(Rational.of(common.negate())),
                stop);
        for (int k = 0; k < rows.length; k++) {
            if (z[rows.length].signum() == 0 || (z[k].signum() < 0 && !unknowns.get(basis[rows[k]]).free)) {
                return Optional.empty();
            }
            values[basis[rows[k]]] = Rational.of(z[k], z[rows.length].multiply(common));
        }
        return Optional.of(List.of(values));
    }
}
