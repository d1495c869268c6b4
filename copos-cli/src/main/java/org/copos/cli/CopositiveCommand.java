package org.copos.cli;

import java.util.List;
import java.util.Optional;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.core.Settings;
import org.copos.core.matrix.Copositivity;
import org.copos.core.matrix.CopositivityResult;
import org.copos.core.matrix.CopositivityResult.Verdict;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "copositive",
        description = "Decide whether a matrix, taken exactly as written, is copositive, and whether strictly.",
        footer = "  copos generate horn | copos copositive -")
final class CopositiveCommand extends ConeQuestion {
    @Option(
            names = "--eps",
            paramLabel = "E",
            description = "The oracle's accuracy where there is no proof (default: exact).")
    private @Nullable Double eps;

    @Override
    boolean isExact() {
        return true;
    }

    @Override
    Settings configure(Settings settings) {
        return eps == null ? settings : settings.withEps(eps);
    }

    @Override
    Task prepare(Subject subject) {
        ExactMatrix matrix = subject.exactMatrix();
        Cone over = subject.coneOfOrder(matrix.order());
        return new Task(
                subject.describe(matrix.order(), over),
                () -> Fingerprint.of(matrix.rounded()),
                settings -> present(Copositivity.test(matrix, over, settings), matrix));
    }

    private static Answer present(CopositivityResult result, ExactMatrix matrix) {
        Answer answer = new Answer(result, headline(result))
                .settled(result.verdict() != Verdict.UNKNOWN)
                .field("order", matrix.order())
                .field("verdict", result.verdict().id())
                .field("strict", result.strict())
                .field("witness", result.witness())
                .field("zero", result.zero())
                .field("tolerance", result.tolerance());
        result.witness().ifPresent(x -> answer.line("witness", "x = " + Certificates.vector(x) + " has x'Ax < 0"));
        result.zero().ifPresent(x -> answer.line("zero", "x = " + Certificates.vector(x) + " has x'Ax = 0"));
        result.tolerance()
                .ifPresent(gap -> answer.line(
                        "tolerance",
                        "x'Ax is at least " + (gap == 0 ? "0" : "-" + Text.atMost(gap)) + " on the slice of the cone"));
        Optional<List<Rational>> point = result.witness().or(result::zero);
        String marked = result.witness().isPresent() ? "witness" : "zero";
        return answer.picture(() -> new Answer.Picture(
                matrix.rounded(),
                point.map(Certificates::support).orElse(List.of()),
                point.isEmpty() ? "The matrix." : "The matrix, with the support of the " + marked + " marked."));
    }

    private static String headline(CopositivityResult result) {
        String lead = result.evidence() == Evidence.PROBABILISTIC ? "The matrix is probably " : "The matrix is ";
        double tolerance = result.tolerance().orElse(0);
        if (result.verdict() != Verdict.COPOSITIVE) {
            return result.verdict() == Verdict.UNKNOWN
                    ? "It is unknown whether the matrix is copositive."
                    : lead + "not copositive.";
        }
        if (tolerance > 0) {
            return lead + "copositive to within " + Text.atMost(tolerance)
                    + (result.zero().isPresent() ? ", but not strictly." : ".");
        }
        return lead + (result.zero().isPresent() ? "copositive, on the boundary of the cone." : "strictly copositive.");
    }
}
