package org.copos.core.internal.programs.cutting;

/** Why a {@link ProximalSearch} handed back. */
enum End {
    /** A point was accepted, and its objective meets the lower bound. */
    SOLVED,
    INFEASIBLE,
    /** The iterates are far out and nothing bounds the objective. The search can be resumed. */
    RUNS_AWAY,
    /** The rounds that were granted are used up. The search can be resumed. */
    PAUSED,
    /** Only the reserve of a limit is left. The search can be resumed. */
    RESERVE,
    /** No margin is possible, as a block has a {@link ProximalSearch#commonZero}. */
    COMMON_ZERO,
    /** See {@link ProximalSearch#obstacle}. */
    STUCK,
    LIMIT
}
