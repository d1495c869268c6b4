package org.copos.check.rules;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.StopSignal;

/** The matrix A = qQ − pE, which is copositive exactly when Q is at least the level p/q on the simplex. */
public final class Form implements ExactMatrix.Entries {
    /** Below this size a rounded entry may have lost digits, or its sign, to underflow. */
    private static final double UNDERFLOW = 1e-290;

    private static final int MOST_KEPT = 1 << 16;

    /** A matrix may make a fraction anew each time, and reducing a long one costs more than using it. */
    private final Map<Long, Rational> longEntries = new ConcurrentHashMap<>();

    private final ExactMatrix matrix;
    private final Rational level;

    public Form(ExactMatrix matrix, Rational level) {
        this.matrix = matrix;
        this.level = level;
    }

    public int order() {
        return matrix.order();
    }

    public Rational level() {
        return level;
    }

    @Override
    public Rational at(int row, int column) {
        long place = (long) Math.min(row, column) * order() + Math.max(row, column);
        Rational entry = longEntries.isEmpty() ? null : longEntries.get(place);
        if (entry == null) {
            entry = matrix.get(row, column);
            entry = level.signum() == 0 ? entry : Rational.of(numerator(entry), entry.denominator());
            if (entry.numerator().bitLength() > Long.SIZE && longEntries.size() < MOST_KEPT) {
                longEntries.put(place, entry);
            }
        }
        return entry;
    }

    public int sign(int row, int column) {
        double rounded = matrix.rounded().get(row, column);
        return level.signum() == 0 && Math.abs(rounded) > UNDERFLOW
                ? (int) Math.signum(rounded)
                : matrix.get(row, column).compareTo(level);
    }

    /** The e with 1 ≤ A_ii / 4^e &lt; 4, for a positive diagonal entry. */
    public int exponent(int row) {
        Rational entry = at(row, row);
        int bits = entry.numerator().bitLength() - entry.denominator().bitLength();
        boolean reached = entry.numerator()
                        .shiftLeft(Math.max(0, -bits))
                        .compareTo(entry.denominator().shiftLeft(Math.max(0, bits)))
                >= 0;
        return Math.floorDiv(reached ? bits : bits - 1, 2);
    }

    /** An entry times 2^shift, to a relative error of 2^−52 unless that overflows or underflows. */
    public double scaled(int row, int column, int shift) {
        double rounded = matrix.rounded().get(row, column);
        if (level.signum() == 0 && Math.abs(rounded) > UNDERFLOW) {
            return Math.scalb(rounded, shift);
        }
        Rational entry = matrix.get(row, column);
        BigInteger numerator = numerator(entry);
        if (numerator.signum() == 0) {
            return 0;
        }
        // The quotient has over 60 bits, so that truncating it twice costs far less than rounding it.
        int lift = 64 + entry.denominator().bitLength() - numerator.bitLength();
        return Math.scalb(numerator.shiftLeft(lift).divide(entry.denominator()).doubleValue(), shift - lift);
    }

    /** The sign of xᵀAx, for the point with these positive values in these rows. */
    public int signAt(int[] support, BigInteger[] values, StopSignal stop) {
        if (support.length == 0 || Arrays.stream(values).anyMatch(value -> value.signum() <= 0)) {
            throw new IllegalArgumentException("a point needs positive values");
        }
        return Exact.form(this, support, values, stop).signum();
    }

    private BigInteger numerator(Rational entry) {
        return entry.numerator()
                .multiply(level.denominator())
                .subtract(level.numerator().multiply(entry.denominator()));
    }
}
