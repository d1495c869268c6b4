package org.copos.frontend;

import java.math.BigDecimal;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.copos.core.Cut;
import org.copos.core.SolveResult;

/** The fields of a minimisation, as {@link org.copos.core.verify.SolveCheck} reads them. */
final class SolveFields {
    private SolveFields() {}

    static void addTo(Findings findings, SolveResult result) {
        OptionalDouble bound = result.iterationBound();
        findings.field("method", result.method().id())
                .field("eps", result.eps())
                .field("objective", result.objective())
                .field("lowerBound", result.lowerBound())
                .optimum(result.optimum())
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
                .field("cuts", result.cuts().stream().map(SolveFields::json).toList())
                .field("multipliers", result.multipliers());
        if (!result.directions().isEmpty()) {
            findings.field("directions", result.directions());
        }
        result.reduction().ifPresent(certificate -> findings.field("reduction", certificate));
        result.feasibleX().ifPresent(x -> findings.field("feasibleX", x));
        result.certificates().forEach(findings::field);
    }

    private static Map<String, Object> json(Cut cut) {
        Map<String, Object> fields =
                new TreeMap<>(Map.of("block", cut.block(), "point", cut.point(), "weight", cut.weight()));
        cut.at().ifPresent(at -> fields.put("at", at));
        return fields;
    }
}
