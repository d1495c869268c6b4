package org.copos.io.internal.numpy;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.io.internal.content.Content;
import org.copos.io.internal.content.DenseRows;
import org.copos.io.internal.content.ReadMatrix;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.content.Stacks;
import org.copos.io.internal.document.Documents;
import org.copos.io.internal.document.MatrixNodes;
import org.copos.io.internal.document.Node;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Numbers;
import org.copos.io.internal.scan.Source;

/** Reads one NumPy array of any real type, byte order and memory order into a value of a {@link Node}. */
public final class NpyReader {
    private static final String FORMAT = "NumPy .npy";
    private static final int MAX_TEXT_BYTES = 1 << 26;
    private static final int MAX_ROW_BYTES = 1 << 30;
    /** What a row costs beside its numbers. */
    private static final int ROW_OVERHEAD = 120;

    private NpyReader() {}

    public static Content readMatrix(InputStream in, Reading reading) throws IOException {
        NpyHeader header = NpyHeader.read(in);
        List<Integer> shape = header.shape();
        if (shape.size() == 2 && !shape.get(0).equals(shape.get(1))) {
            throw DenseRows.notSquare(shape.get(0), shape.get(1));
        }
        if (shape.size() == 3 && header.count() != 1) {
            return Documents.matrices(new Node("", read(header, in, reading)), FORMAT, reading);
        }
        if (shape.size() != 2 && header.count() != 1) {
            throw new InvalidInputException(
                    "the array has the shape " + shape + ", but a matrix has two dimensions, and a stack three");
        }
        int order = Limits.order(shape.isEmpty() ? 1 : shape.get(0));
        // A triangle that an option leaves out may hold NaN, which the direct way would refuse.
        if (header.kind() == 'f'
                && header.size() == 8
                && reading.options().symmetrize().isEmpty()) {
            return reading.matrix(FORMAT, readDirectly(header, order, in, reading), List.of());
        }
        return reading.matrix(FORMAT, MatrixNodes.matrix(new Node("", read(header, in, reading)), reading), List.of());
    }

    /** Reads what follows the header, to the end of the stream. */
    static Object read(NpyHeader header, InputStream in, Reading reading) throws IOException {
        String obstacle = obstacle(header);
        if (!obstacle.isEmpty()) {
            return new Node.Unreadable(obstacle);
        }
        Object value = header.count() == 0
                ? List.of()
                : "US".indexOf(header.kind()) >= 0 ? texts(header, in) : numbers(header, in, reading);
        requireEnd(in);
        return value;
    }

    private static ReadMatrix readDirectly(NpyHeader header, int order, InputStream in, Reading reading)
            throws IOException {
        byte[] bytes = new byte[Double.BYTES * order];
        DoubleBuffer doubles = ByteBuffer.wrap(bytes).order(header.order()).asDoubleBuffer();
        SymmetricMatrix.RowWriter source = (i, row) -> {
            try {
                readFully(in, bytes);
                doubles.get(0, row);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        ReadMatrix matrix = DenseRows.symmetric(order, source, header.fortran(), reading);
        requireEnd(in);
        return matrix;
    }

    private static void readFully(InputStream in, byte[] bytes) throws IOException {
        if (in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
            throw new EOFException();
        }
    }

    private static void requireEnd(InputStream in) throws IOException {
        if (in.read() >= 0) {
            throw new InvalidInputException(
                    "more follows the array; a .npy file holds one, and numpy.savez stores several");
        }
    }

    private static String obstacle(NpyHeader header) {
        List<Integer> sizes = switch (header.kind()) {
            case 'f' -> List.of(2, 4, 8, 12, 16);
            case 'i', 'u' -> List.of(1, 2, 4, 8);
            case 'b' -> List.of(1);
            case 'U', 'S' -> header.shape().size() < 2 ? List.of(header.size()) : List.of();
            default -> List.of();
        };
        if (header.kind() == 'O') {
            return "holds pickled Python objects, which copos never loads; save arrays of numbers, and spell a"
                    + " dictionary out with names such as set.type";
        }
        if (header.kind() == 'c') {
            return "is complex; save its real part if that is meant";
        }
        if (!sizes.contains(header.size())) {
            return "does not hold real numbers; convert it with astype(float)";
        }
        return header.shape().size() > 3 ? "has " + header.shape().size() + " dimensions, and copos reads up to 3" : "";
    }

    private static Object texts(NpyHeader header, InputStream in) throws IOException {
        long width = header.size() * (header.kind() == 'U' ? 4L : 1L);
        if (header.count() * (double) (width + ROW_OVERHEAD) > MAX_TEXT_BYTES) {
            throw new InvalidInputException("the text is longer than the limit of " + (MAX_TEXT_BYTES >> 20) + " MiB");
        }
        String wide = header.order() == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE";
        Charset charset = header.kind() == 'U' ? Charset.forName(wide) : StandardCharsets.UTF_8;
        List<String> texts = new ArrayList<>();
        while (texts.size() < header.count()) {
            texts.add(new String(Source.exactly(in, (int) width), charset).replace("\0", ""));
        }
        return header.shape().isEmpty() ? texts.get(0) : texts;
    }

    private static Object numbers(NpyHeader header, InputStream in, Reading reading) throws IOException {
        List<Integer> shape = header.shape();
        int length = shape.isEmpty() ? 1 : shape.get(header.fortran() ? 0 : shape.size() - 1);
        double count = header.count() / length;
        Limits.requireHeap(count * (8.0 * length + ROW_OVERHEAD), "an array of the shape " + shape);
        if ((long) length * header.size() > MAX_ROW_BYTES) {
            throw new InvalidInputException("a row of " + length + " numbers is beyond the limit of 1 GiB");
        }
        if (header.kind() == 'f' && header.size() <= 4) {
            reading.sawPrecision(header.size() == 4 ? 24 : 11);
        }
        List<Numbers> rows = header.size() > 8
                ? LongDoubles.rows(header, in, (int) count, length)
                : rows(header, in, (int) count, length);
        if (shape.isEmpty()) {
            return header.kind() == 'b'
                    ? (Object) (rows.get(0).get(0) != 0)
                    : Node.toList(rows.get(0)).get(0);
        }
        if (shape.size() < 3) {
            return shape.size() == 1 ? rows.get(0) : header.fortran() ? DenseRows.transposed(rows) : rows;
        }
        List<List<Numbers>> pages = new ArrayList<>();
        for (int first = 0; first < rows.size(); first += shape.get(1)) {
            List<Numbers> page = rows.subList(first, first + shape.get(1));
            pages.add(header.fortran() ? DenseRows.transposed(page) : page);
        }
        return header.fortran() ? Stacks.firstAxisLast(pages) : pages;
    }

    private static List<Numbers> rows(NpyHeader header, InputStream in, int count, int length) throws IOException {
        List<Numbers> rows = new ArrayList<>();
        // The first row is read before its buffer is made, so that a false header costs no memory.
        byte[] bytes = Source.exactly(in, length * header.size());
        while (true) {
            rows.add(row(header, ByteBuffer.wrap(bytes).order(header.order()), length));
            if (rows.size() == count) {
                return rows;
            }
            readFully(in, bytes);
        }
    }

    private static Numbers row(NpyHeader header, ByteBuffer bytes, int length) {
        if (header.kind() == 'f' && header.size() == 8) {
            double[] values = new double[length];
            bytes.asDoubleBuffer().get(values);
            return Numbers.of(values);
        }
        Numbers row = new Numbers(length, true);
        int spare = Long.SIZE - 8 * header.size();
        for (int i = 0; i < length; i++) {
            long bits = switch (header.size()) {
                case 1 -> bytes.get();
                case 2 -> bytes.getShort();
                case 4 -> bytes.getInt();
                default -> bytes.getLong();
            };
            switch (header.kind()) {
                case 'f' -> row.add(header.size() == 4 ? Float.intBitsToFloat((int) bits) : half((int) bits));
                case 'b' -> row.add(bits == 0 ? 0 : 1);
                case 'u' -> row.addInteger(bits << spare >>> spare, true);
                default -> row.addInteger(bits, false);
            }
        }
        return row;
    }

    private static double half(int bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double size = exponent == 0x1f
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb((double) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25);
        return bits < 0 ? -size : size;
    }
}
