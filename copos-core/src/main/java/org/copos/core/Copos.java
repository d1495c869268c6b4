package org.copos.core;

import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.oracle.Subproblem;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.internal.programs.cutting.CuttingPlanes;
import org.copos.core.internal.programs.cutting.TangentPlanes;
import org.copos.core.internal.programs.outcome.SolveStage;
import org.copos.core.internal.programs.subgradient.Subgradient;
import org.copos.core.internal.runtime.Run;
import org.copos.core.internal.runtime.SubproblemMinimum;

/** Solves copositive programs, general convex semi-infinite problems and standard quadratic programs. */
public final class Copos {
    private Copos() {}

    /** Solves a problem with the default settings and the installed oracles. */
    public static SolveResult solve(SemiInfiniteProblem problem) {
        return solve(problem, Settings.defaults());
    }

    /**
     * Solves a problem, such as a {@link CopositiveProgram}.
     *
     * @throws InvalidInputException if a program has more than 200,000 variables, and the subgradient method was not
     *     asked for
     */
    public static SolveResult solve(SemiInfiniteProblem problem, Settings settings) {
        Run run = new Run(settings);
        run.stages().declare(SolveStage.values());
        if (settings.method() != Method.SUBGRADIENT && problem instanceof CopositiveProgram program) {
            return CuttingPlanes.solve(program, run);
        } else if (settings.method() == Method.CUTTING_PLANE) {
            return new TangentPlanes(problem, run).solve();
        } else if (settings.method() == Method.AUTO) {
            run.note("The subgradient method was chosen because this is a general semi-infinite "
                    + "problem. Cutting planes give more digits.");
        }
        return new Subgradient(problem, run).solve();
    }

    /** The minimum of δᵀQδ on the standard simplex, to 1e-9 of the range of Q's entries. */
    public static Minimum minimize(SymmetricMatrix matrix) {
        return minimize(matrix, Settings.defaults());
    }

    /** The minimum of δᵀQδ on the standard simplex: to within {@link Settings#eps}, if that is set. */
    public static Minimum minimize(SymmetricMatrix matrix, Settings settings) {
        return minimize(QuadraticSubproblem.onSimplex(matrix), settings);
    }

    /** The minimum of any subproblem, such as a quadratic form on the slice of another cone. */
    public static Minimum minimize(Subproblem subproblem, Settings settings) {
        return SubproblemMinimum.find(subproblem, new Run(settings));
    }
}
