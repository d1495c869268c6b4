package org.copos.core.internal.matrices.copositive;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.api.Rational;
import org.copos.core.Status;
import org.copos.core.internal.runtime.Run;
import org.copos.core.internal.runtime.Summary;

/** Whether a matrix is copositive, in the combinations that make sense. With no witness, "not" means "unknown". */
public record Decision(
        Summary summary,
        boolean isCopositive,
        Optional<Boolean> strict,
        Optional<List<Rational>> witness,
        Optional<List<Rational>> zero,
        OptionalDouble tolerance) {

    public Evidence evidence() {
        return summary.evidence();
    }

    static Decision refuted(Run run, Evidence evidence, List<Rational> witness) {
        return new Decision(
                run.finish(Status.SOLVED, evidence),
                false,
                Optional.of(false),
                Optional.of(witness),
                Optional.empty(),
                OptionalDouble.empty());
    }

    static Decision proved(Run run, Optional<List<Rational>> zero) {
        return new Decision(
                run.finish(Status.SOLVED, Evidence.PROVED),
                true,
                Optional.of(zero.isEmpty()),
                Optional.empty(),
                zero,
                OptionalDouble.empty());
    }

    /** Copositive as far as a bound can tell. A tolerance of 0 stands for a positive bound. */
    static Decision bounded(Run run, Evidence evidence, double tolerance, Optional<List<Rational>> zero) {
        Optional<Boolean> strict = zero.isPresent() || tolerance == 0 ? Optional.of(zero.isEmpty()) : Optional.empty();
        if (tolerance > 0) {
            run.note("The minimum is 0 to within the tolerance, so a violation smaller than that is not ruled out.");
        }
        return new Decision(
                run.finish(Status.SOLVED, evidence.and(Evidence.NUMERICAL)),
                true,
                strict,
                Optional.empty(),
                zero,
                OptionalDouble.of(tolerance));
    }

    static Decision unknown(Run run, Optional<List<Rational>> zero) {
        return new Decision(
                run.finish(run.stopStatus(), Evidence.HEURISTIC),
                false,
                zero.map(point -> false),
                Optional.empty(),
                zero,
                OptionalDouble.empty());
    }
}
