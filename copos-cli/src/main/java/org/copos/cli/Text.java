package org.copos.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HexFormat;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Numbers and vectors as people read them, the same in every locale. */
final class Text {
    private static final int DIGITS = 10;
    private static final int LISTED = 12;

    private Text() {}

    /** Ten significant digits, without trailing zeros. */
    static String number(double value) {
        return rounded(value, DIGITS, RoundingMode.HALF_EVEN);
    }

    /** A lower bound, rounded down so that it stays one. */
    static String lowerBound(double value) {
        return rounded(value, DIGITS, RoundingMode.FLOOR);
    }

    /** A gap or a violation: two digits, rounded up so that it stays a bound. */
    static String atMost(double value) {
        return rounded(value, 2, RoundingMode.CEILING);
    }

    static String seconds(double seconds) {
        return rounded(seconds, seconds < 1 ? 2 : 3, RoundingMode.HALF_EVEN) + " s";
    }

    static String rounded(double value, int digits, RoundingMode mode) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "unknown" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal decimal =
                BigDecimal.valueOf(value).round(new MathContext(digits, mode)).stripTrailingZeros();
        int exponent = decimal.precision() - decimal.scale() - 1;
        return exponent >= -4 && exponent < DIGITS
                ? decimal.toPlainString()
                : decimal.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }

    /** A count with its noun, such as {@code 1 block} or {@code 12,000 edges}. */
    static String count(long count, String singular, String plural) {
        return grouped(count) + " " + (count == 1 ? singular : plural);
    }

    static String grouped(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    /** A short vector whole; of a long one, the first nonzero entries with their positions, counted from 1. */
    static String vector(double[] vector) {
        boolean whole = vector.length <= LISTED;
        int[] shown = whole ? IntStream.range(0, vector.length).toArray() : support(vector);
        StringJoiner entries = new StringJoiner(", ", whole ? "[" : "{", whole ? "]" : "}");
        for (int k = 0; k < Math.min(shown.length, LISTED); k++) {
            entries.add((whole ? "" : (shown[k] + 1) + ": ") + rounded(vector[shown[k]], 7, RoundingMode.HALF_EVEN));
        }
        if (shown.length > LISTED) {
            return entries.add("...") + " (" + shown.length + " nonzero of " + vector.length + "; --json has all)";
        }
        return whole ? entries.toString() : entries + " (0 elsewhere, of " + vector.length + ")";
    }

    /** The positions of the nonzero entries. */
    static int[] support(double[] vector) {
        return IntStream.range(0, vector.length).filter(i -> vector[i] != 0).toArray();
    }

    static String padRight(String text, int width) {
        return text + " ".repeat(Math.max(1, width - text.length()));
    }

    static String padLeft(String text, int width) {
        return " ".repeat(Math.max(1, width - text.length())) + text;
    }

    /** Text with its control characters spelt out, so that a file's name cannot drive the terminal. */
    static String printable(String text) {
        StringBuilder safe = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c)) {
                safe.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }
}
