package org.copos.frontend;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.copos.api.Evidence;
import org.copos.api.Parameters;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.qp.QpResult;
import org.copos.core.qp.QuadraticProgramming;
import org.copos.core.verify.QpCheck;
import org.copos.core.verify.Verification;
import org.copos.frontend.text.Text;

/** The global optimum of a quadratic program. Its solver already speaks of the user's objective. */
record QpTask(QuadraticProgram program) implements Task {
    @Override
    public String description() {
        StringJoiner parts = new StringJoiner(", ", "a quadratic program with ", "");
        StringJoiner kinds = new StringJoiner(", ", " (", ")").setEmptyValue("");
        if (program.binary().length > 0) {
            kinds.add(program.binary().length + " binary");
        }
        if (program.integer().length > 0) {
            kinds.add(program.integer().length + " integer");
        }
        parts.add(Text.count(program.variables(), "variable", "variables") + kinds);
        if (!program.constraints().isEmpty()) {
            parts.add(Text.count(program.constraints().size(), "linear constraint", "linear constraints"));
        }
        return parts.toString();
    }

    @Override
    public String fingerprint() {
        return Fingerprint.of(program).toString();
    }

    @Override
    public boolean maximizes() {
        return program.maximizes();
    }

    @Override
    public Optional<SymmetricMatrix> matrix() {
        return Optional.of(program.quadratic());
    }

    @Override
    public Findings answer(Settings settings) {
        QpResult result = QuadraticProgramming.solve(program, settings);
        Findings findings = new Findings(result, headline(result), true)
                .field("objective", result.objective())
                .field("lowerBound", result.lowerBound());
        if (maximizes()) {
            findings.field("upperBound", result.upperBound()).field("sense", "maximize");
        }
        return findings.optimum(result.optimum())
                .field("x", result.x())
                .field("ray", result.ray())
                .field("eps", settings.eps())
                .field("work", result.work());
    }

    private String headline(QpResult result) {
        if (result.objective().isEmpty()) {
            return result.status() == Status.INFEASIBLE ? "The problem is infeasible." : "No feasible point was found.";
        } else if (result.status() == Status.UNBOUNDED) {
            return "The problem is unbounded: from x, the objective improves without end along the ray.";
        }
        double value = result.objective().getAsDouble();
        OptionalDouble bound = maximizes() ? result.upperBound() : result.lowerBound();
        String extreme = maximizes() ? "maximum" : "minimum";
        return result.status() == Status.SOLVED && result.evidence() != Evidence.HEURISTIC
                ? "The " + extreme + " is " + Text.number(value) + ", to within "
                        + Text.atMost(Math.abs(value - bound.orElse(Double.NaN))) + "."
                : "The best value found is " + Text.number(value) + "; it was not shown to be the " + extreme + ".";
    }

    @Override
    public Verification check(Parameters result, Settings settings) {
        QpCheck.Claim claim = new QpCheck.Claim(
                Saved.choice(result, "status", Status.values()),
                Saved.choice(result, "evidence", Evidence.values()),
                result.has("x") ? Optional.of(result.vector("x")) : Optional.empty(),
                Saved.number(result, "objective"),
                Saved.number(result, maximizes() ? "upperBound" : "lowerBound"),
                Saved.number(result, "eps"));
        Optional<double[]> ray = result.has("ray") ? Optional.of(result.vector("ray")) : Optional.empty();
        return QpCheck.check(program, claim, Saved.optimum(result), ray, settings);
    }
}
