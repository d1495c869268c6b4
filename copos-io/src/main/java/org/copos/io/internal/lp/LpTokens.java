package org.copos.io.internal.lp;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.scan.Lines;
import org.copos.io.internal.scan.Messages;

/** Splits an LP file into the keywords that start its sections, numbers, names and operators. */
final class LpTokens {
    enum Kind {
        SECTION,
        NUMBER,
        NAME,
        OPERATOR,
        END
    }

    /** The text of a section is in lower case, and a relation is one of {@code < > =}. */
    record Token(Kind kind, String text, long line) {
        boolean is(String operator) {
            return kind == Kind.OPERATOR && text.equals(operator);
        }

        boolean isRelation() {
            return is("<") || is(">") || is("=");
        }

        InvalidInputException fault(String cause) {
            return new InvalidInputException("line " + line + ": " + cause);
        }

        InvalidInputException unexpected(String expected) {
            return fault(expected + " belongs here, not "
                    + (kind == Kind.END ? "the end of the file" : Messages.quote(text)));
        }
    }

    /** At the start of a line. Before an operator, such a word is a name. */
    private static final Pattern SECTION = Pattern.compile("(?i)((min|max)(imi[sz]e|imum)?(?=\\s|$)"
            + "|(subject\\s++to|such\\s++that|s\\.t\\.|st\\.?)(?=\\s*+$|\\s++[^\\s:<>=^*])"
            + "|(bounds?|bin(ary|aries)?|general\\s++constraints?"
            + "|gen(erals?)?|integers?|semi(s|-continuous)?|sos"
            + "|pwlobj|lazy\\s++constraints|user\\s++cuts|end)(?=\\s*+$|\\s++(?!free\\b)[\\p{L}\\d_]))");

    private static final Pattern TOKEN = Pattern.compile(
            "\\s*+(?:((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)|(->|<=|>=|=<|=>|==|[-+*^/<>=:\\[\\]])"
                    + "|([^-+*^<>=:\\[\\]\\s]++(?:\\[[^\\]\\s]*+][^-+*^<>=:\\[\\]\\s]*+)*+))");

    private final Lines lines;
    private final List<Token> ahead = new ArrayList<>();
    private final Matcher rest = TOKEN.matcher("");
    private boolean started;

    LpTokens(InputStream in) {
        lines = Lines.of(in);
    }

    Token peek(int distance) throws IOException {
        while (ahead.size() <= distance) {
            ahead.add(read());
        }
        return ahead.get(distance);
    }

    Token next() throws IOException {
        peek(0);
        return ahead.remove(0);
    }

    /** Takes this operator, if it comes next. */
    boolean accept(String operator) throws IOException {
        return peek(0).is(operator) && next().is(operator);
    }

    private Token read() throws IOException {
        while (!rest.lookingAt()) {
            if (!lines.next("")) {
                return new Token(Kind.END, "", lines.number());
            }
            String line = withoutComments(lines.text()).strip();
            if (line.isEmpty()) {
                lines.countAsBlank();
            }
            rest.reset(line);
            Matcher section = SECTION.matcher(line);
            // The sense comes first and only there.
            if (section.lookingAt() && (section.group(2) == null) == started) {
                started = true;
                rest.region(section.end(), line.length());
                return new Token(Kind.SECTION, section.group().toLowerCase(Locale.ROOT), lines.number());
            }
        }
        Kind kind = rest.group(1) != null ? Kind.NUMBER : rest.group(2) != null ? Kind.OPERATOR : Kind.NAME;
        String text = rest.group().strip();
        rest.region(rest.end(), rest.regionEnd());
        boolean relation = kind == Kind.OPERATOR && text.contains("=");
        return new Token(
                kind, !relation ? text : text.contains("<") ? "<" : text.contains(">") ? ">" : "=", lines.number());
    }

    private static String withoutComments(String line) {
        int start = line.indexOf('\\');
        return start < 0 ? line : line.substring(0, start);
    }
}
