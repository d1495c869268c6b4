package org.copos.core.internal.programs.presolve;

import org.copos.api.Vectors;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.internal.judge.Accurate;
import org.copos.core.internal.judge.NaturalOrigin;
import org.copos.core.internal.judge.Reduction;
import org.copos.core.internal.programs.outcome.Outcome;
import org.copos.core.internal.runtime.Reformulation;

/**
 * States a program in z = x − origin. The constants become the slacks at the origin, added up in twice the working
 * precision, so a large offset or a big M that cancels there is gone.
 */
final class Translation implements Reformulation<CopositiveProgram, Outcome, Outcome> {
    private final CopositiveProgram original;
    private final double[] origin;
    private final CopositiveProgram translated;

    private Translation(CopositiveProgram original, double[] origin) {
        this.original = original;
        this.origin = origin;
        translated = NaturalOrigin.about(origin, original);
    }

    static Translation apply(CopositiveProgram program, double[] origin) {
        return new Translation(program, origin);
    }

    @Override
    public CopositiveProgram problem() {
        return translated;
    }

    /** The constant that the objective has lost. */
    double offset() {
        return Accurate.objective(original, origin);
    }

    @Override
    public Outcome invert(Outcome outcome) {
        if (outcome.x != null) {
            outcome.moveTo(restored(outcome.x), original);
        }
        // The user may have a constant that cancels the offset again, and brings its rounding to light.
        outcome.bound = outcome.bound + offset() - 2 * Math.ulp(offset());
        Reduction reduction = outcome.reduction;
        if (reduction != null) {
            outcome.reduction = new Reduction(
                    reduction.steps(),
                    restored(reduction.point()),
                    restored(reduction.anchor()),
                    reduction.length(),
                    reduction.interiors());
        }
        return outcome;
    }

    private double[] restored(double[] z) {
        return Vectors.plus(origin, 1, z);
    }
}
