package org.copos.core.verify;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.ExactMatrix;
import org.copos.api.Parameters;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.core.verify.Verification.Outcome;

/** Checks C = Σ w·vvᵀ in exact arithmetic. It shares no code with the search that finds such sums. */
final class ExactFactorCheck {
    private static final String NAME = "exactFactor";

    private ExactFactorCheck() {}

    static Verification check(ExactMatrix matrix, Parameters sum, StopSignal stop) {
        List<Rational> weights = sum.exactVector("weights");
        List<List<Rational>> vectors = sum.exactRows("vectors");
        int order = matrix.order();
        if (weights.size() != vectors.size() || vectors.stream().anyMatch(v -> v.size() != order)) {
            return failed("does not have one vector of length " + order + " for each weight");
        }
        if (Stream.concat(weights.stream(), vectors.stream().flatMap(List::stream))
                .anyMatch(x -> x.signum() < 0)) {
            return failed("has a negative weight or entry");
        }
        if (vectors.stream()
                .flatMap(List::stream)
                .anyMatch(x -> !x.denominator().equals(BigInteger.ONE))) {
            return failed("has a vector whose entries are not integers");
        }
        for (int i = 0; i < order; i++) {
            Optional<Verification> fault = faultInRow(matrix, i, weights, vectors, stop);
            if (fault.isPresent()) {
                return fault.get();
            }
        }
        return Verification.empty()
                .and(
                        NAME,
                        true,
                        "is a sum of " + weights.size()
                                + " nonnegative terms that equals the matrix, in exact arithmetic");
    }

    /** Sums a row as far as the diagonal, over the common denominator of the terms that meet it. */
    private static Optional<Verification> faultInRow(
            ExactMatrix matrix, int i, List<Rational> weights, List<List<Rational>> vectors, StopSignal stop) {
        int[] terms = IntStream.range(0, weights.size())
                .filter(k -> vectors.get(k).get(i).signum() != 0)
                .toArray();
        BigInteger common = BigInteger.ONE;
        for (int k : terms) {
            BigInteger own = weights.get(k).denominator();
            common = stop.isRaised() ? common : common.multiply(own.divide(own.gcd(common.mod(own))));
        }
        BigInteger[] row = new BigInteger[i + 1];
        Arrays.fill(row, BigInteger.ZERO);
        for (int k : terms) {
            if (stop.isRaised()) {
                return Optional.of(
                        Verification.empty().and(NAME, Outcome.UNCONFIRMED, "was not summed before the limit"));
            }
            List<Rational> v = vectors.get(k);
            BigInteger multiple = common.divide(weights.get(k).denominator())
                    .multiply(weights.get(k).numerator())
                    .multiply(v.get(i).numerator());
            for (int j = 0; j <= i; j++) {
                row[j] = row[j].add(multiple.multiply(v.get(j).numerator()));
            }
        }
        for (int j = 0; j <= i; j++) {
            Rational entry = matrix.get(i, j);
            if (!row[j].multiply(entry.denominator()).equals(entry.numerator().multiply(common))) {
                return Optional.of(failed("does not give the entry (" + (j + 1) + ", " + (i + 1) + ") of the matrix"));
            }
        }
        return Optional.empty();
    }

    private static Verification failed(String detail) {
        return Verification.empty().and(NAME, false, detail);
    }
}
