package org.copos.core.matrix;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Rational;
import org.copos.core.internal.matrices.copositive.Decision;
import org.copos.core.internal.runtime.Summary;

/** A {@link Decision} as the user sees it. */
record CopositivityAnswer(Decision decision) implements CopositivityResult, Summary.Holder {
    @Override
    public Summary summary() {
        return decision.summary();
    }

    @Override
    public Verdict verdict() {
        return decision.isCopositive()
                ? Verdict.COPOSITIVE
                : decision.witness().isPresent() ? Verdict.NOT_COPOSITIVE : Verdict.UNKNOWN;
    }

    @Override
    public Optional<Boolean> strict() {
        return decision.strict();
    }

    @Override
    public Optional<List<Rational>> witness() {
        return decision.witness();
    }

    @Override
    public Optional<List<Rational>> zero() {
        return decision.zero();
    }

    @Override
    public OptionalDouble tolerance() {
        return decision.tolerance();
    }

    @Override
    public String toString() {
        String side = verdict() != Verdict.COPOSITIVE
                ? ""
                : strict().map(is -> is ? ", strictly" : ", on the boundary").orElse("");
        return verdict().id() + side + " (" + evidence().id() + ")";
    }
}
