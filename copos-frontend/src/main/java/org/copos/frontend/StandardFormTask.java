package org.copos.frontend;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.api.Parameters;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Copos;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.verify.SolveCheck;
import org.copos.core.verify.Verification;
import org.copos.frontend.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * The completely positive standard form: minimise ⟨C, X⟩ subject to ⟨A_i, X⟩ = b_i. Its copositive dual is solved, and
 * X is the sum of the weighted cuts. An unbounded dual shows that there is no X. An infeasible dual gives a direction
 * along which ⟨C, X⟩ falls, so the problem is unbounded if it has any X; the dual with C = I, which is feasible, tells.
 */
final class StandardFormTask implements Task {
    /** The result of the dual, in full. */
    private static final String DUAL = "dual";
    /** Marks a dual result as that of the program with C = I. */
    private static final String FEASIBILITY = "feasibility";

    private final CopositiveProgram dual;
    private final Objective objective;

    StandardFormTask(Subject subject) {
        dual = (CopositiveProgram) subject.problem();
        objective = subject.objective();
    }

    private Block block() {
        return dual.constraints().get(0);
    }

    @Override
    public String description() {
        return "a completely positive program of order " + block().order() + " with "
                + Text.count(dual.dimension(), "equation", "equations");
    }

    @Override
    public String fingerprint() {
        return Fingerprint.of(dual).with(objective).toString();
    }

    @Override
    public boolean maximizes() {
        return objective.maximizes();
    }

    @Override
    public Optional<SemiInfiniteProblem> problem() {
        return Optional.of(dual);
    }

    private CopositiveProgram feasibilityDual() {
        return CopositiveProgram.minimize(dual.cost())
                .subjectTo(new Block(SymmetricMatrix.identity(block().order()), block().coefficients(), block().cone()))
                .build();
    }

    @Override
    public Findings answer(Settings settings) {
        StopSignal limit = Task.limitOf(settings);
        SolveResult result = Copos.solve(dual, objective.reportingTo(settings));
        if (result.status() != Status.INFEASIBLE) {
            return present(
                    result,
                    result.status() == Status.UNBOUNDED ? whenUnbounded(result) : result.status(),
                    result,
                    false);
        }
        SolveResult feasibility =
                Copos.solve(feasibilityDual(), Task.within(limit, settings).withListener(progress -> {}));
        if (feasibility.status() == Status.UNBOUNDED) {
            return present(feasibility, whenUnbounded(feasibility), feasibility, true);
        }
        return present(
                result,
                feasibility.status() == Status.SOLVED ? Status.UNBOUNDED : feasibility.status(),
                feasibility,
                false);
    }

    private static Status whenUnbounded(SolveResult result) {
        return result.evidence() == Evidence.HEURISTIC ? Status.INCONCLUSIVE : Status.INFEASIBLE;
    }

    /** Whether the dual's point is feasible to its tolerance, so that its value is a bound. */
    private static boolean bounds(String status, OptionalDouble violation, double eps) {
        return violation.isPresent()
                && !status.equals(Status.UNBOUNDED.id())
                && (status.equals(Status.SOLVED.id()) || violation.getAsDouble() <= eps);
    }

    /** {@code source} is the result whose cuts give X. */
    private Findings present(SolveResult result, Status claimed, SolveResult source, boolean ofFeasibility) {
        Optional<Factor> factor = Optional.of(Factor.of(source.cuts(), block().order()))
                .filter(x -> claimed != Status.INFEASIBLE && x.residual(dual) <= Factor.tolerance(result.eps()));
        boolean needsFactor = claimed == Status.SOLVED || claimed == Status.UNBOUNDED;
        Status status = needsFactor && factor.isEmpty() ? Status.INCONCLUSIVE : claimed;
        boolean bounded = !ofFeasibility && bounds(result.status().id(), result.violation(), result.eps());
        OptionalDouble dualValue = bounded ? result.objective() : OptionalDouble.empty();
        OptionalDouble value = factor.isPresent() ? OptionalDouble.of(valueOf(factor.get())) : OptionalDouble.empty();

        Findings findings = new Findings(result, headline(status, result, value), true);
        findings.status = status;
        findings.notes.replaceAll(note -> "Of the copositive dual: " + note);
        findings.field("form", "completely-positive")
                .field("method", result.method().id())
                .field("eps", result.eps())
                .field("objective", value);
        objective
                .addBound(findings, dualValue)
                .field("violation", result.violation())
                .field("iterations", result.iterations())
                .field("factor", factor.map(Factor::rows))
                .field("residual", factor.map(x -> x.residual(dual)))
                .field(DUAL, dualFields(result, ofFeasibility));
        if (bounded && result.violation().getAsDouble() > 0) {
            findings.notes.add("The bound is the dual's value. It may be off by the violation"
                    + " times the sum of an optimal X's entries.");
        }
        return findings;
    }

    private static Map<String, @Nullable Object> dualFields(SolveResult result, boolean ofFeasibility) {
        Findings inner = new Findings(result, "", true)
                .field("status", result.status().id())
                .field("evidence", result.evidence().id());
        SolveFields.addTo(inner, result);
        return inner.field(FEASIBILITY, ofFeasibility).fields;
    }

    /** The dual's block is C − Σ y_i A_i for a minimum and has −C for a maximum, so its bound from X is −⟨A0, X⟩. */
    private double valueOf(Factor factor) {
        return objective.value(-factor.times(block().constant()));
    }

    private String headline(Status status, SolveResult result, OptionalDouble value) {
        if (status == Status.INFEASIBLE || status == Status.UNBOUNDED) {
            return "The problem is " + status.id() + ".";
        } else if (value.isEmpty()) {
            return "No matrix was found that meets the equations.";
        }
        String lead = "The objective is " + Text.number(value.getAsDouble());
        if (status != Status.SOLVED || result.evidence() == Evidence.HEURISTIC) {
            return lead + "; it was not shown to be optimal.";
        }
        double gap = Math.abs(
                value.getAsDouble() - objective.value(result.objective().orElseThrow()));
        return lead + (gap == 0 ? ", the same as" : ", within " + Text.atMost(gap) + " of")
                + " the dual's, whose violation is at most "
                + Text.atMost(result.violation().orElse(Double.NaN)) + ".";
    }

    @Override
    public Verification check(Parameters result, Settings settings) {
        Parameters inner = result.object(DUAL);
        boolean ofFeasibility = Saved.flag(inner, FEASIBILITY);
        String status = result.text("status");
        String dualStatus = inner.text("status");
        boolean bounded = !ofFeasibility && bounds(dualStatus, Saved.number(inner, "violation"), inner.number("eps"));
        boolean follows = switch (status) {
                    case "infeasible" ->
                        dualStatus.equals("unbounded")
                                && !inner.text("evidence").equals(Evidence.HEURISTIC.id());
                    case "unbounded" -> dualStatus.equals("infeasible") && !ofFeasibility && result.has("factor");
                    case "solved" -> dualStatus.equals("solved") && !ofFeasibility && result.has("factor");
                    default -> true;
                }
                && result.text("evidence").equals(inner.text("evidence"))
                && Saved.holds(result, "violation", Saved.number(inner, "violation"))
                && objective.holdsBound(result, bounded ? Saved.number(inner, "objective") : OptionalDouble.empty())
                && result.has("objective") == result.has("factor");
        Verification checks = Verification.empty()
                .and(
                        "duality",
                        follows,
                        "the status and the bound " + (follows ? "follow" : "do not follow")
                                + " from the dual, which the later checks are of");
        if (result.has("factor")) {
            checks = checkFactor(result, inner).and(checks);
        }
        return checks.refuted()
                ? checks
                : checks.and(SolveCheck.check(ofFeasibility ? feasibilityDual() : dual, inner, settings));
    }

    private Verification checkFactor(Parameters result, Parameters inner) {
        double[][] rows = result.rows("factor");
        if (rows.length != block().order() || Arrays.stream(rows).anyMatch(row -> row.length != rows[0].length)) {
            return Verification.empty().and("factor", false, "is not a matrix of " + block().order() + " rows");
        }
        Factor factor = Factor.ofRows(rows);
        boolean inside = factor.liesIn(block().cone());
        double residual = factor.residual(dual);
        double value = valueOf(factor);
        double allowed = Math.min(Factor.tolerance(inner.number("eps")), result.number("residual") + Factor.ROUNDING);
        double rounding = Factor.ROUNDING
                * (Math.abs(value) + factor.mass() * block().constant().maxAbs());
        Verification checks = Verification.empty()
                .and(
                        "factor",
                        inside,
                        "its columns " + (inside ? "lie" : "do not lie") + " in "
                                + block().cone().name())
                .and("equations", residual <= allowed, "hold to a relative residual of " + residual)
                .and(
                        "objective",
                        Math.abs(value - result.number("objective")) <= rounding,
                        "the factor gives " + value);
        if (!result.text("status").equals(Status.SOLVED.id())) {
            return checks;
        }
        // The dual's own check bounds its gap, so X is optimal if it is no worse than the dual's cuts.
        double fromCuts = valueOf(Factor.ofSaved(inner.objects("cuts"), block().order()));
        double excess = objective.maximizes() ? fromCuts - value : value - fromCuts;
        return checks.and("optimality", excess <= rounding, "the dual's cuts give " + fromCuts);
    }
}
