package org.copos.io.internal.numpy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.copos.io.internal.content.Content;
import org.copos.io.internal.content.ReadMatrix;
import org.copos.io.internal.document.Layout;

/** Writes .npy and .npz files of doubles. */
public final class NumpyWriter {
    private static final int ALIGNMENT = 64;
    /** A fixed time, so that the same input always gives the same bytes. */
    private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private NumpyWriter() {}

    public static void npz(Content input, OutputStream out) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            // Doubles hardly compress, and trying harder is slow.
            zip.setLevel(Deflater.BEST_SPEED);
            members("", Layout.document(input), zip);
        }
    }

    /** Writes a matrix, a number, text, or lists of these with one shape. */
    public static void npy(Object value, OutputStream out) throws IOException {
        if (value instanceof String || (value instanceof List<?> list && isText(list))) {
            List<?> texts = value instanceof List<?> list ? list : List.of(value);
            int width = texts.stream()
                    .mapToInt(text -> Math.max(1, text.toString().length()))
                    .max()
                    .orElse(1);
            header("<U" + width, value instanceof List ? List.of(texts.size()) : List.of(), out);
            for (Object text : texts) {
                out.write(Arrays.copyOf(text.toString().getBytes(Charset.forName("UTF-32LE")), 4 * width));
            }
        } else if (value instanceof Boolean flag) {
            header("|b1", List.of(), out);
            out.write(flag ? 1 : 0);
        } else {
            header("<f8", shape(value), out);
            numbers(value, out);
        }
    }

    private static boolean isText(List<?> list) {
        return !list.isEmpty() && list.stream().allMatch(String.class::isInstance);
    }

    private static void members(String prefix, Map<?, ?> members, ZipOutputStream zip) throws IOException {
        for (Map.Entry<?, ?> member : members.entrySet()) {
            String name = prefix + member.getKey();
            if (member.getValue() instanceof Map<?, ?> group) {
                members(name + ".", group, zip);
            } else if (member.getValue() instanceof List<?> list && !isArray(list)) {
                Map<Integer, Object> numbered = new LinkedHashMap<>();
                list.forEach(element -> numbered.put(numbered.size(), element));
                members(name + ".", numbered, zip);
            } else {
                ZipEntry entry = new ZipEntry(name + ".npy");
                entry.setTimeLocal(TIME);
                zip.putNextEntry(entry);
                npy(member.getValue(), zip);
            }
        }
    }

    /** Whether a list is text throughout, or numbers throughout in one shape. */
    private static boolean isArray(List<?> list) {
        return isText(list)
                || list.stream()
                        .allMatch(
                                element -> isNumeric(element) && shape(element).equals(shape(list.get(0))));
    }

    private static boolean isNumeric(Object value) {
        return value instanceof List<?> list
                ? isArray(list) && !isText(list)
                : value instanceof Number || value instanceof double[] || value instanceof ReadMatrix;
    }

    private static List<Integer> shape(Object value) {
        if (value instanceof ReadMatrix matrix) {
            return List.of(matrix.rounded().order(), matrix.rounded().order());
        }
        if (value instanceof List<?> list) {
            return Stream.concat(Stream.of(list.size()), list.isEmpty() ? Stream.empty() : shape(list.get(0)).stream())
                    .toList();
        }
        return value instanceof double[] row ? List.of(row.length) : List.of();
    }

    private static void numbers(Object value, OutputStream out) throws IOException {
        if (value instanceof ReadMatrix matrix) {
            double[] row = new double[matrix.rounded().order()];
            for (int i = 0; i < row.length; i++) {
                matrix.rounded().copyRow(i, row);
                numbers(row, out);
            }
        } else if (value instanceof List<?> list) {
            for (Object element : list) {
                numbers(element, out);
            }
        } else {
            double[] row = value instanceof Number number ? new double[] {number.doubleValue()} : (double[]) value;
            byte[] bytes = new byte[8 * row.length];
            ByteBuffer.wrap(bytes)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer()
                    .put(row);
            out.write(bytes);
        }
    }

    private static void header(String type, List<Integer> shape, OutputStream out) throws IOException {
        String lengths = shape.stream().map(length -> length + ",").collect(Collectors.joining(" "));
        String text = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + lengths + "), }";
        // Ten bytes go before the text and a newline after it, and the data starts on a round address.
        text += " ".repeat(Math.floorMod(-(text.length() + 11), ALIGNMENT)) + "\n";
        String start = NpyHeader.MAGIC + "\1\0" + (char) (text.length() & 0xff) + (char) (text.length() >> 8);
        out.write((start + text).getBytes(StandardCharsets.ISO_8859_1));
    }
}
