package org.copos.core.internal.judge;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.FunctionSubproblem;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.oracle.Subproblem;
import org.copos.core.internal.runtime.Candidate;
import org.copos.core.internal.runtime.Finding;
import org.copos.core.internal.runtime.Run;

/**
 * What a new search says of the claim that a function is at least −allowed on its set.
 *
 * @param violation the bound that was shown, or after {@code FAILED} the violation that was found
 * @param doubt after {@code UNCONFIRMED}, why
 */
public record LowerBoundCheck(Checks.Outcome outcome, double violation, String doubt) {
    /** Scaled to a unit diagonal, an entry above this plays no part in the minimum. */
    private static final double CAP = 4;

    public boolean passed() {
        return outcome == Checks.Outcome.PASSED;
    }

    /** For a form whose entries are each rounded once. A claim may miss by {@code rounding}. */
    public static LowerBoundCheck of(SymmetricMatrix matrix, Cone cone, double allowed, double rounding, Run run) {
        double crude = crudeBound(matrix, cone);
        if (crude + CheckTolerances.ULP * Math.abs(crude) <= allowed + rounding) {
            return new LowerBoundCheck(Checks.Outcome.PASSED, Math.max(0, crude), "");
        }
        LowerBoundCheck plain = of(
                new QuadraticSubproblem(isNonnegative(cone) ? lowered(matrix) : matrix, cone), allowed, rounding, run);
        return plain.outcome == Checks.Outcome.UNCONFIRMED && cone.isOrthant()
                ? balanced(matrix, allowed + rounding, Double.NEGATIVE_INFINITY, run)
                        .orElse(plain)
                : plain;
    }

    /** A bound on the violation from the entries alone. */
    public static double crudeBound(SymmetricMatrix matrix, Cone cone) {
        return isNonnegative(cone) ? -matrix.min() : cone.formBound(matrix);
    }

    private static boolean isNonnegative(Cone cone) {
        return cone.isOrthant() || cone instanceof PolyhedralCone;
    }

    /**
     * A solver leaves room below its bound, so the first search asks for little accuracy, and only the second for all.
     */
    static LowerBoundCheck of(Subproblem subproblem, double allowed, double rounding, Run run) {
        OracleRequest request = run.request(subproblem).withListener(run::report);
        double limit = allowed + rounding;
        LowerBoundCheck verdict = new LowerBoundCheck(Checks.Outcome.UNCONFIRMED, 0, "");
        for (OracleRequest attempt : List.of(
                // On a box, the work grows as the accuracy falls.
                subproblem instanceof FunctionSubproblem
                        ? request.withCutoff(-0.1 * limit).withAccuracy(0.85 * limit)
                        : request.withCutoff(-0.9 * limit).withAccuracy(0.08 * limit),
                request.withCutoff(-allowed - rounding / 2).withAccuracy(rounding / 4),
                request.withAccuracy(allowed / 2))) {
            try {
                Finding finding = run.minimize(attempt);
                verdict = judge(finding, subproblem, limit);
                if (verdict.outcome != Checks.Outcome.UNCONFIRMED || finding.stopped()) {
                    break;
                }
            } catch (DeclinedException e) {
                verdict = verdict.doubt.isEmpty()
                        ? new LowerBoundCheck(Checks.Outcome.UNCONFIRMED, 0, String.valueOf(e.getMessage()))
                        : verdict;
            }
        }
        return verdict;
    }

    private static LowerBoundCheck judge(Finding finding, Subproblem subproblem, double limit) {
        if (-finding.value() > limit + evaluationError(finding, subproblem)) {
            return new LowerBoundCheck(Checks.Outcome.FAILED, -finding.value(), "");
        }
        return finding.hasSureBound() && -finding.lowerBound() <= limit
                ? new LowerBoundCheck(Checks.Outcome.PASSED, Math.max(0, -finding.lowerBound()), "")
                : new LowerBoundCheck(
                        Checks.Outcome.UNCONFIRMED,
                        0,
                        "a new search found nothing above " + limit + ", but its own bound is " + -finding.lowerBound()
                                + " (" + finding.evidence().id() + ")");
    }

    /** Whether a search shows the form to be positive on the slice. None is made for a minimum that seems to be 0. */
    static boolean isPositive(SymmetricMatrix matrix, Cone cone, Run run) {
        return ofStrict(matrix, cone, CheckTolerances.SUM * matrix.maxAbs(), run)
                        .passed()
                || (cone.isOrthant()
                        && balanced(matrix, 0, CheckTolerances.SUM, run).isPresent());
    }

    /** Whether the form is positive on the slice. */
    static LowerBoundCheck ofStrict(SymmetricMatrix matrix, Cone cone, Run run) {
        return ofStrict(matrix, cone, Double.NEGATIVE_INFINITY, run);
    }

    /** Gives up at once if a scout finds a value below {@code hopeless}. */
    private static LowerBoundCheck ofStrict(SymmetricMatrix matrix, Cone cone, double hopeless, Run run) {
        QuadraticSubproblem subproblem = new QuadraticSubproblem(isNonnegative(cone) ? lowered(matrix) : matrix, cone);
        double rounding = isNonnegative(cone) ? 0 : CheckTolerances.ULP * matrix.order() * cone.formBound(matrix);
        OracleRequest request = run.request(subproblem).withListener(run::report);
        try {
            double known = run.scout(request).stream()
                    .mapToDouble(Candidate::value)
                    .findFirst()
                    .orElse(matrix.maxAbs());
            if (known < hopeless) {
                return new LowerBoundCheck(Checks.Outcome.UNCONFIRMED, 0, "a scout finds the value " + known);
            }
            Finding finding;
            do {
                double level = Math.max(known, Double.MIN_NORMAL);
                finding = run.minimize(request.withCutoff(0.6 * level).withAccuracy(level / 2));
                if (finding.hasSureBound() && finding.lowerBound() > rounding) {
                    return new LowerBoundCheck(Checks.Outcome.PASSED, 0, "");
                }
                known = finding.value() < 0.6 * level ? finding.value() : 0;
            } while (known > Math.max(0, hopeless) && !finding.stopped());
            return -finding.value() > evaluationError(finding, subproblem)
                    ? new LowerBoundCheck(Checks.Outcome.FAILED, -finding.value(), "")
                    : new LowerBoundCheck(
                            Checks.Outcome.UNCONFIRMED,
                            0,
                            "a new search bounds its minimum only by " + finding.lowerBound());
        } catch (DeclinedException e) {
            return new LowerBoundCheck(Checks.Outcome.UNCONFIRMED, 0, String.valueOf(e.getMessage()));
        }
    }

    /**
     * An oracle resolves a share of the largest entry, which may drown the small rows. Q + allowed · E is copositive
     * exactly when it is so with its diagonal scaled to 1.
     */
    private static Optional<LowerBoundCheck> balanced(
            SymmetricMatrix matrix, double allowed, double hopeless, Run run) {
        double[] roots = IntStream.range(0, matrix.order())
                .mapToDouble(i -> Math.sqrt(matrix.get(i, i) + allowed))
                .toArray();
        if (!DoubleStream.of(roots).allMatch(root -> root > 0)) {
            return Optional.empty();
        }
        SymmetricMatrix scaled = SymmetricMatrix.of(
                roots.length,
                (i, j) -> Math.max(-CAP, Math.min(CAP, (matrix.get(i, j) + allowed) / roots[i] / roots[j]))
                        - 8 * CheckTolerances.ULP);
        return Optional.of(new LowerBoundCheck(Checks.Outcome.PASSED, allowed, ""))
                .filter(passed -> ofStrict(scaled, Cone.orthant(roots.length), hopeless, run)
                        .passed());
    }

    /** At or below the exact matrix in every entry, and so as a form on δ ≥ 0. */
    private static SymmetricMatrix lowered(SymmetricMatrix matrix) {
        return SymmetricMatrix.of(
                matrix.order(), (i, j) -> matrix.get(i, j) == 0 ? 0 : Math.nextDown(matrix.get(i, j)));
    }

    private static double evaluationError(Finding finding, Subproblem subproblem) {
        return subproblem instanceof QuadraticSubproblem quadratic
                        && !finding.candidates().isEmpty()
                ? CheckTolerances.ULP
                        * (4 + quadratic.dimension())
                        * AbsoluteSums.ofForm(quadratic.matrix(), finding.best().point())
                : 0;
    }
}
