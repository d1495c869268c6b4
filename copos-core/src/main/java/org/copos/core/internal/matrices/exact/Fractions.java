package org.copos.core.internal.matrices.exact;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.check.rules.Form;

/** Work on fractions that avoids reducing each intermediate result, which is where their time goes. */
public final class Fractions {
    /** Below this size a rounded entry may have lost digits, or its sign, to underflow. */
    private static final double SAFE = 1e-290;

    private Fractions() {}

    /** The sign of an entry. */
    public static int sign(ExactMatrix matrix, int row, int column) {
        return new Form(matrix, Rational.ZERO).sign(row, column);
    }

    /** An entry times 2^shift, to a relative error of 2^−51 unless that itself underflows. */
    public static double scaled(ExactMatrix matrix, int row, int column, int shift) {
        return new Form(matrix, Rational.ZERO).scaled(row, column, shift);
    }

    /** The binary logarithm of a nonzero fraction's size, give or take 1. */
    public static int exponent(Rational value) {
        return value.numerator().abs().bitLength() - value.denominator().bitLength();
    }

    /** The exponent of the largest entry, or 0 for the zero matrix. */
    public static int exponent(ExactMatrix matrix) {
        if (matrix.rounded().maxAbs() > SAFE) {
            return Math.getExponent(matrix.rounded().maxAbs());
        }
        return IntStream.range(0, matrix.order())
                .flatMap(i -> IntStream.rangeClosed(0, i)
                        .mapToObj(j -> matrix.get(i, j))
                        .filter(entry -> entry.signum() != 0)
                        .mapToInt(Fractions::exponent))
                .max()
                .orElse(0);
    }

    /** The matrix in doubles, divided by 2^{@link #exponent(ExactMatrix)}. */
    public static SymmetricMatrix nearUnitSize(ExactMatrix matrix) {
        int shift = -exponent(matrix);
        return SymmetricMatrix.of(matrix.order(), (i, j) -> scaled(matrix, i, j, shift));
    }

    public static Rational powerOfTwo(int exponent) {
        return Rational.of(
                BigInteger.ONE.shiftLeft(Math.max(exponent, 0)), BigInteger.ONE.shiftLeft(Math.max(-exponent, 0)));
    }

    /** 2^shift · numerator / denominator, to a relative error of 2^−52 unless it underflows. */
    static double quotient(BigInteger numerator, BigInteger denominator, int shift) {
        int top = Math.max(0, numerator.bitLength() - 128);
        int bottom = Math.max(0, denominator.bitLength() - 64);
        int lift = 192 - numerator.bitLength() + top;
        BigInteger digits = numerator.shiftRight(top).shiftLeft(lift).divide(denominator.shiftRight(bottom));
        return Math.scalb(digits.doubleValue(), shift + top - bottom - lift);
    }

    /** Σ terms(i) · weights[i]. */
    public static Rational dot(IntFunction<Rational> terms, BigInteger[] weights) {
        BigInteger sum = BigInteger.ZERO;
        BigInteger common = BigInteger.ONE;
        for (int i = 0; i < weights.length; i++) {
            Rational term = terms.apply(i);
            BigInteger wider = lcm(common, term.denominator());
            sum = (wider.equals(common) ? sum : sum.multiply(wider.divide(common)))
                    .add(times(term, wider).multiply(weights[i]));
            common = wider;
        }
        return Rational.of(sum, common);
    }

    public static BigInteger commonDenominator(Stream<Rational> values) {
        return values.map(Rational::denominator).reduce(BigInteger.ONE, Fractions::lcm);
    }

    /** The fractions times their common denominator. */
    public static BigInteger[] integers(List<Rational> values) {
        BigInteger common = commonDenominator(values.stream());
        return values.stream().map(value -> times(value, common)).toArray(BigInteger[]::new);
    }

    /** A fraction times a multiple of its denominator. */
    static BigInteger times(Rational value, BigInteger multiple) {
        return multiple.equals(value.denominator())
                ? value.numerator()
                : value.numerator().multiply(multiple.divide(value.denominator()));
    }

    static BigInteger lcm(BigInteger a, BigInteger b) {
        return a.equals(b) || a.mod(b).signum() == 0 ? a : a.multiply(b.divide(a.gcd(b)));
    }
}
