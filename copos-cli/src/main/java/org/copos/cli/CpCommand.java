package org.copos.cli;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.InvalidInputException;
import org.copos.core.Method;
import org.copos.core.Settings;
import org.copos.core.matrix.CompletePositivity;
import org.copos.core.matrix.CompletePositivityResult;
import org.copos.core.matrix.CompletePositivityResult.Verdict;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "cp",
        description = "Decide whether a matrix is completely positive: BB' for some B with no negative entry.",
        footer = "  copos generate completely-positive --order 20 | copos cp -")
final class CpCommand extends Question {
    @Option(names = "--distance", description = "Go on to the distance from the matrix, at norm 1, to the cone.")
    private boolean distance;

    @Option(
            names = "--t",
            paramLabel = "T",
            description = "The constant of the paper's test (default 55). It implies --method subgradient.")
    private @Nullable Double t;

    @Mixin
    private MethodOptions method = new MethodOptions();

    private CompletePositivity.Options options = CompletePositivity.Options.defaults();

    @Override
    boolean isExact() {
        return true;
    }

    @Override
    Settings configure(Settings base) {
        Settings settings = method.applyTo(base);
        options = (t == null ? options : options.withT(t)).withDistance(distance);
        if (t != null && settings.method() == Method.CUTTING_PLANE) {
            throw new InvalidInputException("--t belongs to --method subgradient, not to cutting-plane");
        }
        return t == null ? settings : settings.withMethod(Method.SUBGRADIENT);
    }

    /** The file's matrix, which must not name another cone. */
    static ExactMatrix matrixOf(Subject subject) {
        ExactMatrix matrix = subject.exactMatrix();
        Cone cone = subject.coneOfOrder(matrix.order());
        if (!cone.isOrthant()) {
            throw new InvalidInputException("complete positivity is decided over the orthant only, not " + cone.name());
        }
        return matrix;
    }

    @Override
    Task prepare(Subject subject) {
        ExactMatrix matrix = matrixOf(subject);
        return new Task(
                subject.describe(matrix.order(), Cone.orthant(matrix.order())),
                () -> Fingerprint.of(matrix.rounded()),
                settings -> present(CompletePositivity.test(matrix, settings, options), matrix, settings));
    }

    private Answer present(CompletePositivityResult result, ExactMatrix matrix, Settings settings) {
        boolean paper = settings.method() == Method.SUBGRADIENT;
        Answer answer = new Answer(result, headline(result))
                .settled(result.verdict() != Verdict.UNKNOWN)
                .field("order", matrix.order())
                .field("verdict", result.verdict().id())
                .field("method", (paper ? Method.SUBGRADIENT : Method.AUTO).id())
                .field("t", paper ? Optional.of(options.t()) : Optional.empty())
                .field("iterations", result.iterations())
                .field("residual", result.residual())
                .field("distance", result.distance())
                .field("factor", result.factor())
                .field("separator", result.separator().map(Certificates::rows))
                .field("nearestFactor", result.nearestFactor());
        result.factor().ifPresent(b -> {
            answer.line(
                    "factor",
                    "B >= 0 with " + Text.count(b[0].length, "column", "columns")
                            + (Certificates.fits(b.length, b[0].length) ? ":" : " (see --json)"));
            Certificates.addTable(
                    answer, b.length, b[0].length, (i, j) -> Text.rounded(b[i][j], 4, RoundingMode.HALF_EVEN));
            answer.line(
                    "residual",
                    "|C - BB'| / |C| is " + Text.atMost(result.residual().orElseThrow()));
        });
        List<Integer> rows = result.separator().map(Certificates::support).orElse(List.of());
        result.separator().ifPresent(x -> {
            answer.line(
                    "separator",
                    "a copositive X with <C, X> < 0, on " + Certificates.rowNames(rows)
                            + (Certificates.fits(rows.size(), rows.size()) ? ":" : " (see --json)"));
            Certificates.addTable(
                    answer, rows.size(), rows.size(), (i, j) -> Certificates.number(x.get(rows.get(i), rows.get(j))));
        });
        result.distance()
                .ifPresent(d -> answer.line(
                        "distance",
                        Text.rounded(d, 7, RoundingMode.HALF_EVEN) + " from C / |C| to the cone, numerically to 1e-6"));
        if (paper) {
            answer.line(
                    "method",
                    "the paper's test with t = " + Text.number(options.t()) + ", "
                            + Text.count(result.iterations(), "iteration", "iterations"));
        }
        return answer.picture(() -> new Answer.Picture(
                matrix.rounded(),
                rows,
                rows.isEmpty() ? "The matrix." : "The matrix, with the support of the separator marked."));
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
