package org.copos.io.internal.table;

import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.scan.Lines;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.NumberScanner;

/** Tells labels from entries that cannot be read. A spoilt first row and column look like a header and an index. */
final class Labels {
    /** A spreadsheet's error in any language, such as #DIV/0!, #NAME?, #WERT! or #N/A. */
    private static final Pattern ERROR =
            Pattern.compile("#[¡¿]?\\p{Lu}[\\p{Lu}/0_.]{1,14}+[!?]|#N/?[ABDV]\\b|Err:\\d{3}");

    /** An amount in brackets or with a unit, a truth value, or what {@code Sheet} makes of a date. */
    private static final Pattern VALUE =
            Pattern.compile("[-+(]?[$€£¥]? ?[-+]?\\.?\\d[\\d.,]*+ ?[%$€£¥]?\\)?|TRUE|FALSE|the date or time in \\w*+");

    private Labels() {}

    /** Whether the # at this place starts a comment, and not a spreadsheet's error. */
    static boolean startsComment(Lines lines, int index) {
        return index + 1 == lines.end()
                || lines.bytes()[index + 1] == ' '
                || !ERROR.matcher(lines.text(index, Math.min(lines.end(), index + 40)))
                        .lookingAt();
    }

    static boolean isUnreadValue(String cell) {
        return VALUE.matcher(cell).matches() && !new NumberScanner().parse(cell.replace(",", ""));
    }

    /** Checks the line above a matrix, whose first cell may be the corner above an index. */
    static void checkHeader(TableRow header, boolean corner, Reading reading) {
        List<String> cells = header.cells();
        refuseErrors(header, cells);
        String first = cells.get(0);
        if (corner && cells.stream().allMatch(Labels::isValue)) {
            String unread =
                    cells.stream().filter(Labels::isUnreadValue).findFirst().orElse(first);
            throw header.fault(NumberScanner.whyNot(unread) + "; if the line holds labels, empty its first cell");
        } else if (corner && isValue(first)) {
            reading.warn("line " + header.line() + " and the first column are read as labels, although they start with "
                    + Messages.quote(first));
        } else if (new HashSet<>(cells.subList(corner ? 1 : 0, cells.size())).size()
                < cells.size() - (corner ? 1 : 0)) {
            reading.warn("line " + header.line() + " is read as labels, although it repeats one");
        }
    }

    static void refuseErrors(TableRow row, List<String> cells) {
        for (String cell : cells) {
            if (ERROR.matcher(cell).matches()) {
                throw row.fault(Messages.quote(cell) + " is a spreadsheet's error, and neither a number nor a label");
            }
        }
    }

    private static boolean isValue(String cell) {
        return VALUE.matcher(cell).matches() || NumberScanner.isNonFinite(cell);
    }
}
