package org.copos.core.internal.copositive;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.api.Rational;
import org.copos.core.Status;
import org.copos.core.internal.run.Run;
import org.copos.core.internal.run.Summary;
import org.copos.core.matrix.CopositivityResult;

/** A {@link CopositivityResult}, made only in the combinations that make sense. */
record CopositivityAnswer(
        Summary summary,
        CopositivityResult.Verdict verdict,
        Optional<Boolean> strict,
        Optional<List<Rational>> witness,
        Optional<List<Rational>> zero,
        OptionalDouble tolerance)
        implements CopositivityResult, Summary.Holder {

    static CopositivityResult refuted(Run run, Evidence evidence, List<Rational> witness) {
        return new CopositivityAnswer(
                run.finish(Status.SOLVED, evidence),
                Verdict.NOT_COPOSITIVE,
                Optional.of(false),
                Optional.of(witness),
                Optional.empty(),
                OptionalDouble.empty());
    }

    static CopositivityResult proved(Run run, Optional<List<Rational>> zero) {
        return new CopositivityAnswer(
                run.finish(Status.SOLVED, Evidence.PROVED),
                Verdict.COPOSITIVE,
                Optional.of(zero.isEmpty()),
                Optional.empty(),
                zero,
                OptionalDouble.empty());
    }

    /** Copositive as far as a bound can tell. A tolerance of 0 stands for a positive bound. */
    static CopositivityResult bounded(Run run, Evidence evidence, double tolerance, Optional<List<Rational>> zero) {
        Optional<Boolean> strict = zero.isPresent() || tolerance == 0 ? Optional.of(zero.isEmpty()) : Optional.empty();
        if (tolerance > 0) {
            run.note("The minimum is 0 to within the tolerance, so a violation smaller than that is not ruled out.");
        }
        return new CopositivityAnswer(
                run.finish(Status.SOLVED, evidence.and(Evidence.NUMERICAL)),
                Verdict.COPOSITIVE,
                strict,
                Optional.empty(),
                zero,
                OptionalDouble.of(tolerance));
    }

    static CopositivityResult unknown(Run run, Optional<List<Rational>> zero) {
        return new CopositivityAnswer(
                run.finish(run.stopStatus(), Evidence.HEURISTIC),
                Verdict.UNKNOWN,
                zero.map(point -> false),
                Optional.empty(),
                zero,
                OptionalDouble.empty());
    }

    @Override
    public String toString() {
        String side = verdict != Verdict.COPOSITIVE
                ? ""
                : strict.map(is -> is ? ", strictly" : ", on the boundary").orElse("");
        return verdict.id() + side + " (" + evidence().id() + ")";
    }
}
