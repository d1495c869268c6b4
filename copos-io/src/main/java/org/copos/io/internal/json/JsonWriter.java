package org.copos.io.internal.json;

import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.io.internal.content.Content;
import org.copos.io.internal.content.ReadMatrix;
import org.copos.io.internal.document.Layout;
import org.copos.io.internal.scan.NumberText;
import org.jspecify.annotations.Nullable;

/** Writes JSON, in ASCII alone. */
public final class JsonWriter {
    private JsonWriter() {}

    /** A problem file, with one row of a matrix to a line. */
    public static void document(Content input, Writer out) throws IOException {
        write(Layout.document(input), "\n", out);
        out.write('\n');
    }

    private static void write(Object value, String newline, Writer out) throws IOException {
        String inner = newline + "  ";
        if (value instanceof ReadMatrix matrix) {
            writeMatrix(matrix, newline, out);
        } else if (value instanceof Map<?, ?> map) {
            String separator = "";
            out.write('{');
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                writeText(String.valueOf(entry.getKey()), out.append(separator).append(inner));
                out.write(": ");
                write(entry.getValue(), inner, out);
                separator = ",";
            }
            out.write(newline + "}");
        } else if (value instanceof List<?> list
                && !list.isEmpty()
                && !(list.get(0) instanceof Number || list.get(0) instanceof String)) {
            for (int i = 0; i < list.size(); i++) {
                out.write((i == 0 ? "[" : ",") + inner);
                write(list.get(i), inner, out);
            }
            out.write(newline + "]");
        } else {
            write(value, out);
        }
    }

    private static void writeMatrix(ReadMatrix matrix, String newline, Writer out) throws IOException {
        SymmetricMatrix rounded = matrix.rounded();
        if (rounded.isSparse() && rounded.order() > 10 && matrix.precision() != ReadMatrix.Precision.WRITTEN) {
            write(sparseObject(rounded), out);
            return;
        }
        for (int i = 0; i < rounded.order(); i++) {
            out.write((i == 0 ? "[" : ",") + newline + "  [");
            for (int j = 0; j < rounded.order(); j++) {
                String entry = matrix.text(i, j);
                out.write(j == 0 ? "" : ",");
                out.write(entry.contains("/") ? "\"" + entry + "\"" : entry);
            }
            out.write(']');
        }
        out.write(newline + "]");
    }

    private static Map<String, Object> sparseObject(SymmetricMatrix matrix) {
        List<Integer> rows = new ArrayList<>();
        List<Integer> columns = new ArrayList<>();
        List<Double> values = new ArrayList<>();
        matrix.forEachNonzero((i, j, value) -> {
            rows.add(i + 1);
            columns.add(j + 1);
            values.add(value);
        });
        Map<String, Object> object = new LinkedHashMap<>();
        object.put("order", matrix.order());
        object.put("base", 1);
        object.put("symmetric", true);
        object.put("rows", rows);
        object.put("columns", columns);
        object.put("values", values);
        return object;
    }

    /** A value on one line. */
    public static void write(@Nullable Object value, Appendable out) throws IOException {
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
