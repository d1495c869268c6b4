package org.copos.core.internal.programs.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.copos.api.StopSignal;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.internal.judge.FaceCheck;
import org.copos.core.internal.judge.ReductionStep;
import org.copos.core.internal.programs.reduction.Subsystem.Generator;

/**
 * Facial reduction of a copositive program (Borwein and Wolkowicz). A <i>free direction</i> d has no cost, keeps the
 * linear constraints and S, and has copositive matrices D = Σ d_i A_i. Every dual solution lives on the zeros of D, so
 * the constraints are needed only there. Steps are repeated on what is left until none is found.
 */
public final class FacialReduction {
    /** The last two searches are costly, and meant for penalties, of which a program has few. */
    private static final int MAX_PENALTIES = 12;

    private static final List<Search> SEARCHES = List.of(
            SemidefiniteStep::find,
            (system, generators, stop) -> NonnegativeStep.findBySigns(system, generators, stop).stream(),
            (system, generators, stop) -> NonnegativeStep.find(system, generators, stop).stream(),
            (system, generators, stop) -> SemidefiniteStep.findWithPairs(system, generators, Congruence.NONE, stop),
            SemidefiniteStep::findInPenalty);

    private final CopositiveProgram program;
    private final StopSignal stop;
    private final FaceCheck check;
    private final Structure structure;
    private final List<ReductionStep> steps = new ArrayList<>();

    /** Proposes steps, each computed only if the earlier ones fail their check. */
    private interface Search {
        Stream<ReductionStep> find(Subsystem system, List<Generator> generators, StopSignal stop);
    }

    private FacialReduction(CopositiveProgram program, StopSignal stop) {
        this.program = program;
        this.stop = stop;
        check = new FaceCheck(program);
        structure = new Structure(program, check.rows());
    }

    /** The reduced program, if a step was found. S must be a polyhedron. */
    public static Optional<ReducedProgram> of(CopositiveProgram program, StopSignal stop) {
        return program.set().asPolyhedron().isEmpty() ? Optional.empty() : new FacialReduction(program, stop).reduce();
    }

    /**
     * Directions that one step finds in a program's recession cone, in which the fall of the objective is a linear
     * constraint. Their matrices are semidefinite plus nonnegative, and may lie on the cone's boundary.
     */
    public static Stream<double[]> directions(CopositiveProgram recession, StopSignal stop) {
        Structure structure = new FacialReduction(recession, stop).structure;
        Subsystem system = structure.subsystem(structure.movable());
        List<Generator> generators = system.generators();
        return SEARCHES.stream()
                .filter(search -> !generators.isEmpty())
                .flatMap(search -> search.find(system, generators, stop))
                .map(step -> step.direction().toDense(recession.dimension()));
    }

    private Optional<ReducedProgram> reduce() {
        int[] movable = structure.movable();
        if (program.constraints().size() > 1) {
            exhaust(structure.privateVariables());
        }
        if (movable.length <= ReductionTolerances.MAX_UNKNOWNS
                || program.constraints().size() == 1) {
            exhaust(List.of(movable));
        }
        return steps.isEmpty() || stop.isRaised()
                ? Optional.empty()
                : Optional.of(new ReducedProgram(program, structure, check, steps));
    }

    /** Takes steps in groups of variables that share no block. The groups' steps of one round add up to one. */
    private void exhaust(List<int[]> groups) {
        while (!groups.isEmpty()) {
            List<int[]> moved = new ArrayList<>();
            List<ReductionStep> found = new ArrayList<>();
            for (int[] group : groups) {
                stepIn(group).ifPresent(step -> {
                    moved.add(group);
                    found.add(step);
                });
            }
            if (!found.isEmpty()) {
                ReductionStep step = ReductionStep.sum(found);
                check.apply(step);
                structure.apply(step, check.slackRows());
                steps.add(step);
            }
            groups = moved;
        }
    }

    private Optional<ReductionStep> stepIn(int[] variables) {
        if (stop.isRaised()) {
            return Optional.empty();
        }
        Subsystem system = structure.subsystem(variables);
        List<Generator> all = system.generators();
        List<Generator> generators = system.knownPairs().findAny().isEmpty() ? all : system.independent(all);
        int searches =
                generators.isEmpty() ? 0 : generators.size() > MAX_PENALTIES ? SEARCHES.size() - 2 : SEARCHES.size();
        return SEARCHES.stream()
                .limit(searches)
                .flatMap(search -> search.find(system, generators, stop))
                .filter(step -> check.objection(step).isEmpty())
                .findFirst();
    }
}
