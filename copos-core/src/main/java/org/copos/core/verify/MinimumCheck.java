package org.copos.core.verify;

import java.util.Arrays;
import org.copos.api.Evidence;
import org.copos.api.Parameters;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.Settings;
import org.copos.core.internal.run.Finding;
import org.copos.core.internal.run.Run;
import org.copos.core.verify.Verification.Outcome;

/** Checks a saved {@code stqp} result. Its lower bound has no short certificate, so an oracle searches again. */
public final class MinimumCheck {
    private static final double ON_SLICE = 1e-9;
    /** Shares of the largest entry, and of the range of the entries. */
    private static final double ROUNDING = 1e-12;

    private static final double EXACT = 1e-6;

    private MinimumCheck() {}

    /** Checks the fields {@code point}, {@code value} and {@code lowerBound} against the claim that they make. */
    public static Verification check(QuadraticSubproblem subproblem, Parameters result, Settings settings) {
        double[] point = result.vector("point");
        boolean inside = subproblem.contains(point, ON_SLICE);
        Verification checks = Verification.empty()
                .and(
                        "point",
                        inside,
                        (inside ? "lies" : "does not lie") + " on the slice of "
                                + subproblem.cone().name() + ", to " + ON_SLICE);
        if (!inside) {
            return checks;
        }
        SymmetricMatrix matrix = subproblem.matrix();
        double rounding = ROUNDING * matrix.maxAbs();
        double range = subproblem.cone().isOrthant() ? matrix.max() - matrix.min() : matrix.maxAbs();
        double value = subproblem.valueAt(subproblem.cone().isOrthant() ? ontoSimplex(point) : point);
        checks = checks.and("value", Math.abs(value - result.number("value")) <= rounding, "the point gives " + value);

        double bound = result.has("lowerBound") ? result.number("lowerBound") : Double.NEGATIVE_INFINITY;
        String evidence = result.text("evidence");
        if (evidence.equals(Evidence.PROVED.id())) {
            checks = checks.and("evidence", false, "a minimum in floating point is never proved");
        } else if (evidence.equals(Evidence.NUMERICAL.id())) {
            double allowed =
                    Math.max(result.has("eps") ? result.number("eps") : 0, EXACT * range) * (1 + 1e-9) + rounding;
            checks = checks.and("gap", value - bound <= allowed, "is " + (value - bound) + ", and may be " + allowed);
        }
        if (checks.refuted() || bound == Double.NEGATIVE_INFINITY) {
            return checks;
        }
        return bound > value + rounding
                ? checks.and("lower bound", false, "lies above the point's value")
                : checks.and(searchBelow(subproblem, bound, rounding, range, new Run(settings)));
    }

    /** Where the entries are large beside their range, a point just off the simplex has a value far from its own. */
    private static double[] ontoSimplex(double[] point) {
        double[] clipped = Arrays.stream(point).map(entry -> Math.max(0, entry)).toArray();
        return Vectors.scaled(1 / Arrays.stream(clipped).sum(), clipped);
    }

    private static Verification searchBelow(
            QuadraticSubproblem subproblem, double bound, double rounding, double range, Run run) {
        Finding finding = run.minimize(
                run.request(subproblem).withCutoff(bound - rounding).withListener(run::report));
        if (finding.best().value() < bound - rounding) {
            return Verification.empty()
                    .and(
                            "lower bound",
                            false,
                            "a point has the value " + finding.best().value());
        }
        boolean shown = finding.evidence().compareTo(Evidence.NUMERICAL) <= 0
                && finding.lowerBound() >= bound - EXACT * range - 2 * rounding;
        return Verification.empty()
                .and(
                        "lower bound",
                        shown ? Outcome.PASSED : Outcome.UNCONFIRMED,
                        "a new search bounds the minimum by " + finding.lowerBound());
    }
}
