package org.copos.cli.terminal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.copos.api.Evidence;
import org.copos.api.Parameters;
import org.copos.api.Rational;
import org.copos.core.Method;
import org.copos.core.Result;
import org.copos.core.Status;
import org.copos.core.verify.Verification;
import org.copos.frontend.Answer;
import org.copos.frontend.Command;
import org.copos.frontend.Confirmation;
import org.copos.frontend.text.Text;

/** The lines under an answer's headline. They are made from its JSON fields, so the two cannot disagree. */
public final class Summary {
    /** The most rows or columns of a matrix that is written out. */
    private static final int TERMINAL_SIDE = 10;

    private static final int PAGE_SIDE = 40;
    private static final int LONGEST_FRACTION = 200;

    private final Parameters fields;
    private final List<String> names;
    private final boolean onPage;
    private final List<Line> lines = new ArrayList<>();

    private Summary(Answer answer, boolean onPage) {
        this.onPage = onPage;
        fields = answer.asSaved();
        names = answer.names();
    }

    /** The command's own lines, then what backs them and why the run stopped. */
    public static List<Line> of(Answer answer) {
        return of(answer, false);
    }

    /** The same for a page, which has room for larger matrices and lists the vectors whole on its own. */
    public static List<Line> inFull(Answer answer) {
        return of(answer, true);
    }

    private static List<Line> of(Answer answer, boolean onPage) {
        Summary summary = new Summary(answer, onPage);
        switch (Command.named(summary.fields.text("command"))) {
            case SOLVE -> summary.program();
            case QP -> summary.quadraticProgram();
            case STQP -> summary.minimum();
            case COPOSITIVE -> summary.copositivity();
            case CP -> summary.completePositivity();
        }
        answer.clique().ifPresent(summary::clique);
        Result result = answer.result();
        String evidence = summary.fields.text("evidence");
        summary.add("evidence", evidence + ": " + meaning(Evidence.valueOf(evidence.toUpperCase(Locale.ROOT))));
        summary.add(
                "status",
                summary.fields.text("status") + " after " + Text.seconds(summary.fields.number("seconds"))
                        + result.oracle().map(id -> ", oracle " + id).orElse(""));
        answer.notes().forEach(note -> summary.add("note", note));
        return summary.lines;
    }

    /** A line for each check, and the oracles that searched again. */
    public static List<Line> of(Confirmation confirmation) {
        Verification checks = confirmation.verification();
        List<Line> lines = new ArrayList<>();
        for (Verification.Check check : checks.checks()) {
            lines.add(new Line(check.outcome().name().toLowerCase(Locale.ROOT), check.name() + ": " + check.detail()));
        }
        if (!checks.oracles().isEmpty()) {
            lines.add(new Line("oracle", String.join(", ", checks.oracles()) + " searched again"));
        }
        return lines;
    }

    private void program() {
        if (fields.has("objective")) {
            number("objective", "objective", Text::number);
            if (!fields.text("status").equals(Status.UNBOUNDED.id())) {
                bound();
            }
            // In the standard form, that field is the dual's.
            if (!fields.has("form")) {
                number("violation", "violation", Text::atMost);
            }
        }
        optimum();
        exactOptimum();
        for (Parameters part : fields.has("factors") ? fields.objects("factors") : List.<Parameters>of()) {
            factor(part, "B of block " + (part.integer("block") + 1));
        }
        if (fields.has("factor")) {
            factor(fields, "B >= 0");
            add("residual", Text.atMost(fields.number("residual")) + " in the equations, for X = BB'");
        }
        vector("x");
        vector("ray");
        if (fields.has("directions")) {
            add(
                    "directions",
                    fields.rows("directions").length + " along which the objective does not change (see --json)");
        }
        int cuts = fields.has("cuts") ? fields.objects("cuts").size() : 0;
        if (cuts > 0) {
            add("dual", Text.count(cuts, "weighted cut", "weighted cuts") + " (see --json)");
        }
        String bound = fields.has("iterationBound")
                ? " of the " + Text.number(fields.number("iterationBound")) + " that the guarantee needs"
                : "";
        add(
                "method",
                fields.text("method") + " with eps " + Text.number(fields.number("eps")) + ", " + iterations() + bound);
    }

    private void quadraticProgram() {
        if (fields.has("objective")) {
            number("objective", "objective", Text::number);
        }
        if (fields.has("objective") || fields.has("lowerBound") || fields.has("upperBound")) {
            bound();
        }
        optimum();
        vector("x");
    }

    /** Each end that was proved: as a fraction if that is short, and otherwise rounded outwards. */
    private void exactOptimum() {
        for (String end : List.of("low", "high")) {
            if (fields.has("exactOptimum") && fields.object("exactOptimum").has(end)) {
                String text = fields.object("exactOptimum").text(end);
                Rational value = Rational.parse(text);
                MathContext digits = new MathContext(12, end.equals("low") ? RoundingMode.FLOOR : RoundingMode.CEILING);
                BigDecimal rounded =
                        new BigDecimal(value.numerator()).divide(new BigDecimal(value.denominator()), digits);
                add(
                        "proved",
                        (end.equals("low") ? "at least " : "at most ")
                                + (text.length() <= digits.getPrecision() ? text : rounded));
            }
        }
    }

    /** What a run that was not solved still shows. */
    private void optimum() {
        String status = fields.text("status");
        if (!fields.has("optimum")
                || Arrays.stream(Status.values())
                        .anyMatch(each -> each.isAnswer() && each.id().equals(status))) {
            return;
        }
        double[] ends = fields.vector("optimum", 2);
        String low = Double.isFinite(ends[0]) ? "at least " + Text.lowerBound(ends[0]) : "";
        String high = Double.isFinite(ends[1]) ? "at most " + Text.upperBound(ends[1]) : "";
        String both = low + (low.isEmpty() || high.isEmpty() ? "" : " and ") + high;
        add("optimum", both.isEmpty() ? "not bounded on either side yet" : both);
    }

    private void minimum() {
        if (fields.has("value")) {
            number("value", "value", Text::number);
            bound();
        }
        if (fields.has("exactValue")) {
            String exact = fields.text("exactValue");
            add(
                    "exactly",
                    exact.length() <= LONGEST_FRACTION || onPage
                            ? exact
                            : "a fraction of " + exact.length() + " characters (see --json)");
        }
        vector("point");
    }

    private void bound() {
        if (fields.has("sense")) {
            number("upper bound", "upperBound", Text::upperBound);
        } else {
            number("lower bound", "lowerBound", Text::lowerBound);
        }
    }

    private void copositivity() {
        if (fields.has("witness")) {
            add("witness", "x = " + Listings.vector(fields.exactVector("witness")) + " has x'Ax < 0");
        }
        if (fields.has("zero")) {
            add("zero", "x = " + Listings.vector(fields.exactVector("zero")) + " has x'Ax = 0");
        }
        if (fields.has("tolerance")) {
            double gap = fields.number("tolerance");
            add(
                    "tolerance",
                    "x'Ax is at least " + (gap == 0 ? "0" : "-" + Text.atMost(gap)) + " on the slice of the cone");
        }
    }

    private void completePositivity() {
        if (fields.has("factor")) {
            factor(fields, "B >= 0");
            add("residual", "|C - BB'| / |C| is " + Text.atMost(fields.number("residual")));
        }
        if (fields.has("exactFactor")) {
            int terms = fields.object("exactFactor").exactVector("weights").size();
            add(
                    "exact factor",
                    "C is a sum of " + Text.count(terms, "term", "terms") + " w vv' with w, v >= 0 (see --json)");
        }
        if (fields.has("separator")) {
            List<List<Rational>> x = fields.exactRows("separator");
            List<Integer> rows = Listings.nonzeroRows(x);
            table(
                    "separator",
                    "a copositive X with <C, X> < 0, on " + Listings.rowNames(rows),
                    rows.size(),
                    rows.size(),
                    (i, j) -> Listings.number(x.get(rows.get(i)).get(rows.get(j))));
        }
        if (fields.has("distance")) {
            add(
                    "distance",
                    Text.rounded(fields.number("distance"), 7, RoundingMode.HALF_EVEN)
                            + " from C / |C| to the cone, numerically to 1e-6");
        }
        if (fields.text("method").equals(Method.SUBGRADIENT.id())) {
            add("method", "the paper's test with t = " + Text.number(fields.number("t")) + ", " + iterations());
        }
    }

    private void factor(Parameters holder, String name) {
        double[][] b = holder.rows("factor");
        table(
                "factor",
                name + " with " + Text.count(b[0].length, "column", "columns"),
                b.length,
                b[0].length,
                (i, j) -> Text.rounded(b[i][j], 4, RoundingMode.HALF_EVEN));
    }

    private void clique(int[] vertices) {
        add(
                "clique",
                Text.count(vertices.length, "vertex", "vertices") + ": "
                        + Arrays.stream(vertices)
                                .mapToObj(vertex -> Listings.nameOf(vertex - 1, names))
                                .collect(Collectors.joining(" ")));
    }

    private String iterations() {
        return Text.count((long) fields.number("iterations"), "iteration", "iterations");
    }

    private void number(String label, String field, DoubleFunction<String> format) {
        add(label, format.apply(fields.has(field) ? fields.number(field) : Double.NaN));
    }

    private void vector(String field) {
        if (fields.has(field) && !onPage) {
            add(field, Listings.vector(fields.vector(field), names));
        }
    }

    private void table(String label, String caption, int rows, int columns, BiFunction<Integer, Integer, String> cell) {
        List<String> table = Math.max(rows, columns) > (onPage ? PAGE_SIDE : TERMINAL_SIDE)
                ? List.of()
                : Listings.table(rows, columns, cell);
        add(label, caption + (table.isEmpty() ? " (see --json)" : ":"));
        table.forEach(row -> add("", row));
    }

    private void add(String label, String text) {
        lines.add(new Line(label, text));
    }

    private static String meaning(Evidence evidence) {
        return switch (evidence) {
            case PROVED -> "checked in exact arithmetic";
            case NUMERICAL -> "holds in floating point, to the tolerance shown";
            case PROBABILISTIC -> "rests on random samples, and fails with probability at most phi";
            case HEURISTIC -> "the best that was found; only the bounds shown are backed";
        };
    }
}
