package org.copos.io.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.copos.io.internal.content.DenseRows;
import org.copos.io.internal.content.MatrixContent;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Lines;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.NumberScanner;
import org.copos.io.internal.scan.Numbers;

/** Reads a matrix in brackets, as pasted from MATLAB, Julia, NumPy or Mathematica, or as a JSON list of rows. */
public final class BracketReader {
    private static final String OPENERS = "[{(";
    private static final String CLOSERS = "]})";
    private static final String SEPARATORS = " \t\f,;" + OPENERS + CLOSERS;
    private static final List<String> CONSTRUCTORS =
            List.of("array(", "np.array(", "numpy.array(", "matrix(", "np.matrix(", "Matrix(", "tensor(");

    private final Lines lines;
    private final Reading reading;
    private final NumberScanner scanner = new NumberScanner();
    private final List<Numbers> rows = new ArrayList<>();
    private final StringBuilder open = new StringBuilder();
    private Numbers row;
    /** The depth of brackets at which the numbers stand, or 0 before the first. */
    private int numberDepth;

    private boolean afterComma;
    private boolean inComment;
    private boolean continued;

    private BracketReader(Lines lines, Reading reading) {
        this.lines = lines;
        this.reading = reading;
        row = reading.newNumbers(0);
    }

    /** Where the matrix starts on a line such as {@code Q = np.array([[1, 2],}, or −1 if none does. */
    public static int opening(String line) {
        int i = 0;
        while (i < line.length()
                && (Character.isLetterOrDigit(line.charAt(i)) || "_.[] ".indexOf(line.charAt(i)) >= 0)) {
            i++;
        }
        boolean assigned =
                i > 0 && Character.isLetter(line.charAt(0)) && (line.startsWith("=", i) || line.startsWith(":=", i));
        int start = assigned ? line.indexOf('=') + 1 : 0;
        while (line.startsWith(" ", start)) {
            start++;
        }
        for (String constructor : CONSTRUCTORS) {
            start += line.startsWith(constructor + "[", start) ? constructor.length() : 0;
        }
        String rest = line.substring(start);
        boolean bracket = rest.startsWith("[") || rest.startsWith("{") || rest.startsWith("((");
        boolean labelOfR = rest.startsWith("[,") || rest.startsWith("[1,] ");
        return bracket && !labelOfR ? start : -1;
    }

    /** A matrix that is {@code bare} stands on one line with semicolons between its rows, and no brackets. */
    public static MatrixContent read(InputStream in, boolean bare, Reading reading) throws IOException {
        BracketReader reader = new BracketReader(Lines.inPieces(in), reading);
        reader.readRows(bare);
        return reading.matrix("bracketed text", DenseRows.symmetric(reader.rows, reading), List.of());
    }

    private void readRows(boolean bare) throws IOException {
        boolean started = bare;
        open.append(bare ? "]" : "");
        while (lines.next("")) {
            int from = lines.start();
            if (!started && !inComment && !startsComment(from)) {
                String text = lines.text();
                int opening = opening(text);
                if (opening < 0) {
                    Captions.skip(lines.number(), text.replaceFirst("=\\s*+\\.{3}.*", "="), reading);
                    continue;
                }
                from += text.substring(0, opening).getBytes(StandardCharsets.UTF_8).length;
                started = true;
            }
            readPiece(from);
            if (lines.endsLine()) {
                // As in MATLAB, a new line starts a new row, unless each row has brackets of its own.
                if (open.length() == 1 && numberDepth == 1 && !continued) {
                    endRow();
                }
                inComment = false;
                continued = false;
            }
        }
        if (open.length() > (bare ? 1 : 0)) {
            throw lines.fault("the text ends before the closing '" + open.charAt(open.length() - 1) + "'");
        }
    }

    private void readPiece(int from) {
        byte[] bytes = lines.bytes();
        int i = from;
        while (i < lines.end() && !inComment) {
            byte b = bytes[i];
            if (b == ',') {
                if (afterComma) {
                    throw lines.fault("an entry is missing before a comma");
                }
                afterComma = true;
                i++;
            } else if (b == ' ' || b == '\t') {
                i++;
            } else if (open.length() > 0 && (b == '-' || NumberScanner.isDigit(b))) {
                i = readNumber(i);
            } else if (SEPARATORS.indexOf(b) >= 0) {
                readPunctuation((char) b);
                i++;
            } else if (startsComment(i)) {
                inComment = true;
            } else if (continuesLine(i)) {
                continued = true;
                inComment = true;
            } else {
                i = open.length() > 0 ? readNumber(i) : readTrailer(i);
            }
        }
    }

    private boolean startsComment(int index) {
        byte b = lines.bytes()[index];
        return (b == '#' && Labels.startsComment(lines, index))
                || b == '%'
                || (b == '/' && index == lines.start() && lines.text().startsWith("//"));
    }

    private void readPunctuation(char c) {
        if (OPENERS.indexOf(c) >= 0) {
            if (open.length() == 2 || row.size() > 0) {
                throw lines.fault("the brackets are nested more deeply than those of a matrix");
            }
            if (open.length() == 0
                    && (numberDepth == 2
                            || (!rows.isEmpty() && rows.size() == rows.get(0).size()))) {
                throw lines.fault("a second matrix starts here; a file holds one");
            }
            open.append(CLOSERS.charAt(OPENERS.indexOf(c)));
            afterComma = true;
        } else if (CLOSERS.indexOf(c) >= 0 && !(c == ')' && open.length() == 0)) {
            if (open.length() == 0 || open.charAt(open.length() - 1) != c) {
                throw lines.fault("'" + c + "' closes no bracket");
            }
            open.setLength(open.length() - 1);
            endRow();
            afterComma = false;
        } else if (c == ';') {
            if (open.length() == 2) {
                throw lines.fault("a semicolon stands within the brackets of a row");
            }
            endRow();
        }
    }

    private int readNumber(int from) {
        int stop = scanner.scan(lines.bytes(), from, lines.end(), false);
        if (stop < 0
                || (stop < lines.end() && lines.bytes()[stop] != ',' && SEPARATORS.indexOf(lines.bytes()[stop]) < 0)) {
            stop = wordEnd(from);
            String word = lines.text(from, stop);
            int dots = word.indexOf("...");
            dots += dots > 0 && word.startsWith("....", dots) ? 1 : 0;
            if (dots > 0 && scanner.parse(word.substring(0, dots)) && continuesLine(from + dots)) {
                return addNumber(from, from + dots);
            }
            boolean quoted = word.length() > 2 && word.startsWith("\"") && word.endsWith("\"");
            if (!scanner.parse(quoted ? word.substring(1, word.length() - 1) : word)) {
                throw lines.fault(NumberScanner.whyNot(word));
            }
        }
        return addNumber(from, stop);
    }

    /**
     * MATLAB's dots make a remark of the rest of their line. Those of a shortened print come before further numbers or
     * punctuation, or stand alone between rows that have brackets of their own.
     */
    private boolean continuesLine(int from) {
        if (from + 3 > lines.end() || !lines.text(from, from + 3).equals("...")) {
            return false;
        }
        String rest = lines.text(from + 3, lines.end()).strip();
        return rest.isEmpty() ? from > lines.start() || numberDepth < 2 : !rest.matches("[-+.,;/\\d\\s\\])}eE]++");
    }

    private int addNumber(int from, int stop) {
        if (numberDepth != open.length() && numberDepth != 0) {
            throw lines.fault(
                    Messages.quote(lines.text(from, stop)) + " is not within the same brackets as the other numbers");
        }
        if (row.size() == Limits.ORDER) {
            throw lines.fault("the row is longer than the limit of " + Limits.ORDER + " on the order");
        }
        numberDepth = open.length();
        afterComma = false;
        row.add(scanner);
        return stop;
    }

    /** After the matrix, only what Python prints there is harmless: "/2" or "*3" is not. */
    private int readTrailer(int from) {
        int stop = wordEnd(from);
        String word = lines.text(from, stop);
        if (!word.startsWith("dtype=")) {
            throw lines.fault(
                    Messages.quote(lines.text(from, lines.end())) + " follows the matrix, and could change it");
        }
        afterComma = false;
        return stop;
    }

    private int wordEnd(int from) {
        int stop = from + 1;
        while (stop < lines.end() && SEPARATORS.indexOf(lines.bytes()[stop]) < 0) {
            stop++;
        }
        return stop;
    }

    private void endRow() {
        afterComma &= row.size() == 0;
        if (row.size() == 0) {
            return;
        }
        int width = rows.isEmpty() ? Limits.order(row.size()) : rows.get(0).size();
        if (row.size() != width) {
            throw lines.fault("the matrix is not square: row " + (rows.size() + 1) + " has "
                    + Messages.count(row.size(), "number") + ", but row 1 has " + width);
        }
        if (rows.size() > width + 1000) {
            throw lines.fault("the matrix is not square: it has " + Messages.count(width, "column") + ", but over "
                    + rows.size() + " rows");
        }
        rows.add(row);
        row = reading.newNumbers(width);
    }
}
