package org.copos.io.internal.scan;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.copos.api.Rational;

/** Writes numbers so that they read back the same. */
public final class NumberText {
    private static final BigInteger FIVE = BigInteger.valueOf(5);

    /** {@link Rational} would not read more back. */
    private static final int MAX_DECIMALS = 10_000;

    private NumberText() {}

    /** The shortest decimal that reads back as this double. Before version 19 the JDK's is sometimes longer. */
    public static String of(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : NumberOutput.toString(value, true);
    }

    /** A decimal if there is one, and otherwise p/q. */
    public static String of(Rational value) {
        BigInteger denominator = value.denominator();
        int twos = denominator.getLowestSetBit();
        BigInteger odd = denominator.shiftRight(twos);
        // 5^k has floor(k log2 5) + 1 bits.
        int fives = (int) Math.ceil((odd.bitLength() - 1) * (Math.log(2) / Math.log(5)));
        if (Math.max(twos, fives) > MAX_DECIMALS || !odd.equals(FIVE.pow(fives))) {
            return value.toString();
        }
        int scale = Math.max(twos, fives);
        return new BigDecimal(
                        value.numerator().multiply(FIVE.pow(scale - fives)).shiftLeft(scale - twos), scale)
                .toString();
    }
}
