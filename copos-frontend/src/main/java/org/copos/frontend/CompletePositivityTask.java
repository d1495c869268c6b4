package org.copos.frontend;

import java.math.RoundingMode;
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
import org.copos.core.Method;
import org.copos.core.Settings;
import org.copos.core.matrix.CompletePositivity;
import org.copos.core.matrix.CompletePositivityResult;
import org.copos.core.matrix.CompletePositivityResult.Verdict;
import org.copos.core.verify.CompletePositivityCheck;
import org.copos.core.verify.Verification;
import org.copos.frontend.text.Text;

/** Whether a matrix, exactly as written, is completely positive. */
final class CompletePositivityTask implements Task {
    private final Subject subject;
    private final ExactMatrix matrix;
    private final Cone cone;
    private final CompletePositivity.Options options;

    CompletePositivityTask(Subject subject, Options given) {
        this.subject = subject;
        options = given.completePositivity();
        matrix = subject.exactMatrix();
        cone = subject.coneOfOrder(matrix.order());
        if (!cone.isOrthant()) {
            throw new InvalidInputException("complete positivity is decided over the orthant only, not " + cone.name());
        }
    }

    @Override
    public String description() {
        return subject.describe(matrix.order(), cone);
    }

    @Override
    public String fingerprint() {
        return Fingerprint.of(matrix.rounded(), cone).toString();
    }

    @Override
    public Optional<SymmetricMatrix> matrix() {
        return Optional.of(matrix.rounded());
    }

    @Override
    public Verification check(Parameters result, Settings settings) {
        return CompletePositivityCheck.check(matrix, result, settings);
    }

    @Override
    public Findings answer(Settings settings) {
        CompletePositivityResult result = CompletePositivity.test(matrix, settings, options);
        boolean paper = settings.method() == Method.SUBGRADIENT;
        return subject.withoutLinearTerm(new Findings(result, headline(result), result.verdict() != Verdict.UNKNOWN))
                .field("order", matrix.order())
                .field("verdict", result.verdict().id())
                .field("method", (paper ? Method.SUBGRADIENT : Method.AUTO).id())
                .field("t", paper ? Optional.of(options.t()) : Optional.empty())
                .field("iterations", result.iterations())
                .field("residual", result.residual())
                .field("distance", result.distance())
                .field("factor", result.factor())
                .field("separator", result.separator().map(CompletePositivityTask::rows))
                .field("nearestFactor", result.nearestFactor());
    }

    private static List<List<Rational>> rows(ExactMatrix matrix) {
        return IntStream.range(0, matrix.order())
                .mapToObj(i -> IntStream.range(0, matrix.order())
                        .mapToObj(j -> matrix.get(i, j))
                        .toList())
                .toList();
    }

    private static String headline(CompletePositivityResult result) {
        String verdict = switch (result.verdict()) {
            case COMPLETELY_POSITIVE ->
                "The matrix is completely positive, with a relative residual of "
                        + Text.atMost(result.residual().orElseThrow()) + ".";
            case NOT_COMPLETELY_POSITIVE ->
                "The matrix is " + (result.evidence() == Evidence.PROBABILISTIC ? "probably " : "")
                        + "not completely positive.";
            case UNKNOWN -> "It is unknown whether the matrix is completely positive.";
        };
        return result.distance().isEmpty() || result.factor().isPresent()
                ? verdict
                : verdict + " Its distance is "
                        + Text.rounded(result.distance().getAsDouble(), 4, RoundingMode.HALF_EVEN) + ".";
    }
}
