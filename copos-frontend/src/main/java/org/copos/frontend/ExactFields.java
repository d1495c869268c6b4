package org.copos.frontend;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.copos.api.Evidence;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.Rational;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.ExactProgram;
import org.copos.api.problem.ExactSolution;
import org.copos.core.ExactOptimum;
import org.copos.core.Status;
import org.copos.io.ProgramInput;

/** The fields that {@code solve --prove} adds. The bracket is of the user's objective: constant ± the minimised one. */
record ExactFields(ExactProgram program, boolean maximizes, Rational constant) {
    /** Refuses an input about which nothing could be proved. */
    static ExactFields of(Subject subject) {
        if (subject.input() instanceof ProgramInput input) {
            return new ExactFields(input.exact(subject), input.maximizes(), input.exactConstant());
        } else if (subject.problem() instanceof CopositiveProgram program) {
            return new ExactFields(ExactProgram.of(program), false, Rational.ZERO);
        }
        throw new InvalidInputException("proofs take a copositive program, not a general semi-infinite problem");
    }

    void addTo(Findings findings, ExactOptimum result) {
        ExactSolution exact = result.exact();
        Optional<Boolean> dual = Optional.of(true)
                .filter(has -> exact.infeasible() || exact.low().isPresent());
        findings.field("numericalEvidence", result.numerical().evidence().id())
                .field(
                        "exactOptimum",
                        Arrays.asList(
                                end(exact, false).orElse(null), end(exact, true).orElse(null)))
                .field("exactX", Optional.of(texts(exact.x())).filter(x -> !x.isEmpty()))
                .field("exactRay", Optional.of(texts(exact.ray())).filter(ray -> !ray.isEmpty()))
                .field(
                        "exactCuts",
                        dual.map(has -> exact.cuts().stream()
                                .map(cut -> new TreeMap<>(Map.of(
                                        "block",
                                        cut.block(),
                                        "point",
                                        texts(cut.point()),
                                        "weight",
                                        cut.weight().toString())))
                                .toList()))
                .field("exactMultipliers", dual.map(has -> texts(exact.multipliers())))
                .field("exactInner", result.certificate());
        findings.wroteProof =
                dual.isPresent() || !exact.x().isEmpty() || !exact.ray().isEmpty();
        findings.warnings.addAll(result.notes().stream()
                .filter(note -> !result.numerical().notes().contains(note))
                .toList());
    }

    /** An end of the user's bracket. */
    private Optional<String> end(ExactSolution exact, boolean upper) {
        return (upper == maximizes ? exact.low() : exact.high())
                .map(value -> constant.add(signed(value)).toString());
    }

    /** The sentence for a result that is proved whole, unless the usual one says it. */
    Optional<String> headline(ExactSolution exact) {
        return end(exact, false)
                .filter(low -> exact.low().equals(exact.high()) && low.length() <= 40)
                .map(value -> "The optimum is exactly " + value + ".");
    }

    private Rational signed(Rational value) {
        return maximizes ? value.negate() : value;
    }

    private static List<String> texts(List<Rational> values) {
        return values.stream().map(Rational::toString).toList();
    }

    /** What a saved result claims of the minimisation. */
    ExactSolution read(Parameters result) {
        Parameters ends = result.object("exactOptimum");
        Optional<Rational> low = minimised(ends, maximizes ? "high" : "low");
        List<ExactSolution.Cut> cuts = (result.has("exactCuts") ? result.objects("exactCuts") : List.<Parameters>of())
                .stream()
                        .map(cut -> new ExactSolution.Cut(
                                cut.integer("block"), cut.exactVector("point"), Rational.parse(cut.text("weight"))))
                        .toList();
        ExactSolution claimed = new ExactSolution(
                low,
                minimised(ends, maximizes ? "low" : "high"),
                result.has("exactCuts") && low.isEmpty(),
                vector(result, "exactX"),
                vector(result, "exactRay"),
                cuts,
                vector(result, "exactMultipliers"));
        String status = result.text("status");
        if (result.text("evidence").equals(Evidence.PROVED.id())
                ? !claimed.isComplete()
                        || claimed.infeasible() != status.equals(Status.INFEASIBLE.id())
                        || claimed.ray().isEmpty() == status.equals(Status.UNBOUNDED.id())
                : !result.text("evidence").equals(result.text("numericalEvidence"))) {
            throw new InvalidInputException("its exact fields do not back its status and its evidence");
        }
        return claimed;
    }

    private Optional<Rational> minimised(Parameters ends, String name) {
        return Saved.text(ends, name).map(text -> signed(Rational.parse(text).subtract(constant)));
    }

    private static List<Rational> vector(Parameters result, String name) {
        return result.has(name) ? result.exactVector(name) : List.of();
    }
}
