package org.copos.core.matrix;

import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.ExactMatrix;
import org.copos.core.internal.cp.CpDecision;
import org.copos.core.internal.cp.Factor;
import org.copos.core.internal.run.Summary;

/** A {@link CompletePositivityResult}, whose verdict follows from the certificate that it holds. */
record CompletePositivityAnswer(CpDecision.Outcome outcome) implements CompletePositivityResult, Summary.Holder {
    @Override
    public Summary summary() {
        return outcome.summary();
    }

    @Override
    public Optional<ExactMatrix> separator() {
        return outcome.separator();
    }

    @Override
    public long iterations() {
        return outcome.iterations();
    }

    @Override
    public Verdict verdict() {
        if (separator().isPresent()) {
            return Verdict.NOT_COMPLETELY_POSITIVE;
        }
        return outcome.factor().isPresent() ? Verdict.COMPLETELY_POSITIVE : Verdict.UNKNOWN;
    }

    @Override
    public Optional<double[][]> factor() {
        return outcome.factor().map(Factor::rows);
    }

    @Override
    public OptionalDouble residual() {
        return Summary.known(outcome.factor().map(Factor::error).orElse(Double.NaN));
    }

    @Override
    public OptionalDouble distance() {
        return Summary.known(outcome.nearest().map(Factor::error).orElse(Double.NaN));
    }

    @Override
    public Optional<double[][]> nearestFactor() {
        return outcome.nearest().map(Factor::rows);
    }

    @Override
    public String toString() {
        return verdict().id() + " (" + evidence().id() + ")";
    }
}
