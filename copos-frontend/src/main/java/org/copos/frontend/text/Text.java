package org.copos.frontend.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.copos.api.Rational;

/** Numbers as people read them, the same in every locale. */
public final class Text {
    private static final int DIGITS = 10;

    private Text() {}

    /** Ten significant digits, without trailing zeros. */
    public static String number(double value) {
        return rounded(value, DIGITS, RoundingMode.HALF_EVEN);
    }

    /** A lower bound, rounded down so that it stays one. */
    public static String lowerBound(double value) {
        return rounded(value, DIGITS, RoundingMode.FLOOR);
    }

    /** An upper bound, rounded up so that it stays one. */
    public static String upperBound(double value) {
        return rounded(value, DIGITS, RoundingMode.CEILING);
    }

    /** A gap or a violation: two digits, rounded up so that it stays a bound. */
    public static String atMost(double value) {
        return rounded(value, 2, RoundingMode.CEILING);
    }

    public static String seconds(double seconds) {
        return rounded(seconds, seconds < 1 ? 2 : 3, RoundingMode.HALF_EVEN) + " s";
    }

    public static String rounded(double value, int digits, RoundingMode mode) {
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

    /** A fraction in the form p/q, even if it is whole. */
    public static String fraction(Rational value) {
        return value.numerator() + "/" + value.denominator();
    }

    /** A count with its noun, such as {@code 1 block} or {@code 12,000 edges}. */
    public static String count(long count, String singular, String plural) {
        return grouped(count) + " " + (count == 1 ? singular : plural);
    }

    public static String grouped(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    /** The positions of the nonzero entries. */
    public static int[] support(double[] vector) {
        return IntStream.range(0, vector.length).filter(i -> vector[i] != 0).toArray();
    }

    public static String padRight(String text, int width) {
        return text + " ".repeat(Math.max(1, width - text.length()));
    }

    public static String padLeft(String text, int width) {
        return " ".repeat(Math.max(1, width - text.length())) + text;
    }

    /** Text with its control characters spelt out, so that a file's name cannot drive the terminal. */
    public static String printable(String text) {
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
