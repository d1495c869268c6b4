package org.copos.io;

import org.copos.io.scan.Lines;
import org.copos.io.scan.NumberScanner;

/** Walks over the cells of one line of a table, after working out what parts them. */
final class Cells {
    enum Kind {
        NUMBER,
        WORD,
        EMPTY,
        END
    }

    private static final int SAMPLE_BYTES = 2048;

    private final Lines lines;
    private final DecimalMarks marks;
    private final NumberScanner scanner = new NumberScanner();
    private byte[] bytes = {};
    /** A space or a tab stands for any run of blanks. With a tab, a word may have spaces in it. */
    private byte delimiter;

    private int position;
    private int end;
    private int cellStart;
    private int cellEnd;

    Cells(Lines lines, DecimalMarks marks) {
        this.lines = lines;
        this.marks = marks;
    }

    /** Goes to the start of the current line. */
    void rewind() {
        bytes = lines.bytes();
        position = lines.start();
        end = lines.end();
        // The ends of rows in MATLAB and LaTeX, and the empty cells that a spreadsheet pads a row with.
        while (end > position && (bytes[end - 1] == ';' || bytes[end - 1] == '\\' || Lines.isBlank(bytes[end - 1]))) {
            end--;
        }
        delimiter = findDelimiter();
    }

    /** Whether empty cells can be seen, so that a cell's column is known. */
    boolean hasColumns() {
        return delimiter != ' ' && delimiter != '\t';
    }

    /** Holds the last cell if that was a number. */
    NumberScanner number() {
        return scanner;
    }

    /** The last cell, without its quotes. */
    String text() {
        String text = lines.text(cellStart, cellEnd).strip();
        boolean quoted =
                text.length() > 1 && isQuote(bytes[cellStart]) && text.charAt(text.length() - 1) == text.charAt(0);
        return quoted
                ? text.substring(1, text.length() - 1).replace("\"\"", "\"").strip()
                : text;
    }

    Kind next() {
        position = skipBlanks(position);
        if (position >= end) {
            return Kind.END;
        }
        cellStart = position;
        cellEnd = scanner.scan(bytes, position, end, delimiter != ',');
        if (cellEnd >= 0 && marks.isSettled(scanner.mark())) {
            int after = skipBlanks(cellEnd);
            if (after == end || (hasColumns() ? bytes[after] == delimiter : after > cellEnd)) {
                position = hasColumns() ? after + 1 : after;
                return Kind.NUMBER;
            }
        }
        return nextSlowly();
    }

    private Kind nextSlowly() {
        if (startsComment(position)) {
            position = end;
            return Kind.END;
        }
        boolean spaceEnds = delimiter == ' ' || (delimiter == '\t' && cellEnd >= 0);
        cellEnd = afterQuotes(position);
        while (cellEnd < end
                && bytes[cellEnd] != delimiter
                && !(spaceEnds && Lines.isBlank(bytes[cellEnd]))
                && !(Lines.isBlank(bytes[cellEnd]) && cellEnd + 1 < end && startsComment(cellEnd + 1))) {
            cellEnd++;
        }
        position = cellEnd < end && bytes[cellEnd] == delimiter ? cellEnd + 1 : cellEnd;
        String text = text();
        if (text.isEmpty()) {
            return Kind.EMPTY;
        }
        return marks.parse(text, delimiter == ';', scanner) ? Kind.NUMBER : Kind.WORD;
    }

    /** A spreadsheet's #N/A and the percent sign of "5 %" start no comment. */
    private boolean startsComment(int index) {
        if (bytes[index] == '#') {
            return index + 2 >= end
                    || !Character.isUpperCase(bytes[index + 1])
                    || Character.isLowerCase(bytes[index + 2]);
        }
        if (bytes[index] != '%') {
            return false;
        }
        int next = skipBlanks(index + 1);
        return next < end && Character.isLetter(bytes[next]);
    }

    private int skipBlanks(int from) {
        int i = from;
        while (i < end && Lines.isBlank(bytes[i])) {
            i++;
        }
        return i;
    }

    private static boolean isQuote(byte b) {
        return b == '"' || b == '\'';
    }

    /** The end of the quoted text that starts here, or the same place if none does. */
    private int afterQuotes(int from) {
        for (int i = from + 1; i < end && isQuote(bytes[from]); i++) {
            if (bytes[i] == bytes[from] && (++i == end || bytes[i] != bytes[from])) {
                return i;
            }
        }
        return from;
    }

    /** Commas part the cells unless something else does: blanks between two numbers make them decimal commas. */
    private byte findDelimiter() {
        boolean comma = false;
        boolean tab = false;
        boolean blankBetweenNumbers = false;
        for (int i = position; i < Math.min(end, position + SAMPLE_BYTES); i++) {
            byte b = bytes[i];
            byte before = i > position ? bytes[i - 1] : (byte) ' ';
            if (b == ';' || ((b == '|' || b == '&') && !comma && !tab && !isWordAt(i + 1))) {
                return b;
            } else if (b == '|' && !Character.isLetterOrDigit(before)) {
                return b;
            } else if (isQuote(b) && (before == ',' || Lines.isBlank(before))) {
                i = Math.max(i, afterQuotes(i) - 1);
            } else if (b == ',') {
                // R prints [,1] and [1,] as labels.
                comma |= before != '[' && (i + 1 == end || bytes[i + 1] != ']');
            } else if (Lines.isBlank(before) && startsComment(i)) {
                break;
            } else if (Lines.isBlank(b) && !Lines.isBlank(before) && before != ',') {
                int next = skipBlanks(i);
                if (next < end && bytes[next] != ',') {
                    tab |= b == '\t' || bytes[next - 1] == '\t';
                    blankBetweenNumbers |= NumberScanner.isDigit(before) && "0123456789+-".indexOf(bytes[next]) >= 0;
                }
            }
        }
        return (byte) (tab ? '\t' : comma && !blankBetweenNumbers ? ',' : ' ');
    }

    private boolean isWordAt(int index) {
        int next = skipBlanks(index);
        return next < end && Character.isLetter(bytes[next]);
    }
}
