package org.copos.core.internal.matrices.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.copos.api.ExactMatrix;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;

/** Rounds a point to small integers that serve as well. */
public final class SmallIntegers {
    /** Every size of the largest entry up to this is tried. */
    private static final int EACH_UP_TO = 100;

    private static final BigInteger THOUSAND = BigInteger.valueOf(1000);

    private SmallIntegers() {}

    /** The coarsest rounding of a point that is accepted, or the point itself if only that is. */
    public static Optional<Point> near(Point point, Predicate<Point> accepted, StopSignal stop) {
        Point signs = Point.of(
                point.support(),
                Arrays.stream(point.values())
                        .map(value -> BigInteger.valueOf(value.signum()))
                        .toArray(BigInteger[]::new));
        BigInteger largest = point.largest();
        Stream<Point> roundings = Stream.iterate(
                        BigInteger.ONE,
                        size -> size.compareTo(largest) < 0 && !stop.isRaised(),
                        SmallIntegers::nextSize)
                .map(size -> rounded(point, size, largest));
        return Stream.concat(Stream.concat(Stream.of(signs), roundings), Stream.of(point))
                .filter(candidate -> candidate.support().length > 0 && accepted.test(candidate))
                .findFirst();
    }

    /** The sign of xᵀAx if that is not positive. Doubles dismiss most points with a positive value, and give 1. */
    public static int signOn(ExactMatrix matrix, Point point) {
        SymmetricMatrix rounded = matrix.rounded();
        boolean positive = rounded.quadraticForm(point.direction(matrix.order())) > 1e-9 * rounded.maxAbs() + 1e-280;
        return positive ? 1 : point.valueOn(matrix).signum();
    }

    private static BigInteger nextSize(BigInteger size) {
        if (size.compareTo(BigInteger.valueOf(EACH_UP_TO)) < 0) {
            return size.add(BigInteger.ONE);
        }
        return size.bitLength() < 64
                ? size.multiply(BigInteger.TEN)
                : size.multiply(THOUSAND.pow(size.bitLength() / 40));
    }

    private static Point rounded(Point point, BigInteger size, BigInteger largest) {
        BigInteger half = largest.shiftRight(1);
        return Point.of(
                point.support(),
                Arrays.stream(point.values())
                        .map(value -> value.multiply(size)
                                .add(value.signum() < 0 ? half.negate() : half)
                                .divide(largest))
                        .toArray(BigInteger[]::new));
    }
}
