package org.copos.check;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;

/** Reads lines that hold a word and then integers, each after one space. It keeps no more than one token. */
final class Tokens {
    /** Reading an integer takes time quadratic in its length. */
    private static final int MAX_DIGITS = 200_000;

    private static final int MAX_WORD = 24;

    private final InputStream input;
    private final byte[] buffer = new byte[1 << 16];
    private final StringBuilder text = new StringBuilder();
    private int position;
    private int limit;
    private long line = 1;

    Tokens(InputStream input) {
        this.input = input;
    }

    long line() {
        return line;
    }

    boolean hasNext() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, input.read(buffer));
        }
        return position < limit;
    }

    /** Whether the line has another token. */
    boolean hasMore() throws IOException {
        return peek() == ' ';
    }

    void endLine() throws IOException {
        skip('\n', "the end of the line");
        line++;
    }

    /** The word that starts a line. */
    String word() throws IOException {
        return token(MAX_WORD);
    }

    BigInteger bigInteger() throws IOException {
        skip(' ', "a number");
        String digits = token(MAX_DIGITS);
        if (!digits.matches("-?[0-9]+")) {
            throw new IllegalArgumentException("an integer was expected");
        }
        return new BigInteger(digits);
    }

    BigInteger denominator() throws IOException {
        BigInteger value = bigInteger();
        ProofChecker.require(value.signum() > 0, "the denominator is not positive");
        return value;
    }

    BigInteger[] bigIntegers(int count) throws IOException {
        BigInteger[] values = new BigInteger[count];
        long bits = 0;
        for (int i = 0; i < count; i++) {
            values[i] = bigInteger();
            bits += values[i].bitLength();
            if (bits > 100L * MAX_DIGITS) {
                throw new IllegalArgumentException("the vector is too large");
            }
        }
        return values;
    }

    /** An integer of at most 18 digits. */
    long longInteger() throws IOException {
        skip(' ', "a number");
        boolean negative = peek() == '-';
        position += negative ? 1 : 0;
        long value = 0;
        int digits = 0;
        for (int next = peek(); next >= '0' && next <= '9' && digits < 18; next = peek()) {
            value = 10 * value + (next - '0');
            digits++;
            position++;
        }
        if (digits == 0 || peek() > ' ') {
            throw new IllegalArgumentException("an integer of at most 18 digits was expected");
        }
        return negative ? -value : value;
    }

    /** An integer from 0 to {@code most}. */
    int integer(int most) throws IOException {
        long value = longInteger();
        if (value < 0 || value > most) {
            throw new IllegalArgumentException(value + " is not between 0 and " + most);
        }
        return (int) value;
    }

    int[] integers(int count, int most) throws IOException {
        int[] values = new int[count];
        for (int i = 0; i < count; i++) {
            values[i] = integer(most);
        }
        return values;
    }

    /** A count, and so many numbers below {@code order}. */
    int[] vertices(int order) throws IOException {
        return integers(integer(order), order - 1);
    }

    private String token(int longest) throws IOException {
        text.setLength(0);
        for (int next = peek(); next > ' ' && next < 127; next = peek()) {
            if (text.length() == longest) {
                throw new IllegalArgumentException("a token is longer than " + longest + " characters");
            }
            text.append((char) next);
            position++;
        }
        return text.toString();
    }

    private void skip(char wanted, String name) throws IOException {
        if (peek() != wanted) {
            throw new IllegalArgumentException(name + " was expected");
        }
        position++;
    }

    private int peek() throws IOException {
        if (!hasNext()) {
            throw new EOFException();
        }
        return buffer[position];
    }
}
