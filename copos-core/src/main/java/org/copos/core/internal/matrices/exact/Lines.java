package org.copos.core.internal.matrices.exact;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.Arrays;

/** Some lines of a proof, each a word and then integers. If no file is wanted, it keeps nothing. */
final class Lines {
    /** A space, a sign and the digits of a long. */
    private static final int LONGEST_NUMBER = 21;

    private final boolean wanted;
    private byte[] bytes = {};
    private int length;

    Lines(boolean wanted) {
        this.wanted = wanted;
    }

    void clear() {
        length = 0;
    }

    boolean isEmpty() {
        return length == 0;
    }

    void writeTo(OutputStream output) throws IOException {
        output.write(bytes, 0, length);
    }

    Lines word(String word) {
        if (wanted) {
            reserve(word.length());
            for (int k = 0; k < word.length(); k++) {
                bytes[length++] = (byte) word.charAt(k);
            }
        }
        return this;
    }

    Lines number(long value) {
        if (wanted) {
            reserve(LONGEST_NUMBER);
            bytes[length++] = ' ';
            if (value < 0) {
                bytes[length++] = '-';
            }
            long rest = Math.abs(value);
            int first = length++;
            for (long higher = rest / 10; higher > 0; higher /= 10) {
                length++;
            }
            for (int place = length - 1; place >= first; place--) {
                bytes[place] = (byte) ('0' + rest % 10);
                rest /= 10;
            }
        }
        return this;
    }

    Lines numbers(int[] values, int count) {
        for (int k = 0; k < count && wanted; k++) {
            number(values[k]);
        }
        return this;
    }

    Lines numbers(BigInteger... values) {
        for (int k = 0; k < values.length && wanted; k++) {
            word(" ").word(values[k].toString());
        }
        return this;
    }

    /** The number of values, and then the values. */
    Lines list(int[] values) {
        return number(values.length).numbers(values, values.length);
    }

    /** Values that are integers once they are multiplied by {@code scale}. */
    Lines multiples(double[] values, double scale) {
        for (int k = 0; k < values.length && wanted; k++) {
            number((long) (values[k] * scale));
        }
        return this;
    }

    Lines end() {
        return word("\n");
    }

    private void reserve(int more) {
        if (length + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(length + more, Math.addExact(length, length / 2)));
        }
    }
}
