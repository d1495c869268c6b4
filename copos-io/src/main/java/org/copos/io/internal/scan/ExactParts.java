package org.copos.io.internal.scan;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.copos.api.Rational;
import org.jspecify.annotations.Nullable;

/**
 * What a list of doubles lacks to give back the numbers as they were written.
 *
 * <p>For a decimal w · 10^e with w below 2^64, the nearest double fixes w to within 2^11. So e and the last 16 bits of
 * w, its <em>residue</em>, restore it in four bytes. Only fractions and longer decimals are kept as text.
 */
public final class ExactParts {
    private static final int EXPONENT_BIAS = 512;

    private int[] residues = {};
    private @Nullable String[] spellings = new String[0];

    ExactParts() {}

    static int residue(long digits, int exponent) {
        return (exponent + EXPONENT_BIAS) << 16 | ((int) digits & 0xffff);
    }

    /** Whether every number is exactly its double. */
    public boolean isEmpty() {
        return residues.length == 0 && spellings.length == 0;
    }

    /** Whether any number is kept as text, as one that is too large for a double is. */
    public boolean hasSpellings() {
        return spellings.length > 0;
    }

    /** The number at an index, given its double. */
    public Rational restore(int index, double value) {
        String spelling = spellingAt(index);
        if (spelling != null) {
            return Rational.parse(spelling);
        }
        int residue = residueAt(index);
        if (residue == 0) {
            return Rational.ofBinary(value);
        }
        int exponent = (residue >> 16) - EXPONENT_BIAS;
        BigInteger near =
                new BigDecimal(Math.abs(value)).scaleByPowerOfTen(-exponent).toBigInteger();
        BigInteger digits = near.add(BigInteger.valueOf((short) (residue - near.intValue())));
        return Rational.of(new BigDecimal(value < 0 ? digits.negate() : digits, -exponent));
    }

    int residueAt(int index) {
        return index < residues.length ? residues[index] : 0;
    }

    @Nullable
    String spellingAt(int index) {
        return index < spellings.length ? spellings[index] : null;
    }

    void put(int index, int residue, @Nullable String spelling, int capacity) {
        if (residue != 0) {
            if (index >= residues.length) {
                residues = Arrays.copyOf(residues, capacity);
            }
            residues[index] = residue;
        } else if (spelling != null) {
            if (index >= spellings.length) {
                spellings = Arrays.copyOf(spellings, capacity);
            }
            spellings[index] = spelling;
        }
    }
}
