package org.copos.io.internal.scan;

import java.math.BigInteger;

/** Rounds w · 10^e to the nearest double, several times faster than the JDK and with the same result. */
final class NearestDouble {
    /** Within this range of e, no w of 64 bits overflows or gives a subnormal number. */
    static final int MAX_EXPONENT = 280;

    private static final double[] EXACT_POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    // 10^e lies in [leading, leading + 1) · 2^shift. Each pair is computed when first needed.
    private final long[] leading = new long[2 * MAX_EXPONENT + 1];
    private final int[] shifts = new int[2 * MAX_EXPONENT + 1];

    /** The nearest double, for an unsigned w ≠ 0. */
    double of(long w, int e) {
        if (w >>> 53 == 0 && Math.abs(e) < EXACT_POWERS.length) {
            return e < 0 ? (double) w / EXACT_POWERS[-e] : (double) w * EXACT_POWERS[e];
        }
        int slot = e + MAX_EXPONENT;
        if (leading[slot] == 0) {
            tabulate(e, slot);
        }
        // The idea of Eisel and Lemire: the true product lies in [high, high + 2), which nearly always settles it.
        int zeros = Long.numberOfLeadingZeros(w);
        long scaled = w << zeros;
        long high = Math.multiplyHigh(scaled, leading[slot]) + scaled + leading[slot];
        int dropped = 10 + (int) (high >>> 63);
        long beyondHalf = (high & ((1L << dropped) - 1)) - (1L << (dropped - 1));
        if (beyondHalf == 0 || beyondHalf == -1) {
            return Double.parseDouble(Long.toUnsignedString(w) + "e" + e);
        }
        long significand = (high >>> dropped) + (-beyondHalf >>> 63);
        long exponent = shifts[slot] - zeros + 64L + dropped;
        // The significand's leading bit, and any carry out of it, add to the exponent field.
        return Double.longBitsToDouble(((exponent + 1074) << 52) + significand);
    }

    private void tabulate(int e, int slot) {
        BigInteger power = BigInteger.TEN.pow(Math.abs(e));
        shifts[slot] = e >= 0 ? power.bitLength() - 64 : -power.bitLength() - 63;
        BigInteger bits = e >= 0
                ? power.shiftRight(shifts[slot])
                : BigInteger.ONE.shiftLeft(-shifts[slot]).divide(power);
        leading[slot] = bits.longValue();
    }
}
