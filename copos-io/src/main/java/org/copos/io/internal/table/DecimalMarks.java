package org.copos.io.internal.table;

import java.util.Optional;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.OpenChoice;
import org.copos.io.internal.scan.Lines;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.NumberScanner;

/** Works out from the numbers of a table whether its decimal mark is the point or the comma, and never guesses. */
final class DecimalMarks {
    private static final byte OPEN = 0;

    private final Lines lines;
    private byte settled;
    /** Whether the other mark is known to group thousands. */
    private boolean grouped;
    /** The mark of the first number, such as 1,234, that can be read both ways. It was read as a decimal. */
    private byte doubted;

    private boolean doubtMatters;
    private String doubt = "";

    DecimalMarks(Lines lines, Optional<Character> given) {
        this.lines = lines;
        grouped = given.isPresent();
        settled = given.isEmpty() ? OPEN : (byte) given.get().charValue();
    }

    /** Whether a number with this mark, or with none, can be taken as it is. */
    boolean isSettled(byte mark) {
        return mark == OPEN || mark == settled;
    }

    /** Reads a cell into the scanner, if it is a number. Semicolons make the comma the usual mark. */
    boolean parse(String cell, boolean amongSemicolons, NumberScanner scanner) {
        int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
        if (last < 0) {
            return scanner.parse(cell) || parseGrouped(cell, '.', scanner);
        }
        char mark = cell.charAt(last);
        if (grouped) {
            return parseGrouped(cell, (char) settled, scanner);
        }
        if (scanner.parse(cell.replace(',', '.'))) {
            if (settled == OPEN && isGrouping(cell, mark)) {
                doubt(cell, mark, amongSemicolons == (mark == '.'));
            } else {
                settle(cell, mark);
            }
            return true;
        }
        char decimal = cell.indexOf(mark) == last ? mark : other(mark);
        if (!parseGrouped(cell, decimal, scanner)) {
            return false;
        }
        settle(cell, decimal);
        grouped = true;
        return true;
    }

    /** Refuses a table in which nothing showed what an unusual mark means. */
    void finish() {
        if (settled == OPEN && doubtMatters) {
            throw ambiguous();
        }
    }

    private void doubt(String cell, char mark, boolean matters) {
        if (doubted == OPEN) {
            doubted = (byte) mark;
            doubt = "line " + lines.number() + ": " + Messages.quote(cell);
        } else if (doubted != mark) {
            throw ambiguous();
        }
        doubtMatters |= matters;
    }

    private void settle(String cell, char mark) {
        if (doubted != OPEN && doubted != mark) {
            throw ambiguous();
        }
        if (settled != OPEN && settled != mark) {
            String usual = mark == '.' ? "comma" : "point";
            throw new OpenChoice(
                    "line " + lines.number() + ": " + Messages.quote(cell) + " does not have the decimal " + usual
                            + " of the numbers before it; if its mark groups thousands, name the decimal mark",
                    OpenChoice.Kind.DECIMAL_MARK,
                    usual);
        }
        settled = (byte) mark;
    }

    private InvalidInputException ambiguous() {
        return new OpenChoice(
                doubt + " may be a decimal or have its thousands grouped",
                OpenChoice.Kind.DECIMAL_MARK,
                "point",
                "comma");
    }

    private static char other(char mark) {
        return mark == '.' ? ',' : '.';
    }

    private static boolean parseGrouped(String cell, char decimal, NumberScanner scanner) {
        int split = cell.indexOf(decimal) < 0 ? cell.length() : cell.indexOf(decimal);
        String whole = cell.substring(0, split);
        for (char separator : new char[] {other(decimal), ' ', '\''}) {
            if (isGrouping(whole, separator)) {
                whole = whole.replace(String.valueOf(separator), "");
            }
        }
        String plain = whole + cell.substring(split);
        return plain.indexOf(other(decimal)) < 0 && scanner.parse(plain.replace(',', '.'));
    }

    /** Whether this is a whole number with its digits in threes, such as -12,345,678. */
    private static boolean isGrouping(String text, char separator) {
        int first = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        int length = text.length() - first;
        if (length < 5 || length % 4 == 0 || text.charAt(first) == '0') {
            return false;
        }
        for (int i = first; i < text.length(); i++) {
            if ((text.length() - i) % 4 == 0 ? text.charAt(i) != separator : !NumberScanner.isDigit(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }
}
