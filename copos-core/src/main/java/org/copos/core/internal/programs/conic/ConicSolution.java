package org.copos.core.internal.programs.conic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.core.Bracket;
import org.copos.core.ConicResult;
import org.copos.core.SolveResult;
import org.copos.core.internal.runtime.Summary;

/** The fields of a {@link ConicResult}. */
public record ConicSolution(
        Summary summary,
        Optional<Point> point,
        Optional<Point> ray,
        OptionalDouble objective,
        OptionalDouble lowerBound,
        Bracket optimum,
        OptionalDouble violation,
        OptionalDouble residual,
        Optional<Multipliers> multipliers,
        Certificate certificate,
        double eps,
        long iterations)
        implements ConicResult, Summary.Holder {
    /** For a program with no completely positive block. A bound that assumes a radius has no multipliers. */
    public static ConicResult of(SolveResult result, int rows) {
        boolean hasDual = result.lowerBound().isPresent() && result.radius().isEmpty();
        return new ConicSolution(
                new Summary(result.status(), result.evidence(), result.oracle(), result.seconds(), result.notes()),
                result.x().map(x -> new Point(x, Map.of())),
                result.ray().map(ray -> new Point(ray, Map.of())),
                result.objective(),
                result.lowerBound(),
                result.optimum(),
                result.violation(),
                OptionalDouble.empty(),
                Optional.of(new Multipliers(result.multipliers(), result.cuts(), Map.of()))
                        .filter(dual -> hasDual && dual.rows().length == rows),
                new Certificate(result, List.of(), false),
                result.eps(),
                result.iterations());
    }
}
