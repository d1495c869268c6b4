package org.copos.io.internal.lp;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.Reading;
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

    /** The keywords of CPLEX, GLPK, Gurobi and Xpress, at the start of a line. Before an operator, one is a name. */
    private static final Pattern SECTION = Pattern.compile("(?i)((min|max)(imi[sz]e|imum)?(?=\\s|$)"
            + "|(subject\\s*+to|such\\s*+that|s\\.t\\.):(?=\\s*+$)"
            + "|(subject\\s*+to|such\\s*+that|s\\.t\\.|st\\.?)(?=\\s*+$|\\s++[^\\s:<>=^*])"
            + "|(bounds?|bin(ary|aries|s)?|general\\s++constraints?|gen(erals?|s)?|int(egers?|s)?"
            + "|semi(s|[- ]?continuous|[- ]?integers?)?|s\\.[ci]\\.|partial\\s++integers?|p\\.i\\.|sos[12]?"
            + "|pwl(obj)?|lazy\\s++constraints|(user|model)\\s++cuts|delayed\\s++rows|end)"
            + "(?=\\s*+$|\\s++(?!free\\b)[\\p{L}\\d_]))");

    private static final Pattern TOKEN = Pattern.compile(
            "\\s*+(?:((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)|(->|<=|>=|=<|=>|==|[-+*^/<>=:\\[\\]])"
                    + "|([^-+*^<>=:\\[\\]\\s]++(?:\\[[^\\]\\s]*+][^-+*^<>=:\\[\\]\\s]*+)*+))");

    private final Lines lines;
    private final List<Token> ahead = new ArrayList<>();
    private final Matcher rest = TOKEN.matcher("");
    private final Set<String> names = new HashSet<>();
    /** Each heading that stands where a variable could, as it was spelt, with its line. */
    private final Map<String, Long> headings = new LinkedHashMap<>();

    private final Reading reading;
    private boolean started;
    private boolean inList;
    private boolean headingsIndented;
    /** Whether indentation has told the headings from all other lines so far. */
    private boolean headingsStandOut = true;

    private String line = "";
    private boolean sawHyphen;

    LpTokens(InputStream in, Reading reading) {
        lines = Lines.of(in);
        this.reading = reading;
    }

    /** Refuses a heading that may as well be a variable in a list. A premature End has been noticed before. */
    void requireDistinctHeadings(NamedProgram program) {
        headings.forEach((word, place) -> {
            if (!headingsStandOut && program.has(word) && !word.equalsIgnoreCase("end")) {
                throw new InvalidInputException("line " + place + ": " + Messages.quote(word)
                        + " may start a section or be the variable of that name; rename the variable");
            }
        });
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
            line = withoutComments(lines.text()).strip();
            rest.reset(line);
            if (line.isEmpty()) {
                lines.countAsBlank();
                continue;
            }
            Matcher section = SECTION.matcher(line);
            boolean setIn = lines.isIndented() && !headingsIndented;
            // The sense comes first and only there.
            if (section.lookingAt()
                    && (section.group(2) == null) == started
                    && !(setIn && names.contains(section.group()))) {
                headingsIndented = started ? headingsIndented : lines.isIndented();
                String word = section.group().toLowerCase(Locale.ROOT);
                boolean startsList = word.matches("(bin|gen|int).*");
                if (started && (inList || startsList || setIn)) {
                    headings.putIfAbsent(section.group(), lines.number());
                    headingsStandOut &= !setIn;
                }
                inList = startsList;
                started = true;
                rest.region(section.end(), line.length());
                return new Token(Kind.SECTION, word, lines.number());
            }
            headingsStandOut &= setIn;
        }
        Kind kind = rest.group(1) != null ? Kind.NUMBER : rest.group(2) != null ? Kind.OPERATOR : Kind.NAME;
        String text = rest.group().strip();
        if (kind == Kind.NAME) {
            names.add(text);
            warnOfHyphen(text, rest.end());
        }
        rest.region(rest.end(), rest.regionEnd());
        boolean relation = kind == Kind.OPERATOR && text.contains("=");
        return new Token(
                kind, !relation ? text : text.contains("<") ? "<" : text.contains(">") ? ">" : "=", lines.number());
    }

    /** For Gurobi only white space ends a name, and for the others any operator does. */
    private void warnOfHyphen(String name, int end) {
        if (!sawHyphen && line.startsWith("-", end) && end + 1 < line.length() && line.charAt(end + 1) > ' ') {
            sawHyphen = true;
            reading.warn("LP: line " + lines.number() + ": the - after " + Messages.quote(name)
                    + " is read as a minus, since names have no hyphens; if it is one, put a space beside it");
        }
    }

    private String withoutComments(String line) {
        if (line.startsWith("\\* constant term = ")) {
            reading.warn("LP: GLPK has put the objective's constant in a comment, so it is left out");
        }
        int start = line.indexOf('\\');
        return start < 0 ? line : line.substring(0, start);
    }
}
