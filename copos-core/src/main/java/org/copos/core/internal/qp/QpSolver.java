package org.copos.core.internal.qp;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.api.Progress;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.Status;
import org.copos.core.internal.run.Candidate;
import org.copos.core.internal.run.Finding;
import org.copos.core.internal.run.Run;
import org.copos.core.internal.run.Summary;

/** Presolves a quadratic program, has an oracle search its {@link ConicForm}, and states the result in x. */
public final class QpSolver {
    /** What was found. The bound is an upper one when maximising. */
    public record Answer(
            Summary summary, Optional<double[]> x, OptionalDouble objective, OptionalDouble bound, long work) {}

    private final QuadraticProgram program;
    private final Run run;
    private final Presolve presolve;
    private final int sign;

    private Optional<double[]> best = Optional.empty();
    private double cost = Double.POSITIVE_INFINITY;
    private double bound = Double.NEGATIVE_INFINITY;
    private long work;

    private QpSolver(QuadraticProgram program, Run run) {
        this.program = program;
        this.run = run;
        presolve = new Presolve(program, run.stop());
        sign = program.maximizes() ? -1 : 1;
    }

    public static Answer solve(QuadraticProgram program, Run run) {
        return new QpSolver(program, run).solve();
    }

    private Answer solve() {
        if (presolve.isInfeasible()) {
            return finish(Status.INFEASIBLE, Evidence.NUMERICAL);
        } else if (run.stop().isRaised()) {
            return finish(run.stopStatus(), Evidence.HEURISTIC);
        }
        ConicForm form = new ConicForm(program, presolve);
        List<Candidate> candidates = run.scout(run.request(form.subproblem));
        take(form, candidates);
        Finding finding;
        double asked;
        do {
            // The default gap depends on the objective, so a point much nearer to 0 calls for a finer search.
            asked = gap(form) / 2;
            finding = search(form, asked, candidates);
            candidates = finding.candidates();
        } while (!finding.stopped() && cost - bound > gap(form) && gap(form) < asked);

        Evidence evidence = finding.evidence().and(Evidence.NUMERICAL);
        if (bound == Double.POSITIVE_INFINITY && !presolve.binary.isEmpty()) {
            return finish(Status.INFEASIBLE, evidence);
        } else if (bound == Double.POSITIVE_INFINITY) {
            bound = Double.NEGATIVE_INFINITY;
            run.note("The constraints can be met to within 1e-9 of their terms, but not exactly; loosen one of them.");
        } else if (cost - bound <= gap(form) + (run.settings().eps().isPresent() ? 0 : form.rounding())) {
            return finish(Status.SOLVED, evidence);
        } else if (finding.stopped()) {
            return finish(run.stopStatus(), Evidence.HEURISTIC);
        } else if (cost - bound <= form.rounding()) {
            run.note("Rounding kept the gap at " + (cost - bound) + "; try a larger eps.");
        }
        return finish(Status.INCONCLUSIVE, Evidence.HEURISTIC);
    }

    private double gap(ConicForm form) {
        return run.settings().eps().orElseGet(() -> form.defaultGap(Math.abs(cost)));
    }

    private Finding search(ConicForm form, double gap, List<Candidate> starts) {
        OracleRequest request = run.request(form.subproblem)
                .withAccuracy(form.accuracyOf(Math.max(gap, form.roomUnder(form.costOf(0)))))
                .withWarmStarts(starts.stream().map(Candidate::point).toList())
                .withListener(progress -> run.report(translated(form, progress)));
        Finding finding = run.minimize(request);
        finding.notes().forEach(run::note);
        take(form, finding.candidates());
        bound = Math.min(cost, Math.max(bound, form.boundOf(finding.lowerBound())));
        work += finding.work();
        return finding;
    }

    /** When maximising, the bound is an upper one, though a {@link Progress} calls it lower. */
    private Progress translated(ConicForm form, Progress progress) {
        return progress.withBounds(
                sign * form.costOf(progress.value().orElse(Double.NaN)),
                sign * form.costOf(progress.lowerBound().orElse(Double.NaN)));
    }

    private void take(ConicForm form, List<Candidate> candidates) {
        for (Candidate candidate : candidates) {
            double[] x = form.variablesAt(candidate.point());
            double own = sign * program.objectiveAt(x);
            if (own < cost && presolve.violatedConstraint(x) < 0) {
                best = Optional.of(x);
                cost = own;
            }
        }
    }

    private Answer finish(Status status, Evidence evidence) {
        return new Answer(
                run.finish(status, evidence), best, Summary.known(sign * cost), Summary.known(sign * bound), work);
    }
}
