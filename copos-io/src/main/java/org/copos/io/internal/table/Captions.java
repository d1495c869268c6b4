package org.copos.io.internal.table;

import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.NumberScanner;

/** Passes over the words above and below a matrix, unless they could change what the matrix is. */
final class Captions {
    private Captions() {}

    static void skip(long line, String text, Reading reading) {
        check(line, text);
        reading.note("line " + line + " is skipped as a caption: " + Messages.quote(text));
    }

    static void check(long line, String text) {
        String place = "line " + line + ": ";
        if (isAbbreviation(text)) {
            throw new InvalidInputException(place + NumberScanner.whyNot("..."));
        }
        if (mayBeFactor(text)) {
            throw new InvalidInputException(place + Messages.quote(text) + " may scale the matrix; write the entries"
                    + " out in full (in MATLAB, with writematrix), or start the line with # if it is only a remark");
        }
    }

    /** Dots that stand by themselves, unlike those that end a sentence. */
    static boolean isAbbreviation(String text) {
        int dots = text.indexOf("..");
        return dots == 0 || (dots > 0 && !Character.isLetter(text.charAt(dots - 1)) && text.startsWith("...", dots));
    }

    /** MATLAB's "1.0e+03 *", "A = -[", "] / 2" and "\frac12 \begin{pmatrix}" are all of this kind. */
    private static boolean mayBeFactor(String text) {
        if (text.contains("\\begin") || text.contains("\\end") || text.contains("\\frac")) {
            return !text.matches(
                    "(\\$|\\\\\\[| )*+(\\w++ *+= *+)?(\\\\left[(\\[] *+)?\\\\(begin|end)\\{\\w++\\*?}(\\{[lcr| ]*+})?"
                            + " *+(\\\\right[)\\]])?[$\\\\\\].,; ]*+");
        }
        int depth = 0;
        boolean letters = false;
        boolean digits = false;
        for (int i = 0; i < text.length() && depth >= 0; i++) {
            char c = text.charAt(i);
            depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
            letters |= Character.isLetter(c);
            digits |= NumberScanner.isDigit(c);
        }
        boolean operator = "*×·/".indexOf(text.charAt(text.length() - 1)) >= 0 || "*×·/".indexOf(text.charAt(0)) >= 0;
        return depth != 0
                || (digits && operator)
                || text.equals("-")
                || (letters && text.replace(" ", "").endsWith("=-"));
    }
}
