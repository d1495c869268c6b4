package org.copos.io.internal.entries;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.DenseRows;
import org.copos.io.internal.content.MatrixContent;
import org.copos.io.internal.content.ReadMatrix;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.content.SparseEntries;
import org.copos.io.internal.content.Symmetry;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Lines;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.Numbers;
import org.copos.io.internal.scan.Words;

/** Reads the Matrix Market formats: coordinate or array; real, integer or pattern; general or symmetric. */
public final class MatrixMarketReader {
    private static final String FORMAT = "Matrix Market";
    private static final String COMMENTS = "%#";

    private MatrixMarketReader() {}

    public static MatrixContent read(InputStream in, Reading reading) throws IOException {
        Words words = new Words(Lines.of(in), "");
        if (!words.nextLine("") || !words.word("").toLowerCase(Locale.ROOT).endsWith("%matrixmarket")) {
            throw words.fault("a Matrix Market file starts with '%%MatrixMarket matrix'");
        }
        choice(words, "the object", "matrix");
        boolean coordinate = choice(words, "the format", "coordinate", "array").equals("coordinate");
        boolean pattern = choice(words, "the field", "real", "double", "integer", "unsigned-integer", "pattern")
                .equals("pattern");
        boolean general = choice(words, "the symmetry", "general", "symmetric", "hermitian")
                .equals("general");
        if (!words.nextLine(COMMENTS)) {
            throw new InvalidInputException("it ends before the size of the matrix");
        }
        int order = words.order("the number of rows");
        long columns = words.integer("the number of columns", 1, Long.MAX_VALUE);
        if (columns != order) {
            throw DenseRows.notSquare(order, columns);
        }
        ReadMatrix matrix = coordinate
                ? coordinates(words, order, pattern, general, reading)
                : array(words, order, general, reading);
        if (words.nextLine(COMMENTS)) {
            throw words.fault("there are more entries than the size line promises");
        }
        return reading.matrix(FORMAT, matrix, List.of());
    }

    private static String choice(Words words, String what, String... known) {
        String word = words.word(what).toLowerCase(Locale.ROOT);
        if (!List.of(known).contains(word)) {
            throw words.fault(what + " is " + Messages.quote(word) + ", but a real symmetric matrix needs "
                    + String.join(" or ", known));
        }
        return word;
    }

    private static ReadMatrix coordinates(Words words, int order, boolean pattern, boolean general, Reading reading)
            throws IOException {
        long count = words.integer("the number of entries", 0, (long) order * order);
        words.endLine(COMMENTS);
        Limits.requireHeap(40.0 * (double) count, "a list of " + count + " entries");
        SparseEntries.Layout layout = general ? SparseEntries.Layout.GENERAL : SparseEntries.Layout.MIRRORED;
        SparseEntries entries =
                new SparseEntries(order, order, layout, reading.options().exact());
        for (long k = 0; k < count; k++) {
            if (!words.nextLine(COMMENTS)) {
                throw new InvalidInputException(
                        "it ends after " + k + " of the " + count + " entries that it promises");
            }
            Numbers target = entries.at(words.index("the row", order), words.index("the column", order));
            if (pattern) {
                target.add(1);
            } else {
                target.add(words.entry("the value"));
            }
            words.endLine(COMMENTS);
        }
        if (pattern && !reading.options().goal().isGraph()) {
            reading.note("Matrix Market: each entry of the pattern is read as 1");
        }
        return entries.symmetric(reading);
    }

    /** The entries come by columns, and in a symmetric file from the diagonal down. */
    private static ReadMatrix array(Words words, int order, boolean general, Reading reading) throws IOException {
        words.endLine(COMMENTS);
        List<Numbers> columns = new ArrayList<>();
        for (int j = 0; j < order; j++) {
            Numbers column = reading.newNumbers(order);
            for (int i = 0; i < order; i++) {
                if (!general && i < j) {
                    column.add(columns.get(i), j);
                } else if (words.hasNext() || words.nextLine(COMMENTS)) {
                    column.add(words.entry("the value"));
                } else {
                    throw new InvalidInputException("it ends before entry " + Symmetry.place(i, j));
                }
            }
            columns.add(column);
        }
        words.endLine(COMMENTS);
        return DenseRows.symmetric(general ? DenseRows.transposed(columns) : columns, reading);
    }
}
