package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.copos.api.Progress;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.Cut;
import org.copos.core.internal.runtime.Run;
import org.jspecify.annotations.Nullable;

/**
 * The proximal cutting-plane loop on one model. Each round solves the master, looks for cuts at its solution, and moves
 * the centre there if the cuts show it to be nearly feasible. The full oracle is called only for a point that would be
 * the answer.
 *
 * <p>The iterates come from outside. Once one seems good enough, the search turns inwards: the master keeps
 * {@link Margins}, so that the answer is a feasible point. If there is none to be had, the search goes back to where it
 * turned, and settles for a nearly feasible one.
 */
final class ProximalSearch {
    private static final int MAX_IDLE_ROUNDS = 30;

    /** The way inwards may take as many rounds as came before it, and this many more. */
    private static final int INWARD_ROUNDS = 100;

    /** Why the loop handed back. */
    enum End {
        /** A point was accepted, and its objective meets the lower bound. */
        SOLVED,
        INFEASIBLE,
        /** The iterates are far out and nothing bounds the objective. The search can be resumed. */
        RUNS_AWAY,
        /** The rounds that were granted are used up. The search can be resumed. */
        PAUSED,
        /** See {@link #obstacle}. */
        STUCK,
        LIMIT
    }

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
    /**
     * Whether the next round only projects. Far out, and with the objective good enough, pressing on would chase an
     * optimum that is not attained. After a {@link FactorPath}, it would leave a point that needs no improving.
     */
    private boolean closing;

    private final Pace pace = new Pace();

    /** Whether the iterates have stayed optimal since a path ended. */
    private boolean onPath;

    private double step = 1;
    private double strictness = 1;
    private int idleRounds;
    private boolean ranAway;
    private boolean wentFar;
    private Dual dual = Dual.NONE;
    private @Nullable Iterate latest;
    private @Nullable Iterate accepted;
    private final BestIterate best = new BestIterate();
    private String obstacle = "";

    /** Where the search turned, while it is on its way inwards. */
    private Snapshot.@Nullable Position turn;

    /** The round by which it must have arrived, or 0 before the turn. */
    private long deadline;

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
        centre = region.start(model.program().start());
        previous = centre;
    }

    /** Runs for at most so many further rounds, not counting those on the way inwards. */
    End advance(long rounds) {
        return new Stage(this, model, run, budget).advance(rounds);
    }

    /** One round. If it needs a full search and may make none, it changes nothing, and {@link #isWaiting}. */
    Optional<End> next(boolean maySearch) {
        waiting = false;
        Optional<End> end = round(maySearch);
        if (turn != null && end.map(End.STUCK::equals).orElse(!waiting && budget.rounds() > deadline)) {
            turnBack(turn);
            return Optional.empty();
        }
        return end;
    }

    boolean isWaiting() {
        return waiting;
    }

    Snapshot snapshot(long done) {
        return new Snapshot(
                Snapshot.Position.of(master, centre, step, dual),
                Optional.ofNullable(turn),
                new Snapshot.Counters(
                        done,
                        budget.rounds(),
                        run.requests(),
                        deadline,
                        idleRounds,
                        strictness,
                        closing,
                        onPath,
                        ranAway,
                        wentFar),
                margins.state(),
                pace.state());
    }

    byte[] encode(Snapshot snapshot) {
        return snapshot.encode(model.units(), fixed);
    }

    /** Returns the number of rounds that the stage had made. */
    long restore(byte[] state) {
        Snapshot snapshot = Snapshot.decode(state, model, fixed);
        goTo(snapshot.position());
        turn = snapshot.turn().orElse(null);
        margins.restore(snapshot.margins());
        pace.restore(snapshot.pace());
        scales.forEach(BlockScale::reset);
        latest = null;
        Snapshot.Counters counters = snapshot.counters();
        budget.resumeAfter(counters.rounds());
        run.resumeAfter(counters.requests());
        deadline = counters.deadline();
        idleRounds = counters.idleRounds();
        strictness = counters.strictness();
        closing = counters.closing();
        onPath = counters.onPath();
        ranAway = counters.ranAway();
        wentFar = counters.wentFar();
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
    private boolean mayTurn(Iterate iterate) {
        return deadline == 0
                && model.eps() > 0
                && !budget.isNearlySpent()
                && iterate.separations().stream().allMatch(BlockSeparation::isExact)
                && !iterate.separations().stream().allMatch(BlockSeparation::isStrict);
    }

    private void turnInwards() {
        turn = Snapshot.Position.of(master, centre, step, dual);
        deadline = 2 * budget.rounds() + INWARD_ROUNDS;
        idleRounds = 0;
        margins.cover(true);
    }

    /** With no interior to be found, the cuts since the turn are nearly parallel, and their weights huge. */
    private void turnBack(Snapshot.Position from) {
        Dual inner = dual;
        goTo(from);
        dual = inner.bound() > dual.bound() + model.gap(inner.bound()) ? inner : dual;
        turn = null;
        idleRounds = 0;
        margins.cover(false);
    }

    private Optional<End> round(boolean maySearch) {
        boolean projecting = costLength == 0 || closing || needsPoint();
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
            return Optional.of(stuck("The iterates grew without bound. The program may be infeasible or unbounded"
                    + " in a way that has no certificate, or its optimum may not be attained."));
        }
        budget.spendRound();
        wentFar |= Vectors.norm(y) > Tolerances.DISTANT;
        dual = dual.orBetter(Dual.boundFrom(master, model));
        // The cuts behind the bound stay, or the relaxation could become unbounded again.
        dual.weights().keySet().forEach(inequality -> inequality.lastUsed = budget.rounds());
        master.forgetIdle(budget.rounds(), 100 + 6 * y.length);

        Map<Inequality, Double> multipliers = master.multipliers();
        Iterate iterate = iterateAt(y, multipliers, projecting ? dual.weights() : inObjective(multipliers));
        latest = iterate;
        Optional<End> verdict = examine(iterate, maySearch);
        report(iterate);
        if (verdict.isPresent() || waiting) {
            best.offer(iterate, y, List.of());
            return verdict;
        }
        List<Inequality> cuts = addCuts(y, iterate, multipliers);
        best.offer(iterate, y, cuts);
        margins.reprice(
                iterate, model.strictBlocks().isEmpty() ? model.gap(iterate.objective) : allowedGap(iterate.objective));
        if (projecting) {
            centre = y;
        } else {
            moveCentre(y, iterate, cuts);
        }
        onPath &= isOptimal(iterate);
        closing = isOptimal(iterate) && (onPath || Vectors.norm(y) > Tolerances.DISTANT);
        pace.record(iterate.penalty() / model.gap(iterate.objective));
        if (!projecting && !wentFar && master instanceof ActiveSetMaster && pace.callsForPath(model)) {
            followPath(iterate);
        }
        return checkProgress(y, cuts);
    }

    private void followPath(Iterate iterate) {
        pace.postponePath();
        double gap = model.gap(iterate.objective);
        new FactorPath(model, run, scales, master, gap / costLength, run.stop().orWhen(budget::isNearlySpent))
                .follow()
                .filter(proposal -> proposal.dual().bound() > dual.bound() - gap)
                .ifPresent(proposal -> {
                    dual = dual.orBetter(proposal.dual());
                    proposal.dual().weights().keySet().stream()
                            .filter(each -> each.kind == Inequality.Kind.CUT)
                            .forEach(this::add);
                    centre = proposal.y();
                    onPath = true;
                    closing = true;
                });
    }

    /** Near a limit the objective is set aside, so that there is a feasible point to return. */
    private boolean needsPoint() {
        return accepted == null && budget.isNearlySpent();
    }

    /** Looks for cuts: cheaply at first, and in full if the point would be the answer. */
    private Optional<End> examine(Iterate iterate, boolean maySearch) {
        iterate.separations().forEach(BlockSeparation::scout);
        boolean boundIsDue = budget.rounds() >= 32 && Long.bitCount(budget.rounds()) == 1;
        if (!isOptimal(iterate) && (iterate.isClean() || boundIsDue)) {
            solveRelaxation(run.stop());
        }
        if (!iterate.isClean() || !(isOptimal(iterate) || needsPoint())) {
            return Optional.empty();
        } else if (mayTurn(iterate)) {
            turnInwards();
            return Optional.empty();
        } else if (!maySearch) {
            waiting = true;
            return Optional.empty();
        } else if (!iterate.survivesSearch()) {
            return iterate.isClean() ? Optional.of(End.LIMIT) : Optional.empty();
        }
        accepted = accepted == null || iterate.isBacked() || !accepted.isBacked() ? iterate : accepted;
        return isOptimal(iterate) ? judge(iterate) : Optional.empty();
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
            return Optional.of(stuck("Rounding keeps the method from reaching the tolerance. Try a larger eps."));
        } else if (dual.exists() || ranAway || Vectors.norm(y) <= Tolerances.FAR) {
            return Optional.empty();
        }
        solveRelaxation(run.stop());
        ranAway = !dual.exists();
        return ranAway ? Optional.of(End.RUNS_AWAY) : Optional.empty();
    }

    private Map<Inequality, Double> inObjective(Map<Inequality, Double> multipliers) {
        Map<Inequality, Double> prices = new LinkedHashMap<>(multipliers);
        prices.replaceAll((inequality, weight) -> weight * costLength);
        return prices;
    }

    private Iterate iterateAt(double[] y, Map<Inequality, Double> active, Map<Inequality, Double> prices) {
        double[] x = region.pointFor(y);
        double allowance = allowedGap(model.program().objective(x)) / Math.max(1, scales.size());
        double length = Vectors.norm(model.units().divide(x));
        List<Map<Inequality, Double>> activeIn = Inequality.cutsByBlock(active, scales.size());
        List<Map<Inequality, Double>> pricesIn = Inequality.cutsByBlock(prices, scales.size());
        List<BlockSeparation> separations = IntStream.range(0, scales.size())
                .mapToObj(block -> new BlockSeparation(
                        run,
                        model,
                        block,
                        scales.get(block),
                        x,
                        new BlockSeparation.Demand(
                                activeIn.get(block).keySet(),
                                pricesIn.get(block),
                                allowance,
                                strictness,
                                margins.of(block),
                                length)))
                .toList();
        return new Iterate(model, x, separations);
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
     * oracle resolves, or on the way inwards no more than the least margins cost.
     */
    double allowedGap(double objective) {
        double terms = Math.abs(objective) + dual.terms();
        double rounding = Tolerances.RESOLUTION * Math.min(model.units().objective(), terms);
        return model.gap(objective)
                + (turn == null || !model.strictBlocks().isEmpty()
                        ? rounding
                        : Math.min(rounding, margins.leastCost() + 2 * Tolerances.ROUNDING * terms));
    }

    private boolean isOptimal(Iterate iterate) {
        return Math.abs(iterate.objective - dual.bound()) <= allowedGap(iterate.objective);
    }

    /** Decides on a point that meets both tolerances. It is no answer if it owes too much to its small violation. */
    private Optional<End> judge(Iterate iterate) {
        if (iterate.oracleFellShort()) {
            return Optional.of(stuck("The violation could not be bounded by the tolerance: x is too large, or the "
                    + "oracle too coarse. Try a larger eps."));
        }
        if ((model.eps() > 0 && iterate.isFeasible())
                || !Sensitivity.isFragile(iterate, dual, master, model, allowedGap(iterate.objective), run.stop())) {
            return Optional.of(run.stop().isRaised() ? End.LIMIT : End.SOLVED);
        }
        if (iterate.separations().stream().anyMatch(BlockSeparation::canTighten)) {
            strictness /= 100;
            return Optional.empty();
        }
        return Optional.of(stuck("The point is nearly feasible, but the answer changes much with its violation. The"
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

    private End stuck(String reason) {
        obstacle = reason;
        return End.STUCK;
    }

    /** Raises the lower bound to that of the linear program on the known cuts. */
    void solveRelaxation(StopSignal stop) {
        dual = dual.orBetter(Dual.ofRelaxation(master, model, step, stop));
    }

    /** Takes over the cuts that another search found in the same blocks. */
    void learnFrom(ProximalSearch other) {
        learnFrom(other, UnaryOperator.identity());
    }

    void learnFrom(ProximalSearch other, UnaryOperator<Cut> convert) {
        for (Inequality known : other.master.inequalities) {
            if (known.kind == Inequality.Kind.CUT) {
                Block block = model.program().constraints().get(known.index);
                add(Inequality.cut(
                        block,
                        known.index,
                        convert.apply(Cut.of(known.index, known.point, 1)).point(),
                        model.units()));
            }
        }
    }

    private void report(Iterate iterate) {
        if (run.isReportDue(budget.rounds())) {
            Progress progress =
                    Progress.of(budget.rounds(), "iterations").withViolation(iterate.violation(BlockSeparation::seen));
            run.report(costLength == 0 ? progress : progress.withBounds(iterate.objective, dual.bound()));
        }
    }

    /** Whether it has met a point that seemed feasible to the tolerance, and is looking for a better one. */
    boolean isGoingInwards() {
        return turn != null;
    }

    boolean wentFar() {
        return wentFar;
    }

    /** The best lower bound, or after {@link End#INFEASIBLE} the contradiction. */
    Dual dual() {
        return dual;
    }

    /** The last point that a full search accepted. */
    Optional<Iterate> accepted() {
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
