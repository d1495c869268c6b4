package org.copos.core.internal.judge;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.copos.api.Evidence;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.Vectors;
import org.copos.api.oracle.Subproblem;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConstraintFamily;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Bracket;
import org.copos.core.Cut;
import org.copos.core.Method;
import org.copos.core.SolveResult;
import org.copos.core.Status;

/**
 * What a {@code solve} result says, whether it comes from a file or from memory.
 *
 * @param optimum absent in a result of the first two releases
 * @param inner speaks of x, or after facial reduction of the point on the faces
 * @param feasibleInner speaks of {@code feasibleX}
 */
@SuppressWarnings("ArrayRecordComponent")
public record SolveClaim(
        Status status,
        Evidence evidence,
        Method method,
        double eps,
        Optional<double[]> x,
        OptionalDouble objective,
        OptionalDouble lowerBound,
        OptionalDouble violation,
        OptionalDouble radius,
        List<Cut> cuts,
        double[] multipliers,
        Optional<double[]> ray,
        List<double[]> directions,
        Optional<Parameters> reduction,
        Optional<Bracket> optimum,
        Optional<double[]> feasibleX,
        InnerCertificate inner,
        InnerCertificate feasibleInner) {

    public static SolveClaim of(SolveResult result) {
        Parameters certificates = Parameters.of("", result.certificates());
        return new SolveClaim(
                result.status(),
                result.evidence(),
                result.method(),
                result.eps(),
                result.x(),
                result.objective(),
                result.lowerBound(),
                result.violation(),
                result.radius(),
                result.cuts(),
                result.multipliers(),
                result.ray(),
                result.directions(),
                result.reduction().map(fields -> Parameters.of("reduction", fields)),
                Optional.of(result.optimum()),
                result.feasibleX(),
                InnerCertificate.of(certificates, "inner"),
                InnerCertificate.of(certificates, "feasibleInner"));
    }

    public static SolveClaim of(Parameters result) {
        List<Parameters> cuts = result.has("cuts") ? result.objects("cuts") : List.of();
        return new SolveClaim(
                named(result, "status", List.of(Status.values()), Status::id),
                named(result, "evidence", List.of(Evidence.values()), Evidence::id),
                named(result, "method", List.of(Method.SUBGRADIENT, Method.CUTTING_PLANE), Method::id),
                result.number("eps"),
                vector(result, "x"),
                number(result, "objective"),
                number(result, "lowerBound"),
                number(result, "violation"),
                number(result, "radius"),
                cuts.stream().map(SolveClaim::cut).toList(),
                vector(result, "multipliers").orElse(new double[0]),
                vector(result, "ray"),
                result.has("directions") ? List.of(result.rows("directions")) : List.of(),
                result.has("reduction") ? Optional.of(result.object("reduction")) : Optional.empty(),
                result.has("optimum")
                        ? Optional.of(result.vector("optimum", 2)).map(ends -> Bracket.of(ends[0], ends[1]))
                        : Optional.empty(),
                vector(result, "feasibleX"),
                InnerCertificate.of(result, "inner"),
                InnerCertificate.of(result, "feasibleInner"));
    }

    private static Cut cut(Parameters fields) {
        Cut cut = Cut.of(
                fields.has("block") ? fields.integer("block") : 0, fields.vector("point"), fields.number("weight"));
        return vector(fields, "at").map(cut::tangentAt).orElse(cut);
    }

    private static <T> T named(Parameters result, String field, List<T> values, Function<T, String> id) {
        return values.stream()
                .filter(value -> id.apply(value).equals(result.text(field)))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("\"" + field + "\" must be one of "
                        + values.stream().map(id).toList()));
    }

    private static OptionalDouble number(Parameters result, String field) {
        return result.has(field) ? OptionalDouble.of(result.number(field)) : OptionalDouble.empty();
    }

    private static Optional<double[]> vector(Parameters result, String field) {
        return result.has(field) ? Optional.of(result.vector(field)) : Optional.empty();
    }

    /** The first way in which the fields do not fit each other or the problem's shape. */
    Optional<String> misfit(Measures measures) {
        SemiInfiniteProblem problem = measures.problem;
        int variables = problem.dimension();
        int rows = problem.linearConstraints().size();
        if (evidence == Evidence.PROVED) {
            return Optional.of("a solve in floating point is never proved");
        } else if (!(eps > 0 && Double.isFinite(eps))
                || Stream.of(objective, lowerBound, violation, radius)
                        .anyMatch(each -> !Double.isFinite(each.orElse(0)))
                || violation.orElse(0) < 0
                || radius.orElse(0) < 0) {
            return Optional.of("a number is infinite, or eps, the violation or the radius has the wrong sign");
        } else if (Stream.of(x, ray, feasibleX)
                .flatMap(Optional::stream)
                .anyMatch(vector -> vector.length != variables || !Vectors.isFinite(vector))) {
            return Optional.of("x and the ray must be " + variables + " finite numbers for this input");
        } else if ((multipliers.length != 0 && multipliers.length != rows) || !Vectors.isFinite(multipliers)) {
            return Optional.of("the multipliers must be " + rows + " finite numbers for this input");
        }
        boolean complete = switch (status) {
            case INFEASIBLE ->
                x.isEmpty()
                        && feasibleX.isEmpty()
                        && high().isEmpty()
                        && objective.isEmpty()
                        && lowerBound.isEmpty()
                        && radius.isEmpty();
            case UNBOUNDED -> x.isPresent() && objective.isPresent() && ray.isPresent() && lowerBound.isEmpty();
            default -> x.isPresent() && objective.isPresent() && (status != Status.SOLVED || lowerBound.isPresent());
        };
        if (!complete) {
            return Optional.of("the status " + status.id() + " does not go with the fields that are given");
        }
        OptionalDouble low = optimum.orElse(Bracket.UNKNOWN).low();
        if (low.isPresent() && (radius.isPresent() || !(low.getAsDouble() <= lowerBound.orElse(Double.NaN)))) {
            return Optional.of("the lower end of the optimum is not backed by the lower bound");
        }
        return directions.isEmpty() != reduction.isEmpty()
                ? Optional.of("directions and their reduction go together")
                : misfitOfCuts(measures);
    }

    /** The upper end of the optimum. */
    OptionalDouble high() {
        return optimum.orElse(Bracket.UNKNOWN).high();
    }

    private Optional<String> misfitOfCuts(Measures measures) {
        SemiInfiniteProblem problem = measures.problem;
        Map<Integer, Subproblem> shapes = new HashMap<>();
        double[] first = problem.set().project(problem.start());
        for (int k = 0; k < cuts.size(); k++) {
            Cut cut = cuts.get(k);
            boolean ofObjective =
                    cut.block() == Cut.OBJECTIVE && cut.at().isPresent() && !(problem instanceof CopositiveProgram);
            if (cut.at()
                    .filter(at -> at.length != first.length || !Vectors.isFinite(at))
                    .isPresent()) {
                return Optional.of("cut " + (k + 1) + " does not touch at " + first.length + " finite numbers");
            } else if ((cut.block() < 0 && !ofObjective)
                    || cut.block() >= problem.constraints().size()) {
                return Optional.of("cut " + (k + 1) + " names a block that this input does not have");
            } else if (!(cut.weight() >= 0 && Double.isFinite(cut.weight()))) {
                return Optional.of("cut " + (k + 1) + " has the weight " + cut.weight());
            } else if (ofObjective) {
                continue;
            }
            ConstraintFamily family = problem.constraints().get(cut.block());
            boolean inside;
            if (family instanceof Block block) {
                inside = Double.isFinite(measures.distance(cut.block(), block.cone(), cut.point()));
            } else {
                Subproblem shape = shapes.computeIfAbsent(cut.block(), index -> family.subproblemAt(first));
                inside =
                        cut.point().length == shape.dimension() && shape.contains(cut.point(), CheckTolerances.ON_CONE);
            }
            if (!inside) {
                return Optional.of("the point of cut " + (k + 1) + " is not in its block's index set");
            }
        }
        return Optional.empty();
    }
}
