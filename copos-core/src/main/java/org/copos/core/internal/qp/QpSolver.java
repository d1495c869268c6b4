package org.copos.core.internal.qp;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.copos.api.Evidence;
import org.copos.api.Progress;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.Status;
import org.copos.core.internal.runtime.Candidate;
import org.copos.core.internal.runtime.Finding;
import org.copos.core.internal.runtime.Run;
import org.copos.core.internal.runtime.Summary;

/** Presolves a quadratic program, has an oracle search its {@link ConicForm}, and states the result in x. */
public final class QpSolver {
    /** Each gains six digits of a quadratic, so more would be closing in on a single point. */
    private static final int MOST_SHRINKINGS = 6;

    /** What was found. The bound is an upper one when maximising. */
    public record Answer(
            Summary summary, Optional<double[]> x, OptionalDouble objective, OptionalDouble bound, long work) {}

    private final QuadraticProgram program;
    private final Run run;
    private final Presolve presolve;
    private final int sign;

    /** Only costs below this are sought. */
    private final double limit;

    private Optional<double[]> best = Optional.empty();
    private double cost = Double.POSITIVE_INFINITY;
    private double bound = Double.NEGATIVE_INFINITY;
    private Evidence evidence = Evidence.NUMERICAL;
    private long work;
    private int shrinkings;

    /** The program in the box that is searched now, with its presolve and its form. */
    private record Stage(QuadraticProgram program, Presolve presolve, ConicForm form) {
        Stage(QuadraticProgram program, Presolve presolve) {
            this(program, presolve, new ConicForm(program, presolve));
        }
    }

    QpSolver(QuadraticProgram program, Presolve presolve, double limit, Run run) {
        this.program = program;
        this.presolve = presolve;
        this.limit = limit;
        this.run = run;
        sign = program.maximizes() ? -1 : 1;
    }

    public static Answer solve(QuadraticProgram program, Run run) {
        QpSolver solver = new QpSolver(program, new Presolve(program, run.stop()), Double.POSITIVE_INFINITY, run);
        Status status = solver.solve();
        return new Answer(
                run.finish(status, status.isAnswer() ? solver.evidence : Evidence.HEURISTIC),
                solver.best,
                Summary.known(solver.sign * solver.cost),
                Summary.known(solver.sign * solver.bound),
                solver.work);
    }

    double cost() {
        return cost;
    }

    Evidence evidence() {
        return evidence;
    }

    /** Solved means that the bound is within the gap of the least cost, or of the limit. */
    Status solve() {
        if (presolve.isInfeasible()) {
            return Status.INFEASIBLE;
        } else if (run.stop().isRaised()) {
            return run.stopStatus();
        }
        Stage stage = new Stage(program, presolve);
        Gap gaps = new Gap(program, presolve, stage.form());
        while (true) {
            boolean isStopped = search(stage.form(), gaps);
            if (bound == Double.POSITIVE_INFINITY) {
                return withoutPoint();
            } else if (Math.min(cost, limit) - bound <= gap(gaps::allowed)) {
                return Status.SOLVED;
            } else if (isStopped || isUnderLimit() || best.isEmpty() || Double.isInfinite(bound)) {
                return isStopped ? run.stopStatus() : Status.INCONCLUSIVE;
            }
            Optional<Stage> next = shrunk(stage, gap(gaps::wanted));
            if (run.stop().isRaised()) {
                return run.stopStatus();
            } else if (next.isEmpty()) {
                run.note("The gap stayed at " + (cost - bound) + "; try tighter bounds, or a larger eps.");
                return Status.INCONCLUSIVE;
            }
            stage = next.orElseThrow();
        }
    }

    private boolean isUnderLimit() {
        return Double.isFinite(limit) && cost < limit;
    }

    private Status withoutPoint() {
        if (!presolve.binary.isEmpty()) {
            return Status.INFEASIBLE;
        }
        bound = Double.NEGATIVE_INFINITY;
        run.note("The constraints can be met to within 1e-9 of their terms, but no point was found; loosen one.");
        return Status.INCONCLUSIVE;
    }

    /** Empty if the box cannot shrink, or is not what limits the accuracy. */
    private Optional<Stage> shrunk(Stage stage, double gap) {
        double[] x = best.orElseThrow();
        boolean isTooWide = stage.form().rounding() > Math.max(gap, Gap.evaluationError(program, x));
        return !isTooWide || ++shrinkings > MOST_SHRINKINGS
                ? Optional.empty()
                : Shrinking.of(stage.program(), stage.presolve(), x, cost, run).flatMap(smaller -> {
                    Presolve narrower = new Presolve(smaller, run.stop());
                    return narrower.isInfeasible() || run.stop().isRaised()
                            ? Optional.empty()
                            : Optional.of(new Stage(smaller, narrower));
                });
    }

    /** The user's gap, or the default at the best point. */
    private double gap(ToDoubleFunction<double[]> byDefault) {
        return run.settings()
                .eps()
                .orElseGet(() -> byDefault.applyAsDouble(best.orElse(new double[program.variables()])));
    }

    /** Whether it was stopped. */
    private boolean search(ConicForm form, Gap gaps) {
        List<Candidate> candidates = run.scout(run.request(form.subproblem));
        take(form, candidates);
        Finding finding;
        double asked;
        do {
            // The default gap depends on the objective, so a point much nearer to 0 calls for a finer search.
            asked = gap(gaps::wanted) / 2;
            finding = search(form, asked, candidates);
            candidates = finding.candidates();
        } while (!finding.stopped()
                && !isUnderLimit()
                && Math.min(cost, limit) - bound > gap(gaps::allowed)
                && gap(gaps::wanted) < asked);
        return finding.stopped();
    }

    private Finding search(ConicForm form, double gap, List<Candidate> starts) {
        double room = form.roomUnder(Double.isFinite(limit) ? limit : form.costOf(0));
        OracleRequest request = run.request(form.subproblem)
                .withAccuracy(form.accuracyOf(Math.max(gap, room)))
                .withWarmStarts(starts.stream().map(Candidate::point).toList())
                .withListener(progress -> run.report(translated(form, progress)));
        Finding finding = run.minimize(Double.isFinite(limit) ? request.withCutoff(form.cutoffOf(limit)) : request);
        finding.notes().forEach(run::note);
        take(form, finding.candidates());
        bound = Math.min(cost, Math.max(bound, form.boundOf(finding.lowerBound())));
        evidence = evidence.and(finding.evidence());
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
            offer(form.variablesAt(candidate.point()));
        }
    }

    /** Takes a point that meets the bounds and the binaries, if it is feasible and the best. */
    void offer(double[] x) {
        double own = sign * program.objectiveAt(x);
        if (own < cost && presolve.violatedConstraint(x) < 0) {
            best = Optional.of(x);
            cost = own;
        }
    }
}
