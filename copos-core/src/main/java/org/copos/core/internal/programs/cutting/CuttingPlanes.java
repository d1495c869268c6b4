package org.copos.core.internal.programs.cutting;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.InvalidInputException;
import org.copos.api.Vectors;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Bracket;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.internal.judge.Measures;
import org.copos.core.internal.judge.NaturalUnits;
import org.copos.core.internal.judge.ProgramJudge;
import org.copos.core.internal.judge.SolveClaim;
import org.copos.core.internal.programs.inner.InnerApproximation;
import org.copos.core.internal.programs.outcome.Outcome;
import org.copos.core.internal.programs.outcome.SolveStage;
import org.copos.core.internal.programs.presolve.Presolve;
import org.copos.core.internal.runtime.Run;

/**
 * Solves a copositive program, in the {@link SolveStage}s. After the presolve, a short run of cutting planes settles
 * most programs that have an interior point. The others are searched on their faces, or for a ray. The judge has the
 * last word.
 */
public final class CuttingPlanes {
    public static final int MAX_VARIABLES = 200_000;

    static final double DEFAULT_EPS = 1e-6;
    private static final double COARSEST_DEFAULT_EPS = 1e-3;

    /** A moderate point lies within this radius in natural units. */
    private static final double MODERATE = 1e3;

    /** The multiplications that it is worth beside an answer, and beside a result with no feasible point. */
    private static final double MODERATE_WORK = 1e9;

    private static final double NEEDED_WORK = 5e10;

    private final Run run;
    private final Presolve presolve;
    private final Model model;
    private final Verdict verdict;
    private final Searches searches;
    private final Results results;
    private final Unboundedness unboundedness;
    private final ProximalSearch plain;

    private CuttingPlanes(
            CopositiveProgram program, Measures measures, Presolve presolve, Run run, Budget budget, double eps) {
        this.run = run;
        this.presolve = presolve;
        Units units = new Units(presolve.variableUnits(), presolve.isTranslated());
        double left = Vectors.norm(units.times(presolve.problem().cost()));
        model = new Model(presolve.problem(), units, measures.termination(eps).withOffset(presolve.offset(), left));
        verdict = new Verdict(program, measures, presolve, run, budget, eps);
        searches = new Searches(run, budget, presolve);
        results = new Results(model, run, budget, verdict);
        unboundedness = new Unboundedness(model, run, presolve, searches, results, verdict);
        plain = searches.start(model);
    }

    public static SolveResult solve(CopositiveProgram program, Run run) {
        if (program.dimension() > MAX_VARIABLES) {
            throw new InvalidInputException("cutting planes take at most " + MAX_VARIABLES
                    + " variables, and this program has " + program.dimension()
                    + "; the subgradient method takes any number, to two or three digits");
        }
        Measures measures = new Measures(program);
        Budget budget = new Budget(run);
        try {
            SolveResult first = solveIn(measures.units(), measures.origin(), program, measures, run, budget);
            if (first.status() != Status.INCONCLUSIVE
                    || budget.isSpent()
                    || measures.isNearWritten()
                    || !run.stages().allows(SolveStage.SCALING)) {
                return first;
            }
            // A single huge coefficient, or a loose row of a cone, can mislead the fit of the units.
            run.stages().log(SolveStage.SCALING, "no answer in natural units, so those of the model are tried");
            budget.beginRetry();
            SolveResult second = solveIn(
                    NaturalUnits.asWritten(program), new double[program.dimension()], program, measures, run, budget);
            // The search has then judged violations in other units than the judge does.
            boolean better = second.status().isAnswer() || isTighter(second.optimum(), first.optimum());
            return better
                            && new ProgramJudge(measures, SolveClaim.of(second))
                                    .all(run)
                                    .doubt()
                                    .isEmpty()
                    ? second
                    : first;
        } catch (DeclinedException e) {
            // An oracle's advice on eps assumes that it will be asked for all of it.
            if (e.kind() == DeclinedException.Kind.ACCURACY) {
                throw new DeclinedException(
                        e.kind(), e.getMessage() + " (cutting planes ask for half of eps, so double that)");
            }
            throw e;
        }
    }

    /** More ends come first, and then the narrower. */
    private static boolean isTighter(Bracket one, Bracket other) {
        return Comparator.<Bracket>comparingLong(each -> -each.low().stream().count()
                                - each.high().stream().count())
                        .thenComparingDouble(
                                each -> each.high().orElse(0) - each.low().orElse(0))
                        .compare(one, other)
                < 0;
    }

    private static SolveResult solveIn(
            NaturalUnits units, double[] origin, CopositiveProgram program, Measures measures, Run run, Budget budget) {
        Presolve presolve = Presolve.apply(program, units, origin, true, run.stages());
        double eps = run.settings().eps().orElse(DEFAULT_EPS);
        while (true) {
            CuttingPlanes method = new CuttingPlanes(program, measures, presolve, run, budget, eps);
            Outcome outcome = method.search();
            if (presolve.guesses()
                    && !budget.isSpent()
                    && !(outcome.status.isAnswer() && method.verdict.holds(outcome))) {
                run.stages().log(SolveStage.COSTLY_VARIABLES, "no answer with them held, so they are set free");
                presolve = Presolve.apply(program, units, origin, false, run.stages());
            } else if (outcome.status == Status.INCONCLUSIVE && method.needsCoarserEps()) {
                run.note("The default eps was raised, as the oracle's own tolerance is too coarse for it.");
                eps = 1 / Math.rint(0.1 / eps);
            } else {
                return method.verdict.confirmed(outcome, method.moderatePoint(outcome));
            }
        }
    }

    private boolean needsCoarserEps() {
        return run.settings().eps().isEmpty()
                && model.eps() < COARSEST_DEFAULT_EPS / 2
                && plain.latest().separations().stream().anyMatch(BlockSeparation::wasTooCoarse);
    }

    private Outcome search() {
        searches.resumeReleased(
                plain,
                block -> Cone.orthant(presolve.coordinateUnits()[block].length).identity());
        End end = searches.advance(plain, roundsBeforeReduction());
        Optional<Outcome> early = end == End.LIMIT ? Optional.of(results.of(plain, end)) : results.answer(plain, end);
        if (early.isPresent()) {
            return early.get();
        }
        Optional<Outcome> onFaces = FaceSearch.of(model, presolve, run, searches, results, unboundedness)
                .flatMap(faces -> faces.solve(plain));
        if (onFaces.isPresent() && (onFaces.get().status != Status.INCONCLUSIVE || hasBracket(onFaces.get()))) {
            return onFaces.get();
        }
        Outcome outcome = finishPlain(end);
        return onFaces.filter(faces ->
                        !outcome.status.isAnswer() && Double.isFinite(faces.bound) && !(outcome.bound >= faces.bound))
                .map(faces -> {
                    faces.status = outcome.status;
                    return faces;
                })
                .orElse(outcome);
    }

    private static boolean hasBracket(Outcome outcome) {
        return outcome.feasible && Double.isFinite(outcome.bound);
    }

    private Outcome finishPlain(End earlier) {
        plain.allowInner();
        End end = earlier == End.PAUSED || plain.solveInner() ? searches.finish(plain) : earlier;
        if (end == End.RUNS_AWAY) {
            Optional<Outcome> unbounded = unboundedness.ray(plain);
            if (unbounded.isPresent()) {
                return unbounded.get();
            }
            end = searches.finish(plain);
        }
        if (end == End.STUCK || end == End.PAUSED) {
            Optional<Outcome> infeasible = plain.accepted().isEmpty() && !plain.isRestoring()
                    ? unboundedness.contradiction(plain)
                    : Optional.empty();
            if (infeasible.isPresent()) {
                return infeasible.get();
            }
            searches.findFeasiblePoint(plain);
        }
        return results.of(plain, end);
    }

    /** Facial reduction costs a few rounds' time where the matrices are sparse, and hundreds where they are dense. */
    private long roundsBeforeReduction() {
        List<Block> blocks = model.program().constraints();
        long sparse = Math.max(
                20_000,
                4
                        * blocks.stream()
                                .mapToLong(block -> (long) block.order() * block.variables().length)
                                .sum());
        long[] entries = {0};
        for (Block block : blocks) {
            for (int variable : block.variables()) {
                block.coefficients().get(variable).forEachNonzero((i, j, value) -> entries[0]++);
                if (entries[0] > sparse) {
                    return 100 + 2L * model.dimension();
                }
            }
        }
        return model.dimension() > 200 ? 3 : 6;
    }

    /**
     * For an x that is only nearly feasible, as one is that lies far out after facial reduction.
     */
    private Optional<Outcome> moderatePoint(Outcome outcome) {
        if (outcome.x == null
                || (outcome.reduction == null && outcome.feasible)
                || !run.stages().allows(SolveStage.MODERATE_POINT)) {
            return Optional.empty();
        }
        Optional<KnownPoint> point = Optional.empty();
        if (InnerApproximation.work(model.program())
                <= (outcome.feasible || outcome.reduction == null ? MODERATE_WORK : NEEDED_WORK)) {
            InnerApproximation inner =
                    new InnerApproximation(model.program(), model.units().variables());
            inner.solve(model.termination(), MODERATE, run.stop().isRaised() ? results.overtime() : run.stop());
            point = inner.best(new BitSet()).map(found -> KnownPoint.of(found, model));
            run.stages()
                    .log(
                            SolveStage.MODERATE_POINT,
                            point.map(found -> "a feasible point of value " + (found.objective() + presolve.offset()))
                                    .orElse("found none"));
        } else {
            run.stages().log(SolveStage.MODERATE_POINT, "not tried: the inner approximation is too large");
        }
        return point.map(
                found -> verdict.restated(Results.at(found, new Outcome(Status.INCONCLUSIVE, Evidence.HEURISTIC))));
    }
}
