package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.copos.api.host.Store;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.problem.Block;
import org.copos.core.Cut;
import org.copos.core.internal.programs.outcome.Outcome;
import org.copos.core.internal.programs.outcome.SolveStage;
import org.copos.core.internal.programs.presolve.Presolve;
import org.copos.core.internal.programs.reduction.FacialReduction;
import org.copos.core.internal.programs.reduction.ReducedProgram;
import org.copos.core.internal.runtime.Run;

/** The stages that solve a program on the faces that facial reduction leaves. */
final class FaceSearch {
    /** The test for a duality gap keeps x within this radius, times the size of the point on the faces. */
    private static final double RADIUS = 300;

    /** It needs no finer eps, as it looks for a gap that does not shrink with the radius. */
    private static final double ROUGH_EPS = 1e-5;

    private final Model model;
    private final Run run;
    private final Searches searches;
    private final Results results;
    private final Unboundedness unboundedness;
    private final ReducedProgram reduced;

    private FaceSearch(
            Model model,
            Run run,
            Searches searches,
            Results results,
            Unboundedness unboundedness,
            ReducedProgram reduced) {
        this.model = model;
        this.run = run;
        this.searches = searches;
        this.results = results;
        this.unboundedness = unboundedness;
        this.reduced = reduced;
    }

    /** Nothing if no face is found, or no oracle searches it. */
    static Optional<FaceSearch> of(
            Model model, Presolve presolve, Run run, Searches searches, Results results, Unboundedness unboundedness) {
        if (!run.stages().allows(SolveStage.FACIAL_REDUCTION)) {
            return Optional.empty();
        } else if (model.set().asPolyhedron().isEmpty()) {
            run.stages().log(SolveStage.FACIAL_REDUCTION, "not tried: S is no polyhedron");
            return Optional.empty();
        }
        Optional<Store> store = run.settings().host().store();
        FacialReduction reduction = new FacialReduction(model.program(), presolve, run.stop());
        Optional<ReducedProgram> reduced =
                reduction.apply(store, store.isEmpty() ? "" : Stretch.keyOf("facial reduction", 0, model));
        run.stages()
                .log(
                        SolveStage.FACIAL_REDUCTION,
                        reduced.map(ReducedProgram::describe).orElseGet(reduction::failure));
        return reduced.filter(found -> hasOracle(found, run))
                .map(found -> new FaceSearch(model, run, searches, results, unboundedness, found));
    }

    private static boolean hasOracle(ReducedProgram reduced, Run run) {
        try {
            return reduced.reducedBlocks().stream()
                    .mapToObj(reduced.problem().constraints()::get)
                    .allMatch(
                            block -> run.guarantee(run.request(new QuadraticSubproblem(block.constant(), block.cone())))
                                    == Guarantee.EXACT);
        } catch (DeclinedException e) {
            run.note("The program has free directions, but the oracle cannot search the faces that they leave.");
            return false;
        }
    }

    /** An answer, or else the best bracket. The plain search gains the cuts that were found. */
    Optional<Outcome> solve(ProximalSearch plain) {
        searches.takeRays();
        ProximalSearch search = searches.start(model.on(reduced));
        searches.resumeReleased(search, reduced::coordinateUnits);
        search.allowInner();
        End end = searches.finish(search);
        if (end == End.RUNS_AWAY) {
            Optional<Outcome> unbounded = unboundedness.simpleRay(plain);
            if (unbounded.isPresent()) {
                return unbounded;
            }
            end = searches.advance(search, 200 + 20L * search.model().dimension());
        }
        if (end == End.STUCK || end == End.PAUSED) {
            searches.findFeasiblePoint(search);
        } else if (end == End.SOLVED
                && !search.accepted().orElseThrow().feasible()
                && !isFreeOfGap(search, searches.takeRays())) {
            end = End.STUCK;
            search.giveUp("The form vanishes on a ray of the faces, and the optimum may lie above their bound.");
        }
        plain.learn(search.cuts().map(reduced::cutFor));
        return end == End.SOLVED && !search.accepted().orElseThrow().backed()
                ? Optional.empty()
                : results.of(reduced, search, end);
    }

    /**
     * With no strictly feasible point on the faces, the optimum may lie above their bound. Within a radius R the
     * program has some value v(R). Without a gap that falls to the bound like a power of 1/R, and so exceeds it by a
     * few times R·|dv/dR|, which the multipliers of the radius give. The rays' linear conditions are stated on the
     * whole cones, where a small violation would hide them. This is evidence, and no proof.
     */
    private boolean isFreeOfGap(ProximalSearch weak, List<Cut> rays) {
        if (rays.stream().noneMatch(ray -> reduced.reducedBlocks().get(ray.block()))) {
            return true;
        }
        List<Block> blocks = new ArrayList<>(model.program().constraints());
        rays.stream()
                .map(reduced::cutFor)
                .forEach(ray -> CommonZeros.firstOrder(blocks.get(ray.block()), ray.point())
                        .ifPresent(blocks::add));
        KnownPoint point = weak.accepted().orElseThrow();
        double radius = RADIUS
                * DoubleStream.of(weak.model().units().divide(point.x()))
                        .map(Math::abs)
                        .reduce(1, Math::max);
        ProximalSearch bounded =
                searches.start(model.withBlocks(blocks, new BitSet()).within(radius, Math.max(ROUGH_EPS, model.eps())));
        bounded.learn(weak.cuts().map(reduced::cutFor));
        bounded.allowInner();
        boolean solved = searches.approach(bounded, 300 + 30L * model.dimension());
        int rows = model.program().linearConstraints().size();
        double price = radius
                * DoubleStream.of(bounded.dual().multipliers(rows + model.dimension()))
                        .skip(rows)
                        .map(Math::abs)
                        .sum();
        double excess = bounded.dual().bound() - weak.dual().bound();
        boolean free = solved && excess <= 4 * price + 10 * bounded.model().gap(point.objective());
        run.stages()
                .log(
                        SolveStage.DUALITY_GAP,
                        !solved
                                ? "could not be ruled out"
                                : "a radius that is worth " + price + " raises the bound by " + excess
                                        + (free ? ": no sign of a gap" : ": there may be a gap"));
        return free;
    }
}
