package org.copos.core;

import java.util.List;
import org.copos.api.InvalidInputException;
import org.copos.api.problem.ConicProgram;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.internal.programs.conic.ConicMethod;
import org.copos.core.internal.programs.conic.ConicSolution;
import org.copos.core.internal.programs.conic.Dualization;
import org.copos.core.internal.runtime.Run;

/** Solves programs with completely positive blocks, alone or beside copositive ones. */
public final class ConicSolver {
    private ConicSolver() {}

    /** Solves a program. The limits cover all the copositive programs that this takes. */
    public static ConicResult solve(ConicProgram program, Settings settings) {
        return program.completelyPositive().isEmpty()
                ? ConicSolution.of(
                        Copos.solve(program.data(), settings),
                        program.data().linearConstraints().size())
                : new ConicMethod(program, new Run(settings), Copos::solve).solve();
    }

    /**
     * The dual, as a minimisation whose optimum is minus the program's if there is no duality gap.
     *
     * @throws InvalidInputException if a block is copositive or the set is no polyhedron
     */
    public static CopositiveProgram dual(ConicProgram program) {
        if (!Dualization.isExactFor(program)) {
            throw new InvalidInputException("a model with both copositive and completely positive constraints, or with"
                    + " a curved set, can be solved, but is no single copositive program");
        }
        return Dualization.apply(program, List.of(), false).problem();
    }
}
