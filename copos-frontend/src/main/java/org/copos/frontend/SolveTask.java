package org.copos.frontend;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.api.Parameters;
import org.copos.api.StopSignal;
import org.copos.api.problem.ExactProgram;
import org.copos.api.problem.ExactSolution;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Bracket;
import org.copos.core.Copos;
import org.copos.core.Cut;
import org.copos.core.ExactOptimum;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.verify.ExactOptimumCheck;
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

    /** Present if a proof is asked for. */
    private final Optional<ExactFields> exact;

    private final Optional<Path> proof;

    SolveTask(Subject subject, Optional<ExactFields> exact, Optional<Path> proof) {
        this.subject = subject;
        this.exact = exact;
        this.proof = proof;
        problem = exact.<SemiInfiniteProblem>map(fields -> fields.program().rounded())
                .orElseGet(subject::problem);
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
        if (exact.isEmpty()) {
            return checkNumerical(result, settings);
        }
        ExactProgram program = exact.get().program();
        ExactSolution claimed = exact.get().read(result);
        Parameters numerical = result.with("evidence", result.text("numericalEvidence"));
        if (proof.isEmpty()) {
            StopSignal limit = Task.limitOf(settings);
            return ExactOptimumCheck.check(program, claimed, result, settings)
                    .and(checkNumerical(numerical, Task.within(limit, settings)));
        }
        // With no time, nothing is searched. What arithmetic cannot settle is then named as an assumption.
        Verification checks = ExactOptimumCheck.check(program, claimed, proof.get(), settings);
        for (Verification.Check check :
                checkNumerical(numerical, settings.withTimeLimit(Duration.ZERO)).checks()) {
            checks = check.outcome() == Verification.Outcome.UNCONFIRMED
                    ? checks.restingOn(
                            List.of("the floating-point " + check.name()
                                    + ", on which no exact field rests, is as stated"),
                            List.of())
                    : checks.and(check.name(), check.outcome(), check.detail());
        }
        return checks;
    }

    private Verification checkNumerical(Parameters result, Settings settings) {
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
        Settings reporting = objective.reportingTo(settings);
        if (exact.isEmpty()) {
            SolveResult result = Copos.solve(problem, reporting);
            return describe(result, new Findings(result, headline(result), true));
        }
        ExactProgram program = exact.get().program();
        ExactOptimum proved = proof.map(file -> ExactOptimum.prove(program, reporting, file))
                .orElseGet(() -> ExactOptimum.prove(program, reporting));
        String headline = exact.get().headline(proved.exact()).orElseGet(() -> headline(proved.numerical()));
        Findings findings = describe(proved.numerical(), new Findings(proved, headline, true));
        exact.get().addTo(findings, proved);
        return findings;
    }

    private Findings describe(SolveResult result, Findings findings) {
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
        double gap = result.objective().orElse(0) - result.lowerBound().orElse(0);
        double stated = Math.abs(objective.value(result.objective().orElse(0)));
        if (result.status() == Status.SOLVED
                && gap > 10 * result.eps() * Math.max(stated, 0.1)
                && stated < Math.abs(objective.constant()) / 10) {
            findings.notes.add("The constant cancels most of the objective, and eps refers to the rest. A smaller eps"
                    + " gives more digits.");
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
