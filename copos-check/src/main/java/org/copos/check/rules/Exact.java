package org.copos.check.rules;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.StopSignal;

/** Arithmetic on fractions, over common denominators. The entries of a matrix are asked for in either order. */
public final class Exact {
    private Exact() {}

    public static void poll(StopSignal stop) {
        if (stop.isRaised()) {
            throw new CancellationException();
        }
    }

    /** One entry of Az, for the z with these values in these places. */
    static Rational rowProduct(ExactMatrix.Entries matrix, int row, int[] places, BigInteger[] values) {
        return dot(k -> matrix.at(row, places[k]), values);
    }

    /** zᵀAz. */
    static Rational form(ExactMatrix.Entries matrix, int[] places, BigInteger[] values, StopSignal stop) {
        return dot(
                k -> {
                    poll(stop);
                    return rowProduct(matrix, places[k], places, values);
                },
                values);
    }

    /** Σ terms(k) · weights[k]. */
    public static Rational dot(IntFunction<Rational> terms, BigInteger[] weights) {
        BigInteger sum = BigInteger.ZERO;
        BigInteger common = BigInteger.ONE;
        for (int k = 0; k < weights.length; k++) {
            if (weights[k].signum() != 0) {
                Rational term = terms.apply(k);
                BigInteger wider = lcm(common, term.denominator());
                sum = sum.multiply(wider.divide(common)).add(times(term, wider).multiply(weights[k]));
                common = wider;
            }
        }
        return Rational.of(sum, common);
    }

    /** The sign of the least eigenvalue of a principal submatrix, by fraction-free elimination (Bareiss). */
    static int leastEigenvalueSign(ExactMatrix.Entries matrix, int[] rows, StopSignal stop) {
        BigInteger common = BigInteger.ONE;
        for (int i = 0; i < rows.length; i++) {
            poll(stop);
            for (int j = 0; j <= i; j++) {
                common = lcm(common, matrix.at(rows[i], rows[j]).denominator());
            }
        }
        BigInteger[][] lower = new BigInteger[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            poll(stop);
            lower[i] = new BigInteger[i + 1];
            for (int j = 0; j <= i; j++) {
                lower[i][j] = times(matrix.at(rows[i], rows[j]), common);
            }
        }
        int sign = 1;
        BigInteger previous = BigInteger.ONE;
        for (int p = rows.length - 1; p >= 0; p--) {
            BigInteger[] pivotRow = lower[p];
            if (pivotRow[p].signum() > 0) {
                for (int i = 0; i < p; i++) {
                    poll(stop);
                    for (int j = 0; j <= i; j++) {
                        lower[i][j] = lower[i][j]
                                .multiply(pivotRow[p])
                                .subtract(pivotRow[i].multiply(pivotRow[j]))
                                .divide(previous);
                    }
                }
                previous = pivotRow[p];
            } else if (Arrays.stream(pivotRow).allMatch(entry -> entry.signum() == 0)) {
                sign = 0;
            } else {
                return -1;
            }
        }
        return sign;
    }

    static BigInteger times(Rational value, BigInteger multiple) {
        return value.numerator().multiply(multiple.divide(value.denominator()));
    }

    static BigInteger lcm(BigInteger a, BigInteger b) {
        return a.mod(b).signum() == 0 ? a : a.multiply(b.divide(a.gcd(b)));
    }
}
