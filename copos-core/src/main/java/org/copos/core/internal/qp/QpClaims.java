package org.copos.core.internal.qp;

import java.util.Optional;
import org.copos.api.Evidence;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.internal.runtime.Run;

/** What a check of a result has to know of its program. Costs are objectives, negated if they are maximised. */
public final class QpClaims {
    /**
     * What a new search found.
     *
     * @param cost of the best feasible point; +∞ if it found none
     * @param isComplete whether it has shown that nothing is lower than that cost and the limit, to within the gap
     */
    public record Search(double cost, boolean isComplete) {}

    private final QuadraticProgram program;
    private final Run run;
    private final Presolve presolve;

    public QpClaims(QuadraticProgram program, Run run) {
        this.program = program;
        this.run = run;
        presolve = new Presolve(program, run.stop());
    }

    /** Why x is not feasible, if it is not. */
    public Optional<String> objection(double[] x) {
        double[] lower = program.lower();
        double[] upper = program.upper();
        for (int j = 0; j < x.length; j++) {
            if (!(lower[j] <= x[j] && x[j] <= upper[j])) {
                return Optional.of(Presolve.nameOf(program, j) + " is " + x[j] + ", outside its bounds");
            } else if (presolve.binary.get(j) && x[j] != 0 && x[j] != 1) {
                return Optional.of(Presolve.nameOf(program, j) + " is " + x[j] + ", but is binary");
            }
        }
        int k = presolve.violatedConstraint(x);
        if (k >= 0) {
            return Optional.of("constraint " + (k + 1) + " is violated by "
                    + program.constraints().get(k).excessAt(x));
        }
        return presolve.isInfeasible() ? Optional.of("the constraints have no common point") : Optional.empty();
    }

    /** The gap that an optimum at x may have by default. */
    public double defaultGap(double[] x) {
        return presolve.isInfeasible() || run.stop().isRaised()
                ? Double.POSITIVE_INFINITY
                : new Gap(program, presolve, new ConicForm(program, presolve)).allowed(x);
    }

    /** The rounding in the objective at x. */
    public double evaluationError(double[] x) {
        return Gap.evaluationError(program, x);
    }

    /** Looks for a cost below the limit, which may be +∞, perhaps from a point that has no {@link #objection}. */
    public Search searchBelow(double limit, Optional<double[]> feasible) {
        QpSolver solver = new QpSolver(program, presolve, limit, run);
        feasible.ifPresent(solver::offer);
        boolean isComplete = solver.solve().isAnswer() && solver.evidence() == Evidence.NUMERICAL;
        return new Search(solver.cost(), isComplete);
    }
}
