package org.copos.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Minimise an affine cost of so many unknowns, subject to constraints: a model as it stood at one moment. */
record Problem(int unknowns, Affine cost, List<Constraint> constraints) {
    boolean has(Constraint.Kind kind) {
        return constraints.stream().anyMatch(constraint -> constraint.kind == kind);
    }

    List<Constraint> linear() {
        return constraints.stream().filter(Constraint::isLinear).toList();
    }

    List<Constraint> conic() {
        return constraints.stream().filter(constraint -> !constraint.isLinear()).toList();
    }

    /** Deals out one weight for each entry of the linear constraints, in their order. */
    Map<Constraint, Expression> linearMultipliers(double[] weights) {
        Map<Constraint, Expression> multipliers = new HashMap<>();
        int first = 0;
        for (Constraint constraint : linear()) {
            multipliers.put(constraint, constraint.multiplier(weights, first));
            first += constraint.entries().size();
        }
        return multipliers;
    }

    Problem withoutCost() {
        return new Problem(unknowns, Affine.ZERO, constraints);
    }
}
