package org.copos.core.internal.qp;

import java.util.Optional;
import org.copos.api.Evidence;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.internal.run.Candidate;
import org.copos.core.internal.run.Finding;
import org.copos.core.internal.run.Run;

/** What a check of a result has to know of its program. Costs are objectives, negated if they are maximised. */
public final class QpClaims {
    /**
     * What a new search found.
     *
     * @param cost of the best feasible point; +∞ if it found none
     * @param bound on every cost; −∞ if it has none, and +∞ if nothing is feasible
     */
    public record Search(double cost, double bound) {}

    private final QuadraticProgram program;
    private final Run run;
    private final Presolve presolve;
    private final Optional<ConicForm> form;

    public QpClaims(QuadraticProgram program, Run run) {
        this.program = program;
        this.run = run;
        presolve = new Presolve(program, run.stop());
        form = presolve.isInfeasible() || run.stop().isRaised()
                ? Optional.empty()
                : Optional.of(new ConicForm(program, presolve));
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

    /** The gap that a result with this objective may have by default. */
    public double defaultGap(double objective) {
        return form.map(conic -> conic.defaultGap(Math.abs(objective)) + conic.rounding())
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The rounding in an objective. */
    public double evaluationError(double objective) {
        return Math.max(
                Tolerances.ROUNDING * Math.abs(objective),
                form.map(ConicForm::evaluationError).orElse(0.0));
    }

    /** Looks for a cost below the limit, which may be +∞, to within the {@link #defaultGap}. */
    public Search searchBelow(double limit) {
        double none = Double.POSITIVE_INFINITY;
        if (form.isEmpty()) {
            return new Search(none, presolve.isInfeasible() ? none : -none);
        }
        ConicForm conic = form.orElseThrow();
        double ceiling = 2 * conic.subproblem.matrix().maxAbs() + 1;
        OracleRequest request = run.request(conic.subproblem)
                .withCutoff(Math.max(-ceiling, Math.min(ceiling, conic.valueOf(limit))))
                .withAccuracy(
                        conic.accuracyOf(Math.max(conic.defaultGap(Math.abs(limit)) / 2, conic.roomUnder(limit))));
        Finding finding = run.minimize(request);
        double cost = finding.candidates().stream()
                .map(Candidate::point)
                .map(conic::variablesAt)
                .filter(x -> objection(x).isEmpty())
                .mapToDouble(x -> (program.maximizes() ? -1 : 1) * program.objectiveAt(x))
                .min()
                .orElse(none);
        boolean isBacked = finding.evidence().compareTo(Evidence.NUMERICAL) <= 0;
        return new Search(cost, isBacked ? conic.boundOf(finding.lowerBound()) : -none);
    }
}
