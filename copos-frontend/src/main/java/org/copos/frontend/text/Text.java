package org.copos.frontend.text;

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

    /**
     * So many significant digits of the shortest decimal form, rounded half to even, to the floor or to the ceiling. It
     * does without BigDecimal, whose initialisation on Java 25 takes a fifth of a short run.
     */
    public static String rounded(double value, int digits, RoundingMode mode) {
        if (!Double.isFinite(value) || value == 0) {
            return Double.isNaN(value) ? "unknown" : value == 0 ? "0" : value > 0 ? "inf" : "-inf";
        }
        String[] parts = Double.toString(Math.abs(value)).split("E", 2);
        int point = parts[0].indexOf('.');
        long whole = Long.parseLong(parts[0].substring(0, point) + parts[0].substring(point + 1));
        int power = (parts.length > 1 ? Integer.parseInt(parts[1]) : 0) - (parts[0].length() - point - 1);
        long unit = 1;
        for (int excess = Long.toString(whole).length() - digits; excess > 0; excess--) {
            unit *= 10;
            power++;
        }
        long kept = whole / unit;
        long rest = whole % unit;
        boolean away = mode == RoundingMode.HALF_EVEN
                ? 2 * rest > unit || (2 * rest == unit && kept % 2 == 1)
                : rest > 0 && (mode == RoundingMode.CEILING) == (value > 0);
        for (kept += away ? 1 : 0; kept % 10 == 0; kept /= 10) {
            power++;
        }
        return (value < 0 ? "-" : "") + layOut(Long.toString(kept), power);
    }

    /** The digits times a power of ten, with an exponent only if the number is very small or large. */
    private static String layOut(String digits, int power) {
        int exponent = digits.length() + power - 1;
        if (exponent < -4 || exponent >= DIGITS) {
            return layOut(digits, 1 - digits.length()) + "e" + exponent;
        } else if (power >= 0) {
            return digits + "0".repeat(power);
        }
        return exponent < 0
                ? "0." + "0".repeat(-exponent - 1) + digits
                : digits.substring(0, exponent + 1) + "." + digits.substring(exponent + 1);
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
