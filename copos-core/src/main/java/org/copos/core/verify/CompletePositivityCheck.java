package org.copos.core.verify;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.Settings;
import org.copos.core.internal.matrices.exact.Fractions;
import org.copos.core.internal.runtime.Finding;
import org.copos.core.internal.runtime.Run;
import org.copos.core.matrix.CompletePositivity;
import org.copos.core.verify.Verification.Outcome;

/**
 * Checks a saved {@code cp} result: a factor in floating point, an exact factor or a separator exactly, and a distance
 * from both sides.
 */
public final class CompletePositivityCheck {
    /** The search summed the same products in another order. */
    private static final double ROUNDING = 1e-13;

    /** What a result promises of its distance. */
    private static final double DISTANCE_ACCURACY = 1e-6;
    /** Relative to the largest entry. No row is scaled up further, so that underflow fails no factor. */
    private static final double LEAST_DIAGONAL = 1e-120;

    private CompletePositivityCheck() {}

    /**
     * Checks the fields {@code verdict}, {@code evidence}, {@code factor}, {@code residual}, {@code exactFactor},
     * {@code separator}, {@code margin}, {@code distance} and {@code nearestFactor}.
     *
     * @throws InvalidInputException if a field that a claim needs is missing or malformed
     */
    public static Verification check(ExactMatrix matrix, Parameters result, Settings settings) {
        return check(matrix, result, Optional.empty(), settings);
    }

    /**
     * Checks the same fields, with a proof in the format {@code copos-proof/1} in place of a search on the separator. A
     * factorisation is its own proof, so for that verdict the file is not read.
     *
     * @throws java.io.UncheckedIOException if the proof cannot be read
     */
    public static Verification check(ExactMatrix matrix, Parameters result, Path proof, Settings settings) {
        return check(matrix, result, Optional.of(proof), settings);
    }

    private static Verification check(ExactMatrix matrix, Parameters result, Optional<Path> proof, Settings settings) {
        String verdict = result.text("verdict");
        Verification checks = switch (verdict) {
            case "completely-positive" ->
                MatrixClaims.misfits(matrix, result, "separator").and(product(matrix, result, settings));
            case "not-completely-positive" ->
                MatrixClaims.misfits(matrix, result, result.has("exactFactor") ? "exactFactor" : "factor")
                        .and(separator(matrix, result, proof, settings));
            case "unknown" -> MatrixClaims.NO_VERDICT;
            default -> MatrixClaims.unheardOf(verdict);
        };
        return result.has("distance") && !checks.refuted() ? checks.and(distance(matrix, result, settings)) : checks;
    }

    private static Verification separator(
            ExactMatrix matrix, Parameters result, Optional<Path> proof, Settings settings) {
        int order = matrix.order();
        List<List<Rational>> x = result.exactRows("separator");
        if (x.size() != order || x.stream().anyMatch(row -> row.size() != order)) {
            return Verification.empty().and("separator", false, "is not a matrix of order " + order);
        }
        Rational product = Rational.ZERO;
        Rational size = Rational.ZERO;
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                Rational entry = x.get(i).get(j);
                if (!entry.equals(x.get(j).get(i))) {
                    return Verification.empty().and("separator", false, "is not symmetric");
                }
                if (entry.signum() != 0) {
                    Rational term = entry.multiply(matrix.get(i, j));
                    product = product.add(term);
                    size = size.add(term.abs());
                }
            }
        }
        Verification checks = Verification.empty()
                .and(
                        "separator",
                        product.signum() < 0,
                        "gives <C, X> = " + MatrixClaims.brief(product) + ", in exact arithmetic");
        if (checks.refuted()) {
            return checks;
        }
        double margin = product.negate().divide(size).doubleValue();
        if (result.has("margin") && result.number("margin") > margin * (1 + ROUNDING)) {
            return checks.and("margin", false, "is only " + margin);
        }
        Evidence claimed = MatrixClaims.evidence(result);
        ExactMatrix separator = ExactMatrix.of(order, (i, j) -> x.get(i).get(j));
        return checks.and(proof.map(file ->
                        Classification.ofProof(separator, file, settings, found -> found.check("separator", claimed)))
                .orElseGet(() -> Classification.of(separator, Cone.orthant(order), claimed, settings)
                        .check("separator", claimed)));
    }

    private static Verification product(ExactMatrix matrix, Parameters result, Settings settings) {
        if (!result.has("exactFactor")) {
            return factor(matrix, result);
        }
        Verification exact = ExactFactorCheck.check(matrix, result.object("exactFactor"), new Run(settings).stop());
        return result.has("factor") ? exact.and(factor(matrix, result)) : exact;
    }

    private static Verification factor(ExactMatrix matrix, Parameters result) {
        Verification checks = shape(matrix, result, "factor");
        if (MatrixClaims.evidence(result) == Evidence.PROVED && !result.has("exactFactor")) {
            checks = checks.and("evidence", false, "a factor in floating point is never a proof");
        }
        if (checks.refuted()) {
            return checks;
        }
        int half = Fractions.exponent(matrix) / 2;
        double[][] target = scaled(matrix, -2 * half);
        double[][] b = result.rows("factor");
        Arrays.setAll(
                b,
                i -> Arrays.stream(b[i]).map(entry -> Math.scalb(entry, -half)).toArray());
        boolean bothZero = norm(target) == 0 && norm(b) == 0;
        double residual = bothZero ? 0 : norm(residual(b, target)) / norm(target);
        double allowed = Math.min(CompletePositivity.TOLERANCE, result.number("residual") + ROUNDING);
        checks = checks.and("residual", residual <= allowed, "is " + residual + ", and may be " + allowed);
        return checks.refuted() || bothZero ? checks : checks.and(smallEntries(matrix, b, target));
    }

    /** Large rows must not hide what refutes small ones: a negative entry, or a misfit once the diagonal is 1. */
    private static Verification smallEntries(ExactMatrix matrix, double[][] b, double[][] target) {
        int order = matrix.order();
        if (IntStream.range(0, order)
                .anyMatch(i -> IntStream.range(i, order).anyMatch(j -> Fractions.sign(matrix, i, j) < 0))) {
            return Verification.empty().and("matrix", false, "has a negative entry");
        }
        double[] scales = new double[order];
        Arrays.setAll(scales, i -> 1 / Math.sqrt(Math.max(target[i][i], LEAST_DIAGONAL)));
        double[][] rows = new double[order][];
        Arrays.setAll(rows, i -> Vectors.scaled(scales[i], b[i]));
        double[][] balanced = SymmetricMatrix.of(order, (i, j) -> target[i][j] * scales[i] * scales[j])
                .toArray();
        double residual = norm(residual(rows, balanced)) / order;
        return Verification.empty()
                .and(
                        "residual",
                        residual <= CompletePositivity.TOLERANCE,
                        "is " + residual + " for a mean entry with the diagonal scaled to 1, and may be "
                                + CompletePositivity.TOLERANCE);
    }

    private static Verification shape(ExactMatrix matrix, Parameters result, String name) {
        List<List<Rational>> b = result.exactRows(name);
        if (b.size() != matrix.order()
                || b.stream().anyMatch(row -> row.size() != b.get(0).size())) {
            return Verification.empty().and(name, false, "does not have " + matrix.order() + " rows of one length");
        }
        boolean nonnegative = b.stream().flatMap(List::stream).allMatch(entry -> entry.signum() >= 0);
        return Verification.empty().and(name, nonnegative, "has " + (nonnegative ? "no" : "a") + " negative entry");
    }

    /** The factor bounds the distance from above. Its residual X, with Y = X + gE copositive, gives −⟨C, Y⟩/‖Y‖. */
    private static Verification distance(ExactMatrix matrix, Parameters result, Settings settings) {
        Verification checks = shape(matrix, result, "nearestFactor");
        if (checks.refuted()) {
            return checks;
        }
        double[][] target = scaled(matrix, -Fractions.exponent(matrix));
        double size = Math.max(norm(target), Double.MIN_NORMAL);
        Arrays.setAll(target, i -> Vectors.scaled(1 / size, target[i]));
        double[][] x = residual(result.rows("nearestFactor"), target);
        double upper = norm(x);
        double claimed = result.number("distance");
        checks = checks.and("distance", Math.abs(upper - claimed) <= 10 * ROUNDING, "is at most " + upper);
        if (checks.refuted() || upper <= DISTANCE_ACCURACY) {
            return checks;
        }
        Run run = Run.forCheck(settings);
        Finding finding =
                run.minimize(run.request(QuadraticSubproblem.onSimplex(SymmetricMatrix.of(x.length, (i, j) -> x[i][j])))
                        .withAccuracy(DISTANCE_ACCURACY * upper / (20.0 * x.length))
                        .withListener(run::report));
        double lift = Math.max(0, -finding.lowerBound());
        Arrays.setAll(x, i -> Arrays.stream(x[i]).map(entry -> entry + lift).toArray());
        double lower = -IntStream.range(0, x.length)
                        .mapToDouble(i -> Vectors.dot(target[i], x[i]))
                        .sum()
                / norm(x);
        boolean shown = finding.hasSureBound() && upper - lower <= DISTANCE_ACCURACY;
        return checks.and(
                        "distance",
                        shown ? Outcome.PASSED : Outcome.UNCONFIRMED,
                        "is at least " + (lower > 0 ? lower : 0) + ", by a new search")
                .restingOn(run.assumptions(), run.oraclesUsed());
    }

    private static double[][] scaled(ExactMatrix matrix, int shift) {
        return SymmetricMatrix.of(matrix.order(), (i, j) -> Fractions.scaled(matrix, i, j, shift))
                .toArray();
    }

    /** BBᵀ − C. */
    private static double[][] residual(double[][] b, double[][] target) {
        double[][] x = new double[b.length][b.length];
        for (int i = 0; i < b.length; i++) {
            for (int j = 0; j < b.length; j++) {
                x[i][j] = Vectors.dot(b[i], b[j]) - target[i][j];
            }
        }
        return x;
    }

    private static double norm(double[][] matrix) {
        return Vectors.norm(Arrays.stream(matrix).mapToDouble(Vectors::norm).toArray());
    }
}
