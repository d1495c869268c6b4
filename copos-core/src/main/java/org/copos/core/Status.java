package org.copos.core;

import java.util.Locale;

/** Why a run stopped. How far its answer can be trusted is a separate matter: see {@link Result#evidence}. */
public enum Status {
    /** The method ran to its end. */
    SOLVED,
    INFEASIBLE,
    UNBOUNDED,
    TIME_LIMIT,
    ITERATION_LIMIT,
    /** The run was cancelled, or its thread was interrupted. */
    INTERRUPTED,
    /** The method could go no further, and could not show an answer. */
    INCONCLUSIVE;

    /** Whether the question was answered. Infeasible and unbounded are answers. */
    public boolean isAnswer() {
        return this == SOLVED || this == INFEASIBLE || this == UNBOUNDED;
    }

    /** The name in results, such as {@code time-limit}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
