package org.copos.frontend;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.copos.api.Evidence;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.problem.ConicProgram;
import org.copos.core.ConicResult;
import org.copos.core.ConicResult.Multipliers;
import org.copos.core.ConicResult.Point;
import org.copos.core.ConicSolver;
import org.copos.core.Cut;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.verify.ConicCheck;
import org.copos.core.verify.Verification;
import org.copos.frontend.text.Text;

/** The optimum of a program with completely positive blocks. */
record ConicTask(Subject subject, ConicProgram program, Objective objective) implements Task {
    @Override
    public String description() {
        return "a program with " + subject.parts(program.data()) + "; "
                + Text.count(program.completelyPositive().size(), "block is", "blocks are") + " completely positive";
    }

    @Override
    public String fingerprint() {
        return Fingerprint.of(program).with(objective).toString();
    }

    @Override
    public boolean maximizes() {
        return objective.maximizes();
    }

    @Override
    public Findings answer(Settings settings) {
        if (settings.radius().isPresent()) {
            throw new InvalidInputException(
                    "a program with a completely positive block takes no radius; bound the variables by constraints");
        }
        ConicResult result = ConicSolver.solve(program, objective.reportingTo(settings));
        Optional<Multipliers> multipliers = result.multipliers();
        return withFigures(new Findings(result, headline(result), true), result)
                .field("x", result.point().map(Point::x))
                .field("factors", factors(result.point()))
                .field("ray", result.ray().map(Point::x))
                .field("rayFactors", factors(result.ray()))
                .field("multipliers", multipliers.map(Multipliers::rows).orElse(new double[0]))
                .field(
                        "cuts",
                        multipliers.map(Multipliers::cuts).orElse(List.of()).stream()
                                .map(cut -> part(cut.block(), Map.of("point", cut.point(), "weight", cut.weight())))
                                .toList())
                .field(
                        "dualMatrices",
                        multipliers.map(found -> found.matrices().entrySet().stream()
                                .map(each -> part(
                                        each.getKey(),
                                        Map.of("matrix", each.getValue().toArray())))
                                .toList()))
                .field("dual", certificate(result));
    }

    /** The fields that the standard form has too. */
    Findings withFigures(Findings findings, ConicResult result) {
        findings.field("method", result.certificate().result().method().id())
                .field("eps", result.eps())
                .field("objective", objective.value(result.objective()));
        return objective
                .addBound(findings, result.lowerBound())
                .optimum(objective.bracket(result.optimum()))
                .field("violation", result.violation())
                .field("residual", result.residual())
                .field("iterations", result.iterations());
    }

    static Map<String, ?> certificate(ConicResult result) {
        SolveResult dual = result.certificate().result();
        Findings inner = new Findings(dual, "", true)
                .field("status", dual.status().id())
                .field("evidence", dual.evidence().id());
        SolveFields.addTo(inner, dual);
        inner.optimum(dual.optimum()).field("feasibility", result.certificate().feasibility());
        List<Cut> points = result.certificate().points();
        if (!points.isEmpty()) {
            inner.field(
                    "points",
                    points.stream()
                            .map(cut -> part(cut.block(), Map.of("point", cut.point())))
                            .toList());
        }
        return inner.fields;
    }

    private List<Map<String, Object>> factors(Optional<Point> point) {
        return point.stream()
                .flatMap(found -> found.factors().keySet().stream()
                        .map(block -> part(block, Map.of("factor", factor(found, block)))))
                .toList();
    }

    /** The rows of B. The zero matrix has one column, so that they are not empty. */
    double[][] factor(Point point, int block) {
        List<double[]> columns = point.factors().getOrDefault(block, List.of());
        return IntStream.range(0, program.data().constraints().get(block).order())
                .mapToObj(i -> columns.isEmpty()
                        ? new double[1]
                        : columns.stream().mapToDouble(column -> column[i]).toArray())
                .toArray(double[][]::new);
    }

    private static Map<String, Object> part(int block, Map<String, Object> fields) {
        Map<String, Object> part = new TreeMap<>(fields);
        part.put("block", block);
        return part;
    }

    String headline(ConicResult result) {
        OptionalDouble value = result.objective();
        if (result.status() == Status.INFEASIBLE || result.status() == Status.UNBOUNDED) {
            return "The problem is " + result.status().id() + ".";
        } else if (value.isEmpty()) {
            return "No feasible point was found.";
        }
        String lead = "The objective is " + Text.number(objective.value(value.getAsDouble()));
        return result.status() == Status.SOLVED && result.evidence() != Evidence.HEURISTIC
                ? lead + ", "
                        + objective.describeGap(
                                value.getAsDouble() - result.lowerBound().orElseThrow()) + "."
                : lead + "; it was not shown to be optimal.";
    }

    @Override
    public Verification check(Parameters result, Settings settings) {
        return ConicCheck.check(program, objective.maximizes(), objective.constant(), result, settings);
    }
}
