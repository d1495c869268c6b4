package org.copos.core.internal.judge.qp;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.copos.api.Rational;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;

/** A quadratic program in exact numbers. */
public final class ExactProgram {
    final QuadraticProgram program;
    final DoubleFunction<Rational> reading;
    final int variables;
    final boolean[] whole;

    /** Those of a whole number are whole. */
    final double[] lower;

    final double[] upper;

    /** The cost has the further term Σ weight_j·(x_j − centre_j)². */
    final double[] weights;

    final double[] centre;

    private ExactProgram(QuadraticProgram program, DoubleFunction<Rational> reading) {
        this.program = program;
        this.reading = reading;
        variables = program.variables();
        whole = new boolean[variables];
        weights = new double[variables];
        centre = new double[variables];
        lower = program.lower();
        upper = program.upper();
        for (int j : program.binary()) {
            restrictToWhole(j, 0, 1);
        }
        for (int j : program.integer()) {
            restrictToWhole(j, lower[j], upper[j]);
        }
    }

    /** Each double stands for its binary value. */
    public static ExactProgram inBinary(QuadraticProgram program) {
        return new ExactProgram(program, Rational::ofBinary);
    }

    /** Each double stands for the decimal that it prints as, which is how a file has it. */
    public static ExactProgram inDecimals(QuadraticProgram program) {
        return new ExactProgram(program, value -> Rational.parse(Double.toString(value)));
    }

    /** In binary, with squares about x that are as large as the last bits of Q, in rows with numbers that use them. */
    public static ExactProgram convexifiedAt(QuadraticProgram program, double[] x) {
        ExactProgram exact = inBinary(program);
        program.quadratic().forEachNonzero((i, j, value) -> {
            if (Long.numberOfTrailingZeros(Double.doubleToLongBits(value)) <= 12) {
                for (int k : new int[] {i, j}) {
                    exact.weights[k] = 16
                            * exact.variables
                            * 0x1p-53
                            * Math.abs(program.quadratic().get(k, k));
                    exact.centre[k] = x[k];
                }
            }
        });
        return exact;
    }

    /** Narrows each whole number to what a row leaves it, with the other variables at their most favourable bounds. */
    void narrowWholeNumbers() {
        for (BigInteger[] row : inequalities(program.constraints())) {
            for (int j = 0; j < variables; j++) {
                Rational room = Rational.of(row[variables]);
                boolean isBounded = whole[j] && row[j].signum() != 0;
                for (int k = 0; k < variables && isBounded; k++) {
                    double end = k == j || row[k].signum() == 0 ? 0 : row[k].signum() > 0 ? lower[k] : upper[k];
                    isBounded = Double.isFinite(end);
                    room = isBounded ? room.subtract(reading.apply(end).multiply(Rational.of(row[k]))) : room;
                }
                // Rounding to a double is monotone, so below 2⁵³ it passes no whole number.
                double limit = isBounded ? room.divide(Rational.of(row[j])).doubleValue() : Double.NaN;
                if (Math.abs(limit) < 0x1p53) {
                    restrictToWhole(j, row[j].signum() < 0 ? limit : lower[j], row[j].signum() > 0 ? limit : upper[j]);
                }
            }
        }
    }

    /** Each finite end of each constraint as a·x ≤ b, in integers, with b last. */
    List<BigInteger[]> inequalities(List<LinearConstraint> constraints) {
        List<BigInteger[]> rows = new ArrayList<>();
        for (LinearConstraint constraint : constraints) {
            for (int side = -1; side <= 1; side += 2) {
                double[] row = Arrays.copyOf(constraint.coefficients(), variables + 1);
                row[variables] = side < 0 ? constraint.lower() : constraint.upper();
                if (Double.isFinite(row[variables])) {
                    BigInteger factor = denominator(row).multiply(BigInteger.valueOf(side));
                    rows.add(times(row, factor));
                }
            }
        }
        return rows;
    }

    /** The least common denominator of the finite numbers. */
    BigInteger denominator(double[]... numbers) {
        return Stream.of(numbers)
                .flatMapToDouble(DoubleStream::of)
                .filter(value -> value != 0 && Double.isFinite(value))
                .mapToObj(value -> reading.apply(value).denominator())
                .reduce(BigInteger.ONE, (a, b) -> a.divide(a.gcd(b)).multiply(b));
    }

    /** The numbers times a common denominator. */
    BigInteger[] times(double[] numbers, BigInteger factor) {
        return DoubleStream.of(numbers)
                .mapToObj(reading)
                .map(value -> factor.divide(value.denominator()).multiply(value.numerator()))
                .toArray(BigInteger[]::new);
    }

    /** A Gauss–Jordan step with no fractions (Edmonds): each division by the pivot before is exact. */
    static void pivot(BigInteger[][] table, int row, int column, int firstColumn, BigInteger previous) {
        BigInteger pivot = table[row][column];
        for (int i = 0; i < table.length; i++) {
            BigInteger factor = table[i][column];
            for (int j = firstColumn; i != row && j < table[i].length; j++) {
                table[i][j] = table[i][j]
                        .multiply(pivot)
                        .subtract(factor.multiply(table[row][j]))
                        .divide(previous);
            }
        }
    }

    private void restrictToWhole(int j, double least, double most) {
        whole[j] = true;
        lower[j] = Math.ceil(Math.max(least, lower[j]));
        upper[j] = Math.floor(Math.min(most, upper[j]));
    }
}
