package org.copos.core.internal.matrices.copositive;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.check.rules.Form;
import org.copos.core.Status;
import org.copos.core.internal.matrices.exact.FaceDescent;
import org.copos.core.internal.matrices.exact.Point;
import org.copos.core.internal.matrices.exact.ProofFile;
import org.copos.core.internal.matrices.exact.Prover;
import org.copos.core.internal.matrices.exact.Resources;
import org.copos.core.internal.runtime.Finding;
import org.copos.core.internal.runtime.Run;
import org.copos.core.internal.runtime.Summary;
import org.copos.core.internal.runtime.plugins.Log;

/**
 * The minimum on the simplex as a fraction: the value t of an exact stationary point, and a proof that Q − tE is
 * copositive. A witness leads to a lower such point. If a limit is reached, the oracle's bound still stands.
 */
public final class ProvedMinimum {
    private final ExactMatrix matrix;
    private final Run run;
    private final Resources resources;
    private Point best;
    private double lowerBound = Double.NEGATIVE_INFINITY;
    private long work;
    private boolean proved;

    private ProvedMinimum(ExactMatrix matrix, Run run, ProofFile file) {
        this.matrix = matrix;
        this.run = run;
        resources = Resources.of(run, file);
        best = Point.unit(0);
    }

    public static ProvedMinimum find(ExactMatrix matrix, Run run, ProofFile file) {
        ProvedMinimum minimum = new ProvedMinimum(matrix, run, file);
        minimum.estimate();
        try {
            minimum.prove();
        } catch (CancellationException e) {
            Log.LOGGER.debug("an exact descent was stopped");
        }
        if (!minimum.proved) {
            run.note("The proof was not finished, so the minimum is not known exactly.");
        }
        return minimum;
    }

    /** The proof can do without an oracle, and then only starts from further away. */
    private void estimate() {
        try {
            Finding finding = run.minimize(
                    run.request(QuadraticSubproblem.onSimplex(matrix.rounded())).withListener(run::report));
            best = Point.of(Arrays.stream(finding.best().point())
                    .map(weight -> Math.max(0, weight))
                    .toArray());
            lowerBound = finding.hasSureBound() ? finding.lowerBound() : lowerBound;
            work = finding.work();
        } catch (DeclinedException e) {
            Log.LOGGER.debug("no oracle gave a point to start from");
        }
    }

    private void prove() {
        Form entries = new Form(matrix, Rational.ZERO);
        while (true) {
            best = FaceDescent.from(best, entries, run.stop());
            Prover prover = new Prover(matrix, value(), resources);
            prover.examine(best);
            prover.prove(scaled -> Optional.empty(), run.stop(), run.stop());
            if (prover.witness().isEmpty()) {
                proved = prover.isProvedCopositive();
                return;
            }
            best = prover.witness().get();
        }
    }

    public boolean isProved() {
        return proved;
    }

    public Summary finish() {
        return proved ? run.finish(Status.SOLVED, Evidence.PROVED) : run.finish(run.stopStatus(), Evidence.HEURISTIC);
    }

    /** The best point found, on the simplex. */
    public List<Rational> point() {
        Rational sum = Rational.of(best.sum());
        return best.dense(matrix.order()).stream()
                .map(entry -> entry.divide(sum))
                .toList();
    }

    /** The value at {@link #point}. */
    public Rational value() {
        return best.valueOn(matrix).divide(Rational.of(best.sum().pow(2)));
    }

    /** The oracle's bound, or −∞. */
    public double lowerBound() {
        return lowerBound;
    }

    public long work() {
        return work;
    }
}
