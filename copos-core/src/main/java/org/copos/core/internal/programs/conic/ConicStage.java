package org.copos.core.internal.programs.conic;

import org.copos.core.internal.runtime.Stage;

/** The steps of {@link ConicMethod}. */
enum ConicStage implements Stage {
    /** States the dual of the program, or of its relaxation to finitely many cuts. */
    DUALIZE,
    /** Solves that dual, for a bound and a point. */
    BOUND,
    /** Looks for any feasible point, once a direction of descent is known. */
    FEASIBLE_POINT,
    /** Finds cuts for a relaxation that has no bound, with the completely positive blocks as semidefinite ones. */
    FIRST_CUTS,
    /** Solves the restriction to finitely many columns, for a point. */
    RESTRICT,
    /** Goes on with a smaller tolerance when nothing else would close the gap. */
    TIGHTEN;

    @Override
    public boolean isOptional() {
        return this != DUALIZE && this != BOUND;
    }
}
