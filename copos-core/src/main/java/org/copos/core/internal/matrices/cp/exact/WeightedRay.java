package org.copos.core.internal.matrices.cp.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.copos.api.Rational;
import org.copos.core.internal.matrices.exact.Point;

/** A term w·vvᵀ, where v is an integer vector with no common factor. */
public record WeightedRay(Rational weight, Point ray) {
    /** The term w·vvᵀ for any nonzero integer vector, given by its values in some places. */
    static WeightedRay of(Rational weight, int[] places, BigInteger[] values) {
        Point ray = Point.of(places, values);
        BigInteger first = Arrays.stream(values)
                .filter(value -> value.signum() != 0)
                .findFirst()
                .orElseThrow();
        return new WeightedRay(
                weight.multiply(Rational.of(first.divide(ray.values()[0]).pow(2))), ray);
    }

    /** The ray with 1 in two places, or in one if they are the same. */
    static Point ones(int first, int second) {
        return first == second
                ? new Point(new int[] {first}, new BigInteger[] {BigInteger.ONE})
                : new Point(new int[] {first, second}, new BigInteger[] {BigInteger.ONE, BigInteger.ONE});
    }

    static WeightedRay of(Rational weight, BigInteger[] values) {
        return of(weight, IntStream.range(0, values.length).toArray(), values);
    }
}
