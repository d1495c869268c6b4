package org.copos.core.internal.programs.cutting;

import java.util.List;
import java.util.Optional;
import org.copos.api.Evidence;
import org.copos.api.InvalidInputException;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.internal.judge.Checks;
import org.copos.core.internal.judge.RayCheck;
import org.copos.core.internal.programs.cutting.ProximalSearch.End;
import org.copos.core.internal.programs.reduction.FacialReduction;
import org.copos.core.internal.programs.reduction.ReducedProgram;
import org.copos.core.internal.runtime.Run;
import org.copos.core.internal.runtime.Solution;

/**
 * Solves a copositive program by proximal cutting planes. A short run on the program as it stands settles most that
 * have an interior point. The others are searched on their faces, or for a ray. Whatever is returned has passed the
 * checker's arithmetic.
 */
public final class CuttingPlanes {
    public static final int MAX_VARIABLES = 200_000;

    static final double DEFAULT_EPS = 1e-6;

    private static final double COARSEST_DEFAULT_EPS = 1e-3;

    private final Run run;
    private final Model model;
    private final Budget budget;
    private final Results results;

    public CuttingPlanes(CopositiveProgram program, Run run) {
        this(program, run, run.settings().eps().orElse(DEFAULT_EPS), new Budget(run));
    }

    private CuttingPlanes(CopositiveProgram program, Run run, double eps, Budget budget) {
        if (program.dimension() > MAX_VARIABLES) {
            throw new InvalidInputException("cutting planes take at most " + MAX_VARIABLES
                    + " variables, and this program has " + program.dimension()
                    + "; the subgradient method takes any number, to two or three digits");
        }
        this.run = run;
        model = new Model(program, new Units(program), eps);
        this.budget = budget;
        results = new Results(model, run, budget);
    }

    public SolveResult solve() {
        try {
            ProximalSearch plain = new ProximalSearch(model, run, budget);
            Solution solution = search(plain);
            if (solution.status() == Status.INCONCLUSIVE
                    && run.settings().eps().isEmpty()
                    && model.eps() < COARSEST_DEFAULT_EPS / 2
                    && plain.latest().separations().stream().anyMatch(BlockSeparation::wasTooCoarse)) {
                run.note("The default eps was raised, as the oracle's own tolerance is too coarse for it.");
                return new CuttingPlanes(model.program(), run, 1 / Math.rint(0.1 / model.eps()), budget).solve();
            }
            return results.confirmed(solution);
        } catch (DeclinedException e) {
            // An oracle's advice on eps assumes that it will be asked for all of it.
            if (e.kind() == DeclinedException.Kind.ACCURACY) {
                throw new DeclinedException(
                        e.kind(), e.getMessage() + " (cutting planes ask for half of eps, so double that)");
            }
            throw e;
        }
    }

    private Solution search(ProximalSearch plain) {
        End end = plain.advance(roundsBeforeReduction());
        Optional<Solution> early = end == End.LIMIT ? Optional.of(results.of(plain, end)) : results.answer(plain, end);
        if (early.isPresent()) {
            return early.get();
        }
        Optional<Solution> onFaces = searchFaces(plain);
        if (onFaces.isPresent()) {
            return onFaces.get();
        }
        end = end == End.PAUSED ? plain.advance(budget.patience(model.dimension())) : end;
        Solution solution = end == End.RUNS_AWAY ? lookForRay(plain) : results.of(plain, end);
        return solution.status() == Status.INCONCLUSIVE && plain.accepted().isEmpty() && !plain.isGoingInwards()
                ? contradiction(plain).orElse(solution)
                : solution;
    }

    /** An objective can draw the iterates away from the cuts that would show infeasibility. */
    private Optional<Solution> contradiction(ProximalSearch known) {
        ProximalSearch points = new ProximalSearch(model.feasibility(), run, budget);
        points.learnFrom(known);
        try {
            End end = points.advance(50 + 5L * model.dimension());
            return end == End.INFEASIBLE ? results.answer(points, end) : Optional.empty();
        } catch (DeclinedException e) {
            return Optional.empty();
        }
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
        return model.dimension() > 200 ? 3 : 12;
    }

    /** Nothing if no face is found, or the faces give no answer. Their cuts then pass to the plain search. */
    private Optional<Solution> searchFaces(ProximalSearch plain) {
        Optional<ReducedProgram> reduced =
                FacialReduction.of(model.program(), run.stop()).filter(this::hasOracle);
        if (reduced.isEmpty()) {
            return Optional.empty();
        }
        ProximalSearch search = new ProximalSearch(Model.of(reduced.get(), model.eps()), run, budget);
        End end = search.advance(budget.patience(model.dimension()));
        if (end == End.RUNS_AWAY) {
            Optional<Solution> unbounded = rayOfSimpleMatrices().map(ray -> alongRay(ray, Evidence.NUMERICAL, plain));
            if (unbounded.isPresent()) {
                return unbounded;
            }
            end = search.advance(200 + 20L * reduced.get().program().dimension());
        }
        if (end == End.LIMIT
                || end == End.INFEASIBLE
                || (end == End.SOLVED && search.latest().isBacked())) {
            Optional<Solution> solution = results.of(reduced.get(), search, end);
            if (solution.isPresent()) {
                return solution;
            }
        }
        plain.learnFrom(search, reduced.get()::cutFor);
        return Optional.empty();
    }

    private boolean hasOracle(ReducedProgram reduced) {
        try {
            return reduced.reducedBlocks().stream()
                    .mapToObj(reduced.program().constraints()::get)
                    .allMatch(
                            block -> run.guarantee(run.request(new QuadraticSubproblem(block.constant(), block.cone())))
                                    == Guarantee.EXACT);
        } catch (DeclinedException e) {
            run.note("The program has free directions, but the oracle cannot search the faces that they leave.");
            return false;
        }
    }

    /** Either there is a ray, or the cuts that exclude one bound the objective and the search goes on with them. */
    private Solution lookForRay(ProximalSearch search) {
        ProximalSearch rays = new ProximalSearch(model.recession(), run, budget);
        rays.learnFrom(search);
        End end;
        try {
            end = rays.advance(30);
            if (end != End.INFEASIBLE && !isRay(rays, end)) {
                Optional<double[]> simple = rayOfSimpleMatrices();
                if (simple.isPresent()) {
                    return alongRay(simple.get(), Evidence.NUMERICAL, search);
                }
                end = end == End.PAUSED ? rays.advance(500 + 50L * model.dimension()) : end;
            }
        } catch (DeclinedException e) {
            run.note("The oracle declined to check a ray, which takes an exact search.");
            end = End.STUCK;
        }
        if (isRay(rays, end)) {
            return alongRay(rays.latest().x, rays.latest().evidence(), search);
        }
        search.learnFrom(rays);
        return results.of(search, search.advance(budget.patience(model.dimension())));
    }

    private boolean isRay(ProximalSearch rays, End end) {
        return end == End.SOLVED && rays.latest().isBacked() && isRay(rays.latest().x);
    }

    private boolean isRay(double[] direction) {
        return check(direction).doubt().isEmpty();
    }

    private Checks check(double[] ray) {
        return RayCheck.check(
                model.program(), model.set().project(model.program().start()), ray, run);
    }

    /** Cuts only approach a ray on the boundary of the recession cone. Facial reduction's steps land on it. */
    private Optional<double[]> rayOfSimpleMatrices() {
        return model.set().asPolyhedron().isEmpty()
                ? Optional.empty()
                : FacialReduction.directions(model.recession().program(), run.stop())
                        .filter(this::isRay)
                        .findFirst();
    }

    /** A ray makes the program unbounded only if it has a feasible point. */
    private Solution alongRay(double[] ray, Evidence evidence, ProximalSearch known) {
        ProximalSearch points = new ProximalSearch(model.feasibility(), run, budget);
        points.learnFrom(known);
        return results.alongRay(
                ray,
                check(ray).assumptions().isEmpty(),
                evidence,
                points,
                points.advance(budget.patience(model.dimension())));
    }
}
