package org.copos.core.matrix;

import java.math.BigInteger;
import java.util.AbstractList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.core.internal.matrices.cp.CpDecision;
import org.copos.core.internal.matrices.cp.Factor;
import org.copos.core.internal.matrices.cp.Separator;
import org.copos.core.internal.matrices.cp.exact.WeightedRay;
import org.copos.core.internal.runtime.Summary;

/** A {@link CompletePositivityResult}, whose verdict follows from the certificate that it holds. */
record CompletePositivityAnswer(CpDecision.Outcome outcome) implements CompletePositivityResult, Summary.Holder {
    @Override
    public Summary summary() {
        return outcome.summary();
    }

    @Override
    public Optional<ExactMatrix> separator() {
        return outcome.separator().map(Separator::matrix);
    }

    @Override
    public OptionalDouble margin() {
        return Summary.known(outcome.separator().map(Separator::margin).orElse(Double.NaN));
    }

    @Override
    public Optional<ExactFactor> exactFactor() {
        return outcome.exactFactor()
                .map(terms ->
                        new Sum(terms, outcome.factor().orElseThrow().columns().get(0).length));
    }

    /** Most vectors have one or two nonzeros, so each is written out only when it is read. */
    private record Sum(List<WeightedRay> terms, int order) implements ExactFactor {
        @Override
        public List<Rational> weights() {
            return terms.stream().map(WeightedRay::weight).toList();
        }

        @Override
        public List<List<BigInteger>> vectors() {
            return new AbstractList<>() {
                @Override
                public List<BigInteger> get(int k) {
                    return terms.get(k).ray().dense(order).stream()
                            .map(Rational::numerator)
                            .toList();
                }

                @Override
                public int size() {
                    return terms.size();
                }
            };
        }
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
