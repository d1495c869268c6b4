package org.copos.core.internal.programs.outcome;

import java.util.Set;
import org.copos.core.internal.runtime.Stage;

/** The stages of cutting planes on a copositive program, in the order in which they first run. */
public enum SolveStage implements Stage {
    SCALING,
    COSTLY_VARIABLES,
    ELIMINATION,
    CUTTING_PLANES,
    FACIAL_REDUCTION,
    INNER_APPROXIMATION,
    SECOND_ORDER,
    COMMON_ZEROS,
    RAY,
    INFEASIBILITY,
    FEASIBLE_POINT,
    DUALITY_GAP,
    POSTSOLVE,
    MODERATE_POINT,
    JUDGE;

    @Override
    public boolean isOptional() {
        return !Set.of(CUTTING_PLANES, DUALITY_GAP, POSTSOLVE, JUDGE).contains(this);
    }
}
