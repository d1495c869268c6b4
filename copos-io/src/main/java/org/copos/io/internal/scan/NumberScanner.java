package org.copos.io.internal.scan;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.copos.api.Rational;
import org.jspecify.annotations.Nullable;

/** Reads numbers, and holds the last one read both as a double and exactly. */
public final class NumberScanner {
    private static final int LONG_DIGITS = 19;

    private final NearestDouble nearest = new NearestDouble();
    private double value;
    private int residue;
    private @Nullable String spelling;
    private byte mark;

    /** The nearest double, which is infinite for a number beyond their range. */
    public double value() {
        return value;
    }

    /** Whether the number is 0, and not merely too small for a double. */
    public boolean isZero() {
        return value() == 0 && residue() == 0 && spelling() == null;
    }

    /** The decimal mark that {@link #scan} last met, or 0. */
    public byte mark() {
        return mark;
    }

    int residue() {
        return residue;
    }

    /** The number in the form of {@link Rational#parse}, if a residue cannot restore it. */
    @Nullable
    String spelling() {
        return spelling;
    }

    /**
     * Reads the longest decimal that starts at {@code from}, such as {@code -1.5e3} or {@code 1D-3}.
     *
     * @return where it ends, or −1 if there is none or it is past the limits
     */
    public int scan(byte[] bytes, int from, int to, boolean commaIsMark) {
        int i = from;
        boolean negative = i < to && bytes[i] == '-';
        i += negative || (i < to && bytes[i] == '+') ? 1 : 0;
        int first = i;
        long digits = 0;
        for (; i < to && isDigit(bytes[i]); i++) {
            digits = 10 * digits + (bytes[i] - '0');
        }
        int count = i - first;
        int decimals = 0;
        mark = 0;
        if (i < to && (bytes[i] == '.' || (commaIsMark && bytes[i] == ',' && i + 1 < to && isDigit(bytes[i + 1])))) {
            mark = bytes[i++];
            int fraction = i;
            for (; i < to && isDigit(bytes[i]); i++) {
                digits = 10 * digits + (bytes[i] - '0');
            }
            decimals = i - fraction;
            count += decimals;
        }
        if (count == 0 || count > Limits.DIGITS) {
            return -1;
        }
        int digitsEnd = i;
        int exponent = 0;
        if (i + 1 < to && (bytes[i] | 0x21) == 'e') { // d, D, e or E
            int j = i + (bytes[i + 1] == '-' || bytes[i + 1] == '+' ? 2 : 1);
            for (; j < to && isDigit(bytes[j]); i = ++j) {
                exponent = 10 * exponent + (bytes[j] - '0');
                if (exponent > Limits.EXPONENT) {
                    return -1;
                }
            }
            exponent = bytes[digitsEnd + 1] == '-' ? -exponent : exponent;
        }
        int scale = exponent - decimals;
        if ((count > LONG_DIGITS && significant(bytes, first, digitsEnd) > LONG_DIGITS)
                || Math.abs(scale) > NearestDouble.MAX_EXPONENT) {
            String mantissa = new String(bytes, from, digitsEnd - from, StandardCharsets.ISO_8859_1);
            spelling = mantissa.replace(',', '.') + "e" + exponent;
            value = Double.parseDouble(spelling);
            residue = 0;
            return i;
        }
        double size = digits == 0 ? 0 : nearest.of(digits, scale);
        value = negative ? -size : size;
        residue = digits == 0 || (scale == 0 && digits >>> 53 == 0) ? 0 : ExactParts.residue(digits, scale);
        spelling = null;
        return i;
    }

    /** Reads a whole word: a decimal, {@code p/q}, Julia's {@code p//q} or Mathematica's {@code 1.5*^-3}. */
    public boolean parse(String word) {
        String text = word.replace("*^", "e").replace("//", "/");
        int slash = text.indexOf('/');
        if (slash < 0) {
            return isDecimal(text);
        }
        String top = text.substring(0, slash).strip();
        String bottom = text.substring(slash + 1).strip();
        if (!isDecimal(top)) {
            return false;
        }
        double numerator = value;
        boolean whole = residue == 0 && spelling == null;
        if (!isDecimal(bottom)
                || (value == 0 && (spelling == null || Rational.parse(spelling).signum() == 0))) {
            return false;
        }
        whole &= residue == 0 && spelling == null;
        String fraction = (top + "/" + bottom).replace('d', 'e').replace('D', 'e');
        value = whole ? numerator / value : Rational.parse(fraction).doubleValue();
        residue = 0;
        spelling = fraction;
        return true;
    }

    /** Says why {@link #parse} refused a word. */
    public static String whyNot(String word) {
        String quoted = Messages.quote(word);
        if (word.contains("...")) {
            return "the matrix is incomplete: '...' stands for entries that were left out when it was printed; save it"
                    + " to a file instead, as with numpy.savetxt";
        }
        if (isNonFinite(word)) {
            return quoted + " is not a finite number";
        }
        if (word.matches("[-+]?([0-9]++\\.?[0-9]*+|\\.[0-9]++)([dDeE][-+]?[0-9]++)?")) {
            return quoted + " is beyond the limits: " + Limits.DIGITS + " digits and an exponent of ±"
                    + Limits.EXPONENT;
        }
        if (word.matches("\\([0-9.,]++\\)")) {
            return quoted + " is not a number; if the brackets mean that it is negative, write a minus sign";
        }
        return quoted + (word.matches("[-+]?[0-9]++//?0++") ? " divides by zero" : " is not a number");
    }

    /** Whether a word is one of the usual spellings of an infinite or missing value. */
    public static boolean isNonFinite(String word) {
        String bare = word.startsWith("-") || word.startsWith("+") ? word.substring(1) : word;
        return List.of("nan", "inf", "infinity", "na", "n/a", "#n/a", "null", "none", "missing", "∞")
                .contains(bare.toLowerCase(Locale.ROOT));
    }

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private boolean isDecimal(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
        return scan(bytes, 0, bytes.length, false) == bytes.length;
    }

    private static int significant(byte[] bytes, int from, int to) {
        int count = 0;
        for (int i = from; i < to; i++) {
            count += isDigit(bytes[i]) && (count > 0 || bytes[i] != '0') ? 1 : 0;
        }
        return count;
    }
}
