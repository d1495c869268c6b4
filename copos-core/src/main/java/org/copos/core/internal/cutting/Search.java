package org.copos.core.internal.cutting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    /** Lengths in natural units: from the first a search for a ray is worth while, and the second is hopeless. */
    private static final double FAR = 1e3;

    private static final double DIVERGED = 1e16;
    private static final int PATIENCE = 30;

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
    private double step = 1;
    private double strictness = 1;
    private int roundsWithoutCuts;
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
        centre = model.units().divide(region.project(model.program().start()));
    }

    /** Runs for at most so many further rounds. */
    End run(long rounds) {
        for (long round = 0; round < rounds && !budget.isSpent(); round++) {
            Optional<End> end = round();
            if (end.isPresent()) {
                return end.get();
            }
        }
        return budget.isSpent() ? End.LIMIT : stuck("The method made too little progress in " + rounds + " rounds.");
    }

    private Optional<End> round() {
        // Near a limit the objective is set aside, so that there is a feasible point to return.
        boolean restoring = costLength == 0 || (accepted == null && budget.isNearlySpent());
        Master.End end = master.solve(centre, restoring ? 0 : step);
        if (end != Master.End.SOLVED) {
            return Optional.of(end == Master.End.EMPTY ? explainConflict() : End.LIMIT);
        }
        double[] y = master.point();
        if (!(Vectors.norm(y) < DIVERGED)) {
            return Optional.of(stuck("The iterates grew without bound. The program may be infeasible or unbounded"
                    + " in a way that has no certificate, or its optimum may not be attained."));
        }
        long round = budget.spendRound();
        dual = dual.orBetter(Dual.boundFrom(master, model));
        master.forgetIdle(round, 100 + 6 * y.length);
        Map<Inequality, Double> multipliers = master.multipliers();
        Trial trial = examine(region.pointFor(y), restoring ? Map.of() : multipliers);
        latest = trial;
        trial.probes().forEach(Probe::scout);
        if (trial.isClean() && !isOptimal(trial)) {
            solveRelaxation(run.stop());
        }
        boolean contender = trial.isClean() && (restoring || isOptimal(trial));
        boolean survives = contender && trial.survivesSearch();
        report(trial, round);
        if (survives) {
            accepted = trial;
            Optional<End> verdict = isOptimal(trial) ? judge(trial) : Optional.empty();
            if (verdict.isPresent()) {
                return verdict;
            }
        } else if (contender && trial.isClean()) {
            return Optional.of(End.LIMIT);
        }
        List<Inequality> cuts = new ArrayList<>(region.tangents(y, multipliers));
        trial.probes().forEach(probe -> cuts.addAll(probe.cuts()));
        for (Inequality cut : cuts) {
            cut.lastUsed = round;
            master.add(cut);
        }
        boolean moved = Vectors.norm(Vectors.plus(y, -1, centre)) > 1e-15 * Vectors.norm(y);
        roundsWithoutCuts = cuts.isEmpty() || !moved ? roundsWithoutCuts + 1 : 0;
        if (restoring) {
            centre = y;
        } else {
            moveCentre(y, trial, cuts);
        }
        if (roundsWithoutCuts > PATIENCE) {
            return Optional.of(stuck("Rounding keeps the method from reaching the tolerance. Try a larger eps."));
        }
        if (!dual.exists() && !ranAway && Vectors.norm(y) > FAR) {
            solveRelaxation(run.stop());
            ranAway = !dual.exists();
            return ranAway ? Optional.of(End.RUNS_AWAY) : Optional.empty();
        }
        return Optional.empty();
    }

    private Trial examine(double[] x, Map<Inequality, Double> multipliers) {
        Map<Inequality, Double> prices = new LinkedHashMap<>(multipliers);
        prices.replaceAll((inequality, weight) -> weight * costLength);
        Probe.Demand demand = new Probe.Demand(prices, allowedGap(x) / Math.max(1, scales.size()), strictness);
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
    void learnFrom(Search other, long round) {
        for (Inequality known : other.master.inequalities()) {
            if (known.kind == Inequality.Kind.CUT) {
                Block block = model.program().constraints().get(known.index);
                Inequality cut = Inequality.cut(block, known.index, known.point, model.units());
                cut.lastUsed = round;
                master.add(cut);
            }
        }
    }

    private void report(Trial trial, long round) {
        Progress progress = Progress.of(round, "iterations");
        run.report(
                costLength == 0
                        ? progress.withViolation(trial.violation(Probe::worst))
                        : progress.withBounds(trial.objective, dual.bound())
                                .withViolation(trial.violation(Probe::worst)));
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
        return latest != null ? latest : examine(region.pointFor(centre), Map.of());
    }

    /** After {@link End#STUCK}: why, for the user. */
    String obstacle() {
        return obstacle;
    }
}
