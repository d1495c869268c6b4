package org.copos.io.internal.excel;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.scan.BulkStream;
import org.copos.io.internal.scan.Encodings;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.NumberScanner;
import org.copos.io.internal.scan.NumberText;

/** A worksheet as CSV, made row by row as it is read. Each line has the number of its row. */
final class Sheet extends BulkStream {
    private static final int MAX_ROWS = 1 << 20;
    private static final int MAX_COLUMNS = 1 << 14;

    private final Xml xml;
    private final List<String> strings;
    private final BitSet dateStyles;
    /** Whether the workbook says that the values stored for its formulas are not their results. */
    private final boolean uncalculated;

    private final Reading reading;
    private final NumberScanner scanner = new NumberScanner();
    private InputStream pending = InputStream.nullInputStream();
    private int row;
    private boolean ended;
    private boolean sawNumber;

    Sheet(Xml xml, List<String> strings, BitSet dateStyles, boolean uncalculated, Reading reading) {
        this.uncalculated = uncalculated;
        this.reading = reading;
        this.xml = xml;
        this.strings = strings;
        this.dateStyles = dateStyles;
    }

    /** Reads on to the first cell that is a number, or text that spells one. */
    boolean hasNumber() throws IOException {
        while (!sawNumber && !ended) {
            nextRow();
        }
        return sawNumber;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        while (pending.available() == 0 && !ended) {
            pending = new ByteArrayInputStream(nextRow().getBytes(StandardCharsets.UTF_8));
        }
        return pending.read(target, offset, length);
    }

    private String nextRow() throws IOException {
        StringBuilder line = new StringBuilder();
        int column = 0;
        int commas = 0;
        while (!ended) {
            if (!xml.next()) {
                throw new EOFException();
            }
            ended = xml.closes("sheetData");
            if (xml.opens("row")) {
                int number = xml.attribute("r").isEmpty() ? row + 1 : index(xml.attribute("r"), row + 1, MAX_ROWS);
                line.append("\n".repeat(number - row - 1));
                row = number;
            } else if (xml.opens("c")) {
                column = column(xml.attribute("r"), column + 1);
                String cell = cell();
                if (!cell.isEmpty()) {
                    line.append(",".repeat(column - 1 - commas)).append(cell);
                    commas = column - 1;
                }
                if (line.length() > Limits.LINE_BYTES) {
                    throw fault("the row is longer than the limit of " + (Limits.LINE_BYTES >> 20) + " MiB");
                }
            } else if (xml.closes("row")) {
                return line.append('\n').toString();
            }
        }
        return "";
    }

    private String cell() throws IOException {
        String place = xml.attribute("r");
        String type = xml.attribute("t");
        String style = dateStyles.isEmpty() ? "" : xml.attribute("s");
        String value = "";
        boolean formula = false;
        boolean stored = false;
        while (xml.next() && !xml.closes("c")) {
            formula |= xml.opens("f");
            stored |= xml.opens("v");
            value = xml.closes("v") ? xml.text().strip() : xml.opens("is") ? richText(xml, "is") : value;
        }
        if (formula) {
            // A library that cannot calculate stores nothing or 0, unless its caller gave it the result.
            if (value.isEmpty()
                    ? !stored || !type.equals("str") || uncalculated
                    : uncalculated && isZero(value, type)) {
                throw fault(
                        "the formula in " + Messages.quote(place) + " has no stored value, or only a 0 in its place;"
                                + " recalculate the workbook in a spreadsheet program, and save it");
            } else if (uncalculated) {
                reading.warn("the workbook is marked as not calculated; its formulas count as their stored values");
            }
        }
        if (value.isEmpty()) {
            return "";
        }
        return switch (type) {
            case "s" -> quoted(strings.get(index(value, 0, strings.size() - 1)));
            case "b" -> quoted(value.equals("0") ? "FALSE" : "TRUE");
            case "", "n" ->
                !style.isEmpty() && dateStyles.get(index(style, 0, Integer.MAX_VALUE))
                        ? quoted("the date or time in " + place)
                        : number(value);
            default -> quoted(value);
        };
    }

    private boolean isZero(String value, String type) {
        return !type.equals("s") && scanner.parse(value) && scanner.value() == 0;
    }

    /**
     * Excel stores 1.1 as 1.1000000000000001, so the shortest decimal of that double is what was typed. It is written
     * without a decimal mark, which no option can then misread.
     */
    private String number(String value) {
        if (!scanner.parse(value) || Double.isInfinite(scanner.value())) {
            return quoted(value);
        }
        sawNumber = true;
        BigDecimal typed = new BigDecimal(NumberText.of(scanner.value()));
        return typed.unscaledValue() + (typed.scale() == 0 ? "" : "e" + -typed.scale());
    }

    private String quoted(String text) {
        String plain =
                Encodings.plain(text).replace('\n', ' ').replace('\r', ' ').strip();
        sawNumber = sawNumber || scanner.parse(plain.replace(',', '.'));
        // A remark that starts with # is a comment, as in text.
        return plain.isEmpty() || plain.startsWith("# ") ? plain : "\"" + plain.replace("\"", "\"\"") + "\"";
    }

    /** The runs of text up to the end of an element, without the hints at pronunciation. */
    static String richText(Xml xml, String element) throws IOException {
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        while (xml.next() && !xml.closes(element)) {
            phonetic = xml.opens("rPh") || (phonetic && !xml.closes("rPh"));
            if (xml.closes("t") && !phonetic && text.length() < Limits.LINE_BYTES) {
                text.append(xml.text());
            }
        }
        return text.toString();
    }

    /** The column of a reference such as AB7, counted from 1. A cell without one follows the last. */
    private int column(String reference, int next) {
        int column = 0;
        for (int k = 0; k < reference.length() && reference.charAt(k) >= 'A' && column <= MAX_COLUMNS; k++) {
            column = 26 * column + reference.charAt(k) - 'A' + 1;
        }
        column = reference.isEmpty() ? next : column;
        if (column < next || column > MAX_COLUMNS) {
            throw fault("the cell " + Messages.quote(reference) + " is out of order");
        }
        return column;
    }

    private int index(String text, int least, int greatest) {
        if (!scanner.parse(text) || !(scanner.value() >= least && scanner.value() <= greatest)) {
            throw fault("the index " + Messages.quote(text) + " is out of range");
        }
        return (int) scanner.value();
    }

    private InvalidInputException fault(String cause) {
        return new InvalidInputException("row " + row + ": " + cause);
    }
}
