package org.copos.frontend;

import java.util.List;
import java.util.Optional;
import org.copos.api.Evidence;
import org.copos.api.Parameters;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.Copos;
import org.copos.core.Minimum;
import org.copos.core.Settings;
import org.copos.core.verify.MinimumCheck;
import org.copos.core.verify.Verification;
import org.copos.frontend.text.Text;

/** The minimum of a quadratic form on the slice of a cone. */
final class MinimumTask implements Task {
    private final Subject subject;
    private final QuadraticSubproblem form;

    MinimumTask(Subject subject) {
        this.subject = subject;
        form = subject.quadraticForm();
    }

    @Override
    public String description() {
        return subject.describe(form.dimension(), form.cone());
    }

    @Override
    public String fingerprint() {
        return Fingerprint.of(form.matrix(), form.cone()).toString();
    }

    @Override
    public Optional<SymmetricMatrix> matrix() {
        return Optional.of(form.matrix());
    }

    @Override
    public Verification check(Parameters result, Settings settings) {
        return MinimumCheck.check(form, result, settings).and(Cliques.check(subject, result));
    }

    @Override
    public Findings answer(Settings settings) {
        Minimum minimum = Copos.minimize(form, settings);
        Findings findings = new Findings(minimum, headline(minimum, settings), true)
                .field("value", minimum.value())
                .field("lowerBound", minimum.lowerBound())
                .field("point", minimum.point())
                .field("eps", settings.eps())
                .field("work", minimum.work());
        subject.graph().ifPresent(graph -> findings.field("clique", Cliques.largest(graph, List.of(minimum.point()))));
        return findings;
    }

    private static String headline(Minimum minimum, Settings settings) {
        String value = Text.number(minimum.value());
        if (minimum.evidence() == Evidence.HEURISTIC || !minimum.status().isAnswer()) {
            return "The best value found is " + value + "; it was not shown to be the minimum.";
        }
        double gap = minimum.value() - minimum.lowerBound().orElse(Double.NEGATIVE_INFINITY);
        String lead = minimum.evidence() == Evidence.PROBABILISTIC
                ? "With probability " + Text.number(1 - settings.phi()) + ", the"
                : "The";
        return lead + " minimum is " + value + ", to within " + Text.atMost(gap) + ".";
    }
}
