package org.copos.core.internal.qp;

import java.util.Optional;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.internal.runtime.Finding;
import org.copos.core.internal.runtime.Run;

/**
 * Cuts off the parts of a box that lie far from the best point, by showing that they hold no lower cost. A search is
 * accurate only to a share of what the objective can reach in its box, so a bound such as a big M can hide the optimum.
 * Far from it the objective is usually high enough for that accuracy to do.
 */
final class Shrinking {
    private final QuadraticProgram program;
    private final Run run;
    private final double cost;
    private final double[] lower;
    private final double[] upper;

    private Shrinking(QuadraticProgram program, Presolve presolve, double cost, Run run) {
        this.program = program;
        this.run = run;
        this.cost = cost;
        lower = presolve.lower.clone();
        upper = presolve.upper.clone();
    }

    /** The program in a smaller box that holds x and every point below the cost; empty if none was found. */
    static Optional<QuadraticProgram> of(
            QuadraticProgram program, Presolve presolve, double[] x, double cost, Run run) {
        Shrinking shrinking = new Shrinking(program, presolve, cost, run);
        boolean hasShrunk = false;
        for (int j = presolve.binary.nextClearBit(0); j < x.length; j = presolve.binary.nextClearBit(j + 1)) {
            hasShrunk |= shrinking.shrink(j, x[j]);
        }
        return hasShrunk ? Optional.of(shrinking.within(shrinking.lower, shrinking.upper)) : Optional.empty();
    }

    private boolean shrink(int j, double centre) {
        double before = upper[j] - lower[j];
        double radius = Tolerances.SHRINKING * before;
        if (centre + radius < upper[j] && isClear(j, centre + radius, upper[j])) {
            upper[j] = centre + radius;
        }
        if (centre - radius > lower[j] && isClear(j, lower[j], centre - radius)) {
            lower[j] = centre - radius;
        }
        return upper[j] - lower[j] < before / 2;
    }

    private boolean isClear(int j, double from, double to) {
        double[] low = lower.clone();
        double[] high = upper.clone();
        low[j] = from;
        high[j] = to;
        QuadraticProgram slab = within(low, high);
        Presolve presolve = new Presolve(slab, run.stop());
        if (presolve.isInfeasible() || run.stop().isRaised()) {
            return presolve.isInfeasible();
        }
        ConicForm form = new ConicForm(slab, presolve);
        Finding finding = run.minimize(run.request(form.subproblem)
                .withCutoff(form.cutoffOf(cost + 2 * form.rounding()))
                .withAccuracy(form.accuracyOf(form.rounding())));
        return finding.hasSureBound() && form.boundOf(finding.lowerBound()) >= cost;
    }

    private QuadraticProgram within(double[] low, double[] high) {
        QuadraticProgram.Builder builder = program.maximizes()
                ? QuadraticProgram.maximize(program.quadratic())
                : QuadraticProgram.minimize(program.quadratic());
        program.constraints().forEach(builder::subjectTo);
        return builder.linear(program.linear())
                .constant(program.constant())
                .lower(low)
                .upper(high)
                .binary(program.binary())
                .build();
    }
}
