package org.copos.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;

/** Witnesses, separators and factors as people read them. What is too long for a terminal is left to the JSON. */
final class Certificates {
    private static final int LISTED = 12;
    private static final int TABLE_SIDE = 10;
    private static final int MAX_DIGITS = 20;

    private Certificates() {}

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
            return x.stream().map(Certificates::number).toList().toString();
        }
        return "{" + listed(support(x), i -> (i + 1) + ": " + number(x.get(i))) + "}";
    }

    static String rowNames(List<Integer> rows) {
        return (rows.size() == 1 ? "row " : "rows ") + listed(rows, i -> Integer.toString(i + 1));
    }

    private static String listed(List<Integer> places, Function<Integer, String> text) {
        String first = places.stream().limit(LISTED).map(text).collect(Collectors.joining(", "));
        return places.size() <= LISTED ? first : first + " and " + (places.size() - LISTED) + " more";
    }

    static List<Integer> support(List<Rational> x) {
        return IntStream.range(0, x.size())
                .filter(i -> x.get(i).signum() != 0)
                .boxed()
                .toList();
    }

    static List<Integer> support(ExactMatrix matrix) {
        return IntStream.range(0, matrix.order())
                .filter(i -> !support(row(matrix, i)).isEmpty())
                .boxed()
                .toList();
    }

    static List<List<Rational>> rows(ExactMatrix matrix) {
        return IntStream.range(0, matrix.order()).mapToObj(i -> row(matrix, i)).toList();
    }

    private static List<Rational> row(ExactMatrix matrix, int i) {
        return IntStream.range(0, matrix.order())
                .mapToObj(j -> matrix.get(i, j))
                .toList();
    }

    static boolean fits(int rows, int columns) {
        return Math.max(rows, columns) <= TABLE_SIDE;
    }

    /** Adds a line for each row of a table, if it fits. */
    static void addTable(Answer answer, int rows, int columns, BiFunction<Integer, Integer, String> cell) {
        if (!fits(rows, columns)) {
            return;
        }
        int width = 2
                + IntStream.range(0, rows * columns)
                        .map(k -> cell.apply(k / columns, k % columns).length())
                        .max()
                        .orElse(0);
        for (int i = 0; i < rows; i++) {
            StringBuilder line = new StringBuilder();
            for (int j = 0; j < columns; j++) {
                line.append(Text.padLeft(cell.apply(i, j), width));
            }
            answer.line("", line.toString());
        }
    }
}
