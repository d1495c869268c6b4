package org.copos.core.internal.programs.exact;

import org.copos.core.internal.runtime.Stage;

/** The steps of {@link ProgramProver}, which follow those of the solve. None can be left out. */
enum ProofStage implements Stage {
    EXACT_DUAL,
    EXACT_POINT,

    /** Solves the program again, with each constraint tightened, for a point that survives rounding. */
    MARGIN
}
