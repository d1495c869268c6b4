package org.copos.io.internal.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.Source;

/**
 * The header of a NumPy .npy file.
 *
 * @param kind NumPy's letter for the type, such as f; V stands for any structured type
 * @param size the number after that letter: bytes, or for U characters
 * @param fortran whether the first index runs fastest
 */
public record NpyHeader(ByteOrder order, char kind, int size, boolean fortran, List<Integer> shape) {
    public static final String MAGIC = "\u0093NUMPY";

    private static final int MAX_LENGTH = 1 << 20;

    static NpyHeader read(InputStream in) throws IOException {
        byte[] start = Source.exactly(in, 8);
        if (!new String(start, StandardCharsets.ISO_8859_1).startsWith(MAGIC)) {
            throw new InvalidInputException("it is not a NumPy array");
        }
        if (start[6] < 1 || start[6] > 3) {
            throw new InvalidInputException("it has version " + start[6] + " of the .npy format; copos reads 1 to 3");
        }
        int length = ByteBuffer.wrap(Arrays.copyOf(Source.exactly(in, start[6] == 1 ? 2 : 4), 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        if (length < 0 || length > MAX_LENGTH) {
            throw new InvalidInputException(
                    "its .npy header is damaged: it claims " + Integer.toUnsignedString(length) + " bytes");
        }
        String text = new String(Source.exactly(in, length), StandardCharsets.ISO_8859_1);
        try {
            return parse(text.replace(" ", "").replace('"', '\''));
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            throw new InvalidInputException(
                    "its .npy header is damaged: " + Messages.printable(Messages.shorten(text.trim(), 100)), e);
        }
    }

    private static NpyHeader parse(String text) {
        if (text.contains("'descr':[")) {
            return new NpyHeader(ByteOrder.LITTLE_ENDIAN, 'V', 0, false, List.of());
        }
        String type = between(text, "'descr':'", "'");
        boolean fortran = text.contains("'fortran_order':True");
        char kind = type.charAt(1);
        int size = "OMm".indexOf(kind) >= 0 ? 0 : Integer.parseUnsignedInt(type.substring(2));
        boolean orderKnown = type.charAt(0) == '<'
                || type.charAt(0) == '>'
                || (type.charAt(0) == '|' && (size <= 1 || kind == 'S' || kind == 'V'));
        if (!orderKnown || size < 0 || fortran == text.contains("'fortran_order':False")) {
            throw new NumberFormatException();
        }
        List<Integer> shape = new ArrayList<>();
        String dimensions = between(text, "'shape':(", ")");
        for (String dimension : dimensions.isEmpty()
                ? new String[0]
                : dimensions.replace("L", "").split(",", 0)) {
            long length = Long.parseLong(dimension);
            if (length < 0 || length > Integer.MAX_VALUE) {
                throw new NumberFormatException();
            }
            shape.add((int) length);
        }
        return new NpyHeader(
                type.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, kind, size, fortran, shape);
    }

    private static String between(String text, String before, String after) {
        int start = text.indexOf(before);
        if (start < 0) {
            throw new NumberFormatException();
        }
        return text.substring(start + before.length(), text.indexOf(after, start + before.length()));
    }

    /** The number of elements. */
    double count() {
        double count = 1;
        for (int length : shape) {
            count *= length;
        }
        return count;
    }
}
