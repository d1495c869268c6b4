package org.copos.core.verify;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.Rational;
import org.copos.core.Settings;
import org.copos.core.internal.matrices.copositive.ConeDecision;
import org.copos.core.matrix.CopositivityResult.Verdict;
import org.copos.core.verify.Verification.Outcome;

/** Checks a saved {@code copositive} result. Witnesses and zeros are evaluated exactly, and "yes" is decided afresh. */
public final class CopositivityCheck {
    private CopositivityCheck() {}

    /**
     * Checks the fields {@code verdict}, {@code evidence}, {@code strict}, {@code witness}, {@code zero} and {@code
     * tolerance}.
     *
     * @throws InvalidInputException if a field that the verdict needs is missing or malformed
     */
    public static Verification check(ExactMatrix matrix, Cone cone, Parameters result, Settings settings) {
        return check(
                matrix,
                cone,
                result,
                claimed -> copositive(Classification.of(matrix, cone, claimed, settings), result, claimed));
    }

    /**
     * Checks the same fields, over the orthant, against a proof in the format {@code copos-proof/1}. It does no search.
     *
     * @throws java.io.UncheckedIOException if the proof cannot be read
     */
    public static Verification check(ExactMatrix matrix, Parameters result, Path proof, Settings settings) {
        return Classification.ofProof(matrix, proof, settings, found -> {
            Verification checks =
                    check(matrix, Cone.orthant(matrix.order()), result, claimed -> copositive(found, result, claimed));
            return result.text("verdict").equals("not-copositive")
                    ? checks.and("matrix", found.verdict() == Verdict.NOT_COPOSITIVE, found.describe())
                    : checks;
        });
    }

    private static Verification check(
            ExactMatrix matrix, Cone cone, Parameters result, Function<Evidence, Verification> copositive) {
        String verdict = result.text("verdict");
        Evidence claimed = MatrixClaims.evidence(result);
        return switch (verdict) {
            case "not-copositive" -> {
                Verification checks = MatrixClaims.misfits(matrix, result, "zero")
                        .and(point(matrix, cone, result, "witness", claimed));
                yield result.has("strict") && result.flag("strict")
                        ? checks.and("strict", false, "a matrix that is not copositive is not strictly so")
                        : checks;
            }
            case "copositive" -> {
                Verification checks = MatrixClaims.misfits(matrix, result, "witness");
                checks = result.has("zero") ? checks.and(point(matrix, cone, result, "zero", claimed)) : checks;
                yield checks.refuted() ? checks : checks.and(copositive.apply(claimed));
            }
            case "unknown" -> MatrixClaims.NO_VERDICT;
            default -> MatrixClaims.unheardOf(verdict);
        };
    }

    private static Verification copositive(Classification found, Parameters result, Evidence claimed) {
        Verification checks = found.check("matrix", claimed);
        if (!checks.confirmed()) {
            return checks;
        }
        // Two searches agree on a tolerance only roughly.
        if (result.has("tolerance") && found.tolerance() > 2 * result.number("tolerance")) {
            checks = checks.and("tolerance", Outcome.UNCONFIRMED, "a new search reaches only " + found.tolerance());
        }
        if (!result.has("strict")) {
            return checks;
        }
        Optional<Boolean> strict = result.has("zero") ? Optional.of(false) : found.strict();
        return strict.isEmpty()
                ? checks.and("strict", Outcome.UNCONFIRMED, "the minimum is too near 0 for its sign to be told")
                : checks.and(
                        "strict",
                        strict.get() == result.flag("strict"),
                        "the minimum is " + (strict.get() ? "positive" : "0"));
    }

    /** A witness has a negative value, and a zero the value 0. */
    private static Verification point(ExactMatrix matrix, Cone cone, Parameters result, String name, Evidence claimed) {
        List<Rational> x = result.exactVector(name);
        if (x.size() != matrix.order()) {
            return Verification.empty()
                    .and(name, false, "has " + x.size() + " entries, but the matrix has " + matrix.order() + " rows");
        }
        int[] support =
                IntStream.range(0, x.size()).filter(i -> x.get(i).signum() != 0).toArray();
        if (support.length == 0) {
            return Verification.empty().and(name, false, "has no entry but 0");
        }
        Rational value = Rational.ZERO;
        for (int i : support) {
            Rational row = Rational.ZERO;
            for (int j : support) {
                row = row.add(matrix.get(i, j).multiply(x.get(j)));
            }
            value = value.add(row.multiply(x.get(i)));
        }
        return membership(cone, x, name, claimed)
                .and(
                        name,
                        value.signum() == (name.equals("zero") ? 0 : -1),
                        "gives x'Ax = " + MatrixClaims.brief(value) + ", in exact arithmetic");
    }

    private static Verification membership(Cone cone, List<Rational> x, String name, Evidence claimed) {
        if (cone.provablyContains(x)) {
            return Verification.empty().and(name, true, "lies in " + cone.name() + ", in exact arithmetic");
        }
        Rational largest =
                x.stream().map(Rational::abs).max(Rational::compareTo).orElseThrow();
        double[] unit = x.stream()
                .mapToDouble(entry -> entry.divide(largest).doubleValue())
                .toArray();
        if (cone.isOrthant() || !ConeDecision.seemsToContain(cone, unit)) {
            return Verification.empty().and(name, false, "does not lie in " + cone.name());
        }
        return Verification.empty()
                .and(
                        name,
                        claimed == Evidence.PROVED ? Outcome.UNCONFIRMED : Outcome.PASSED,
                        "lies in " + cone.name() + " as far as floating point can tell");
    }
}
