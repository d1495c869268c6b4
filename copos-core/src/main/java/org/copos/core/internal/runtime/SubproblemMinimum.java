package org.copos.core.internal.runtime;

import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.PolyhedralSubproblem;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.oracle.Subproblem;
import org.copos.core.Minimum;
import org.copos.core.Settings;
import org.copos.core.Status;

/** One full oracle call as a result, whose evidence follows from how near the bound is to the value. */
public record SubproblemMinimum(Summary summary, Finding finding) implements Minimum, Summary.Holder {
    /** The loosest tolerance that an exact oracle may have, as a share of the range of the values. */
    private static final double EXACT_TOLERANCE = 1e-6;

    private static final double ROUNDING = 1e-13;

    public static Minimum find(Subproblem subproblem, Run run) {
        Settings settings = run.settings();
        double accuracy = settings.eps().orElse(0);
        OracleRequest request = run.request(subproblem);
        Finding finding = run.search(request.withAccuracy(accuracy).withListener(run::report));

        finding.notes().forEach(run::note);
        if (finding.candidates().isEmpty()) {
            boolean empty = finding.lowerBound() == Double.POSITIVE_INFINITY;
            return new SubproblemMinimum(
                    empty
                            ? run.finish(Status.INFEASIBLE, finding.evidence().and(Evidence.NUMERICAL))
                            : run.finish(run.stopStatus(), Evidence.HEURISTIC),
                    finding);
        }
        double value = finding.value();
        boolean met =
                !finding.stopped() && value - finding.lowerBound() <= tolerance(request.subproblem(), accuracy, value);
        // The value is in floating point, so even a proved bound gives a numerical answer.
        Evidence evidence = met || finding.evidence() == Evidence.PROBABILISTIC
                ? finding.evidence().and(Evidence.NUMERICAL)
                : Evidence.HEURISTIC;
        return new SubproblemMinimum(
                run.finish(finding.stopped() ? run.stopStatus() : Status.SOLVED, evidence), finding);
    }

    private static double tolerance(Subproblem subproblem, double accuracy, double value) {
        double size = Math.abs(value);
        double range = size;
        if (subproblem instanceof QuadraticSubproblem quadratic) {
            SymmetricMatrix matrix = quadratic.matrix();
            size = Math.max(size, matrix.maxAbs());
            range = quadratic.cone().isOrthant() ? Math.min(matrix.max() - matrix.min(), Double.MAX_VALUE) : size;
        }
        if (subproblem instanceof PolyhedralSubproblem polyhedral) {
            size = Math.max(size, polyhedral.matrix().maxAbs());
            range = size;
        }
        return Math.max(accuracy, EXACT_TOLERANCE * range) * (1 + 1e-9) + ROUNDING * size;
    }

    @Override
    public double[] point() {
        return finding.candidates().isEmpty()
                ? new double[0]
                : finding.best().point().clone();
    }

    @Override
    public double value() {
        return finding.value();
    }

    @Override
    public OptionalDouble lowerBound() {
        return Summary.known(finding.lowerBound());
    }

    @Override
    public long work() {
        return finding.work();
    }

    @Override
    public String toString() {
        return status().id() + " (" + evidence().id() + "): value " + value() + ", lower bound " + finding.lowerBound();
    }
}
