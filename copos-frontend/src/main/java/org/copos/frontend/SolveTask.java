package org.copos.frontend;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.api.Parameters;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Bracket;
import org.copos.core.Copos;
import org.copos.core.Cut;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.verify.SolveCheck;
import org.copos.core.verify.Verification;
import org.copos.frontend.text.Text;

/** The optimum of a program. */
final class SolveTask implements Task {
    /** A constant rounds the objective, so a result keeps the figures of the minimisation beside the user's. */
    private static final String MINIMISED = "minimized";

    private final Subject subject;
    private final SemiInfiniteProblem problem;
    private final Objective objective;

    SolveTask(Subject subject) {
        this.subject = subject;
        problem = subject.problem();
        objective = subject.objective();
    }

    @Override
    public String description() {
        return subject.describe(problem);
    }

    @Override
    public String fingerprint() {
        return Fingerprint.of(problem).with(objective).toString();
    }

    @Override
    public boolean maximizes() {
        return objective.maximizes();
    }

    @Override
    public Optional<SemiInfiniteProblem> problem() {
        return Optional.of(problem);
    }

    @Override
    public Verification check(Parameters result, Settings settings) {
        if (objective.isPlain()) {
            return SolveCheck.check(problem, result, settings).and(Cliques.check(subject, result));
        }
        Parameters minimised = result.object(MINIMISED);
        OptionalDouble value = Saved.number(minimised, "objective");
        OptionalDouble bound = Saved.number(minimised, "lowerBound");
        boolean same = Saved.holds(result, "objective", objective.value(value))
                && objective.holdsBound(result, bound)
                && Saved.optimum(result).equals(objective.bracket(Saved.optimum(minimised)));
        Verification restated = Verification.empty()
                .and(
                        "sense",
                        same,
                        "the objective and its bound " + (same ? "are" : "are not")
                                + " those of the minimisation that is checked");
        Parameters plain = Saved.with(Saved.with(result, "objective", value), "lowerBound", bound);
        Bracket optimum = Saved.optimum(minimised);
        List<Double> ends = List.of(
                optimum.low().orElse(Double.NEGATIVE_INFINITY), optimum.high().orElse(Double.POSITIVE_INFINITY));
        return restated.and(
                SolveCheck.check(problem, plain.with("optimum", minimised.has("optimum") ? ends : null), settings));
    }

    @Override
    public Findings answer(Settings settings) {
        SolveResult result = Copos.solve(problem, objective.reportingTo(settings));
        Findings findings = new Findings(result, headline(result), true);
        SolveFields.addTo(findings, result);
        if (!objective.isPlain()) {
            objective
                    .addBound(findings, result.lowerBound())
                    .optimum(objective.bracket(result.optimum()))
                    .field("objective", objective.value(result.objective()))
                    .field(
                            MINIMISED,
                            new Findings(result, "", true)
                                    .field("objective", result.objective())
                                    .field("lowerBound", result.lowerBound())
                                    .optimum(result.optimum())
                                    .fields);
        }
        result.feasibleX().ifPresent(x -> {
            double value = objective.value(problem.objective(x));
            findings.field("feasibleObjective", value);
            findings.notes.add(
                    "feasibleX is a feasible point of moderate size. Its objective, " + Text.number(value) + ", is "
                            + Text.atMost(Math.abs(
                                    problem.objective(x) - result.objective().orElseThrow())) + " from that of x.");
        });
        subject.graph()
                .ifPresent(graph -> findings.field(
                        "clique",
                        Cliques.largest(
                                graph, result.cuts().stream().map(Cut::point).toList())));
        return findings;
    }

    private String headline(SolveResult result) {
        String value = Text.number(objective.value(result.objective().orElse(Double.NaN)));
        double violation = result.violation().orElse(Double.NaN);
        String feasibility =
                violation == 0 ? "at a feasible point" : "with a violation of at most " + Text.atMost(violation);
        double gap = result.objective().orElse(Double.NaN) - result.lowerBound().orElse(Double.NaN);
        boolean backed = result.evidence() != Evidence.HEURISTIC;
        return switch (result.status()) {
            case INFEASIBLE -> "The problem is infeasible.";
            case UNBOUNDED ->
                backed ? "The problem is unbounded." : "The problem appears unbounded, but that was not shown.";
            case SOLVED ->
                backed
                        ? "The objective is " + value + ", " + objective.describeGap(gap) + ", " + feasibility + "."
                        : "The objective is " + value + ", at a point that was not shown to be feasible.";
            default ->
                result.violation().isPresent()
                        ? "The objective is " + value + ", " + feasibility + "; it was not shown to be optimal."
                        : "No point was shown to be feasible.";
        };
    }
}
