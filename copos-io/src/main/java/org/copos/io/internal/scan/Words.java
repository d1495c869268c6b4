package org.copos.io.internal.scan;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.copos.api.InvalidInputException;

/** Walks over the words of each line, for the formats that are lists of entries. */
public final class Words {
    private final Lines lines;
    private final boolean[] spacing = new boolean[256];
    private final NumberScanner scanner = new NumberScanner();
    private int position;

    /** Blanks part the words, and so does each character of {@code alsoSpacing}. */
    public Words(Lines lines, String alsoSpacing) {
        this.lines = lines;
        for (byte b : (" \t\f" + alsoSpacing).getBytes(StandardCharsets.US_ASCII)) {
            spacing[b] = true;
        }
    }

    /** Moves to the next line that has a word and does not start with one of these characters. */
    public boolean nextLine(String commentMarks) throws IOException {
        while (lines.next(commentMarks)) {
            position = lines.start();
            if (hasNext()) {
                return true;
            }
            lines.countAsBlank();
        }
        return false;
    }

    /** Whether this line has another word. */
    public boolean hasNext() {
        while (position < lines.end() && isSpacing(position)) {
            position++;
        }
        return position < lines.end();
    }

    /** Whether this line has another word, and it starts as a number does. */
    public boolean hasNumber() {
        return hasNext() && "0123456789+-.".indexOf(lines.bytes()[position]) >= 0;
    }

    /** How many of the next words on this line start as numbers do. They are left to be read. */
    public int countNumbers() {
        int start = position;
        int count = 0;
        for (; hasNumber(); count++) {
            word("");
        }
        position = start;
        return count;
    }

    public String word(String what) {
        if (!hasNext()) {
            throw fault(what + " is missing");
        }
        int from = position;
        while (position < lines.end() && !isSpacing(position)) {
            position++;
        }
        return lines.text(from, position);
    }

    /** Reads a number within the range of doubles, and returns the scanner that holds it. */
    public NumberScanner number(String what) {
        if (Double.isInfinite(entry(what).value())) {
            throw fault(what + " is " + Limits.TOO_LARGE);
        }
        return scanner;
    }

    /** Reads a number of any size. */
    public NumberScanner entry(String what) {
        if (!acceptNumber()) {
            String word = word(what);
            if (!scanner.parse(word)) {
                throw fault(NumberScanner.whyNot(word) + "; " + what + " belongs here");
            }
        }
        return scanner;
    }

    /** Reads the next word into the {@link #scanner}, if it is a plain decimal. */
    public boolean acceptNumber() {
        int stop = hasNext() ? scanner.scan(lines.bytes(), position, lines.end(), false) : -1;
        boolean whole = stop >= 0 && (stop == lines.end() || isSpacing(stop));
        position = whole ? stop : position;
        return whole;
    }

    public NumberScanner scanner() {
        return scanner;
    }

    /** Passes over the rest of this line. */
    public void skipLine() {
        position = lines.end();
    }

    public long integer(String what, long least, long greatest) {
        double value = number(what).value();
        if (value != Math.rint(value) || value < (double) least || value > (double) greatest) {
            String range = greatest == Long.MAX_VALUE ? "of at least " + least : "from " + least + " to " + greatest;
            throw fault(what + " must be a whole number " + range + ", not " + Messages.number(value));
        }
        return (long) value;
    }

    /** Reads an index that counts from 1, and returns it counted from 0. */
    public int index(String what, int size) {
        return (int) integer(what, 1, size) - 1;
    }

    /** Reads the order of a matrix or graph, and checks it against the limits. */
    public int order(String what) {
        long order = integer(what, 1, Long.MAX_VALUE);
        try {
            return Limits.order(order);
        } catch (InvalidInputException e) {
            throw Messages.at("line " + lines.number(), e);
        }
    }

    /** Refuses anything further on this line but a comment. */
    public void endLine(String commentMarks) {
        if (hasNext() && commentMarks.indexOf(lines.bytes()[position]) < 0) {
            throw fault(Messages.quote(word("")) + " is one word too many");
        }
    }

    public InvalidInputException fault(String cause) {
        return lines.fault(cause);
    }

    private boolean isSpacing(int index) {
        return spacing[lines.bytes()[index] & 0xff];
    }
}
