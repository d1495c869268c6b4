package org.copos.core.qp;

import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.core.Bracket;
import org.copos.core.internal.qp.QpSolver;
import org.copos.core.internal.runtime.Summary;

/** The solver's answer as a result. */
record QpSolution(QpSolver.Answer answer, boolean maximizes) implements QpResult, Summary.Holder {
    @Override
    public Summary summary() {
        return answer.summary();
    }

    @Override
    public Optional<double[]> x() {
        return answer.x().map(double[]::clone);
    }

    @Override
    public OptionalDouble objective() {
        return answer.objective();
    }

    @Override
    public OptionalDouble lowerBound() {
        return maximizes ? OptionalDouble.empty() : answer.bound();
    }

    @Override
    public OptionalDouble upperBound() {
        return maximizes ? answer.bound() : OptionalDouble.empty();
    }

    @Override
    public Bracket optimum() {
        double objective = answer.objective().orElse(Double.NaN);
        double bound = answer.bound().orElse(Double.NaN);
        return maximizes ? Bracket.of(objective, bound) : Bracket.of(bound, objective);
    }

    @Override
    public Optional<double[]> ray() {
        return answer.ray().map(double[]::clone);
    }

    @Override
    public long work() {
        return answer.work();
    }

    @Override
    public String toString() {
        return status().id() + " (" + evidence().id() + ")"
                + (objective().isPresent() ? ", objective " + objective().getAsDouble() : "")
                + (answer.bound().isPresent() ? ", bound " + answer.bound().getAsDouble() : "");
    }
}
