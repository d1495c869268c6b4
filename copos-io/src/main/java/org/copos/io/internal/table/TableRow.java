package org.copos.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Lines;
import org.copos.io.internal.scan.NumberScanner;
import org.copos.io.internal.scan.Numbers;

/**
 * One line of a table. A row of data is numbers, perhaps after a label; any other line is kept as its cells.
 *
 * @param label the words before the first number
 * @param column the number of cells before the first number, or −1 where empty cells cannot be seen
 * @param values the numbers of a row of data, and none for any other line
 * @param cells the cells of any other line that are not empty
 * @param numbers how many cells are numbers
 * @param flaw what is wrong, if the line was meant to be numbers alone
 * @param text the line, unless it is a long row of data
 */
public record TableRow(
        long line,
        String label,
        int column,
        Numbers values,
        List<String> cells,
        int numbers,
        String flaw,
        String text) {
    private static final int KEPT_TEXT = 400;

    static TableRow read(Lines lines, Cells cells, Numbers values) {
        StringJoiner label = new StringJoiner(" ");
        String lastWord = "";
        int column = 0;
        int count = 0;
        cells.rewind();
        for (Cells.Kind kind = cells.next(); kind != Cells.Kind.END; kind = cells.next(), count++) {
            if (kind == Cells.Kind.NUMBER) {
                if (count > column + values.size()) {
                    return words(lines, cells, "cell " + (column + values.size() + 1) + " is empty");
                }
                values.add(cells.number());
            } else if (kind == Cells.Kind.WORD
                    && (values.size() > 0 || cells.text().contains("..."))) {
                return words(lines, cells, NumberScanner.whyNot(cells.text()));
            } else if (values.size() == 0) {
                column++;
                if (kind == Cells.Kind.WORD) {
                    lastWord = cells.text();
                    label.add(lastWord);
                } else {
                    lastWord = "";
                }
            }
            if (count > Limits.ORDER + 1) {
                throw lines.fault("the row is longer than the limit of " + Limits.ORDER + " on the order");
            }
        }
        String flaw = lastWord.isEmpty() ? "cell " + column + " is empty" : NumberScanner.whyNot(lastWord);
        if (values.size() == 0) {
            return words(lines, cells, flaw);
        }
        String text = lines.text(lines.start(), Math.min(lines.end(), lines.start() + KEPT_TEXT));
        return new TableRow(
                lines.number(),
                label.toString(),
                cells.hasColumns() ? column : -1,
                values,
                List.of(),
                values.size(),
                flaw,
                text);
    }

    /** The line as its cells, whatever they are. */
    static TableRow words(Lines lines, Cells cells, String flaw) {
        List<String> words = new ArrayList<>();
        int numbers = 0;
        cells.rewind();
        for (Cells.Kind kind = cells.next();
                kind != Cells.Kind.END && words.size() <= Limits.ORDER;
                kind = cells.next()) {
            if (kind != Cells.Kind.EMPTY) {
                words.add(cells.text());
                numbers += kind == Cells.Kind.NUMBER ? 1 : 0;
            }
        }
        return new TableRow(lines.number(), "", -1, Numbers.of(), words, numbers, flaw, lines.text());
    }

    /** A line of cells, of which none counts as a number. */
    TableRow asNames() {
        return new TableRow(line, label, column, values, cells, 0, flaw, text);
    }

    /** A row of data, with its first number taken for this label. */
    TableRow withLabel(String name) {
        return new TableRow(
                line, name, column < 0 ? column : column + 1, values.tail(), cells, numbers - 1, flaw, text);
    }

    int width() {
        return values.size();
    }

    boolean isData() {
        return values.size() > 0;
    }

    /** Whether two rows have their numbers in the same places. */
    boolean isLike(TableRow other) {
        return width() == other.width()
                && isLabelled() == other.isLabelled()
                && (column == other.column || Math.min(column, other.column) < 0);
    }

    boolean isLabelled() {
        return !label.isEmpty();
    }

    /** Empty cells, a comment, Excel's hint at the delimiter, or the rule under the header of a Markdown table. */
    boolean isBlank() {
        boolean rule = text.contains("--") && text.chars().allMatch(c -> "-|:+ ".indexOf(c) >= 0);
        return (!isData() && (cells.isEmpty() || rule)) || text.startsWith("//") || text.startsWith("sep=");
    }

    /** Whether these are more likely the names of columns than the words of a title. */
    boolean isNames() {
        return !isData()
                && numbers == 0
                && (!text.contains(" ") || cells.stream().allMatch(cell -> cell.length() <= 3));
    }

    /** Whether this is more likely a row of the matrix, perhaps a spoilt one, than a title or a header. */
    boolean resemblesData() {
        if (isData()) {
            return !isLabelled() || numbers > 1;
        }
        return 2 * numbers > cells.size()
                || (2 * numbers == cells.size() && startsLikeNumber(cells.get(0)))
                || cells.stream().allMatch(NumberScanner::isNonFinite);
    }

    public static boolean startsLikeNumber(String word) {
        return NumberScanner.isNonFinite(word) || (!word.isEmpty() && "0123456789+-.".indexOf(word.charAt(0)) >= 0);
    }

    InvalidInputException fault(String cause) {
        return new InvalidInputException("line " + line + ": " + cause);
    }
}
