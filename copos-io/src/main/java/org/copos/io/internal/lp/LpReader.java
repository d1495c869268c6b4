package org.copos.io.internal.lp;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.copos.io.internal.content.QuadraticContent;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.scan.NumberScanner;

/** Reads the LP format of CPLEX, as Gurobi, HiGHS and SCIP write it too. */
public final class LpReader {
    private final LpTokens tokens;
    private final Reading reading;
    private final LpNames names = new LpNames();
    private final NamedProgram program = new NamedProgram();
    private final NumberScanner scanner = new NumberScanner();

    /** The line of the last bound that was read. */
    private long lastLine;

    /** A sum of multiples of variables, and a constant. */
    private static final class Sum {
        final Map<Integer, Double> terms = new HashMap<>();
        double constant;
    }

    private LpReader(InputStream in, Reading reading) {
        tokens = new LpTokens(in, reading);
        this.reading = reading;
    }

    /** Whether this first line, after any comments, starts the objective of an LP file. */
    public static boolean starts(String line, String head) {
        String lower = line.toLowerCase(Locale.ROOT);
        return (lower.startsWith("min") || lower.startsWith("max"))
                && lower.matches("(min|max)(imi[sz]e|imum)?(\\s.*)?")
                && (lower.matches("(min|max)(imi[sz]e)?")
                        || Pattern.compile("(?im)^[ \t]*+(subject to|such that|s\\.t\\.|st|bounds|end)\\b")
                                .matcher(head)
                                .find());
    }

    public static QuadraticContent read(InputStream in, Reading reading) throws IOException {
        LpReader reader = new LpReader(in, reading);
        reader.readObjective();
        reader.readSections();
        reader.tokens.requireDistinctHeadings(reader.program);
        reader.names.warn(reader.program, reading);
        return new QuadraticContent(reading.origin("CPLEX LP"), reader.program.build());
    }

    private void readObjective() throws IOException {
        LpTokens.Token sense = tokens.next();
        if (sense.kind() != LpTokens.Kind.SECTION) {
            throw sense.unexpected("Minimize or Maximize");
        }
        program.maximizes = sense.text().startsWith("max");
        skipLabel();
        Sum objective = atSection() ? new Sum() : sum(true);
        program.constant = objective.constant;
        program.variables().forEach(variable -> variable.cost = objective.terms.getOrDefault(variable.index, 0.0));
    }

    private void readSections() throws IOException {
        while (true) {
            LpTokens.Token section = tokens.next();
            if (section.kind() != LpTokens.Kind.SECTION) {
                throw section.unexpected(section.kind() == LpTokens.Kind.END ? "End" : "a sign or a section");
            }
            if (section.text().equals("end")) {
                break;
            }
            while (!atSection()) {
                readItem(section);
            }
        }
        if (tokens.peek(0).kind() != LpTokens.Kind.END) {
            throw tokens.next().fault("more follows End");
        }
    }

    private void readItem(LpTokens.Token section) throws IOException {
        String name = section.text();
        if (name.startsWith("su") || name.startsWith("s.t") || name.startsWith("st")) {
            readConstraint();
        } else if (name.startsWith("bound")) {
            readBound();
        } else if (name.startsWith("bin")) {
            variable().binary = true;
        } else if ((name.startsWith("gen") && !name.contains("con")) || name.startsWith("int")) {
            NamedProgram.Variable variable = variable();
            variable.integer = true;
            if (name.startsWith("int") && variable.upper == Double.POSITIVE_INFINITY) {
                reading.warn("LP: an integer without an upper bound is read as having none; for Xpress it would be 1");
            }
        } else {
            throw section.fault(NamedProgram.uncovered(meaning(name)));
        }
    }

    private static String meaning(String section) {
        if (section.startsWith("semi") || section.startsWith("s.")) {
            return "semi-continuous variables";
        } else if (section.startsWith("sos")) {
            return "special ordered sets";
        } else if (section.startsWith("pwl")) {
            return "piecewise linear functions";
        }
        return section.equals("p.i.") ? "partial integers" : section;
    }

    /** A sum and its bound, or a sum between two bounds. */
    private void readConstraint() throws IOException {
        skipLabel();
        double[] range = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        boolean leading = readLeadingBound(range);
        Sum sum = tokens.peek(0).isRelation() ? new Sum() : sum(false);
        if (!leading || tokens.peek(0).isRelation()) {
            readTrailingBound(range);
        }
        LpTokens.Token after = tokens.peek(0);
        if (after.is("->")) {
            throw after.fault(NamedProgram.uncovered("indicator constraints"));
        }
        if (after.line() == lastLine && !atSection() && !tokens.peek(1).is(":")) {
            throw after.fault("only a number may stand on the right of a constraint");
        }
        program.count();
        program.addRow(range[0] - sum.constant, sum.terms, range[1] - sum.constant);
    }

    private void readBound() throws IOException {
        double[] range = {Double.NaN, Double.NaN};
        boolean leading = readLeadingBound(range);
        NamedProgram.Variable variable = variable();
        if (!leading && tokens.peek(0).text().equalsIgnoreCase("free")) {
            tokens.next();
            range = new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        } else if (!leading || tokens.peek(0).isRelation()) {
            readTrailingBound(range);
        }
        variable.lower = Double.isNaN(range[0]) ? variable.lower : NamedProgram.bound(range[0]);
        variable.upper = Double.isNaN(range[1]) ? variable.upper : NamedProgram.bound(range[1]);
    }

    /** Reads a number and a relation, if they come next. */
    private boolean readLeadingBound(double[] range) throws IOException {
        int signs = tokens.peek(0).is("-") || tokens.peek(0).is("+") ? 1 : 0;
        LpTokens.Token number = tokens.peek(signs);
        if ((number.kind() != LpTokens.Kind.NUMBER && !NamedProgram.isInfinity(number.text()))
                || !tokens.peek(signs + 1).isRelation()) {
            return false;
        }
        double value = side();
        LpTokens.Token relation = tokens.next();
        narrow(range, !relation.is(">"), !relation.is("<"), value, relation);
        return true;
    }

    private void readTrailingBound(double[] range) throws IOException {
        LpTokens.Token relation = tokens.next();
        if (!relation.isRelation()) {
            throw relation.unexpected("<=, >= or =");
        }
        narrow(range, !relation.is("<"), !relation.is(">"), side(), relation);
    }

    private static void narrow(double[] range, boolean below, boolean above, double value, LpTokens.Token place) {
        if ((below && Double.isFinite(range[0])) || (above && Double.isFinite(range[1]))) {
            throw place.fault("two relations bound the same side");
        }
        range[0] = below ? value : range[0];
        range[1] = above ? value : range[1];
    }

    private double side() throws IOException {
        double sign = sign();
        lastLine = tokens.peek(0).line();
        if (NamedProgram.isInfinity(tokens.peek(0).text())) {
            tokens.next();
            return sign * Double.POSITIVE_INFINITY;
        }
        return sign * number() + 0;
    }

    private Sum sum(boolean objective) throws IOException {
        Sum sum = new Sum();
        if (tokens.peek(1).line() > tokens.peek(0).line()
                && (tokens.peek(1).is("-") || tokens.peek(1).is("+"))) {
            names.seeAlone(tokens.peek(0).text());
        }
        do {
            double weight = sign();
            if (tokens.peek(0).is("[")) {
                if (!objective) {
                    throw tokens.next().fault(NamedProgram.uncovered("quadratic constraints"));
                }
                readProducts(weight);
                continue;
            }
            boolean numbered = tokens.peek(0).kind() == LpTokens.Kind.NUMBER;
            weight *= numbered ? number() : 1;
            if (numbered && objective && tokens.peek(0).is("[")) {
                throw tokens.next()
                        .fault("a number stands before [; move a factor inside, or put a sign after a constant");
            } else if (numbered && tokens.peek(0).kind() != LpTokens.Kind.NAME) {
                sum.constant += weight;
            } else {
                sum.terms.merge(term().index, weight, Double::sum);
            }
            if (tokens.peek(0).is("^") || tokens.peek(0).is("*")) {
                throw tokens.next()
                        .fault(
                                objective
                                        ? "products belong within [ ... ] / 2"
                                        : NamedProgram.uncovered("quadratic constraints"));
            }
        } while (atSign() || tokens.peek(0).is("["));
        return sum;
    }

    /** The format demands the division by 2. */
    private void readProducts(double outerSign) throws IOException {
        tokens.next();
        for (boolean first = true; !tokens.accept("]"); first = false) {
            if (!first && !atSign()) {
                throw tokens.next().unexpected("a sign or ]");
            }
            double weight = outerSign * sign() * (tokens.peek(0).kind() == LpTokens.Kind.NUMBER ? number() : 1);
            NamedProgram.Variable x = term();
            LpTokens.Token operator = tokens.next();
            if (!operator.is("*") && !(operator.is("^") && number() == 2)) {
                throw operator.fault("a term within [ ] is a square or a product of two variables");
            }
            program.addProduct(weight / 2, x, operator.is("*") ? term() : x);
        }
        LpTokens.Token slash = tokens.next();
        if (!slash.is("/") || number() != 2) {
            throw slash.fault("the ] of the objective must be followed by / 2");
        }
    }

    private void skipLabel() throws IOException {
        if (!atSection() && tokens.peek(1).is(":")) {
            tokens.next();
            tokens.next();
        }
    }

    private boolean atSection() throws IOException {
        return tokens.peek(0).kind() == LpTokens.Kind.SECTION || tokens.peek(0).kind() == LpTokens.Kind.END;
    }

    private boolean atSign() throws IOException {
        return tokens.peek(0).is("+") || tokens.peek(0).is("-");
    }

    private double sign() throws IOException {
        double sign = 1;
        while (atSign()) {
            sign *= tokens.next().is("-") ? -1 : 1;
        }
        return sign;
    }

    private double number() throws IOException {
        LpTokens.Token token = tokens.next();
        if (token.kind() != LpTokens.Kind.NUMBER) {
            throw token.unexpected("a number");
        }
        if (!scanner.parse(token.text())) {
            throw token.fault(NumberScanner.whyNot(token.text()));
        }
        return scanner.value();
    }

    /** A variable of the objective or a constraint. */
    private NamedProgram.Variable term() throws IOException {
        NamedProgram.Variable variable = variable();
        names.seeTerm(variable.name);
        return variable;
    }

    private NamedProgram.Variable variable() throws IOException {
        LpTokens.Token token = tokens.next();
        if (token.kind() != LpTokens.Kind.NAME) {
            throw token.unexpected("a variable");
        }
        return program.variable(token.text());
    }
}
