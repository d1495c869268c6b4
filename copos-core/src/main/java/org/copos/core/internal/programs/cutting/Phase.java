package org.copos.core.internal.programs.cutting;

import org.jspecify.annotations.Nullable;

/**
 * Where a {@link ProximalSearch} stands. Its iterates come from outside. Once one seems good enough, feasibility
 * restoration begins: the master keeps {@link Margins}, so that the answer is a feasible point. If there is none to be
 * had, the search goes back to where that began, and settles for a nearly feasible one.
 */
final class Phase {
    /** Restoration may take as many rounds as came before it, and this many more. */
    private static final int RESTORATION_ROUNDS = 100;

    /** Where restoration began, while it lasts. */
    Snapshot.@Nullable Position restorationStart;

    /** Its last round, or 0 before it has begun. */
    long restorationLimit;

    /**
     * Whether the next round only projects. Far out, and with the objective good enough, pressing on would chase an
     * optimum that is not attained. After second-order steps, it would leave a point that needs no improving.
     */
    boolean projecting;

    /** Whether the iterates have stayed optimal since second-order steps ended. */
    boolean afterSecondOrder;

    /** Whether the search has reported that nothing bounds its objective. */
    boolean unboundednessSuspected;

    /** Whether the iterates have been so far out that the optimum may not be attained. */
    boolean nonAttainmentSuspected;

    void beginRestoration(Snapshot.Position from, long round) {
        restorationStart = from;
        restorationLimit = 2 * round + RESTORATION_ROUNDS;
    }

    Phase copy() {
        Phase copy = new Phase();
        copy.restorationStart = restorationStart;
        copy.restorationLimit = restorationLimit;
        copy.projecting = projecting;
        copy.afterSecondOrder = afterSecondOrder;
        copy.unboundednessSuspected = unboundednessSuspected;
        copy.nonAttainmentSuspected = nonAttainmentSuspected;
        return copy;
    }
}
