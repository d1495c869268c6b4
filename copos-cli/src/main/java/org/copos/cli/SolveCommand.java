package org.copos.cli;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.copos.api.Evidence;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Copos;
import org.copos.core.Cut;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "solve",
        description = "Minimise c'x subject to A0 + sum x_i A_i copositive and x in S. For a graph the optimum"
                + " is its clique number.",
        footer = "  copos generate program --order 100 | copos solve -")
final class SolveCommand extends ConeQuestion {
    @Option(
            names = "--eps",
            paramLabel = "E",
            description = "Cutting planes: the relative gap and the"
                    + " violation (default 1e-6). Algorithm 1: its absolute epsilon (default 0.01).")
    private @Nullable Double eps;

    @Mixin
    private MethodOptions method = new MethodOptions();

    @Option(
            names = "--radius",
            paramLabel = "R",
            description = "Algorithm 1: a bound on the distance from the start to an optimum.")
    private @Nullable Double radius;

    @Option(
            names = "--lipschitz",
            paramLabel = "L",
            description = "Algorithm 1: a bound on the subgradients (default: the paper's formula).")
    private @Nullable Double lipschitz;

    @Override
    Settings configure(Settings base) {
        Settings settings = method.applyTo(base);
        settings = eps == null ? settings : settings.withEps(eps);
        settings = radius == null ? settings : settings.withRadius(radius);
        return lipschitz == null ? settings : settings.withLipschitz(lipschitz);
    }

    @Override
    Task prepare(Subject subject) {
        SemiInfiniteProblem problem = subject.problem();
        return new Task(subject.describe(problem), () -> Fingerprint.of(problem), settings -> {
            SolveResult result = Copos.solve(problem, settings);
            Answer answer = new Answer(result, headline(result));
            addFields(answer, result);
            addLines(answer, result);
            subject.graph()
                    .ifPresent(graph -> Cliques.addTo(
                            answer,
                            graph,
                            result.cuts().stream().map(Cut::point).toList()));
            if (problem instanceof CopositiveProgram program
                    && !program.constraints().isEmpty()) {
                answer.picture(() -> picture(program, result));
            }
            return answer;
        });
    }

    private static String headline(SolveResult result) {
        String objective = Text.number(result.objective().orElse(Double.NaN));
        boolean backed = result.evidence() != Evidence.HEURISTIC;
        return switch (result.status()) {
            case INFEASIBLE -> "The problem is infeasible.";
            case UNBOUNDED ->
                backed ? "The problem is unbounded." : "The problem appears unbounded, but that was not shown.";
            case SOLVED ->
                backed
                        ? "The objective is " + objective + ", "
                                + (gap(result) == 0 ? "not" : "at most " + Text.atMost(gap(result)))
                                + " above the optimum, with a violation of at most "
                                + Text.atMost(result.violation().orElse(Double.NaN)) + "."
                        : "The objective is " + objective + ", at a point that was not shown to be feasible.";
            default ->
                result.violation().isPresent()
                        ? "The objective is " + objective + ", with a violation of at most "
                                + Text.atMost(result.violation().getAsDouble()) + "; it was not shown to be optimal."
                        : "No point was shown to be feasible.";
        };
    }

    private static double gap(SolveResult result) {
        return Math.max(
                0, result.objective().orElse(Double.NaN) - result.lowerBound().orElse(Double.NaN));
    }

    private static void addFields(Answer answer, SolveResult result) {
        OptionalDouble bound = result.iterationBound();
        answer.field("method", result.method().id())
                .field("eps", result.eps())
                .field("objective", result.objective())
                .field("lowerBound", result.lowerBound())
                .field("violation", result.violation())
                .field("iterations", result.iterations())
                .field(
                        "iterationBound",
                        bound.isPresent()
                                ? BigDecimal.valueOf(bound.getAsDouble()).toBigInteger()
                                : bound)
                .field("radius", result.radius())
                .field("x", result.x())
                .field("ray", result.ray())
                .field("cuts", result.cuts().stream().map(SolveCommand::json).toList())
                .field("multipliers", result.multipliers());
    }

    private static Map<String, Object> json(Cut cut) {
        return new TreeMap<>(Map.of("block", cut.block(), "point", cut.point(), "weight", cut.weight()));
    }

    private static void addLines(Answer answer, SolveResult result) {
        result.x()
                .ifPresent(x -> answer.line(
                                "objective", Text.number(result.objective().orElse(Double.NaN)))
                        .line("lower bound", Text.lowerBound(result.lowerBound().orElse(Double.NaN)))
                        .line("violation", Text.atMost(result.violation().orElse(Double.NaN)))
                        .line("x", Text.vector(x)));
        result.ray().ifPresent(ray -> answer.line("ray", Text.vector(ray)));
        if (!result.cuts().isEmpty()) {
            answer.line("dual", Text.count(result.cuts().size(), "weighted cut", "weighted cuts") + " (see --json)");
        }
        String bound = result.iterationBound().isPresent()
                ? " of the " + Text.number(result.iterationBound().getAsDouble()) + " that the guarantee needs"
                : "";
        answer.line(
                "method",
                result.method().id() + " with eps " + Text.number(result.eps()) + ", "
                        + Text.count(result.iterations(), "iteration", "iterations") + bound);
    }

    private static Answer.Picture picture(CopositiveProgram program, SolveResult result) {
        Optional<Cut> heaviest = result.cuts().stream().max(Comparator.comparingDouble(Cut::weight));
        int number = heaviest.map(Cut::block).orElse(0);
        Block block = program.constraints().get(number);
        return Answer.Picture.of(
                result.x().map(block::slackAt).orElse(block.constant()),
                heaviest.map(Cut::point).orElse(new double[0]),
                (result.x().isPresent() ? "The slack matrix at x" : "A0") + " in block " + (number + 1)
                        + (heaviest.isPresent() ? ", with the support of the heaviest cut marked." : "."));
    }
}
