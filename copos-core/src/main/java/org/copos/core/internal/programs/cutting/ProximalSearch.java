package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.Cut;
import org.copos.core.internal.runtime.Run;
import org.jspecify.annotations.Nullable;

/**
 * The proximal cutting-plane loop on one model. Each round solves the master, looks for cuts at its solution, and moves
 * the centre there if the cuts show it to be nearly feasible. The full oracle is called only for a point that would be
 * the answer.
 */
final class ProximalSearch {
    private static final int MAX_IDLE_ROUNDS = 30;

    private final Model model;
    private final Run run;
    private final Budget budget;
    private final Region region;
    private final List<BlockScale> scales;
    private final double costLength;
    private final Margins margins;

    /** The facets of S and the linear constraints. */
    private final List<Inequality> fixed;

    private Master master;
    private double[] centre;
    private double[] previous;
    private double step = 1;
    private double strictness = 1;
    private int idleRounds;
    private Phase phase = new Phase();
    private final Pace pace = new Pace();
    private final SecondOrder secondOrder;

    private Dual dual = Dual.NONE;
    private @Nullable Iterate latest;
    private final BestIterate best = new BestIterate();

    /** The best point that was accepted, which after {@link End#SOLVED} is the answer. */
    private @Nullable KnownPoint accepted;

    private String obstacle = "";
    private boolean looksForZeros;

    /** Whether the last round needed a full search, and might make none. */
    private boolean waiting;

    ProximalSearch(Model model, Run run, Budget budget) {
        this.model = model;
        this.run = run;
        this.budget = budget;
        region = new Region(model);
        scales = model.program().constraints().stream()
                .map(block -> new BlockScale(block, model))
                .toList();
        double[] cost = model.scaledCost();
        costLength = Vectors.norm(cost);
        fixed = new ArrayList<>(region.facets());
        List<LinearConstraint> rows = model.program().linearConstraints();
        for (int i = 0; i < rows.size(); i++) {
            fixed.addAll(Inequality.ends(rows.get(i), i, false, model.units()));
        }
        master = Master.of(model, costLength > 0 ? Vectors.scaled(1 / costLength, cost) : cost, fixed, run.stop());
        margins = new Margins(model, scales);
        secondOrder = new SecondOrder(model, run, scales, pace);
        centre = region.start(model.program().start());
        previous = centre;
    }

    /** Runs for at most so many further rounds, not counting those of feasibility restoration. */
    End advance(long rounds) {
        return new Stretch(this, model, run, budget).advance(rounds);
    }

    /** One round. If it needs a full search and may make none, it changes nothing, and {@link #isWaiting}. */
    Optional<End> next(boolean maySearch) {
        waiting = false;
        Optional<End> end = round(maySearch);
        Snapshot.Position from = phase.restorationStart;
        boolean stuck = end.filter(End.STUCK::equals).isPresent();
        if (from != null && (stuck || (end.isEmpty() && !waiting && budget.rounds() > phase.restorationLimit))) {
            abandonRestoration(from);
            return Optional.empty();
        }
        return (stuck || end.filter(End.RUNS_AWAY::equals).isPresent()) && solveInner() ? Optional.empty() : end;
    }

    /** From now on, the inner approximation may be solved when that seems to pay. */
    void allowInner() {
        secondOrder.allowInner().ifPresent(this::offer);
    }

    /** Solves the inner approximation, if that is allowed and not yet done. True if the search now starts from it. */
    boolean solveInner() {
        Optional<SecondOrder.Proposal> proposal = secondOrder.fromInner(master, this::offer);
        proposal.ifPresent(this::take);
        return proposal.isPresent();
    }

    private void take(SecondOrder.Proposal proposal) {
        dual = dual.orBetter(proposal.dual());
        proposal.cuts().forEach(this::add);
        centre = proposal.y();
        step = proposal.optimal() ? step : 1;
        idleRounds = 0;
        phase.afterSecondOrder = proposal.optimal();
        phase.projecting = proposal.optimal();
    }

    /** Keeps a point if it is the best. */
    void offer(KnownPoint point) {
        accepted = accepted == null ? point : accepted.orLater(point);
    }

    boolean isWaiting() {
        return waiting;
    }

    Snapshot snapshot(long done) {
        return new Snapshot(
                Snapshot.Position.of(master, centre, step, dual),
                phase.copy(),
                new Snapshot.Counters(done, budget.rounds(), run.requests(), idleRounds, strictness),
                margins.state(),
                pace.state());
    }

    byte[] encode(Snapshot snapshot) {
        return snapshot.encode(model.units(), fixed);
    }

    /** Returns the number of rounds that the stretch had made. */
    long restore(byte[] state) {
        Snapshot snapshot = Snapshot.decode(state, model, fixed);
        goTo(snapshot.position());
        phase = snapshot.phase();
        margins.restore(snapshot.margins());
        pace.restore(snapshot.pace());
        scales.forEach(BlockScale::reset);
        latest = null;
        Snapshot.Counters counters = snapshot.counters();
        budget.resumeAfter(counters.rounds());
        run.resumeAfter(counters.requests());

        idleRounds = counters.idleRounds();
        strictness = counters.strictness();
        return counters.done();
    }

    private void goTo(Snapshot.Position position) {
        master = master.blank();
        position.inequalities().forEach(master::add);
        master.startFrom(position.point(), position.active());
        previous = position.point();
        centre = position.centre();
        step = position.step();
        dual = position.dual();
    }

    /** Not for a ray, which lies on the boundary as often as not, nor for an oracle that cannot bound a minimum. */
    private boolean mayRestore(Iterate iterate) {
        return phase.restorationLimit == 0
                && model.eps() > 0
                && iterate.separations().stream().allMatch(BlockSeparation::isExact)
                && !iterate.separations().stream().allMatch(BlockSeparation::isStrict);
    }

    private void beginRestoration() {
        phase.beginRestoration(Snapshot.Position.of(master, centre, step, dual), budget.rounds());
        idleRounds = 0;
        margins.cover(true);
    }

    /** With no interior to be found, the cuts since it began are nearly parallel, and their weights huge. */
    private void abandonRestoration(Snapshot.Position from) {
        Dual inner = dual;
        goTo(from);
        dual = inner.bound() > dual.bound() + model.gap(inner.bound()) ? inner : dual;
        phase.restorationStart = null;
        idleRounds = 0;
        margins.cover(false);
    }

    private Optional<End> round(boolean maySearch) {
        if (hasOptimalPoint()) {
            return Optional.of(End.SOLVED);
        }
        boolean projecting = costLength == 0 || phase.projecting;
        margins.applyTo(master.inequalities);
        Master.End end = master.solve(centre, projecting ? 0 : step);
        if (end == Master.End.EMPTY && margins.shrink(latest())) {
            return Optional.empty();
        }
        if (end != Master.End.SOLVED) {
            return Optional.of(end == Master.End.EMPTY ? explainConflict() : End.LIMIT);
        }
        double[] y = master.point();
        if (!(Vectors.norm(y) < Tolerances.DIVERGED)) {
            return Optional.of(giveUp("The iterates grew without bound. The program may be infeasible or unbounded"
                    + " in a way that has no certificate, or its optimum may not be attained."));
        }
        budget.spendRound();
        phase.nonAttainmentSuspected |= Vectors.norm(y) > Tolerances.DISTANT;
        dual = dual.orBetter(Dual.boundFrom(master, model));
        // The cuts behind the bound stay, or the relaxation could become unbounded again.
        dual.weights().keySet().forEach(inequality -> inequality.lastUsed = budget.rounds());
        master.forgetIdle(budget.rounds(), 100 + 6 * y.length);

        Map<Inequality, Double> multipliers = master.multipliers();
        Map<Inequality, Double> prices = new LinkedHashMap<>(multipliers);
        prices.replaceAll((inequality, weight) -> weight * costLength);
        Iterate iterate = iterateAt(y, multipliers, projecting ? dual.weights() : prices);
        latest = iterate;
        Optional<End> verdict = examine(iterate, maySearch);
        if (run.isReportDue(budget.rounds())) {
            run.report(iterate.progress(budget.rounds(), accepted(), dual.bound()));
        }
        if (verdict.isPresent() || waiting) {
            best.offer(iterate, y, List.of());
            return verdict;
        }
        List<Inequality> cuts = addCuts(y, iterate, multipliers);
        best.offer(iterate, y, cuts);
        if (looksForZeros
                && CommonZeros.near(model, cuts.stream().filter(margins::isNeededBy))
                        .isPresent()) {
            return Optional.of(End.COMMON_ZERO);
        }
        margins.reprice(
                iterate, model.strictBlocks().isEmpty() ? model.gap(iterate.objective) : allowedGap(iterate.objective));
        if (projecting) {
            centre = y;
        } else {
            moveCentre(y, iterate, cuts);
        }
        phase.afterSecondOrder &= isOptimal(iterate.objective);
        phase.projecting =
                isOptimal(iterate.objective) && (phase.afterSecondOrder || Vectors.norm(y) > Tolerances.DISTANT);
        pace.record(iterate.penalty() / model.gap(iterate.objective));
        // A checkpoint does not hold the inner approximation's dual, so a path starts from it in the same round.
        boolean restarted = secondOrder.isInnerDue() && !isRestoring() && solveInner();
        if (!(restarted ? phase.projecting : projecting) && master instanceof ActiveSetMaster) {
            secondOrder
                    .path(master, iterate.objective, dual, phase.nonAttainmentSuspected)
                    .ifPresent(this::take);
        }
        return checkProgress(y, cuts);
    }

    void lookForZeros(boolean whether) {
        looksForZeros = whether;
    }

    /** The latest cuts are looked at first. */
    Optional<CommonZeros> commonZero() {
        return CommonZeros.near(
                model,
                master.cuts()
                        .sorted(Comparator.comparingLong(cut -> -cut.lastUsed))
                        .limit(50));
    }

    /** Takes these cuts alone, with no margin. True if their bound meets a point that was found in other terms. */
    boolean settleAt(KnownPoint point, Stream<Cut> cuts) {
        master = master.blank();
        fixed.forEach(master::add);
        learn(cuts);
        phase.restorationStart = null;
        accepted = point;
        dual = Dual.NONE;
        if (master.solve(model.units().divide(point.x()), 0) == Master.End.SOLVED) {
            dual = Dual.ofRelaxation(master, model, 1e-3, run.stop());
        }
        return isOptimal(point.objective());
    }

    /** Whether a feasible point that is known already meets the bound. */
    private boolean hasOptimalPoint() {
        return accepted != null
                && accepted.feasible()
                && Math.abs(accepted.objective() - dual.bound()) <= model.gap(accepted.objective());
    }

    /** Looks for cuts: cheaply at first, and in full if the point would be the answer. */
    private Optional<End> examine(Iterate iterate, boolean maySearch) {
        iterate.separations().forEach(BlockSeparation::scout);
        boolean boundIsDue = budget.rounds() >= 32 && Long.bitCount(budget.rounds()) == 1;
        boolean nearFeasiblePoint = accepted != null
                && accepted.feasible()
                && iterate.objective > accepted.objective() - allowedGap(accepted.objective());
        if (!isOptimal(iterate.objective) && (iterate.isClean() || boundIsDue || nearFeasiblePoint)) {
            solveRelaxation(run.stop());
        }
        if (hasOptimalPoint()) {
            return Optional.of(End.SOLVED);
        } else if (!iterate.isClean() || !isOptimal(iterate.objective)) {
            return Optional.empty();
        } else if (mayRestore(iterate)) {
            beginRestoration();
            return Optional.empty();
        } else if (!maySearch) {
            waiting = true;
            return Optional.empty();
        } else if (!iterate.survivesSearch()) {
            return iterate.isClean() ? Optional.of(End.LIMIT) : Optional.empty();
        }
        KnownPoint point = iterate.searched();
        offer(point);
        Optional<End> end = judge(iterate);
        accepted = end.equals(Optional.of(End.SOLVED)) ? point : accepted;
        return end;
    }

    private List<Inequality> addCuts(double[] y, Iterate iterate, Map<Inequality, Double> multipliers) {
        List<Inequality> cuts = new ArrayList<>(region.tangents(y, multipliers));
        boolean far = Vectors.norm(y) > Tolerances.FAR;
        for (BlockSeparation separation : iterate.separations()) {
            cuts.addAll(separation.cuts());
            if (far) {
                separation.limitCut().ifPresent(cuts::add);
            }
        }
        cuts.forEach(this::add);
        return cuts;
    }

    private void add(Inequality cut) {
        cut.lastUsed = budget.rounds();
        master.add(cut);
    }

    private Optional<End> checkProgress(double[] y, List<Inequality> cuts) {
        boolean moved = Vectors.norm(Vectors.plus(y, -1, previous)) > 1e-14 * Vectors.norm(y);
        previous = y;
        idleRounds = moved && !cuts.isEmpty() ? 0 : idleRounds + 1;
        if (idleRounds > MAX_IDLE_ROUNDS) {
            return Optional.of(giveUp("Rounding keeps the method from reaching the tolerance."));
        } else if (dual.exists() || phase.unboundednessSuspected || Vectors.norm(y) <= Tolerances.FAR) {
            return Optional.empty();
        }
        solveRelaxation(run.stop());
        phase.unboundednessSuspected = !dual.exists();
        return phase.unboundednessSuspected ? Optional.of(End.RUNS_AWAY) : Optional.empty();
    }

    private Iterate iterateAt(double[] y, Map<Inequality, Double> active, Map<Inequality, Double> prices) {
        double[] x = region.pointFor(y);
        double allowance = allowedGap(model.program().objective(x)) / Math.max(1, scales.size());
        double length = Vectors.norm(model.units().divide(x));
        List<Map<Inequality, Double>> activeIn = Inequality.cutsByBlock(active, scales.size());
        List<Map<Inequality, Double>> pricesIn = Inequality.cutsByBlock(prices, scales.size());
        IntFunction<BlockSeparation.Demand> demand = block -> new BlockSeparation.Demand(
                activeIn.get(block).keySet(), pricesIn.get(block), allowance, strictness, margins.of(block), length);
        return new Iterate(
                model,
                x,
                IntStream.range(0, scales.size())
                        .mapToObj(block ->
                                new BlockSeparation(run, model, block, scales.get(block), x, demand.apply(block)))
                        .toList());
    }

    /** A serious step, as in a bundle method: the violation costs less than the master hoped to gain. */
    private void moveCentre(double[] y, Iterate iterate, List<Inequality> cuts) {
        double distance = Vectors.norm(Vectors.plus(y, -1, centre));
        double gain = distance * distance / step;
        double penalty = Math.max(
                iterate.penalty() / costLength,
                cuts.stream().mapToDouble(cut -> cut.shortfall(y)).reduce(0, Math::max));
        if (iterate.isClean() || penalty <= gain) {
            centre = y;
            step = Math.min(step * (cuts.isEmpty() ? 10 : 2), 1e12 * (1 + Vectors.norm(y)));
        }
    }

    /**
     * It depends on the objective and the data, and never on the size of x. Rounding adds a share of the terms: what an
     * oracle resolves, or in restoration no more than the least margins cost.
     */
    double allowedGap(double objective) {
        double terms = Math.abs(objective) + dual.terms();
        double rounding = Tolerances.RESOLUTION * Math.min(model.termination().largestTerm(), terms);
        return model.gap(objective)
                + (!isRestoring() || !model.strictBlocks().isEmpty()
                        ? rounding
                        : Math.min(rounding, margins.leastCost() + 2 * Tolerances.ROUNDING * terms));
    }

    private boolean isOptimal(double objective) {
        return Math.abs(objective - dual.bound()) <= allowedGap(objective);
    }

    /** Decides on a point that meets both tolerances. It is no answer if it owes too much to its small violation. */
    private Optional<End> judge(Iterate iterate) {
        if (iterate.oracleFellShort()) {
            return Optional.of(giveUp("The violation could not be bounded by the tolerance: x is too large, or the "
                    + "oracle too coarse."));
        }
        if ((model.eps() > 0 && iterate.isFeasible())
                || !Sensitivity.isFragile(iterate, dual, master, model, allowedGap(iterate.objective), run.stop())) {
            return Optional.of(run.stop().isRaised() ? End.LIMIT : End.SOLVED);
        }
        if (iterate.separations().stream().anyMatch(BlockSeparation::canTighten)) {
            strictness /= 100;
            return Optional.empty();
        }
        return Optional.of(giveUp("The point is nearly feasible, but the answer changes much with its violation. The"
                + " program may be weakly infeasible or have a duality gap."));
    }

    private End explainConflict() {
        Optional<Dual> contradiction = Dual.contradictionFrom(master, model);
        obstacle = "The cuts contradict each other, but by too little to rule out rounding. The program may be weakly"
                + " infeasible.";
        if (contradiction.isEmpty()) {
            return End.STUCK;
        }
        dual = contradiction.get();
        return End.INFEASIBLE;
    }

    End giveUp(String reason) {
        obstacle = reason;
        return End.STUCK;
    }

    /** Raises the lower bound to that of the linear program on the known cuts. */
    void solveRelaxation(StopSignal stop) {
        dual = dual.orBetter(Dual.ofRelaxation(master, model, step, stop));
    }

    /** The points of the known cuts, each with weight 1. */
    Stream<Cut> cuts() {
        return master.cuts().map(each -> Cut.of(each.index, each.point, 1));
    }

    void learn(Stream<Cut> cuts) {
        cuts.forEach(cut -> add(Inequality.cut(
                model.program().constraints().get(cut.block()), cut.block(), cut.point(), model.units())));
    }

    Model model() {
        return model;
    }

    /** The point that the steps start from. */
    double[] centre() {
        return region.pointFor(centre);
    }

    /** Whether it has met a point that seemed feasible to the tolerance, and is looking for a better one. */
    boolean isRestoring() {
        return phase.restorationStart != null;
    }

    boolean suspectsNonAttainment() {
        return phase.nonAttainmentSuspected;
    }

    /** The best lower bound, or after {@link End#INFEASIBLE} the contradiction. */
    Dual dual() {
        return dual;
    }

    Optional<KnownPoint> accepted() {
        return Optional.ofNullable(accepted);
    }

    /** The point that came nearest to being feasible, and of those the lowest. */
    Iterate best() {
        return best.get().orElseGet(this::latest);
    }

    /** The last point that was tried, or the start. */
    Iterate latest() {
        return latest != null ? latest : iterateAt(centre, Map.of(), Map.of());
    }

    /** After {@link End#STUCK}, or a contradiction that does not hold up: why, for the user. */
    String obstacle() {
        return obstacle;
    }
}
