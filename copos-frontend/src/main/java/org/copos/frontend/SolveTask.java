package org.copos.frontend;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.copos.api.Evidence;
import org.copos.api.Parameters;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Copos;
import org.copos.core.Cut;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.verify.SolveCheck;
import org.copos.core.verify.Verification;
import org.copos.frontend.text.Text;

/** The optimum of a program. */
final class SolveTask implements Task {
    private final Subject subject;
    private final SemiInfiniteProblem problem;

    SolveTask(Subject subject) {
        this.subject = subject;
        problem = subject.problem();
    }

    @Override
    public String description() {
        return subject.describe(problem);
    }

    @Override
    public String fingerprint() {
        return Fingerprint.of(problem).toString();
    }

    @Override
    public Optional<SemiInfiniteProblem> problem() {
        return Optional.of(problem);
    }

    @Override
    public Verification check(Parameters result, Settings settings) {
        return SolveCheck.check(problem, result, settings).and(Cliques.check(subject, result));
    }

    @Override
    public Findings answer(Settings settings) {
        SolveResult result = Copos.solve(problem, settings);
        Findings findings = new Findings(result, headline(result), true);
        addFields(findings, result);
        subject.graph()
                .ifPresent(graph -> findings.field(
                        "clique",
                        Cliques.largest(
                                graph, result.cuts().stream().map(Cut::point).toList())));
        return findings;
    }

    private static String headline(SolveResult result) {
        String objective = Text.number(result.objective().orElse(Double.NaN));
        boolean backed = result.evidence() != Evidence.HEURISTIC;
        return switch (result.status()) {
            case INFEASIBLE -> "The problem is infeasible.";
            case UNBOUNDED ->
                backed ? "The problem is unbounded." : "The problem appears unbounded, but that was not shown.";
            case SOLVED ->
                backed
                        ? "The objective is " + objective + ", "
                                + (gap(result) == 0 ? "not" : "at most " + Text.atMost(gap(result)))
                                + " above the optimum, with a violation of at most "
                                + Text.atMost(result.violation().orElse(Double.NaN)) + "."
                        : "The objective is " + objective + ", at a point that was not shown to be feasible.";
            default ->
                result.violation().isPresent()
                        ? "The objective is " + objective + ", with a violation of at most "
                                + Text.atMost(result.violation().getAsDouble()) + "; it was not shown to be optimal."
                        : "No point was shown to be feasible.";
        };
    }

    private static double gap(SolveResult result) {
        return Math.max(
                0, result.objective().orElse(Double.NaN) - result.lowerBound().orElse(Double.NaN));
    }

    private static void addFields(Findings findings, SolveResult result) {
        OptionalDouble bound = result.iterationBound();
        findings.field("method", result.method().id())
                .field("eps", result.eps())
                .field("objective", result.objective())
                .field("lowerBound", result.lowerBound())
                .field("violation", result.violation())
                .field("iterations", result.iterations())
                .field(
                        "iterationBound",
                        bound.isPresent()
                                ? BigDecimal.valueOf(bound.getAsDouble()).toBigInteger()
                                : bound)
                .field("radius", result.radius())
                .field("x", result.x())
                .field("ray", result.ray())
                .field("cuts", result.cuts().stream().map(SolveTask::json).toList())
                .field("multipliers", result.multipliers());
    }

    private static Map<String, Object> json(Cut cut) {
        return new TreeMap<>(Map.of("block", cut.block(), "point", cut.point(), "weight", cut.weight()));
    }
}
