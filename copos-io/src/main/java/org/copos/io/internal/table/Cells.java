package org.copos.io.internal.table;

import org.copos.io.internal.scan.Lines;
import org.copos.io.internal.scan.NumberScanner;

/** Walks over the cells of one line of a table, after working out what parts them. */
final class Cells {
    enum Kind {
        NUMBER,
        WORD,
        EMPTY,
        END
    }

    private static final int SAMPLE_BYTES = 1024;
    private static final String DELIMITERS = ";|&\t ,";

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
            return Labels.startsComment(lines, index);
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

    /**
     * What stands before numbers counts most, as a label may hold any character. Commas come last: beside anything
     * else that parts numbers, they are decimal commas.
     */
    private byte findDelimiter() {
        int[] counts = new int[DELIMITERS.length()];
        int best = DELIMITERS.length();
        for (int i = position; i < Math.min(end, position + SAMPLE_BYTES); i++) {
            byte before = i > position ? bytes[i - 1] : (byte) ' ';
            if (isQuote(bytes[i]) && DELIMITERS.indexOf(before) >= 0) {
                i = Math.max(i, afterQuotes(i) - 1);
            } else if (Lines.isBlank(before) && startsComment(i)) {
                break;
            } else if (mayDelimit(i, before)) {
                int rank = DELIMITERS.indexOf(bytes[i]);
                counts[rank]++;
                if (startsNumber(skipBlanks(i + 1)) && (bytes[i] != ' ' || NumberScanner.isDigit(before))) {
                    best = Math.min(best, rank);
                }
            }
        }
        if (best < DELIMITERS.length()) {
            return (byte) DELIMITERS.charAt(best);
        }
        // A line of words is parted by its most frequent delimiter, and by spaces only if it has no other.
        byte commonest = ' ';
        for (int rank = 0, most = 0; rank < counts.length; rank++) {
            if (counts[rank] > most && DELIMITERS.charAt(rank) != ' ' && DELIMITERS.charAt(rank) != '&') {
                most = counts[rank];
                commonest = (byte) DELIMITERS.charAt(rank);
            }
        }
        return commonest;
    }

    /** Blanks beside a comma are padding, and the commas of R's labels [,1] and [1,] are part of them. */
    private boolean mayDelimit(int index, byte before) {
        if (Lines.isBlank(bytes[index])) {
            if (before == bytes[index]) {
                return false;
            }
            int previous = index;
            while (previous > position && Lines.isBlank(bytes[previous])) {
                previous--;
            }
            int next = skipBlanks(index);
            return bytes[index] != '\f' && bytes[previous] != ',' && next < end && bytes[next] != ',';
        }
        boolean labelOfR = before == '[' || (index + 1 < end && bytes[index + 1] == ']');
        return DELIMITERS.indexOf(bytes[index]) >= 0 && !(bytes[index] == ',' && labelOfR);
    }

    private boolean startsNumber(int index) {
        int first = index < end && isQuote(bytes[index]) ? index + 1 : index;
        return first < end && "0123456789+-.".indexOf(bytes[first]) >= 0;
    }
}
