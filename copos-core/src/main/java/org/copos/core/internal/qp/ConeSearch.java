package org.copos.core.internal.qp;

import java.util.List;
import java.util.function.Consumer;
import org.copos.api.Evidence;
import org.copos.api.Progress;
import org.copos.api.oracle.OracleRequest;
import org.copos.core.internal.runtime.Candidate;
import org.copos.core.internal.runtime.Finding;
import org.copos.core.internal.runtime.Run;

/** Has an oracle search a {@link ConicForm}, offers its points, and turns its bound into one on the cost. */
final class ConeSearch {
    private final ConicForm form;
    private final Incumbent incumbent;
    private final Run run;
    private List<Candidate> candidates;
    private Evidence evidence = Evidence.NUMERICAL;
    private long work;

    /** The best objective of the oracle's own points, times the sign, which sets the accuracy that is asked for. */
    private double least = Double.POSITIVE_INFINITY;

    /** Starts with the oracle's cheap points. */
    ConeSearch(ConicForm form, Incumbent incumbent, Run run) {
        this.form = form;
        this.incumbent = incumbent;
        this.run = run;
        candidates = run.scout(run.request(form.problem()));
        take();
    }

    Evidence evidence() {
        return evidence;
    }

    long work() {
        return work;
    }

    /** Whether the oracle's rounding is within the gap, which a wide box or one huge cost can prevent. */
    boolean resolvesGap() {
        return incumbent.isOutOfReach(incumbent.target().plus(-rounding()));
    }

    /** Whether the best point is clearly better than the oracle's own. */
    boolean isBeaten() {
        Model model = incumbent.model;
        return !model.whole.isEmpty()
                && incumbent.cost().high() + model.sign * model.program.constant() < least - 1e-3 * Math.abs(least);
    }

    /** The full search. With a cutoff it looks only below the cost to beat. */
    DoubleDouble bound(boolean hasCutoff, Consumer<Progress> listener) {
        boolean cutsOff = hasCutoff && Double.isFinite(incumbent.target().high());
        DoubleDouble bound = DoubleDouble.INFINITY.times(-1);
        while (true) {
            double asked = gap() / 2;
            double cutoff = form.cutoffOf(incumbent.target());
            double room = form.roomUnder(cutsOff ? incumbent.target() : form.costOf(0));
            OracleRequest request = run.request(form.problem())
                    .withAccuracy(form.accuracyOf(Math.max(asked, room)))
                    .withWarmStarts(candidates.stream().map(Candidate::point).toList())
                    .withListener(listener);
            Finding finding = run.minimize(cutsOff ? request.withCutoff(cutoff) : request);
            candidates = finding.candidates();
            take();
            work += finding.work();
            evidence = finding.lowerBound() > Double.NEGATIVE_INFINITY ? finding.evidence() : Evidence.NUMERICAL;
            DoubleDouble found = form.boundOf(finding.lowerBound(), resolvesGap() ? 0 : rounding());
            bound = finding.stopped() ? bound.max(found) : found;
            // The default gap depends on the objective, so a point much nearer to 0 calls for a finer search.
            boolean goesOn = (cutsOff && finding.value() < cutoff) || gap() < asked;
            if (finding.stopped() || incumbent.isFinal() || incumbent.isMatchedBy(bound, 1) || !goesOn) {
                return bound;
            }
            cutsOff = false;
        }
    }

    private double rounding() {
        return Tolerances.ORACLE_ROUNDING * form.largestCoefficient();
    }

    private double gap() {
        double objective = Double.isFinite(least) ? least : incumbent.model.program.constant();
        return incumbent.gap(Math.max(
                Tolerances.RELATIVE_GAP * Math.min(Math.abs(objective), form.spread()),
                Tolerances.ABSOLUTE_GAP * form.largestCoefficient()));
    }

    /**
     * Between nearly parallel rows, a point that meets them to rounding can be far better than any feasible one. So it
     * is first moved onto them by the active-set method, unless there is no time left for that.
     */
    private void take() {
        Model model = incumbent.model;
        for (Candidate candidate : candidates) {
            double[] x = form.invert(candidate.point());
            least = Math.min(least, model.sign * model.program.objectiveAt(x));
            if (model.rows.length > 0
                    && !incumbent.isMatchedBy(model.cost(WideVector.of(x)), 1e-3)
                    && !run.stop().isRaised()) {
                incumbent.improve(x);
            }
            if (model.rows.length == 0 || run.stop().isRaised()) {
                incumbent.offer(x);
            }
        }
    }
}
