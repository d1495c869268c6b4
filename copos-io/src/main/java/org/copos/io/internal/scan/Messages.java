package org.copos.io.internal.scan;

import java.util.List;
import java.util.stream.Collectors;
import org.copos.api.InvalidInputException;

/** Makes text from a file safe to show. */
public final class Messages {
    private static final int QUOTED_LENGTH = 48;

    private Messages() {}

    /** The start of a text, in quotes. */
    public static String quote(String text) {
        return "'" + printable(shorten(text, QUOTED_LENGTH)) + "'";
    }

    public static String shorten(String text, int length) {
        return text.length() > length ? text.substring(0, length) + "..." : text;
    }

    /** Spells out whatever could break the line, steer a terminal or reorder the text. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder();
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            switch (Character.getType(c)) {
                case Character.CONTROL,
                        Character.FORMAT,
                        Character.SURROGATE,
                        Character.LINE_SEPARATOR,
                        Character.PARAGRAPH_SEPARATOR -> safe.append(c == '\t' ? " " : String.format("<U+%04X>", c));
                default -> safe.appendCodePoint(c);
            }
        }
        return safe.toString();
    }

    /** A number as people write it: 2 rather than 2.0. */
    public static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : String.valueOf(value);
    }

    /** A count with its noun: "1 row", "2 rows". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The same fault, with its place in front. */
    public static InvalidInputException at(String place, InvalidInputException fault) {
        return place.isEmpty() ? fault : new InvalidInputException(place + ": " + fault.getMessage(), fault);
    }

    /** The start of a list of names, each in quotes. */
    public static String list(List<String> names) {
        return names.isEmpty()
                ? "nothing"
                : shorten(names.stream().map(Messages::quote).collect(Collectors.joining(", ")), 200);
    }
}
