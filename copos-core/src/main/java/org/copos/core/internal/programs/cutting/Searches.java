package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.copos.api.Cone;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.core.Cut;
import org.copos.core.internal.cones.ConeShape;
import org.copos.core.internal.judge.InnerCertificate;
import org.copos.core.internal.programs.outcome.SolveStage;
import org.copos.core.internal.programs.presolve.Presolve;
import org.copos.core.internal.runtime.Run;

/** Starts the searches of one solve, and takes each to its end. */
final class Searches {
    private final Run run;
    private final Budget budget;
    private final Presolve presolve;

    /** Each ray that is taken out makes several blocks of one. */
    private int zerosLeft = 12;

    private List<Cut> rays = List.of();

    Searches(Run run, Budget budget, Presolve presolve) {
        this.run = run;
        this.budget = budget;
        this.presolve = presolve;
    }

    ProximalSearch start(Model model) {
        return new ProximalSearch(model, run, budget);
    }

    /** A search that knows the cuts of another in the same blocks. */
    ProximalSearch start(Model model, ProximalSearch known) {
        ProximalSearch search = start(model);
        search.learn(known.cuts());
        return search;
    }

    /**
     * Gives a search the cuts in a checkpoint of the release before the presolve that lie in its cones.
     *
     * @param units for each block, the units of the search's coordinates in the presolved ones
     */
    void resumeReleased(ProximalSearch search, IntFunction<double[]> units) {
        List<Block> blocks = search.model().program().constraints();
        run.settings()
                .host()
                .store()
                .ifPresent(store -> store.inherited().forEach((key, state) -> {
                    List<Cut> cuts = new ArrayList<>();
                    for (Cut cut : Snapshot.releasedCuts(state)) {
                        double[] point = cut.point();
                        int index = cut.block();
                        if (index >= 0
                                && index < blocks.size()
                                && point.length == blocks.get(index).order()) {
                            Arrays.setAll(
                                    point,
                                    i -> point[i] / presolve.coordinateUnits()[index][i] / units.apply(index)[i]);
                            Cone cone = blocks.get(index).cone();
                            double[] onSlice =
                                    Vectors.scaled(1 / ConeShape.of(cone).size(point), point);
                            if (cone.contains(onSlice, cone.isOrthant() ? 0 : Tolerances.INSIDE)) {
                                cuts.add(Cut.of(index, onSlice, 1));
                            }
                        }
                    }
                    if (!cuts.isEmpty() && store.get(key).isPresent()) {
                        search.learn(cuts.stream());
                    }
                }));
    }

    /** Runs for at most so many rounds. Near a limit it turns to finding a feasible point, and then goes on. */
    End advance(ProximalSearch search, long rounds) {
        long before = budget.rounds();
        search.lookForZeros(zerosLeft > 0
                && search.model().eps() > 0
                && !run.settings().stagesLeftOut().contains(SolveStage.COMMON_ZEROS.id()));
        End end = search.advance(rounds);
        log(search, end, before);
        if (end == End.RESERVE) {
            budget.releaseReserve();
            findFeasiblePoint(search);
            return advance(search, rounds);
        } else if ((end != End.COMMON_ZERO && end != End.STUCK)
                || zerosLeft <= 0
                || search.model().eps() == 0) {
            return end;
        }
        Optional<CommonZeros> zero =
                search.commonZero().filter(found -> run.stages().allows(SolveStage.COMMON_ZEROS));
        if (zero.isPresent() && solveWithout(zero.get(), search)) {
            return End.SOLVED;
        }
        zerosLeft = zero.isPresent() || end == End.COMMON_ZERO ? 0 : zerosLeft;
        return end == End.STUCK ? end : advance(search, rounds);
    }

    /** The point is feasible by the method's own argument, which the judge does not follow. So it is only nearly so. */
    private boolean solveWithout(CommonZeros zero, ProximalSearch search) {
        zerosLeft--;
        run.stages().log(SolveStage.COMMON_ZEROS, zero.describe());
        ProximalSearch split = start(zero.problem());
        split.learn(zero.kept(search.cuts()));
        split.allowInner();
        Optional<KnownPoint> point =
                finish(split) == End.SOLVED ? split.accepted().filter(KnownPoint::backed) : Optional.empty();
        rays = zero.rays(rays);
        double violation = search.model().eps() / 2;
        boolean solved = point.isPresent()
                && search.settleAt(
                        new KnownPoint(
                                point.get().x(),
                                point.get().objective(),
                                violation,
                                false,
                                true,
                                point.get().evidence(),
                                InnerCertificate.NONE),
                        split.cuts().flatMap(zero::invert));
        run.stages()
                .log(
                        SolveStage.COMMON_ZEROS,
                        solved
                                ? "the cuts beside the ray meet the tolerance"
                                : "gave up: "
                                        + (point.isEmpty()
                                                ? "no point was found"
                                                : "the cuts beside the ray give only "
                                                        + search.dual().bound()));
        return solved;
    }

    /** The rays that the last search took out, as points of its blocks. They are then forgotten. */
    List<Cut> takeRays() {
        List<Cut> taken = rays;
        rays = List.of();
        return taken;
    }

    /** Runs only until no cut is seen at a point that meets the bound, and says whether it got there. */
    boolean approach(ProximalSearch search, long rounds) {
        for (long left = rounds; left > 0 && !budget.isSpent(); left--) {
            Optional<End> end = search.next(false);
            if (end.isPresent() || search.isWaiting() || search.isRestoring()) {
                return end.orElse(End.SOLVED) == End.SOLVED;
            }
        }
        return false;
    }

    /** Runs to the stall limit. */
    End finish(ProximalSearch search) {
        int size = search.model().dimension();
        return advance(search, budget.isRetrying() ? 150 + 10L * size : Budget.stallLimit(run, size));
    }

    private void log(ProximalSearch search, End end, long before) {
        String how = switch (end) {
            case SOLVED -> "met the tolerance";
            case INFEASIBLE -> "the cuts contradict each other";
            case RUNS_AWAY -> "the iterates are far out, with no bound";
            case PAUSED, RESERVE -> "not yet settled";
            case COMMON_ZERO -> "no point is strictly feasible";
            case STUCK -> "gave up. " + search.obstacle();
            case LIMIT -> "stopped";
        };
        double bound = search.dual().bound() + search.model().termination().offset();
        boolean bounded = Double.isFinite(bound)
                && end != End.INFEASIBLE
                && Vectors.norm(search.model().scaledCost()) > 0;
        run.stages()
                .log(
                        SolveStage.CUTTING_PLANES,
                        budget.rounds() - before + " rounds" + (bounded ? ", bound " + bound : "") + ": " + how);
    }

    /**
     * For a search that will not reach its tolerance: projects its centre inside the cuts, by a margin of a few times
     * its violation, which takes few rounds. Failing that, a nearly feasible point will do.
     */
    void findFeasiblePoint(ProximalSearch search) {
        Model model = search.model();
        Iterate latest = search.latest();
        double known = search.accepted()
                .filter(KnownPoint::feasible)
                .map(KnownPoint::objective)
                .orElse(Double.POSITIVE_INFINITY);
        if (model.eps() == 0
                || Vectors.norm(model.scaledCost()) == 0
                || known <= latest.objective + 4 * latest.penalty()
                || !run.stages().allows(SolveStage.FEASIBLE_POINT)) {
            return;
        }
        double worst = latest.separations().stream()
                .mapToDouble(BlockSeparation::worst)
                .reduce(model.eps(), Math::max);
        boolean exact = latest.separations().stream().allMatch(BlockSeparation::isExact);
        for (boolean margin : exact ? List.of(true, false) : List.of(false)) {
            ProximalSearch points = start(
                    model.feasibilityNear(search.centre(), margin ? Math.min(1e-2, 2 * worst) : model.eps(), margin),
                    search);
            End end = points.advance(100 + 2L * model.dimension());
            Optional<KnownPoint> found =
                    points.accepted().filter(point -> end == End.SOLVED && (point.feasible() || !margin));
            found.map(point -> point.at(model)).ifPresent(search::offer);
            if (found.isPresent() || Double.isFinite(known) || budget.isSpent()) {
                break;
            }
        }
        run.stages()
                .log(
                        SolveStage.FEASIBLE_POINT,
                        search.accepted()
                                .filter(KnownPoint::feasible)
                                .map(point -> "the best has the value "
                                        + (point.objective()
                                                + model.termination().offset()))
                                .orElse("found none"));
    }
}
