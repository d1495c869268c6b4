package org.copos.core.verify;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.copos.api.ConeSection;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.Parameters;
import org.copos.api.PolyhedralCone;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.check.Theorem.Relation;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.internal.matrices.copositive.ProvedMinimum;
import org.copos.core.internal.matrices.exact.ProofFile;
import org.copos.core.internal.runtime.Finding;
import org.copos.core.internal.runtime.Run;
import org.copos.core.verify.Verification.Outcome;

/** Checks a saved {@code stqp} result. Unless it comes with a proof, its lower bound takes a new search. */
public final class MinimumCheck {
    private static final double ON_SLICE = 1e-9;
    /** Shares of the largest entry, and of the range of the entries. */
    private static final double ROUNDING = 1e-12;

    private static final double EXACT = 1e-6;

    private MinimumCheck() {}

    /** Checks the fields {@code point}, {@code value} and {@code lowerBound} against the claim that they make. */
    public static Verification check(QuadraticSubproblem subproblem, Parameters result, Settings settings) {
        double bound = result.has("lowerBound") ? result.number("lowerBound") : Double.NEGATIVE_INFINITY;
        Verification checks = Verification.empty();
        if (result.has("point")
                || !(subproblem.cone() instanceof PolyhedralCone || subproblem.cone() instanceof ConeSection)) {
            checks = checkPoint(subproblem, result, bound);
        } else if (result.text("status").equals(Status.INFEASIBLE.id())) {
            bound = Double.POSITIVE_INFINITY;
        } else if (result.has("value") || result.text("status").equals(Status.SOLVED.id())) {
            checks = checks.and("point", false, "is missing");
        } else if (bound == Double.NEGATIVE_INFINITY) {
            checks = checks.and("point", Outcome.UNCONFIRMED, "is missing, as is a bound: there is nothing to confirm");
        }
        if (result.text("evidence").equals(Evidence.PROVED.id())) {
            checks = checks.and("evidence", false, "a minimum in floating point is never proved");
        }
        return checks.refuted() || bound == Double.NEGATIVE_INFINITY
                ? checks
                : checks.and(searchBelow(subproblem, bound, Run.forCheck(settings)));
    }

    /**
     * Checks a minimum on the simplex that may also have an {@code exactValue}: against a proof in the format {@code
     * copos-proof/1} if there is one, with no search, and otherwise by deciding it again.
     *
     * @throws java.io.UncheckedIOException if the proof cannot be read
     */
    public static Verification checkExact(
            ExactMatrix matrix, Parameters result, Optional<Path> proof, Settings settings) {
        QuadraticSubproblem subproblem = QuadraticSubproblem.onSimplex(matrix.rounded());
        if (proof.isEmpty() && !result.has("exactValue")) {
            return check(subproblem, result, settings);
        }
        Verification checks = checkPoint(
                subproblem, result, result.has("lowerBound") ? result.number("lowerBound") : Double.NEGATIVE_INFINITY);
        if (checks.refuted()) {
            return checks;
        }
        return checks.and(proof.map(file -> ProofCheck.replay(
                        matrix,
                        file,
                        settings,
                        theorem -> theorem.relation() == Relation.EQUAL
                                ? compare(matrix, result, theorem.level(), ProofCheck.HOW)
                                : ProofCheck.besideThePoint(theorem)))
                .orElseGet(() -> decideAgain(matrix, result, settings)));
    }

    private static Verification decideAgain(ExactMatrix matrix, Parameters result, Settings settings) {
        Rational claimed = Rational.parse(result.text("exactValue"));
        Run run = Run.forCheck(settings);
        if (Classification.isMinimumByCriterion(matrix, claimed, run.stop())) {
            return compare(matrix, result, claimed, "decided afresh by an exact criterion");
        }
        ProvedMinimum again = ProvedMinimum.find(matrix, run, ProofFile.none());
        return again.isProved()
                ? compare(matrix, result, again.value(), "decided afresh by running copos's own prover again")
                : Verification.empty().and("minimum", Outcome.UNCONFIRMED, "could not be proved again in time");
    }

    /** Holds the result's figures against the true minimum. */
    private static Verification compare(ExactMatrix matrix, Parameters result, Rational minimum, String how) {
        boolean exact = result.has("exactValue");
        boolean proved = result.text("evidence").equals(Evidence.PROVED.id());
        double rounding = ROUNDING * matrix.rounded().maxAbs();
        Verification checks = Verification.empty()
                .and(
                        "minimum",
                        exact ? Rational.parse(result.text("exactValue")).equals(minimum) : !proved,
                        "is " + MatrixClaims.brief(minimum) + ", " + how);
        if (exact && Math.abs(result.number("value") - minimum.doubleValue()) > Math.ulp(minimum.doubleValue())) {
            checks = checks.and("value", false, "is not the minimum, rounded");
        }
        if (result.has("lowerBound")) {
            Rational bound = Rational.ofBinary(result.number("lowerBound") - (proved ? 0 : rounding));
            checks = checks.and("lower bound", bound.compareTo(minimum) <= 0, "is compared with the exact minimum");
        }
        return checks;
    }

    private static Verification checkPoint(QuadraticSubproblem subproblem, Parameters result, double bound) {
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
        double rounding = ROUNDING * subproblem.matrix().maxAbs();
        double value = subproblem.valueAt(subproblem.cone().isOrthant() ? ontoSimplex(point) : point);
        checks = checks.and("value", Math.abs(value - result.number("value")) <= rounding, "the point gives " + value);
        if (result.has("status") && result.text("status").equals(Status.INFEASIBLE.id())) {
            checks = checks.and("status", false, "does not go with a point");
        }
        if (result.text("evidence").equals(Evidence.NUMERICAL.id())) {
            double asked = result.has("eps") ? result.number("eps") : 0;
            double allowed = Math.max(asked, EXACT * range(subproblem)) * (1 + 1e-9) + rounding;
            checks = checks.and("gap", value - bound <= allowed, "is " + (value - bound) + ", and may be " + allowed);
        }
        return bound > value + rounding ? checks.and("lower bound", false, "lies above the point's value") : checks;
    }

    private static double range(QuadraticSubproblem subproblem) {
        SymmetricMatrix matrix = subproblem.matrix();
        return subproblem.cone().isOrthant() ? matrix.max() - matrix.min() : matrix.maxAbs();
    }

    /** Where the entries are large beside their range, a point just off the simplex has a value far from its own. */
    private static double[] ontoSimplex(double[] point) {
        double[] clipped = Arrays.stream(point).map(entry -> Math.max(0, entry)).toArray();
        return Vectors.scaled(1 / Arrays.stream(clipped).sum(), clipped);
    }

    /** A bound of +∞ says that the slice is empty. */
    private static Verification searchBelow(QuadraticSubproblem subproblem, double bound, Run run) {
        boolean empty = bound == Double.POSITIVE_INFINITY;
        String name = empty ? "empty slice" : "lower bound";
        double rounding = ROUNDING * subproblem.matrix().maxAbs();
        OracleRequest request = run.request(subproblem).withListener(run::report);
        Finding finding = run.minimize(empty ? request : request.withCutoff(bound - rounding));
        if (finding.value() < bound - rounding) {
            return Verification.empty().and(name, false, "a point has the value " + finding.value());
        }
        boolean shown =
                finding.hasSureBound() && finding.lowerBound() >= bound - EXACT * range(subproblem) - 2 * rounding;
        return Verification.empty()
                .and(
                        name,
                        shown ? Outcome.PASSED : Outcome.UNCONFIRMED,
                        "a new search bounds the minimum by " + finding.lowerBound())
                .restingOn(run.assumptions(), run.oraclesUsed());
    }
}
