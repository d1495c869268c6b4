package org.copos.io.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.DenseRows;
import org.copos.io.internal.content.MatrixContent;
import org.copos.io.internal.content.OpenChoice;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.content.Symmetry;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Lines;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.NumberScanner;
import org.copos.io.internal.scan.Numbers;

/**
 * Reads a matrix with one row to a line. The matrix is the last run of like rows. A row or column of numbers is taken
 * for labels only where the table would not be square with it, and the user is then told.
 */
public final class TableReader {

    private static final int MAX_OTHER_LINES = 200;

    private final Reading reading;
    private final List<TableRow> rows = new ArrayList<>();
    private final MixedLabels mixedLabels = new MixedLabels();
    /** The matrix is in the rows from first to before end. */
    private int first;

    private int end;
    private List<String> header = List.of();

    private TableReader(Reading reading) {
        this.reading = reading;
    }

    public static MatrixContent read(InputStream in, String format, Reading reading) throws IOException {
        TableReader reader = new TableReader(reading);
        reader.readRows(Lines.of(in));
        return reader.interpret(format);
    }

    private void readRows(Lines lines) throws IOException {
        DecimalMarks marks = new DecimalMarks(lines, reading.options().decimalMark());
        Cells cells = new Cells(lines, marks);
        int widest = 0;
        while (lines.next("%")) {
            TableRow row = TableRow.read(lines, cells, reading.newNumbers(widest));
            if (row.isBlank()) {
                lines.countAsBlank();
                continue;
            }
            if (!row.isData() && Captions.isAbbreviation(row.text())) {
                throw row.fault(NumberScanner.whyNot("..."));
            }
            mixedLabels.see(row, lines, cells);
            rows.add(row);
            // After longer rows, a word with one number is a footnote, and not the last row of a triangle.
            if (row.isData()
                    && (end == 0 || row.resemblesData() || rows.get(end - 1).width() <= 2)) {
                end = rows.size();
            }
            if (row.width() > widest) {
                widest = row.width();
                Limits.requireHeap(
                        (reading.options().exact() ? 12.0 : 8.0) * widest * widest,
                        "a matrix with rows of " + widest + " numbers");
            }
            if (rows.size() > widest + MAX_OTHER_LINES) {
                throw TableFaults.ofTooMany(rows);
            }
        }
        marks.finish();
        end = Math.max(end, mixedLabels.relabel(rows));
    }

    private MatrixContent interpret(String format) {
        if (end == 0) {
            throw TableFaults.of(rows);
        }
        List<Numbers> matrix = triangle();
        if (matrix.isEmpty()) {
            matrix = square();
        }
        int order = matrix.size();
        List<String> labels = labels(order);
        skipCaptions(order);
        warnOfTotals(matrix, labels);
        return reading.matrix(format, DenseRows.symmetric(matrix, reading), labels);
    }

    /** Rows of 1, 2, … n numbers, or of n, … 2, 1, filled up with zeros; none if the table has another shape. */
    private List<Numbers> triangle() {
        int last = rows.get(end - 1).width();
        boolean upper = last == 1;
        first = end - 1;
        while (first > 0
                && rows.get(first - 1).isData()
                && rows.get(first - 1).isLabelled() == rows.get(first).isLabelled()
                && rows.get(first - 1).width() == rows.get(first).width() + (upper ? 1 : -1)) {
            first--;
        }
        int order = end - first;
        if (order < 2 || (!upper && order != last)) {
            return List.of();
        }
        String side = upper ? "upper" : "lower";
        if (!reading.options().symmetrize().equals(Optional.of(upper ? Symmetry.Rule.UPPER : Symmetry.Rule.LOWER))) {
            throw new OpenChoice(
                    "line " + rows.get(upper ? first + 1 : first).line() + ": entry " + (upper ? "(2, 1)" : "(1, 2)")
                            + " is missing: the rows hold only the " + side
                            + " triangle, which can be mirrored if that is meant",
                    OpenChoice.Kind.SYMMETRIZE,
                    side);
        }
        List<Numbers> matrix = new ArrayList<>();
        for (int i = 0; i < order; i++) {
            Numbers given = rows.get(first + i).values();
            Numbers row = reading.newNumbers(order);
            for (int j = upper ? -i : 0; row.size() < order; j++) {
                if (j >= 0 && j < given.size()) {
                    row.add(given, j);
                } else {
                    row.add(0);
                }
            }
            given.release();
            matrix.add(row);
        }
        takeWordHeader(order);
        return matrix;
    }

    private List<Numbers> square() {
        TableRow last = rows.get(end - 1);
        first = end - 1;
        while (first > 0 && rows.get(first - 1).isLike(last)) {
            first--;
        }
        int height = end - first;
        int width = last.width();
        boolean indexed = width == height + 1 && !last.isLabelled();
        if (height == width + 1
                && width > 1
                && (counts(rows.get(first).values()) || isSizeLine(rows.get(first), width))) {
            first++;
        } else if (height != width && !indexed) {
            throw TableFaults.of(rows);
        }
        List<Numbers> matrix = new ArrayList<>();
        for (TableRow row : rows.subList(first, end)) {
            matrix.add(row.values());
        }
        Numbers index = indexed ? DenseRows.column(matrix, 0) : Numbers.of();
        boolean headed = takeWordHeader(matrix.size()) || takeNumberHeader(matrix.size(), index);
        if (indexed) {
            // A matrix that has lost its last row can look like a smaller one with an index.
            if (!headed && (!counts(index) || startsSymmetric(matrix))) {
                throw TableFaults.of(rows);
            }

            reading.note("the first column is read as an index, not as part of the matrix");
            for (int i = 0; i < matrix.size(); i++) {
                Numbers whole = matrix.get(i);
                matrix.set(i, whole.tail());
                whole.release();
            }
        }
        return matrix;
    }

    /** Takes the line above the matrix as its header, if that has a name for each column and perhaps a corner. */
    private boolean takeWordHeader(int order) {
        if (first == 0 || rows.get(first - 1).isData() || rows.get(first - 1).resemblesData()) {
            return false;
        }
        TableRow above = rows.get(first - 1);
        List<String> cells = above.cells();
        TableRow top = rows.get(first);
        boolean indexed = top.width() > order;
        if (indexed && order == 1 && above.text().equals(cells.get(0))) {
            return false;
        }
        if (above.numbers() > 0 && (indexed || !top.isLabelled()) && TableRow.startsLikeNumber(cells.get(0))) {
            return false;
        }
        // With a name over the first column, only a count tells an index from a matrix that has lost a row.
        boolean corner = cells.size() == order + 1 && (top.isLabelled() || (indexed && hasIndex(order)));
        if ((cells.size() != order && !corner)
                || cells.contains("=")
                || above.text().endsWith(":")
                || above.text().contains("\\begin")) {
            return false;
        }
        Captions.checkHeader(above.line(), above.text());
        Labels.checkHeader(above, corner, reading);
        header = cells.subList(cells.size() - order, cells.size());
        rows.remove(--first);
        end--;
        return true;
    }

    private boolean hasIndex(int order) {
        List<Numbers> matrix = rows.subList(first, first + order).stream()
                .map(TableRow::values)
                .toList();
        return counts(DenseRows.column(matrix, 0)) && !startsSymmetric(matrix);
    }

    /** Takes the line above the matrix as its header, if that counts the columns. */
    private boolean takeNumberHeader(int order, Numbers index) {
        if (first == 0
                || rows.get(first - 1).width() != order
                || TableRow.startsLikeNumber(rows.get(first - 1).label())) {
            return false;
        }
        TableRow above = rows.get(first - 1);
        // A symmetric matrix that has lost its first entry looks just like one with a header and an index.
        boolean wider = first > 1
                && rows.get(first - 2).cells().size() == order + 1
                && rows.get(first - 2).isNames();
        if (!counts(above.values())
                || wider
                || (order == 1 && above.column() < 1)
                || (index.size() > 0 && !counts(index))) {
            if (Arrays.equals(above.values().toArray(), index.toArray())) {
                throw above.fault((above.isLabelled() ? above.flaw() : "the first entry is missing")
                        + "; if this row and the first column are labels, make them words or remove them");
            }
            return false;
        }
        reading.note("line " + above.line() + " is read as a header, not as part of the matrix");
        rows.remove(--first);
        end--;
        return true;
    }

    /** Whether these are 0, 1, 2, … or 1, 2, 3, …. */
    private static boolean counts(Numbers numbers) {
        for (int i = 1; i < numbers.size(); i++) {
            if (numbers.get(i) != numbers.get(0) + i) {
                return false;
            }
        }
        return numbers.get(0) == 0 || numbers.get(0) == 1;
    }

    private static boolean startsSymmetric(List<Numbers> matrix) {
        for (int i = 0; i < matrix.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (Math.abs(matrix.get(i).get(j) - matrix.get(j).get(i))
                        > 1e-9 * Math.abs(matrix.get(i).get(j))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean isSizeLine(TableRow row, int order) {
        return order > 1
                && row.isData()
                && row.width() <= 2
                && row.values().get(0) == order
                && row.values().get(row.width() - 1) == order;
    }

    private List<String> labels(int order) {
        List<String> names = new ArrayList<>();
        for (int i = first; i < end && rows.get(i).isLabelled(); i++) {
            TableRow row = rows.get(i);
            if ((order == 1
                            && !header.equals(List.of(row.label()))
                            && !row.label().startsWith("["))
                    || (header.isEmpty() && NumberScanner.isNonFinite(row.label()))) {
                throw row.fault(row.flaw());
            }
            Labels.refuseErrors(row, List.of(row.label()));
            names.add(row.label());
        }
        if (!names.equals(header) && new HashSet<>(names).equals(new HashSet<>(header))) {
            throw new InvalidInputException("the rows and the columns have the same labels in different orders");
        }
        List<String> labels = header.isEmpty() ? names : header;
        return labels.isEmpty() || labels.get(0).startsWith("[") ? List.of() : labels;
    }

    /** A spreadsheet's margins keep a table square and symmetric. */
    private void warnOfTotals(List<Numbers> matrix, List<String> labels) {
        int last = matrix.size() - 1;
        if (labels.isEmpty() || last < 1) {
            return;
        }
        boolean sums = last > 1 && matrix.get(last).get(last) != 0;
        for (int i = 0; i <= last && sums; i++) {
            double total = matrix.get(i).get(last);
            sums = Math.abs(Arrays.stream(matrix.get(i).array(), 0, last).sum() - total) <= 1e-6 * Math.abs(total);
        }
        String name = labels.get(last).toLowerCase(Locale.ROOT);
        if (sums
                || name.contains("total")
                || List.of("sum", "sums", "summe", "gesamt", "all").contains(name)) {
            reading.warn("the last row and column, " + Messages.quote(labels.get(last))
                    + ", look like totals, but are read as part of the matrix; remove them if they are");
        }
    }

    private void skipCaptions(int order) {
        for (int i = 0; i < rows.size(); i++) {
            TableRow row = rows.get(i);
            if (i < first && isSizeLine(row, order)) {
                if (row.isLabelled()) {
                    Captions.check(row.line(), row.text());
                }
                reading.note("line " + row.line() + " is read as the size of the matrix");
            } else if (i < first || i >= end) {
                if (row.resemblesData() || (order == 1 && row.numbers() > 0)) {
                    throw TableFaults.of(rows);
                }
                Captions.skip(row.line(), row.text(), reading);
            }
        }
    }
}
