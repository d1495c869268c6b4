package org.copos.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.copos.io.internal.scan.Lines;

/** Finds labels of which some are words and some numbers, as tickers are. The header must repeat the first column. */
final class MixedLabels {
    /** A header comes after a few titles at most. */
    private static final int EARLY_ROWS = 20;

    private final List<String> firstCells = new ArrayList<>();
    private final Map<Integer, TableRow> headers = new TreeMap<>();

    /** Takes the next row, while its line is still the current one. */
    void see(TableRow row, Lines lines, Cells cells) {
        if (firstCells.size() < EARLY_ROWS && row.numbers() > 0 && (row.isLabelled() || !row.isData())) {
            headers.put(firstCells.size(), TableRow.words(lines, cells, row.flaw()));
        }
        cells.rewind();
        Cells.Kind kind = cells.next();
        while (kind == Cells.Kind.EMPTY) {
            kind = cells.next();
        }
        firstCells.add(row.isLabelled() ? row.label() : cells.text());
    }

    /**
     * Makes labels of those numbers. Returns the end of the matrix among the rows, or 0 if there are no such labels.
     */
    int relabel(List<TableRow> rows) {
        for (Map.Entry<Integer, TableRow> header : headers.entrySet()) {
            List<String> names = header.getValue().cells();
            int first = header.getKey() + 1;
            for (int order = names.size(); order >= Math.max(2, names.size() - 1); order--) {
                if (fits(rows, first, names.subList(names.size() - order, names.size()))) {
                    rows.set(first - 1, header.getValue().asNames());
                    for (int i = first; i < first + order; i++) {
                        rows.set(
                                i,
                                rows.get(i).isLabelled()
                                        ? rows.get(i)
                                        : rows.get(i).withLabel(firstCells.get(i)));
                    }
                    return first + order;
                }
            }
        }
        return 0;
    }

    private boolean fits(List<TableRow> rows, int first, List<String> names) {
        int end = first + names.size();
        return end <= rows.size()
                && firstCells.subList(first, end).equals(names)
                && rows.subList(first, end).stream().anyMatch(TableRow::isLabelled)
                && rows.subList(first, end).stream()
                        .allMatch(row -> row.width() == names.size() + (row.isLabelled() ? 0 : 1));
    }
}
