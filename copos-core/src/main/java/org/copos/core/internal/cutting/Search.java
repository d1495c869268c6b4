package org.copos.core.internal.cutting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.copos.api.Progress;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.internal.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * The proximal cutting-plane loop on one model. Each round solves the master, looks for cuts at its solution, and moves
 * the centre there if the cuts show it to be nearly feasible. The full oracle is called only for a point that would be
 * the answer.
 */
final class Search {
    /** Lengths of an iterate in natural units: see {@link #closing}; worth a search for a ray; hopeless. */
    private static final double CLOSING = 100;

    private static final double FAR = 1e3;

    private static final double DIVERGED = 1e16;
    private static final int MAX_IDLE_ROUNDS = 30;

    /** Why the loop handed back. */
    enum End {
        /** A point was accepted, and its objective meets the lower bound. */
        SOLVED,
        INFEASIBLE,
        /** The iterates are far out and nothing bounds the objective. The search can be resumed. */
        RUNS_AWAY,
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
    private final Master master;

    private double[] centre;
    private double[] previous;
    /**
     * Whether the next round only projects. Far out, and with the objective good enough, pressing on would chase an
     * optimum that is not attained.
     */
    private boolean closing;

    private double step = 1;
    private double strictness = 1;
    private int idleRounds;
    private boolean ranAway;
    private Dual dual = Dual.NONE;
    private @Nullable Trial latest;
    private @Nullable Trial accepted;
    private String obstacle = "";

    Search(Model model, Run run, Budget budget) {
        this.model = model;
        this.run = run;
        this.budget = budget;
        region = new Region(model);
        scales = model.program().constraints().stream()
                .map(block -> new BlockScale(block, model))
                .toList();
        double[] cost = model.scaledCost();
        costLength = Vectors.norm(cost);
        master = new Master(costLength > 0 ? Vectors.scaled(1 / costLength, cost) : cost, run.stop());
        region.walls().forEach(master::add);
        List<LinearConstraint> rows = model.program().linearConstraints();
        for (int i = 0; i < rows.size(); i++) {
            Inequality.ends(rows.get(i), i, false, model.units()).forEach(master::add);
        }
        double[] start = model.program().start();
        // A start is only a hint, and one so far out would be taken for divergence.
        boolean useful = Vectors.norm(model.units().divide(start)) <= FAR;
        centre = model.units().divide(region.project(useful ? start : new double[start.length]));
        previous = centre;
    }

    /** Runs for at most so many further rounds. */
    End advance(long rounds) {
        for (long round = 0; round < rounds && !budget.isSpent(); round++) {
            Optional<End> end = round();
            if (end.isPresent()) {
                return end.get();
            }
        }
        return budget.isSpent() ? End.LIMIT : stuck("The method made too little progress in " + rounds + " rounds.");
    }

    private Optional<End> round() {
        boolean projecting = costLength == 0 || closing || needsPoint();
        Master.End end = master.solve(centre, projecting ? 0 : step);
        if (end != Master.End.SOLVED) {
            return Optional.of(end == Master.End.EMPTY ? explainConflict() : End.LIMIT);
        }
        double[] y = master.point();
        if (!(Vectors.norm(y) < DIVERGED)) {
            return Optional.of(stuck("The iterates grew without bound. The program may be infeasible or unbounded"
                    + " in a way that has no certificate, or its optimum may not be attained."));
        }
        budget.spendRound();
        dual = dual.orBetter(Dual.boundFrom(master, model));
        // The cuts behind the bound stay, or the relaxation could become unbounded again.
        dual.weights().keySet().forEach(inequality -> inequality.lastUsed = budget.rounds());
        master.forgetIdle(budget.rounds(), 100 + 6 * y.length);

        Map<Inequality, Double> multipliers = master.multipliers();
        Trial trial = trialAt(y, multipliers.keySet(), projecting ? dual.weights() : inObjective(multipliers));
        latest = trial;
        Optional<End> verdict = examine(trial);
        report(trial);
        if (verdict.isPresent()) {
            return verdict;
        }
        List<Inequality> cuts = addCuts(y, trial, multipliers);
        if (projecting) {
            centre = y;
        } else {
            moveCentre(y, trial, cuts);
        }
        closing = isOptimal(trial) && Vectors.norm(y) > CLOSING;
        return checkProgress(y, cuts);
    }

    /** Near a limit the objective is set aside, so that there is a feasible point to return. */
    private boolean needsPoint() {
        return accepted == null && budget.isNearlySpent();
    }

    /** Looks for cuts: cheaply at first, and in full if the point would be the answer. */
    private Optional<End> examine(Trial trial) {
        trial.probes().forEach(Probe::scout);
        boolean boundIsDue = budget.rounds() >= 32 && Long.bitCount(budget.rounds()) == 1;
        if (!isOptimal(trial) && (trial.isClean() || boundIsDue)) {
            solveRelaxation(run.stop());
        }
        if (!trial.isClean() || !(isOptimal(trial) || needsPoint())) {
            return Optional.empty();
        } else if (!trial.survivesSearch()) {
            return trial.isClean() ? Optional.of(End.LIMIT) : Optional.empty();
        }
        accepted = trial;
        return isOptimal(trial) ? judge(trial) : Optional.empty();
    }

    private List<Inequality> addCuts(double[] y, Trial trial, Map<Inequality, Double> multipliers) {
        List<Inequality> cuts = new ArrayList<>(region.tangents(y, multipliers));
        for (Probe probe : trial.probes()) {
            cuts.addAll(probe.cuts());
            if (Vectors.norm(y) > FAR) {
                probe.limitCut().ifPresent(cuts::add);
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
        } else if (dual.exists() || ranAway || Vectors.norm(y) <= FAR) {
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

    private Trial trialAt(double[] y, Set<Inequality> active, Map<Inequality, Double> prices) {
        double[] x = region.pointFor(y);
        Probe.Demand demand = new Probe.Demand(active, prices, allowedGap(x) / Math.max(1, scales.size()), strictness);
        List<Probe> probes = IntStream.range(0, scales.size())
                .mapToObj(block -> new Probe(run, model, block, scales.get(block), x, demand))
                .toList();
        return new Trial(model, x, probes);
    }

    /** A serious step, as in a bundle method: the violation costs less than the master hoped to gain. */
    private void moveCentre(double[] y, Trial trial, List<Inequality> cuts) {
        double distance = Vectors.norm(Vectors.plus(y, -1, centre));
        double gain = distance * distance / step;
        double penalty = Math.max(
                trial.probes().stream().mapToDouble(Probe::penalty).sum() / costLength,
                cuts.stream().mapToDouble(cut -> cut.shortfall(y)).reduce(0, Math::max));
        if (trial.isClean() || penalty <= gain) {
            centre = y;
            step = Math.min(step * (cuts.isEmpty() ? 10 : 2), 1e12 * (1 + Vectors.norm(y)));
        }
    }

    private double allowedGap(double[] x) {
        double[] cost = model.program().cost();
        double terms = dual.terms();
        for (int i = 0; i < x.length; i++) {
            terms += Math.abs(cost[i] * x[i]);
        }
        double size = Math.max(
                Math.abs(Vectors.dot(cost, x)), Math.min(1, model.units().objective()));
        return model.eps() * size + 1e-12 * terms;
    }

    private boolean isOptimal(Trial trial) {
        return Math.abs(trial.objective - dual.bound()) <= allowedGap(trial.x);
    }

    /** Decides on a point that meets both tolerances. It is no answer if it owes too much to its small violation. */
    private Optional<End> judge(Trial trial) {
        if (trial.isLetDown()) {
            return Optional.of(stuck("The oracle could not bound the violation by the tolerance. Try a larger eps."));
        }
        if (!Sensitivity.isFragile(trial, master, model, allowedGap(trial.x), run.stop())) {
            return Optional.of(run.stop().isRaised() ? End.LIMIT : End.SOLVED);
        }
        if (trial.probes().stream().anyMatch(Probe::canTighten)) {
            strictness /= 100;
            return Optional.empty();
        }
        return Optional.of(stuck("The point is nearly feasible, but the answer changes much with its violation. The"
                + " program may be weakly infeasible or have a duality gap."));
    }

    private End explainConflict() {
        Optional<Dual> contradiction = Dual.contradictionFrom(master, model);
        if (contradiction.isEmpty()) {
            return stuck("The cuts contradict each other, but by too little to rule out rounding. The program may be"
                    + " weakly infeasible.");
        }
        dual = contradiction.get();
        return End.INFEASIBLE;
    }

    private End stuck(String reason) {
        obstacle = reason;
        return End.STUCK;
    }

    /** Raises the lower bound to that of the linear program on the known cuts, by ever longer proximal steps. */
    void solveRelaxation(StopSignal stop) {
        Master relaxation = master.copy(stop);
        for (double length = 10 * step; length < DIVERGED * (1 + step); length *= 10) {
            if (relaxation.solve(relaxation.point(), length) != Master.End.SOLVED
                    || !(Vectors.norm(relaxation.point()) < DIVERGED)) {
                return;
            }
            Dual found = Dual.boundFrom(relaxation, model);
            dual = dual.orBetter(found);
            if (found.exists() && relaxation.isStationary()) {
                return;
            }
        }
    }

    /** Takes over the cuts that another search found in the same blocks. */
    void learnFrom(Search other) {
        for (Inequality known : other.master.inequalities()) {
            if (known.kind == Inequality.Kind.CUT) {
                Block block = model.program().constraints().get(known.index);
                add(Inequality.cut(block, known.index, known.point, model.units()));
            }
        }
    }

    private void report(Trial trial) {
        if (run.isReportDue(budget.rounds())) {
            Progress progress = Progress.of(budget.rounds(), "iterations").withViolation(trial.violation(Probe::seen));
            run.report(costLength == 0 ? progress : progress.withBounds(trial.objective, dual.bound()));
        }
    }

    /** The best lower bound, or after {@link End#INFEASIBLE} the contradiction. */
    Dual dual() {
        return dual;
    }

    /** The last point that a full search accepted. */
    Optional<Trial> accepted() {
        return Optional.ofNullable(accepted);
    }

    /** The last point that was tried, or the start. */
    Trial latest() {
        return latest != null ? latest : trialAt(centre, Set.of(), Map.of());
    }

    /** After {@link End#STUCK}: why, for the user. */
    String obstacle() {
        return obstacle;
    }
}
