package org.copos.core.verify;

import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.check.Theorem.Relation;
import org.copos.core.Settings;
import org.copos.core.internal.matrices.copositive.ConeDecision;
import org.copos.core.internal.matrices.copositive.Decision;
import org.copos.core.internal.matrices.copositive.OrthantDecision;
import org.copos.core.internal.runtime.Run;
import org.copos.core.matrix.CopositivityResult.Verdict;
import org.copos.core.verify.Verification.Outcome;

/**
 * Whether a matrix is inside a copositive cone, on its boundary or outside: by a proof file, or found afresh. Simple
 * exact criteria come first, which share nothing with the test itself. Only if none applies is the test run again.
 *
 * @param how the criterion, as the end of a sentence
 * @param basis no checks, but the oracles and assumptions on which this rests
 */
record Classification(
        Verdict verdict,
        Optional<Boolean> strict,
        Evidence evidence,
        double tolerance,
        String how,
        Verification basis) {
    /** Beyond these sizes the simple criteria are of no use, and their integers would fill the memory. */
    private static final int MAX_ORDER = 2000;

    private static final int MAX_DENOMINATOR_BITS = 5000;

    /** An exact minimum has a long denominator, with which the look at every face soon takes minutes. */
    private static final int MAX_SHIFTED_ORDER = 12;

    /** A proof is checked by a proof, however long that takes. A weaker claim is not worth the wait. */
    private static final Duration ENDLESS = ChronoUnit.FOREVER.getDuration();

    private static final Duration BRIEF = Duration.ofSeconds(1);

    static Classification of(ExactMatrix matrix, Cone cone, Evidence claimed, Settings settings) {
        Run run = Run.forCheck(settings);
        if (!cone.isOrthant()) {
            return of(new ConeDecision(matrix, cone, run).decide(), run);
        }
        return byCriterion(matrix, run.stop())
                .orElseGet(() ->
                        of(new OrthantDecision(matrix, run).decide(claimed == Evidence.PROVED ? ENDLESS : BRIEF), run));
    }

    private static Classification of(Decision again, Run run) {
        String means = again.evidence() == Evidence.PROVED ? "prover" : "test";
        return new Classification(
                again.isCopositive()
                        ? Verdict.COPOSITIVE
                        : again.witness().isPresent() ? Verdict.NOT_COPOSITIVE : Verdict.UNKNOWN,
                again.strict(),
                again.evidence(),
                again.tolerance().orElse(0),
                "by running copos's own " + means + " again, as no simpler criterion settles it",
                Verification.empty().restingOn(run.assumptions(), run.oraclesUsed()));
    }

    /** What {@code judge} makes of the class that a proof file shows, or else why it shows none. */
    static Verification ofProof(
            ExactMatrix matrix, Path proof, Settings settings, Function<Classification, Verification> judge) {
        return ProofCheck.replay(matrix, proof, settings, theorem -> {
            int level = theorem.level().signum();
            Relation relation = theorem.relation();
            boolean copositive = relation != Relation.BELOW && level >= 0;
            if (!copositive && !(relation == Relation.BELOW ? level <= 0 : relation == Relation.EQUAL)) {
                return ProofCheck.besideThePoint(theorem);
            }
            return judge.apply(new Classification(
                    copositive ? Verdict.COPOSITIVE : Verdict.NOT_COPOSITIVE,
                    relation == Relation.AT_LEAST && level == 0
                            ? Optional.empty()
                            : Optional.of(copositive && (level > 0 || relation == Relation.ABOVE)),
                    Evidence.PROVED,
                    0,
                    ProofCheck.HOW,
                    Verification.empty()));
        });
    }

    /** The check, under this name, of a claim that the matrix is copositive. */
    Verification check(String name, Evidence claimed) {
        return basis.and(name, copositive(claimed), describe());
    }

    /** How a claim that the matrix is copositive fares, if it must be backed at least so well. */
    Outcome copositive(Evidence claimed) {
        if (verdict == Verdict.NOT_COPOSITIVE) {
            return Outcome.FAILED;
        }
        return verdict == Verdict.COPOSITIVE && evidence.compareTo(claimed) <= 0 ? Outcome.PASSED : Outcome.UNCONFIRMED;
    }

    String describe() {
        String means = how.equals(ProofCheck.HOW) ? how : "decided afresh " + how;
        return switch (verdict) {
            case COPOSITIVE -> "is copositive (" + evidence.id() + "), " + means;
            case NOT_COPOSITIVE -> "is not copositive, " + means;
            case UNKNOWN -> "could not be decided " + how;
        };
    }

    /** Whether a simple criterion puts Q − tE on the boundary. */
    static boolean isMinimumByCriterion(ExactMatrix matrix, Rational t, StopSignal stop) {
        if (matrix.order() > MAX_SHIFTED_ORDER
                || !(Math.abs(t.doubleValue()) + matrix.rounded().maxAbs() < Double.MAX_VALUE)) {
            return false;
        }
        return byCriterion(
                        ExactMatrix.of(
                                matrix.order(), (i, j) -> matrix.get(i, j).subtract(t)),
                        stop)
                .filter(found -> found.verdict == Verdict.COPOSITIVE && found.strict.equals(Optional.of(false)))
                .isPresent();
    }

    private static Optional<Classification> byCriterion(ExactMatrix matrix, StopSignal stop) {
        int order = matrix.order();
        int[] rows = IntStream.range(0, order)
                .filter(i ->
                        IntStream.range(0, order).anyMatch(j -> matrix.get(i, j).signum() != 0))
                .toArray();
        int cap = rows.length < order ? 0 : 1;
        return integers(matrix, rows)
                .flatMap(a -> exact(signIfNonnegative(a), cap, "as no entry is negative")
                        .or(() -> exact(signIfSquare(a), cap, "as it is a vector times its transpose"))
                        .or(() -> exact(CliqueCriterion.sign(a, stop), cap, "by an exact clique search"))
                        .or(() -> exact(
                                FaceCriterion.sign(a, stop), cap, "by an exact look at every face of the simplex")));
    }

    /** A zero row caps the sign of the minimum at 0. */
    private static Optional<Classification> exact(OptionalInt sign, int cap, String how) {
        return sign.stream()
                .mapToObj(value -> new Classification(
                        value < 0 ? Verdict.NOT_COPOSITIVE : Verdict.COPOSITIVE,
                        Optional.of(Math.min(value, cap) > 0),
                        Evidence.PROVED,
                        0,
                        how,
                        Verification.empty()))
                .findAny();
    }

    /** These rows and columns, times their common denominator. */
    private static Optional<BigInteger[][]> integers(ExactMatrix matrix, int[] rows) {
        BigInteger common = BigInteger.ONE;
        for (int i : rows) {
            for (int j : rows) {
                BigInteger denominator = matrix.get(i, j).denominator();
                common = common.multiply(denominator.divide(denominator.gcd(common)));
                if (rows.length > MAX_ORDER || common.bitLength() > MAX_DENOMINATOR_BITS) {
                    return Optional.empty();
                }
            }
        }
        Rational multiple = Rational.of(common);
        return Optional.of(Arrays.stream(rows)
                .mapToObj(i -> Arrays.stream(rows)
                        .mapToObj(j -> matrix.get(i, j).multiply(multiple).numerator())
                        .toArray(BigInteger[]::new))
                .toArray(BigInteger[][]::new));
    }

    private static OptionalInt signIfNonnegative(BigInteger[][] a) {
        return Arrays.stream(a).flatMap(Arrays::stream).allMatch(entry -> entry.signum() >= 0)
                ? OptionalInt.of(IntStream.range(0, a.length)
                        .map(i -> a[i][i].signum())
                        .min()
                        .orElse(0))
                : OptionalInt.empty();
    }

    /** For vvᵀ with a negative entry, v has both signs, so the minimum is 0. */
    private static OptionalInt signIfSquare(BigInteger[][] a) {
        boolean square = a[0][0].signum() > 0
                && IntStream.range(0, a.length)
                        .allMatch(i -> IntStream.range(0, a.length)
                                .allMatch(j -> a[i][j].multiply(a[0][0]).equals(a[i][0].multiply(a[0][j]))));
        return square ? OptionalInt.of(0) : OptionalInt.empty();
    }
}
