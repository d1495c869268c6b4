package org.copos.cli;

import java.util.List;
import org.copos.api.Evidence;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.Copos;
import org.copos.core.Minimum;
import org.copos.core.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "stqp",
        description = "Minimise x'Qx over the standard simplex. For a graph the minimum is 1 / its clique number.",
        footer = "  copos generate uniform --order 1000 | copos stqp -")
final class StqpCommand extends ConeQuestion {
    @Option(
            names = "--eps",
            paramLabel = "E",
            description = "The absolute accuracy (default: 1e-9 of the range of the entries).")
    private @Nullable Double eps;

    @Override
    Settings configure(Settings settings) {
        return eps == null ? settings : settings.withEps(eps);
    }

    @Override
    Task prepare(Subject subject) {
        QuadraticSubproblem form = subject.quadraticForm();
        return new Task(
                subject.describe(form.dimension(), form.cone()), () -> Fingerprint.of(form.matrix()), settings -> {
                    Minimum minimum = Copos.minimize(form, settings);
                    Answer answer = present(minimum, settings);
                    subject.graph().ifPresent(graph -> Cliques.addTo(answer, graph, List.of(minimum.point())));
                    return answer.picture(() -> Answer.Picture.of(
                            form.matrix(), minimum.point(), "The matrix, with the support of the best point marked."));
                });
    }

    private static Answer present(Minimum minimum, Settings settings) {
        double gap = minimum.value() - minimum.lowerBound().orElse(Double.NEGATIVE_INFINITY);
        String value = Text.number(minimum.value());
        String headline =
                minimum.evidence() == Evidence.HEURISTIC || !minimum.status().isAnswer()
                        ? "The best value found is " + value + "; it was not shown to be the minimum."
                        : (minimum.evidence() == Evidence.PROBABILISTIC
                                        ? "With probability " + Text.number(1 - settings.phi()) + ", the"
                                        : "The")
                                + " minimum is " + value + ", to within " + Text.atMost(gap) + ".";
        return new Answer(minimum, headline)
                .field("value", minimum.value())
                .field("lowerBound", minimum.lowerBound())
                .field("point", minimum.point())
                .field("eps", settings.eps())
                .field("work", minimum.work())
                .line("value", value)
                .line("lower bound", Text.lowerBound(minimum.lowerBound().orElse(Double.NaN)))
                .line("point", Text.vector(minimum.point()));
    }
}
