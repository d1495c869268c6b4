package org.copos.core.internal.programs.cutting;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.copos.api.Vectors;
import org.copos.core.internal.programs.inner.InnerApproximation;
import org.copos.core.internal.programs.outcome.SolveStage;
import org.copos.core.internal.runtime.Run;
import org.jspecify.annotations.Nullable;

/**
 * The two interior-point methods that help a search whose cuts make slow progress, and when each is worth its time. The
 * inner approximation gives a feasible point, and a start. A {@link FactorPath} moves the cuts themselves.
 */
final class SecondOrder {
    /** The inner approximation is not tried if it takes more multiplications, which is about a minute. */
    private static final double MAX_INNER_WORK = 2e11;

    /** A guess at the multiplications in a second. It is used only under a time limit. */
    private static final double SPEED = 3e9;

    private static final int LEAST_ROUNDS = 12;

    /** Further out, in natural units, its path has left the data in its rounding. */
    private static final double RADIUS = 1e9;

    /** With a smaller relative gap, its last point is a better start than the search has. */
    private static final double USEFUL_GAP = 1e-3;

    private final Model model;
    private final Run run;
    private final List<BlockScale> scales;
    private final Pace pace;

    /** Infinite while the inner approximation is not to be tried. */
    private double innerWork = Double.POSITIVE_INFINITY;

    /** The inner approximation, until a path has started from it. */
    private @Nullable InnerApproximation firstStart;

    /**
     * A point in natural units to go on from, with cuts and perhaps a bound.
     *
     * @param optimal whether the point seems feasible, and its objective near the bound
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Proposal(double[] y, List<Inequality> cuts, Dual dual, boolean optimal) {}

    SecondOrder(Model model, Run run, List<BlockScale> scales, Pace pace) {
        this.model = model;
        this.run = run;
        this.scales = scales;
        this.pace = pace;
    }

    /** Returns the point that a resumed run has from it already. */
    Optional<KnownPoint> allowInner() {
        Optional<byte[]> saved = run.settings().host().store().flatMap(store -> store.get(key()));
        if (saved.isEmpty() && run.stages().allows(SolveStage.INNER_APPROXIMATION)) {
            double work = InnerApproximation.work(model.program());
            innerWork = work <= MAX_INNER_WORK ? work : Double.POSITIVE_INFINITY;
            if (work > MAX_INNER_WORK) {
                run.stages()
                        .log(
                                SolveStage.INNER_APPROXIMATION,
                                "not tried: it is too large, or has an equality or a curved set");
            }
        }
        return saved.flatMap(InnerApproximation.Certified::decode).map(point -> KnownPoint.of(point, model));
    }

    private String key() {
        return Stretch.keyOf("inner approximation", 0, model);
    }

    /** When the rounds that seem to be left would cost more, or at half of a time limit that leaves room for it. */
    boolean isInnerDue() {
        if (Double.isInfinite(innerWork)) {
            return false;
        }
        double rounds = innerWork / roundWork();
        double left = run.stop().remainingSeconds();
        return (pace.rounds() >= Math.max(LEAST_ROUNDS, rounds / 20)
                        && Math.max(pace.roundsLeft(), pace.rounds()) > rounds)
                || (left < run.seconds() && left > innerWork / SPEED);
    }

    /** A rough count, from measurements on small and large programs. */
    private double roundWork() {
        double cuts = Math.min(model.dimension(), 30);
        return 1e6
                + 20 * cuts * Math.pow(Math.min(model.dimension(), 1000), 2)
                + scales.stream()
                        .mapToDouble(scale -> 3e3 * Math.pow(scale.block.order(), 2))
                        .sum();
    }

    /**
     * Solves the inner approximation, unless that is not allowed or has been done, and hands over its feasible point.
     */
    Optional<Proposal> fromInner(Master master, Consumer<KnownPoint> feasible) {
        if (Double.isInfinite(innerWork)) {
            return Optional.empty();
        }
        innerWork = Double.POSITIVE_INFINITY;
        InnerApproximation inner =
                new InnerApproximation(model.program(), model.units().variables());
        inner.solve(model.termination(), RADIUS, run.stop());
        Optional<InnerApproximation.Certified> point = inner.best(model.strictBlocks());
        point.map(found -> KnownPoint.of(found, model)).ifPresent(feasible);
        run.settings()
                .host()
                .store()
                .filter(store -> !run.stop().isRaised())
                .ifPresent(store -> store.offer(key(), InnerApproximation.Certified.encode(point)));
        run.stages()
                .log(
                        SolveStage.INNER_APPROXIMATION,
                        inner.steps() + " steps, "
                                + point.map(found -> "a feasible point of value "
                                                + (model.program().objective(found.x())
                                                        + model.termination().offset()))
                                        .orElse("no strictly feasible point"));
        if (!inner.isWithin(USEFUL_GAP) || run.stop().isRaised()) {
            return Optional.empty();
        }
        double[] y = model.units().divide(inner.x());
        double value = model.program().objective(inner.x());
        Proposal start = new Proposal(y, List.of(), Dual.NONE, false);
        if (!FactorPath.applies(model) || !run.stages().allows(SolveStage.SECOND_ORDER)) {
            return Optional.of(start);
        }
        // Where the dual matrices factor, the inner approximation is exact, and their columns are the cuts that show
        // it.
        Optional<Proposal> bound = logged(FactorPath.fromInner(model, run, master, scaledGap(value), inner)
                .filled(FactorPath.LAST_GAP / 2)
                .close());
        start = bound.map(found ->
                        new Proposal(y, found.cuts, found.dual, found.dual.bound() >= value - model.gap(value)))
                .orElse(start);
        firstStart = inner;
        return Optional.of(start);
    }

    /**
     * Follows a path if the pace calls for one: the first from the inner approximation, and later ones from the cuts.
     */
    Optional<Proposal> path(Master master, double objective, Dual known, boolean farOut) {
        InnerApproximation inner = firstStart;
        if ((farOut && inner == null) || !pace.callsForPath(model, inner != null)) {
            return Optional.empty();
        }
        pace.postponePath();
        firstStart = null;
        if (!run.stages().allows(SolveStage.SECOND_ORDER)) {
            return Optional.empty();
        }
        FactorPath path = inner == null
                ? FactorPath.fromCuts(model, run, master, scaledGap(objective))
                : FactorPath.fromInner(
                                model, run, master, scaledGap(model.program().objective(inner.x())), inner)
                        .filled(FactorPath.FIRST_GAP);
        return logged(path.follow()).filter(proposal -> proposal.dual.bound() > known.bound() - model.gap(objective));
    }

    private double scaledGap(double objective) {
        return model.gap(objective) / Vectors.norm(model.scaledCost());
    }

    private Optional<Proposal> logged(Optional<FactorPath.Proposal> found) {
        run.stages()
                .log(
                        SolveStage.SECOND_ORDER,
                        found.map(each -> "the bound "
                                        + (each.dual().bound()
                                                + model.termination().offset()))
                                .orElse("found no bound"));
        return found.map(each -> new Proposal(
                each.y(),
                each.dual().weights().keySet().stream()
                        .filter(cut -> cut.kind == Inequality.Kind.CUT)
                        .toList(),
                each.dual(),
                true));
    }
}
