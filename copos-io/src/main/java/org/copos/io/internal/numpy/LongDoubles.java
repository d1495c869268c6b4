package org.copos.io.internal.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.copos.api.InvalidInputException;
import org.copos.api.Rational;
import org.copos.io.internal.scan.Numbers;
import org.copos.io.internal.scan.Source;

/**
 * Reads NumPy's longdouble. The header does not say whether that is Intel's 80 bits with padding or IEEE's 128, so the
 * array is taken only if just one of the two makes sense of every element.
 */
final class LongDoubles {
    private static final int BIAS = 16383;
    private static final int EXPONENT_BITS = 15;
    private static final int INTEL_BITS = 64;
    private static final int IEEE_BITS = 112;

    private LongDoubles() {}

    static List<Numbers> rows(NpyHeader header, InputStream in, int count, int length) throws IOException {
        List<Numbers> intel = new ArrayList<>();
        List<Numbers> ieee = new ArrayList<>();
        boolean mayBeIntel = true;
        boolean mayBeIeee = header.size() == 16;
        boolean allZero = true;
        for (int i = 0; i < count; i++) {
            intel.add(new Numbers(0, true));
            ieee.add(new Numbers(0, true));
            for (int j = 0; j < length; j++) {
                BigInteger bits = bits(Source.exactly(in, header.size()), header.order());
                allZero &= bits.clearBit(127).clearBit(79).signum() == 0;
                mayBeIntel = mayBeIntel && add(bits, INTEL_BITS, intel.get(i));
                mayBeIeee = mayBeIeee && add(bits, IEEE_BITS, ieee.get(i));
            }
        }
        // Small whole numbers of 128 bits look like Intel zeros with padding, but padding is never so regular.
        mayBeIntel &= !mayBeIeee
                || allZero
                || intel.stream()
                        .flatMapToDouble(row -> Arrays.stream(row.toArray()))
                        .anyMatch(x -> x != 0);
        if (mayBeIntel == mayBeIeee && !allZero) {
            throw new InvalidInputException(
                    "its longdouble entries are not finite, or of an unknown layout; use astype(float)");
        }
        return mayBeIntel ? intel : ieee;
    }

    private static BigInteger bits(byte[] bytes, ByteOrder order) {
        byte[] bigEndian = bytes.clone();
        for (int i = 0; i < bytes.length && order == ByteOrder.LITTLE_ENDIAN; i++) {
            bigEndian[i] = bytes[bytes.length - 1 - i];
        }
        return new BigInteger(1, bigEndian);
    }

    /** Adds the number with a significand of this width, unless it is malformed or beyond doubles. */
    private static boolean add(BigInteger bits, int width, Numbers target) {
        BigInteger significand = bits.subtract(bits.shiftRight(width).shiftLeft(width));
        int exponent = (bits.shiftRight(width).intValue() & ((1 << EXPONENT_BITS) - 1)) - BIAS;
        if (exponent == -BIAS && significand.signum() == 0) {
            target.add(0);
            return true;
        }
        if (Math.abs(exponent) >= Double.MAX_EXPONENT || (width == INTEL_BITS && !significand.testBit(width - 1))) {
            return false;
        }
        significand = width == IEEE_BITS ? significand.setBit(width) : significand;
        int shift = exponent + 1 - significand.bitLength();
        Rational size =
                Rational.of(significand.shiftLeft(Math.max(shift, 0)), BigInteger.ONE.shiftLeft(Math.max(-shift, 0)));
        target.add(bits.testBit(width + EXPONENT_BITS) ? size.negate() : size);
        return true;
    }
}
