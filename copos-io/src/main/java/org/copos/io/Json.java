package org.copos.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import org.copos.api.Rational;
import org.jspecify.annotations.Nullable;

/** Writes JSON. The text is ASCII alone, so that no terminal or shell can spoil it. */
public final class Json {
    private Json() {}

    /**
     * One line of JSON for maps, lists, arrays, text, booleans, numbers and null, nested in any way. A double that is
     * not finite becomes null. A {@link Rational} becomes an exact number if it has a finite decimal expansion, and
     * otherwise the text "p/q".
     *
     * @throws IllegalArgumentException for a value of any other kind
     */
    @SuppressWarnings("exports")
    public static String write(@Nullable Object value) {
        StringBuilder text = new StringBuilder();
        try {
            write(value, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    static void write(@Nullable Object value, Appendable out) throws IOException {
        if (value == null || value instanceof Boolean) {
            out.append(String.valueOf(value));
        } else if (value instanceof CharSequence text) {
            writeText(text, out);
        } else if (value instanceof Number number) {
            out.append(number(number));
        } else if (value instanceof Map<?, ?> map) {
            writeObject(map, out);
        } else if (value instanceof Collection<?> || value.getClass().isArray()) {
            Object array = value instanceof Collection<?> collection ? collection.toArray() : value;
            out.append('[');
            for (int i = 0; i < Array.getLength(array); i++) {
                write(Array.get(array, i), out.append(i == 0 ? "" : ","));
            }
            out.append(']');
        } else {
            throw new IllegalArgumentException(
                    "JSON has no form for a " + value.getClass().getName());
        }
    }

    private static void writeObject(Map<?, ?> map, Appendable out) throws IOException {
        String separator = "";
        out.append('{');
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            writeText(String.valueOf(entry.getKey()), out.append(separator));
            write(entry.getValue(), out.append(':'));
            separator = ",";
        }
        out.append('}');
    }

    private static String number(Number number) {
        if (number instanceof Rational exact) {
            String text = NumberText.of(exact);
            return text.contains("/") ? "\"" + text + "\"" : text;
        }
        if (number instanceof Double || number instanceof Float) {
            return Double.isFinite(number.doubleValue()) ? NumberText.of(number.doubleValue()) : "null";
        }
        return number.toString();
    }

    private static void writeText(CharSequence text, Appendable out) throws IOException {
        out.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                out.append('\\').append(c);
            } else if (c < ' ' || c > '~') {
                out.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                out.append(c);
            }
        }
        out.append('"');
    }
}
