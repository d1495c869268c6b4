package org.copos.cli.terminal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.copos.api.Rational;
import org.copos.frontend.text.Text;

/** Vectors and matrices as people read them. What is too long for a terminal is left to the JSON. */
public final class Listings {
    private static final int LISTED = 12;
    private static final int MAX_DIGITS = 20;

    private Listings() {}

    /** A fraction exactly if it is short, and otherwise rounded after a tilde. */
    static String number(Rational value) {
        String exact = value.toString();
        return exact.length() <= MAX_DIGITS
                ? exact
                : "~"
                        + new BigDecimal(value.numerator())
                                .divide(new BigDecimal(value.denominator()), new MathContext(7));
    }

    /** A short vector whole; of a long one, the first nonzero entries with their positions, counted from 1. */
    static String vector(List<Rational> x) {
        if (x.size() <= LISTED) {
            return x.stream().map(Listings::number).toList().toString();
        }
        return "{" + listed(support(x), i -> (i + 1) + ": " + number(x.get(i))) + "}";
    }

    /** The same, with names in place of positions if there are any. */
    static String vector(double[] vector, List<String> given) {
        List<String> names = namesOf(vector.length, given);
        boolean whole = vector.length <= LISTED;
        boolean bare = whole && names.isEmpty();
        int[] shown = whole ? IntStream.range(0, vector.length).toArray() : Text.support(vector);
        StringJoiner entries = new StringJoiner(", ", bare ? "[" : "{", bare ? "]" : "}");
        for (int k = 0; k < Math.min(shown.length, LISTED); k++) {
            entries.add((bare ? "" : nameOf(shown[k], names) + ": ")
                    + Text.rounded(vector[shown[k]], 7, RoundingMode.HALF_EVEN));
        }
        if (shown.length > LISTED) {
            return entries.add("...") + " (" + shown.length + " nonzero of " + vector.length + "; --json has all)";
        }
        return whole ? entries.toString() : entries + " (0 elsewhere, of " + vector.length + ")";
    }

    /** The names if they are those of so many entries: a graph's are not those of its program's one variable. */
    public static List<String> namesOf(int entries, List<String> names) {
        return names.size() == entries ? names : List.of();
    }

    /** An entry's name, or else its position, counted from 1. */
    public static String nameOf(int place, List<String> names) {
        return names.isEmpty() ? Integer.toString(place + 1) : names.get(place);
    }

    static String rowNames(List<Integer> rows) {
        return (rows.size() == 1 ? "row " : "rows ") + listed(rows, i -> Integer.toString(i + 1));
    }

    private static String listed(List<Integer> places, Function<Integer, String> text) {
        String first = places.stream().limit(LISTED).map(text).collect(Collectors.joining(", "));
        return places.size() <= LISTED ? first : first + " and " + (places.size() - LISTED) + " more";
    }

    public static List<Integer> support(List<Rational> x) {
        return IntStream.range(0, x.size())
                .filter(i -> x.get(i).signum() != 0)
                .boxed()
                .toList();
    }

    public static List<Integer> nonzeroRows(List<List<Rational>> matrix) {
        return IntStream.range(0, matrix.size())
                .filter(i -> !support(matrix.get(i)).isEmpty())
                .boxed()
                .toList();
    }

    /** The rows of a table with its columns aligned. */
    static List<String> table(int rows, int columns, BiFunction<Integer, Integer, String> cell) {
        int width = 2
                + IntStream.range(0, rows * columns)
                        .map(k -> cell.apply(k / columns, k % columns).length())
                        .max()
                        .orElse(0);
        return IntStream.range(0, rows)
                .mapToObj(i -> IntStream.range(0, columns)
                        .mapToObj(j -> Text.padLeft(cell.apply(i, j), width))
                        .collect(Collectors.joining()))
                .toList();
    }
}
