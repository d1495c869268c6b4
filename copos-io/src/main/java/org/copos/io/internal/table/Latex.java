package org.copos.io.internal.table;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Rewrites a matrix in LaTeX as a table with one row to a line. */
public final class Latex {
    private Latex() {}

    public static boolean isIn(String head) {
        return head.contains("\\begin{");
    }

    /** Lines are broken only where more follows, so that messages about a well laid out text keep their numbers. */
    public static InputStream asTable(String head) {
        String text = head.replaceAll("\\\\(hline|toprule|midrule|bottomrule)\\b", "")
                .replaceAll(
                        "(\\\\begin\\{(\\w*matrix\\*?|array|tabular)}(\\[\\w])?+(\\{[lcr| ]*+})?+) *+(?=\\S)", "$1\n")
                .replaceAll("(?<=[^\\s\\\\])( *+)(\\\\end\\{(\\w*matrix|array|tabular))", "\n$2")
                .replaceAll("\\\\\\\\(\\[\\w++])?+ *+(?=\\S)", "\n")
                .replaceAll("\\\\\\\\\\[\\w++]", "")
                // Only a fraction that fills its cell: 2\frac{1}{2} is not 21/2.
                .replaceAll(
                        "(?m)(^|&) *+(-?) *+\\\\[dt]?frac\\{(-?\\d++)}\\{(\\d++)}(?= *+(&|\\\\\\\\|$))", "$1 $2$3/$4");
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.ISO_8859_1));
    }
}
