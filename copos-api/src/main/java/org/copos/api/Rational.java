package org.copos.api;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** An exact fraction in lowest terms, with a positive denominator. */
public final class Rational extends Number implements Comparable<Rational> {
    public static final Rational ZERO = of(0);
    public static final Rational ONE = of(1);

    private static final long serialVersionUID = 1;
    private static final int MAX_EXPONENT = 10_000;

    private final BigInteger numerator;
    private final BigInteger denominator;

    private Rational(BigInteger numerator, BigInteger denominator) {
        this.numerator = numerator;
        this.denominator = denominator;
    }

    public static Rational of(long integer) {
        return of(BigInteger.valueOf(integer));
    }

    public static Rational of(BigInteger integer) {
        return new Rational(integer, BigInteger.ONE);
    }

    public static Rational of(long numerator, long denominator) {
        return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }

    public static Rational of(BigInteger numerator, BigInteger denominator) {
        if (denominator.signum() == 0) {
            throw new ArithmeticException("division by zero");
        }
        BigInteger common = numerator.gcd(denominator);
        BigInteger divisor = denominator.signum() < 0 ? common.negate() : common;
        return new Rational(numerator.divide(divisor), denominator.divide(divisor));
    }

    /** The value of a decimal whose exponent is at most 10,000 in size. */
    public static Rational of(BigDecimal decimal) {
        if (Math.abs((long) decimal.scale()) > MAX_EXPONENT) {
            throw new InvalidInputException("the exponent of " + decimal + " is beyond ±" + MAX_EXPONENT);
        }
        BigInteger power = BigInteger.TEN.pow(Math.abs(decimal.scale()));
        BigInteger digits = decimal.unscaledValue();
        return decimal.scale() >= 0 ? of(digits, power) : of(digits.multiply(power));
    }

    /** The exact binary value of a double: for 0.1 that is not 1/10. */
    public static Rational ofBinary(double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(value + " is not a finite number");
        }
        if (value == 0) {
            return ZERO;
        }
        int exponent = Math.getExponent(value) - 52;
        long significand = (long) Math.scalb(value, -exponent);
        int zeros = Long.numberOfTrailingZeros(significand);
        BigInteger odd = BigInteger.valueOf(significand >> zeros);
        int shift = exponent + zeros;
        return shift >= 0 ? of(odd.shiftLeft(shift)) : new Rational(odd, BigInteger.ONE.shiftLeft(-shift));
    }

    /** Reads a decimal such as {@code -1.5e-3}, or a quotient of two such as {@code 1/3}, exactly. */
    public static Rational parse(String text) {
        int slash = text.indexOf('/');
        try {
            Rational first = of(new BigDecimal(slash < 0 ? text : text.substring(0, slash)));
            return slash < 0 ? first : first.divide(of(new BigDecimal(text.substring(slash + 1))));
        } catch (NumberFormatException | ArithmeticException e) {
            throw new InvalidInputException("'" + text + "' is not a number", e);
        }
    }

    public BigInteger numerator() {
        return numerator;
    }

    public BigInteger denominator() {
        return denominator;
    }

    public int signum() {
        return numerator.signum();
    }

    public Rational negate() {
        return new Rational(numerator.negate(), denominator);
    }

    public Rational abs() {
        return signum() < 0 ? negate() : this;
    }

    public Rational add(Rational other) {
        return of(
                numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
                denominator.multiply(other.denominator));
    }

    public Rational subtract(Rational other) {
        return add(other.negate());
    }

    public Rational multiply(Rational other) {
        return of(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
    }

    public Rational divide(Rational other) {
        return of(numerator.multiply(other.denominator), denominator.multiply(other.numerator));
    }

    /** The nearest double; within one unit in the last place if that is subnormal. */
    @Override
    public double doubleValue() {
        if (numerator.bitLength() <= 53 && denominator.bitLength() <= 53) {
            return numerator.doubleValue() / denominator.doubleValue();
        }
        // A quotient of over 60 bits whose last bit records the remainder rounds as the fraction does.
        int shift = 64 + denominator.bitLength() - numerator.bitLength();
        BigInteger[] division = numerator
                .abs()
                .shiftLeft(Math.max(shift, 0))
                .divideAndRemainder(denominator.shiftLeft(Math.max(-shift, 0)));
        BigInteger quotient = division[1].signum() == 0 ? division[0] : division[0].setBit(0);
        return signum() * Math.scalb(quotient.doubleValue(), -shift);
    }

    @Override
    public float floatValue() {
        return (float) doubleValue();
    }

    @Override
    public long longValue() {
        return numerator.divide(denominator).longValue();
    }

    @Override
    public int intValue() {
        return (int) longValue();
    }

    @Override
    public int compareTo(Rational other) {
        return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
    }

    @Override
    @SuppressWarnings("exports")
    public boolean equals(@Nullable Object other) {
        return other instanceof Rational that
                && numerator.equals(that.numerator)
                && denominator.equals(that.denominator);
    }

    @Override
    public int hashCode() {
        return 31 * numerator.hashCode() + denominator.hashCode();
    }

    /** {@code p/q}, or {@code p} for an integer. */
    @Override
    public String toString() {
        return denominator.equals(BigInteger.ONE) ? numerator.toString() : numerator + "/" + denominator;
    }
}
