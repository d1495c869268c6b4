package org.copos.core.internal.judge.qp;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.problem.LinearConstraint;
import org.jspecify.annotations.Nullable;

/**
 * The optimum of a small program, in integer arithmetic. On a polytope, a minimiser with the most active constraints is
 * the only stationary point of their affine hull. So it is enough to solve the KKT system of each choice of whole
 * numbers and active constraints. A missing bound is put far beyond what Cramer's rule allows a finite optimum.
 */
public final class ExactEnumeration {
    private static final double MOST_SYSTEMS = 50_000;
    private static final int MOST_VARIABLES = 40;

    private final ExactProgram exact;
    private final StopSignal stop;
    private final int size;

    /** In z = unit·x, the objective is (zᵀQz + cᵀz)/divisor + constant, and the rows are a·z ≤ b. */
    private final BigInteger unit;

    private final BigInteger divisor;
    private final Rational constant;
    private final BigInteger[][] quadratic;
    private final BigInteger[] linear;
    private final List<BigInteger[]> rows;
    private final BigInteger[] lower;
    private final BigInteger[] upper;

    /** No subdeterminant of a KKT system has more bits. */
    private final int bits;

    /** The values of the variables that are not free. */
    private final BigInteger[] z;

    private final int[] free;
    private final int[] active;
    private @Nullable BigInteger least;
    private BigInteger leastDenominator = BigInteger.ONE;

    private ExactEnumeration(ExactProgram exact, StopSignal stop) {
        this.exact = exact;
        this.stop = stop;
        size = exact.variables;
        double[][] matrix = exact.program.quadratic().toArray();
        unit = exact.denominator(exact.lower, exact.upper);
        BigInteger common = exact.denominator(matrix)
                .multiply(exact.denominator(exact.program.linear(), exact.weights))
                .multiply(exact.denominator(exact.centre));
        BigInteger factor = exact.program.maximizes() ? common.negate() : common;
        divisor = factor.multiply(unit).multiply(unit);
        quadratic = Stream.of(matrix).map(row -> exact.times(row, factor)).toArray(BigInteger[][]::new);
        linear = exact.times(exact.program.linear(), factor.multiply(unit));
        BigInteger[] weights = exact.times(exact.weights, common);
        Rational sum = Rational.ZERO;
        for (int j = 0; j < size; j++) {
            Rational centre = exact.reading.apply(exact.centre[j]).multiply(Rational.of(unit));
            Rational product = centre.multiply(Rational.of(weights[j]));
            quadratic[j][j] = quadratic[j][j].add(weights[j]);
            linear[j] = linear[j].subtract(product.numerator().shiftLeft(1));
            sum = sum.add(product.multiply(centre));
        }
        constant = sum.divide(Rational.of(divisor)).add(exact.reading.apply(exact.program.constant()));
        rows = exact.inequalities(exact.program.constraints());
        rows.forEach(row -> row[size] = row[size].multiply(unit));
        lower = finite(exact.lower);
        upper = finite(exact.upper);
        int longest = Stream.of(Stream.of(quadratic), rows.stream(), Stream.of(linear, lower, upper))
                .flatMap(arrays -> arrays.flatMap(Stream::of))
                .mapToInt(BigInteger::bitLength)
                .max()
                .orElse(0);
        bits = (2 * size + 1) * (longest + 8);
        BigInteger far = BigInteger.ONE.shiftLeft(8 * bits);
        Arrays.setAll(lower, j -> Double.isFinite(exact.lower[j]) ? lower[j] : far.negate());
        Arrays.setAll(upper, j -> Double.isFinite(exact.upper[j]) ? upper[j] : far);
        z = new BigInteger[size];
        free = new int[size];
        active = new int[size];
    }

    /**
     * The optimum, rounded once. That of a minimum is +∞ with no feasible point and −∞ with no bound, and that of a
     * maximum the reverse. Empty if the program is too large, or the signal was raised.
     */
    public static OptionalDouble optimum(ExactProgram exact, StopSignal stop) {
        if (exact.variables > MOST_VARIABLES) {
            return OptionalDouble.empty();
        }
        exact.narrowWholeNumbers();
        if (!(systems(exact) <= MOST_SYSTEMS)) {
            return OptionalDouble.empty();
        }
        ExactEnumeration enumeration = new ExactEnumeration(exact, stop);
        enumeration.chooseVariables(0, 0);
        return stop.isRaised() ? OptionalDouble.empty() : OptionalDouble.of(enumeration.optimum());
    }

    private double optimum() {
        double worst = divisor.signum() * Double.POSITIVE_INFINITY;
        if (least == null) {
            return worst;
        } else if (least.signum() < 0 && least.bitLength() - leastDenominator.bitLength() > 3 * bits) {
            return -worst;
        }
        return Rational.of(least, leastDenominator.multiply(divisor))
                .add(constant)
                .doubleValue();
    }

    /** Entry k of the first array counts the choices with k free variables, and of the second those of k rows. */
    private static double systems(ExactProgram exact) {
        double[] byFree = new double[exact.variables + 1];
        double[] byRows = new double[exact.variables + 1];
        byFree[0] = 1;
        byRows[0] = 1;
        for (int j = 0; j < exact.variables; j++) {
            double range = exact.upper[j] - exact.lower[j];
            boolean isListed = exact.whole[j] || range <= 0;
            multiply(byFree, isListed ? Math.max(1, range + 1) : 2, isListed ? 0 : 1);
        }
        for (LinearConstraint row : exact.program.constraints()) {
            multiply(byRows, 1, row.lower() < row.upper() && Double.isFinite(row.upper() - row.lower()) ? 2 : 1);
        }
        Arrays.parallelPrefix(byRows, Double::sum);
        return IntStream.range(0, byFree.length)
                .mapToDouble(k -> byFree[k] * byRows[k])
                .sum();
    }

    private static void multiply(double[] polynomial, double constant, double slope) {
        for (int k = polynomial.length - 1; k >= 0; k--) {
            polynomial[k] = constant * polynomial[k] + (k > 0 ? slope * polynomial[k - 1] : 0);
        }
    }

    private BigInteger[] finite(double[] bounds) {
        return exact.times(
                Arrays.stream(bounds).map(end -> Double.isFinite(end) ? end : 0).toArray(), unit);
    }

    private void chooseVariables(int j, int freeCount) {
        if (j == size) {
            chooseRows(0, 0, freeCount);
            return;
        }
        BigInteger range = upper[j].subtract(lower[j]);
        BigInteger step = exact.whole[j] || range.signum() <= 0 ? unit : range;
        for (z[j] = lower[j]; z[j].compareTo(upper[j]) <= 0 && !stop.isRaised(); z[j] = z[j].add(step)) {
            chooseVariables(j + 1, freeCount);
        }
        if (!exact.whole[j] && range.signum() > 0) {
            z[j] = BigInteger.ZERO;
            free[freeCount] = j;
            chooseVariables(j + 1, freeCount + 1);
        }
    }

    private void chooseRows(int first, int count, int freeCount) {
        solve(freeCount, count);
        for (int i = first; i < rows.size() && count < freeCount; i++) {
            if (i == 0 || !areOneEquality(rows.get(i - 1), rows.get(i))) {
                active[count] = i;
                chooseRows(i + 1, count + 1, freeCount);
            }
        }
    }

    private static boolean areOneEquality(BigInteger[] a, BigInteger[] b) {
        return IntStream.range(0, a.length).allMatch(j -> a[j].add(b[j]).signum() == 0);
    }

    private void solve(int freeCount, int rowCount) {
        // At a vertex the rows alone give the point.
        int order = rowCount == freeCount ? freeCount : freeCount + rowCount;
        BigInteger[][] system = new BigInteger[order][order + 1];
        for (int e = 0; e < order; e++) {
            boolean isRow = e < rowCount;
            int own = isRow ? active[e] : free[e - rowCount];
            BigInteger[] source = isRow ? rows.get(own) : quadratic[own];
            for (int k = 0; k < order; k++) {
                system[e][k] = k < freeCount
                        ? source[free[k]].shiftLeft(isRow ? 0 : 1)
                        : isRow ? BigInteger.ZERO : rows.get(active[k - freeCount])[own];
            }
            system[e][order] = isRow
                    ? source[size].subtract(dot(source, z))
                    : dot(source, z).shiftLeft(1).add(linear[own]).negate();
        }
        BigInteger determinant = BigInteger.ONE;
        for (int k = 0; k < order; k++) {
            int row = k;
            while (row < order && system[row][k].signum() == 0) {
                row++;
            }
            if (row == order) {
                return;
            }
            BigInteger[] swapped = system[row];
            system[row] = system[k];
            system[k] = swapped;
            ExactProgram.pivot(system, k, k, k + 1, determinant);
            determinant = swapped[k];
        }
        BigInteger denominator = determinant.abs();
        BigInteger[] point = Stream.of(z).map(denominator::multiply).toArray(BigInteger[]::new);
        for (int k = 0; k < freeCount; k++) {
            int j = free[k];
            point[j] = determinant.signum() < 0 ? system[k][order].negate() : system[k][order];
            if (point[j].compareTo(lower[j].multiply(denominator)) < 0
                    || point[j].compareTo(upper[j].multiply(denominator)) > 0) {
                return;
            }
        }
        offer(point, denominator);
    }

    private void offer(BigInteger[] point, BigInteger denominator) {
        for (BigInteger[] row : rows) {
            if (dot(row, point).compareTo(row[size].multiply(denominator)) > 0) {
                return;
            }
        }
        BigInteger cost = dot(linear, point).multiply(denominator);
        for (int j = 0; j < size; j++) {
            cost = cost.add(dot(quadratic[j], point).multiply(point[j]));
        }
        BigInteger square = denominator.multiply(denominator);
        if (least == null || cost.multiply(leastDenominator).compareTo(least.multiply(square)) < 0) {
            least = cost;
            leastDenominator = square;
        }
    }

    private BigInteger dot(BigInteger[] a, BigInteger[] b) {
        BigInteger sum = BigInteger.ZERO;
        for (int j = 0; j < size; j++) {
            sum = sum.add(a[j].multiply(b[j]));
        }
        return sum;
    }
}
