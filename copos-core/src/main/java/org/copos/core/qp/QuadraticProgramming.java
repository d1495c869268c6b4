package org.copos.core.qp;

import org.copos.api.problem.QuadraticProgram;
import org.copos.core.Settings;
import org.copos.core.internal.qp.QpSolver;
import org.copos.core.internal.runtime.Run;

/**
 * The global optimum of a quadratic, convex or not, over a polyhedron with some variables whole. An active-set
 * method solves a convex problem. Any other is stated on a {@link org.copos.api.PolyhedralCone}, as in Burer's theorem,
 * and an oracle searches that.
 */
public final class QuadraticProgramming {
    private QuadraticProgramming() {}

    /** Solves a problem with the default settings and the installed oracles. */
    public static QpResult solve(QuadraticProgram program) {
        return solve(program, Settings.defaults());
    }

    /**
     * Solves a problem. {@link Settings#eps}, if set, is the absolute gap allowed between the objective and its bound.
     * By default that is about 1e-7 of the objective.
     *
     * @throws org.copos.api.InvalidInputException if the problem is too large
     */
    public static QpResult solve(QuadraticProgram program, Settings settings) {
        return new QpSolution(QpSolver.solve(program, new Run(settings)), program.maximizes());
    }
}
