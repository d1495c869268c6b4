package org.copos.core.internal.cp;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.copos.api.ExactMatrix;
import org.copos.core.internal.run.Summary;
import org.copos.core.matrix.CompletePositivityResult;

/** A {@link CompletePositivityResult}, whose verdict follows from the certificate that it holds. */
record CpAnswer(
        Summary summary,
        Optional<CpAnswer.Factor> product,
        Optional<ExactMatrix> separator,
        Optional<CpAnswer.Factor> nearest,
        long iterations)
        implements CompletePositivityResult, Summary.Holder {

    /** The columns of B, at least one, and the relative error of BBᵀ. */
    record Factor(List<double[]> columns, double error) {
        static Factor of(List<double[]> columns, int order, double error) {
            return new Factor(columns.isEmpty() ? List.of(new double[order]) : columns, error);
        }

        double[][] rows() {
            return IntStream.range(0, columns.get(0).length)
                    .mapToObj(i ->
                            columns.stream().mapToDouble(column -> column[i]).toArray())
                    .toArray(double[][]::new);
        }
    }

    @Override
    public Verdict verdict() {
        if (separator.isPresent()) {
            return Verdict.NOT_COMPLETELY_POSITIVE;
        }
        return product.isPresent() ? Verdict.COMPLETELY_POSITIVE : Verdict.UNKNOWN;
    }

    @Override
    public Optional<double[][]> factor() {
        return product.map(Factor::rows);
    }

    @Override
    public OptionalDouble residual() {
        return Summary.known(product.map(Factor::error).orElse(Double.NaN));
    }

    @Override
    public OptionalDouble distance() {
        return Summary.known(nearest.map(Factor::error).orElse(Double.NaN));
    }

    @Override
    public Optional<double[][]> nearestFactor() {
        return nearest.map(Factor::rows);
    }

    @Override
    public String toString() {
        return verdict().id() + " (" + evidence().id() + ")";
    }
}
