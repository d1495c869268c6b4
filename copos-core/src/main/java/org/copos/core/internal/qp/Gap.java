package org.copos.core.internal.qp;

import java.util.Arrays;
import org.copos.api.problem.QuadraticProgram;

/** How near a bound must be to the objective at a point, if the user named no gap. */
final class Gap {
    private final QuadraticProgram program;
    private final ConicForm form;

    /** The largest coefficient, with no variable counted as wider than 1. It does not grow with a loose bound. */
    private final double unit;

    Gap(QuadraticProgram program, Presolve presolve, ConicForm form) {
        this.program = program;
        this.form = form;
        double[] widths = new double[program.variables()];
        Arrays.setAll(widths, j -> Math.min(1, presolve.upper[j] - presolve.lower[j]));
        unit = ConicForm.largestTerm(program, widths);
    }

    /** What a search aims for. */
    double wanted(double[] x) {
        return Math.max(relative(x), Math.min(Tolerances.ABSOLUTE_GAP * form.largestCoefficient(), loosest(x)));
    }

    /** What passes for solved. It is more only where rounding is in the way. */
    double allowed(double[] x) {
        return Math.max(wanted(x), Math.min(form.rounding(), loosest(x)));
    }

    /** The rounding in the objective at x. */
    static double evaluationError(QuadraticProgram program, double[] x) {
        return Tolerances.ROUNDING * (ConicForm.largestTerm(program, x) + Math.abs(program.constant()));
    }

    private double relative(double[] x) {
        return Tolerances.RELATIVE_GAP * Math.min(Math.abs(program.objectiveAt(x)), form.spread());
    }

    private double loosest(double[] x) {
        return Tolerances.LOOSEST_GAP * Math.max(unit, Math.abs(program.objectiveAt(x) - program.constant()))
                + evaluationError(program, x);
    }
}
