package org.copos.io.internal.table;

import java.util.Arrays;
import java.util.List;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.OpenChoice;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.NumberScanner;

/** Finds the first thing that keeps the lines of a table from being a matrix. */
final class TableFaults {
    private TableFaults() {}

    /** The fault of a whole table. */
    static InvalidInputException of(List<TableRow> rows) {
        return find(rows, "");
    }

    /** The fault of a table whose reading was given up, as it has far more rows than columns. */
    static InvalidInputException ofTooMany(List<TableRow> rows) {
        return find(rows, "at least ");
    }

    private static InvalidInputException find(List<TableRow> rows, String qualifier) {
        if (rows.isEmpty()) {
            return new InvalidInputException("it holds no numbers");
        }
        for (TableRow row : rows) {
            // Such entries can be so many that their rows pass for titles.
            if (!row.isData() && row.numbers() > 0 && row.cells().stream().anyMatch(Labels::isUnreadValue)) {
                return row.fault(NumberScanner.whyNot(row.cells().stream()
                        .filter(Labels::isUnreadValue)
                        .findFirst()
                        .orElseThrow()));
            }
        }
        List<TableRow> data = withoutTitles(rows);
        if (data.isEmpty()) {
            return rows.get(0).fault(rows.get(0).flaw() + ", and no row of numbers follows");
        }
        boolean labelled = data.stream().filter(TableRow::isLabelled).count() > Math.max(1, data.size() / 2);
        for (TableRow row : data) {
            if (!row.isData() && (!row.resemblesData() || row.text().endsWith("*"))) {
                Captions.check(row.line(), row.text());
            }
            if (!row.isData() || (row.isLabelled() && !labelled)) {
                return row.fault(row.flaw());
            }
        }
        // The first row may be a header, so the second sets the pattern where the third agrees with it.
        TableRow pattern = data.get(data.size() > 2 && data.get(1).isLike(data.get(2)) ? 1 : 0);
        boolean headed = data.get(0).width() == pattern.width() - 1 && data.size() > pattern.width();
        for (TableRow row : data.subList(headed ? 1 : 0, data.size())) {
            if (!row.isLike(pattern)) {
                return row.fault(difference(row, pattern));
            }
        }
        if (headed) {
            return data.get(0).fault(difference(data.get(0), pattern));
        }
        String shape = "the matrix is not square: it has " + qualifier + Messages.count(data.size(), "row") + " and "
                + Messages.count(pattern.width(), "column");
        boolean pairs = pattern.width() == 2
                && data.size() > 2
                && data.stream()
                        .flatMapToDouble(row -> Arrays.stream(row.values().toArray()))
                        .allMatch(x -> x >= 0 && x == Math.rint(x));
        return pairs
                ? new OpenChoice(shape + "; it may list the edges of a graph", OpenChoice.Kind.GRAPH)
                : new InvalidInputException(shape);
    }

    private static List<TableRow> withoutTitles(List<TableRow> rows) {
        int start = (int) rows.stream().takeWhile(row -> !row.resemblesData()).count();
        // A word and one number may be a title, or the first row of a matrix of order 2.
        boolean firstOfTwo =
                start > 0 && start == rows.size() - 1 && rows.get(start - 1).isData();
        return rows.subList(firstOfTwo ? start - 1 : start, rows.size());
    }

    private static String difference(TableRow row, TableRow pattern) {
        if (row.width() == pattern.width()) {
            return "the numbers do not start in the same column as on line " + pattern.line();
        }
        // A spoilt first entry was taken for a part of the row's label.
        boolean longLabel = row.column() > pattern.column()
                || (row.label().contains(" ") && !pattern.label().contains(" "));
        if (row.isLabelled() && row.width() < pattern.width() && longLabel) {
            return row.flaw();
        }
        return "the matrix is not square: this row has " + Messages.count(row.width(), "number") + ", but line "
                + pattern.line() + " has " + pattern.width();
    }
}
