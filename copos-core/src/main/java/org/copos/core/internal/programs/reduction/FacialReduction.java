package org.copos.core.internal.programs.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.copos.api.StopSignal;
import org.copos.api.host.Store;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.internal.judge.FaceCheck;
import org.copos.core.internal.judge.ReductionStep;
import org.copos.core.internal.programs.presolve.Presolve;
import org.copos.core.internal.programs.reduction.Subsystem.Generator;

/**
 * Facial reduction of a copositive program (Borwein and Wolkowicz). A <i>free direction</i> d has no cost, keeps the
 * linear constraints and S, and has copositive matrices D = Σ d_i A_i. Every dual solution lives on the zeros of D, so
 * the constraints are needed only there. Steps are repeated on what is left until none is found.
 */
public final class FacialReduction {
    /** A program has few penalties. */
    private static final int MAX_PENALTIES = 12;

    private final CopositiveProgram program;
    private final StopSignal stop;
    private final FaceCheck check;
    private final Structure structure;
    private final List<ReductionStep> steps = new ArrayList<>();
    private String lastObjection = "";

    /** The ways to propose a step, the cheapest first. Each is tried only if the earlier ones fail their check. */
    private enum Search {
        SEMIDEFINITE,
        BY_SIGNS,
        NONNEGATIVE,
        PENALTY,
        UNEVEN_PENALTY;

        Stream<ReductionStep> find(Subsystem system, List<Generator> generators, StopSignal stop) {
            return switch (this) {
                case SEMIDEFINITE -> SemidefiniteStep.find(system, generators, stop);
                case BY_SIGNS -> NonnegativeStep.findBySigns(system, generators, stop).stream();
                case NONNEGATIVE -> NonnegativeStep.find(system, generators, stop).stream();
                case PENALTY -> SemidefiniteStep.findWithPairs(system, generators, Congruence.NONE, stop);
                case UNEVEN_PENALTY -> SemidefiniteStep.findInPenalty(system, generators, stop);
            };
        }

        boolean isForPenalties() {
            return this == PENALTY || this == UNEVEN_PENALTY;
        }
    }

    /** For a program in the units of the presolve, whose S is a polyhedron. */
    public FacialReduction(CopositiveProgram program, Presolve presolve, StopSignal stop) {
        this.program = program;
        this.stop = stop;
        check = new FaceCheck(program);
        structure = new Structure(program, check.rows(), presolve.variableUnits(), presolve.coordinateUnits());
    }

    /**
     * Directions that one step finds, for a program that is a recession cone with the fall of the objective as a linear
     * constraint. Their matrices are semidefinite plus nonnegative, and may lie on the cone's boundary.
     */
    public Stream<double[]> directions() {
        Subsystem system = structure.subsystem(structure.movable());
        List<Generator> generators = system.generators();
        return Stream.of(Search.values())
                .filter(search -> !generators.isEmpty())
                .flatMap(search -> search.find(system, generators, stop))
                .map(step -> step.direction().toDense(program.dimension()));
    }

    /** The reduced program, if a step was found. With a checkpoint, the steps are saved under the key. */
    public Optional<ReducedProgram> apply(Optional<Store> store, String key) {
        Optional<byte[]> saved = store.flatMap(kept -> kept.get(key));
        if (saved.isPresent()) {
            SavedSteps.decode(saved.get()).stream()
                    .takeWhile(step -> check.objection(step).isEmpty())
                    .forEach(this::take);
        } else {
            int[] movable = structure.movable();
            if (program.constraints().size() > 1) {
                exhaust(structure.privateVariables());
            }
            if (movable.length <= ReductionTolerances.MAX_UNKNOWNS
                    || program.constraints().size() == 1) {
                exhaust(List.of(movable));
            }
            store.filter(kept -> !stop.isRaised()).ifPresent(kept -> kept.offer(key, SavedSteps.encode(steps)));
        }
        return steps.isEmpty() || stop.isRaised()
                ? Optional.empty()
                : Optional.of(new ReducedProgram(program, structure, check, steps));
    }

    /** After {@link #apply} has found nothing: why. */
    public String failure() {
        return stop.isRaised()
                ? "stopped"
                : lastObjection.isEmpty()
                        ? "found no free direction"
                        : "a direction failed its check: " + lastObjection;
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
                take(ReductionStep.sum(found));
            }
            groups = moved;
        }
    }

    private void take(ReductionStep step) {
        check.apply(step);
        structure.apply(step, check.slackRows());
        steps.add(step);
    }

    private Optional<ReductionStep> stepIn(int[] variables) {
        if (stop.isRaised()) {
            return Optional.empty();
        }
        Subsystem system = structure.subsystem(variables);
        List<Generator> all = system.generators();
        List<Generator> generators = system.knownPairs().findAny().isEmpty() ? all : system.independent(all);
        return Stream.of(Search.values())
                .filter(search ->
                        !generators.isEmpty() && (generators.size() <= MAX_PENALTIES || !search.isForPenalties()))
                .flatMap(search -> search.find(system, generators, stop))
                .filter(this::passes)
                .findFirst();
    }

    private boolean passes(ReductionStep step) {
        Optional<String> objection = check.objection(step);
        lastObjection = objection.orElse(lastObjection);
        return objection.isEmpty();
    }
}
