package org.copos.io.internal.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.NumberScanner;

/** Passes over the words above and below a matrix, unless they could change what the matrix is. */
final class Captions {
    private Captions() {}

    /** Compiled only when a file has a caption. Each is matched against text in lower case. */
    private static final class Patterns {
        /** LaTeX that only sets a matrix. */
        static final Pattern SETTING = Pattern.compile(
                "\\\\(begin|end)\\{\\w++\\*?}(\\[\\w++])?(\\{[lcr| ]*+})?|\\\\left[(\\[]|\\\\right[)\\]]"
                        + "|\\\\[\\[\\]()]|\\$|\\\\(hline|toprule|midrule|bottomrule|centering)");

        static final String NAME = "(\\\\?\\p{L}\\w*+(\\{\\w++})*+)";
        static final Pattern HEADING = Pattern.compile(" *+(" + NAME + " *+&?:?=)?[\\\\.,; ]*+");
        static final Pattern SIZE = Pattern.compile("(n|m|dim|dimension|size|order|rows|cols|columns) *+= *+\\d++;?");
        static final Pattern PROMPT = Pattern.compile("(>++|julia>) .*");

        /** What does arithmetic on the matrix: an assignment, an operator, a factor in signs or in words. */
        static final List<Pattern> ARITHMETIC = Stream.of(
                        "^" + NAME + " *+(:?=|<-) *+\\S",
                        "^[+^']|^-(?!-| *+\\p{L}{2,}+[ :])",
                        "[ :=](-\\d[\\d.,/e-]*+|\\d{1,3}+/\\d{1,3}+)\\)?$",
                        "[√\u00bc-\u00be\u2150-\u215e]|\\\\([dt]?frac|sqrt|cdot|times)",
                        "\\b10" + " *+(\\^|\\*\\*|⁻|[²³⁴-⁹])|\\b1(\\.0*+)?e[-+]?\\d",
                        "(?<![\\d ]) *+(?<![\\p{L}\\d])[x×*] +[-+]?\\.?\\d",
                        "(?<![\\d ]) *+[×*][-+]?\\.?\\d|(?<![\\p{L}\\d])x10",
                        "\\b(times|(multipl|divid|scal)\\p{L}*+|factor|units? of)( \\p{L}++){0,4}? ?[:=]?"
                                + " *+[-+]?\\.?\\d",
                        "\\b(negated|negative of|inverse of|signs? (are |is )?(flipped|reversed)|minus the)\\b")
                .map(Pattern::compile)
                .toList();

        /** What may yet matter, so that the user should see it. A size such as 2×2, or Julia's type, does not. */
        static final Pattern QUANTITY = Pattern.compile("\\d|%|\\b(thousand|million|billion|per ?cent|basis point)");

        static final Pattern JULIA = Pattern.compile("\\d++×\\d++ \\w++\\{.*}:");

        private Patterns() {}
    }

    static void skip(long line, String text, Reading reading) {
        check(line, text);
        String lower = text.toLowerCase(Locale.ROOT);
        String note = "line " + line + " is skipped as a caption: " + Messages.quote(text);
        if (Patterns.QUANTITY.matcher(lower).find()
                && !Patterns.JULIA.matcher(lower).matches()) {
            reading.warn(note);
        } else {
            reading.note(note);
        }
    }

    static void check(long line, String text) {
        refuseIf(mayChangeMatrix(text), line, text);
    }

    /** Between delimiters, a name such as "x=1" is only a name. */
    static void checkHeader(long line, String text) {
        boolean delimited = text.chars().anyMatch(c -> ",;\t|".indexOf(c) >= 0);
        refuseIf(delimited ? isOpenExpression(text) : mayChangeMatrix(text), line, text);
    }

    private static void refuseIf(boolean suspect, long line, String text) {
        String place = "line " + line + ": ";
        if (isAbbreviation(text)) {
            throw new InvalidInputException(place + NumberScanner.whyNot("..."));
        }
        if (suspect) {
            throw new InvalidInputException(place + Messages.quote(text) + " may scale the matrix; write the entries"
                    + " out in full (in MATLAB, with writematrix), or start the line with # if it is only a remark");
        }
    }

    /** Dots that stand by themselves, unlike those that end a sentence. */
    static boolean isAbbreviation(String text) {
        int dots = text.indexOf("..");
        return dots == 0 || (dots > 0 && !Character.isLetter(text.charAt(dots - 1)) && text.startsWith("...", dots));
    }

    private static boolean mayChangeMatrix(String text) {
        String lower = text.toLowerCase(Locale.ROOT)
                .replace('\t', ' ')
                .replaceAll("^[\",;]++|(?<![\",;])[\",;]++$", "")
                .replaceAll(" ++", " ");
        String bare = Patterns.SETTING.matcher(lower).replaceAll("").strip();
        if (Patterns.HEADING.matcher(bare).matches()
                || Patterns.SIZE.matcher(bare).matches()
                || Patterns.PROMPT.matcher(bare).matches()) {
            return false;
        }
        return lower.contains("\\begin")
                || lower.contains("\\end")
                || isOpenExpression(bare)
                || Patterns.ARITHMETIC.stream()
                        .anyMatch(pattern -> pattern.matcher(bare).find());
    }

    /** MATLAB's "1.0e+03 *", "A = -[" and "] / 2" are all of this kind. */
    private static boolean isOpenExpression(String text) {
        int depth = 0;
        boolean digits = false;
        for (int i = 0; i < text.length() && depth >= 0; i++) {
            char c = text.charAt(i);
            depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
            digits |= NumberScanner.isDigit(c);
        }
        boolean operator = "*×·/".indexOf(text.charAt(text.length() - 1)) >= 0 || "*×·/".indexOf(text.charAt(0)) >= 0;
        return depth != 0 || (digits && operator) || text.replace(" ", "").endsWith("=-");
    }
}
