package org.copos.core.internal.qp;

import org.copos.core.internal.runtime.Stage;

/** The stages of {@code qp}, in the order in which a node of its tree meets them. */
enum QpStage implements Stage {
    PROPAGATION,
    LINEAR_BOUND,
    TABU_SEARCH,
    SEMIDEFINITE_BOUND,
    ACTIVE_SET,
    PRESOLVE,
    CONIC_FORM,
    RADIUS,
    FACES,
    BRANCHING,
    JUDGE;

    @Override
    public boolean isOptional() {
        return this != ACTIVE_SET && this != JUDGE;
    }
}
