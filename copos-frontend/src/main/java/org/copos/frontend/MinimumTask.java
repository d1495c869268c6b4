package org.copos.frontend;

import java.util.List;
import java.util.Optional;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.Copos;
import org.copos.core.Minimum;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.matrix.ExactMinimum;
import org.copos.core.matrix.ExactMinimumResult;
import org.copos.core.verify.MinimumCheck;
import org.copos.core.verify.Verification;
import org.copos.frontend.text.Text;

/** The minimum or maximum of δᵀQδ + cᵀδ on the slice of a cone. */
final class MinimumTask implements Task {
    private static final int LONGEST_FRACTION = 40;

    private final Subject subject;
    private final Options options;
    private final Objective objective;
    private final SymmetricMatrix given;
    private final QuadraticSubproblem form;

    MinimumTask(Subject subject, Options options) {
        this.subject = subject;
        this.options = options;
        objective = new Objective(options.flag("maximize"), 0, false);
        if (objective.maximizes() && subject.graph().isPresent()) {
            throw new InvalidInputException("a graph has no maximum to find: its clique number is 1 / the minimum");
        }
        given = subject.matrix();
        Cone cone = subject.coneOfOrder(given.order());
        options.requireProvableOver(cone);
        form = new QuadraticSubproblem(homogeneous(cone.identity()), cone);
    }

    /** The matrix to minimise. On the slice eᵀδ = 1, so cᵀδ = δᵀ(ceᵀ + ecᵀ)δ / 2. */
    private SymmetricMatrix homogeneous(double[] e) {
        if (subject.linearTerm().isEmpty() && !objective.maximizes()) {
            return given;
        }
        double[] c = subject.linearTerm().isEmpty()
                ? new double[e.length]
                : subject.linearTerm().stream()
                        .mapToDouble(Rational::doubleValue)
                        .toArray();
        return SymmetricMatrix.of(
                e.length, (i, j) -> objective.value(given.get(i, j) + (c[i] * e[j] / 2 + c[j] * e[i] / 2)));
    }

    /** The same on the simplex, for the entries exactly as written. */
    private ExactMatrix exactForm() {
        ExactMatrix q = subject.graph().isPresent() ? ExactMatrix.of(given) : subject.exactMatrix();
        List<Rational> c = subject.linearTerm();
        if (c.isEmpty()) {
            return objective.maximizes()
                    ? ExactMatrix.lazy(form.matrix(), (i, j) -> q.get(i, j).negate())
                    : q;
        }
        return ExactMatrix.of(
                q.order(),
                (i, j) -> signed(q.get(i, j).add(c.get(i).add(c.get(j)).divide(Rational.of(2)))));
    }

    private Rational signed(Rational value) {
        return objective.maximizes() ? value.negate() : value;
    }

    @Override
    public String description() {
        return subject.describe(form.dimension(), form.cone())
                + (subject.linearTerm().isEmpty() ? "" : ", with a linear term");
    }

    @Override
    public String fingerprint() {
        return Fingerprint.of(form.matrix(), form.cone()).with(objective).toString();
    }

    @Override
    public boolean maximizes() {
        return objective.maximizes();
    }

    @Override
    public Optional<SymmetricMatrix> matrix() {
        return Optional.of(given);
    }

    @Override
    public Verification check(Parameters result, Settings settings) {
        // Negating is its own inverse.
        Parameters minimum = Saved.with(result, "value", objective.value(Saved.number(result, "value")));
        minimum = Saved.with(minimum, "lowerBound", objective.value(Saved.number(result, objective.boundField())));
        if (result.has("exactValue")) {
            minimum = minimum.with(
                    "exactValue",
                    signed(Rational.parse(result.text("exactValue"))).toString());
        }
        Verification checks = options.proves()
                ? MinimumCheck.checkExact(exactForm(), minimum, options.proof(), settings)
                : MinimumCheck.check(form, minimum, settings);
        checks = checks.and(Cliques.check(subject, result));
        return objective.maximizes()
                ? Verification.empty()
                        .and("sense", true, "the checks are of the minimum of the negated form")
                        .and(checks)
                : checks;
    }

    @Override
    public Findings answer(Settings settings) {
        Minimum minimum = minimize(objective.reportingTo(settings));
        Findings findings = new Findings(minimum, headline(minimum, settings), true)
                .field("value", objective.value(minimum.value()));
        objective
                .addBound(findings, minimum.lowerBound())
                .field("point", Optional.of(minimum.point()).filter(point -> point.length > 0))
                .field("eps", settings.eps())
                .field("work", minimum.work());
        if (options.proves()) {
            findings.field("prove", true)
                    .field("exactValue", exactValue(minimum).map(Text::fraction));
        }
        subject.graph().ifPresent(graph -> findings.field("clique", Cliques.largest(graph, List.of(minimum.point()))));
        return findings;
    }

    private Minimum minimize(Settings settings) {
        if (!options.proves()) {
            return Copos.minimize(form, settings);
        }
        return options.proof()
                .map(file -> ExactMinimum.prove(exactForm(), settings, file))
                .orElseGet(() -> ExactMinimum.prove(exactForm(), settings));
    }

    private Optional<Rational> exactValue(Minimum minimum) {
        return minimum instanceof ExactMinimumResult exact ? exact.exactValue().map(this::signed) : Optional.empty();
    }

    private String headline(Minimum minimum, Settings settings) {
        if (minimum.point().length == 0) {
            return minimum.status() == Status.INFEASIBLE
                    ? "The cone holds no point but 0."
                    : "No point of the cone was found.";
        }
        String value = Text.number(objective.value(minimum.value()));
        String extreme = objective.maximizes() ? "maximum" : "minimum";
        Optional<String> exact = exactValue(minimum).map(Rational::toString);
        if (exact.isPresent()) {
            return "The " + extreme
                    + (exact.get().length() <= LONGEST_FRACTION
                            ? " is exactly " + exact.get() + "."
                            : " is proved, and rounds to " + value + ".");
        }
        if (minimum.evidence() == Evidence.HEURISTIC || !minimum.status().isAnswer()) {
            return "The best value found is " + value + "; it was not shown to be the " + extreme + ".";
        }
        double gap = minimum.value() - minimum.lowerBound().orElse(Double.NEGATIVE_INFINITY);
        String lead = minimum.evidence() == Evidence.PROBABILISTIC
                ? "With probability " + Text.number(1 - settings.phi()) + ", the "
                : "The ";
        return lead + extreme + " is " + value + ", to within " + Text.atMost(gap) + ".";
    }
}
