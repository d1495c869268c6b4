package org.copos.io.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.copos.io.internal.entries.SdpaReader;
import org.copos.io.internal.lp.LpReader;
import org.copos.io.internal.lp.MpsReader;
import org.copos.io.internal.matlab.OctaveReader;
import org.copos.io.internal.scan.Lines;
import org.copos.io.internal.scan.NumberScanner;
import org.copos.io.internal.scan.Source;
import org.copos.io.internal.scan.Words;
import org.copos.io.internal.table.BracketReader;
import org.copos.io.internal.table.TableRow;

/** The formats that are text, told apart by their first lines. */
enum TextFormat {
    JSON,
    MATRIX_MARKET,
    DIMACS,
    SDPA,
    OCTAVE,
    MPS,
    LP,
    BRACKETS,
    ONE_LINE,
    TABLE;

    private static final int LINES_TO_SEE = 5;

    /** NAME, then OBJSENSE and OBJNAME with a line each for their values, then ROWS. */
    private static final int MPS_HEADER_LINES = 6;

    /** The name's extension decides only where the content shows no format of its own. */
    static TextFormat of(Source source, String name) throws IOException {
        byte[] head = source.head().getBytes(StandardCharsets.ISO_8859_1);
        List<String> lines = firstLines(head, "");
        if (!lines.isEmpty()
                && lines.get(0).startsWith("%")
                && lines.get(0).toLowerCase(Locale.ROOT).contains("%matrixmarket")) {
            return MATRIX_MARKET;
        }
        if (OctaveReader.starts(source.head())) {
            return OCTAVE;
        }
        if (isJsonObject(firstLines(head, "/*#"))) {
            return JSON;
        }
        if (MpsReader.starts(firstLines(head, "*", MPS_HEADER_LINES))) {
            return MPS;
        }
        lines = firstLines(head, "\\");
        if (!lines.isEmpty() && LpReader.starts(lines.get(0), source.head())) {
            return LP;
        }
        lines = firstLines(head, "c#%");
        boolean allComments =
                lines.isEmpty() && !source.isShort() && source.head().contains("\nc ");
        if (allComments || (!lines.isEmpty() && isProblemLine(lines.get(0)))) {
            return DIMACS;
        }
        if (isSdpa(head, source.isShort()) || name.endsWith(".dat-s")) {
            return SDPA;
        }
        lines = firstLines(head, "#%/");
        for (String line : lines) {
            if (BracketReader.opening(line) >= 0) {
                return BRACKETS;
            }
            if (line.startsWith("[") || (TableRow.startsLikeNumber(line) && !line.endsWith(":"))) {
                break;
            }
        }
        if (name.endsWith(".clq")
                || name.endsWith(".col")
                || (!lines.isEmpty() && lines.get(0).startsWith("e 1 ") && lines.size() > 2)) {
            return DIMACS;
        }
        if (name.endsWith(".mps") || name.endsWith(".qps") || name.endsWith(".lp")) {
            return name.endsWith(".lp") ? LP : MPS;
        }
        if (name.endsWith(".mtx")) {
            return MATRIX_MARKET;
        }
        boolean oneLine = source.isShort() && lines.size() == 1 && TableRow.startsLikeNumber(lines.get(0));
        return oneLine && lines.get(0).lastIndexOf(';', lines.get(0).length() - 2) > 0 ? ONE_LINE : TABLE;
    }

    private static List<String> firstLines(byte[] head, String commentMarks) throws IOException {
        return firstLines(head, commentMarks, LINES_TO_SEE);
    }

    private static List<String> firstLines(byte[] head, String commentMarks, int count) throws IOException {
        Lines lines = Lines.of(new ByteArrayInputStream(head));
        List<String> first = new ArrayList<>();
        while (first.size() < count && lines.next(commentMarks)) {
            first.add(lines.text());
        }
        return first;
    }

    /** Mathematica's lists also start with a brace, but go on with another or with a number. */
    private static boolean isJsonObject(List<String> lines) {
        if (lines.isEmpty() || !lines.get(0).startsWith("{")) {
            return false;
        }
        String rest = String.join("", lines).substring(1).trim();
        return !rest.startsWith("{") && !TableRow.startsLikeNumber(rest);
    }

    private static boolean isProblemLine(String line) {
        String spaced = line.replace('\t', ' ');
        String rest = spaced.startsWith("p ") ? spaced.substring(2).trim() : "";
        return rest.length() > 2
                && Character.isLetter(rest.charAt(0))
                && Character.isLetter(rest.charAt(1))
                && NumberScanner.isDigit(rest.charAt(rest.length() - 1))
                && rest.indexOf(' ') > 0;
    }

    /**
     * Two lines with one number each, and later one with five, are no table. In the dense form the third line has as
     * many numbers as the second says, and more lines follow than a table of the first number's order has.
     */
    private static boolean isSdpa(byte[] head, boolean whole) throws IOException {
        Lines lines = Lines.of(new ByteArrayInputStream(head));
        Words words = new Words(lines, SdpaReader.SPACING);
        double[] counts = new double[2];
        NumberScanner scanner = new NumberScanner();
        boolean sized = false;
        boolean costed = false;
        int line = 0;
        for (; words.nextLine(SdpaReader.COMMENTS); line++) {
            int numbers = words.countNumbers();
            if (line < 2) {
                if (numbers != 1 || !scanner.parse(words.word(""))) {
                    return false;
                }
                counts[line] = scanner.value();
            }
            sized |= line == 2 && numbers == counts[1];
            costed |= line == 3 && sized && numbers == counts[0];
            if ((line == LINES_TO_SEE - 1 && numbers == 5)
                    || (sized
                            && line > 2
                            && (line > counts[0] + 1 || lines.text().startsWith("{")))) {
                return true;
            }
        }
        return !whole && line > 2 && (line < LINES_TO_SEE || (costed && counts[0] != counts[1]));
    }
}
