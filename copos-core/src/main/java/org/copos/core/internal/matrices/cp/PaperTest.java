package org.copos.core.internal.matrices.cp;

import java.util.Optional;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.internal.matrices.exact.Prover;
import org.copos.core.internal.programs.subgradient.Subgradient;
import org.copos.core.internal.runtime.Run;

/**
 * The test of Nishijima, Poirion and Takeda: Algorithm 1 on min ⟨C, X⟩ over copositive X in the unit ball, from X = 0
 * with ε = 1/(t·n·(1 + α)). It stops at the first accepted iterate below −n(1 + α)ε.
 */
record PaperTest(Optional<Refutation> refutation, Status status, long iterations) {
    static PaperTest of(ExactMatrix matrix, double t, Run run) {
        ScaledMatrix target = ScaledMatrix.normalised(matrix);
        int order = target.order();
        double alpha = run.settings().alpha().orElseGet(() -> defaultAlpha(target, t, run));
        double eps = 1 / (t * order * (1 + alpha));
        SolveResult result =
                new Subgradient(new BallProblem(target.entries), run, eps, -order * (1 + alpha) * eps).solve();
        if (result.status() != Status.SOLVED) {
            if (result.status() == Status.INCONCLUSIVE) {
                run.note("The paper's test can only refute, and did not. Try a larger t, or the default method.");
            }
            return new PaperTest(Optional.empty(), result.status(), result.iterations());
        }
        double[][] x = BallProblem.matrixOf(result.x().orElseThrow(), order).toArray();
        double violation = result.violation().orElse(Double.POSITIVE_INFINITY);
        Optional<Refutation> refutation = RoundedSeparator.of(target, x, Math.min(violation, (1 + alpha) * eps))
                .flatMap(rounded -> {
                    Prover prover = rounded.prove(run);
                    if (prover.isProvedCopositive()) {
                        return Optional.of(Refutation.proved(rounded.separator()));
                    }
                    boolean backed = prover.witness().isEmpty()
                            && violation < rounded.lift()
                            && result.evidence() != Evidence.HEURISTIC;
                    return backed
                            ? Optional.of(new Refutation(rounded.separator(), result.evidence()))
                            : Optional.empty();
                });
        if (refutation.isEmpty()) {
            run.note("An iterate passed the threshold, but no separator could be made of it. Try an exact oracle.");
        }
        return new PaperTest(
                refutation, refutation.isPresent() ? Status.SOLVED : run.stopStatus(), result.iterations());
    }

    private static double defaultAlpha(ScaledMatrix target, double t, Run run) {
        OracleRequest probe = run.request(QuadraticSubproblem.onSimplex(SymmetricMatrix.of(target.entries)));
        return run.guarantee(probe.withAccuracy(1 / (2 * t * target.order()))) == Guarantee.EXACT ? 0 : 1;
    }
}
