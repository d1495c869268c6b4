package org.copos.core.internal.matrices.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.StopSignal;

/** Moves a point of the simplex, in exact arithmetic, to a stationary point of its face or of a smaller one. */
public final class FaceDescent {
    private FaceDescent() {}

    /**
     * A point whose value on the simplex is no higher. A matrix has finitely many such values.
     *
     * @throws java.util.concurrent.CancellationException if the signal is raised
     */
    public static Point from(Point start, ExactMatrix.Entries matrix, StopSignal stop) {
        Point x = start;
        while (true) {
            int[] face = x.support();
            // Ay is constant on the face: y is stationary, or a direction along which the form is linear.
            BigInteger[] solution = NullVector.of(
                    face.length - 1,
                    (i, j) -> matrix.at(face[i + 1], face[j]).subtract(matrix.at(face[0], face[j])),
                    stop);
            BigInteger[] y = sum(solution).signum() < 0 ? negated(solution) : solution;
            BigInteger[] towards = combination(sum(x.values()), y, sum(y).negate(), x.values());
            Point from = x;
            int slope = Fractions.dot(i -> from.rowProduct(matrix, face[i]), towards)
                    .signum();
            if (slope <= 0 && Arrays.stream(y).allMatch(entry -> entry.signum() >= 0)) {
                return Point.of(face, y);
            }
            x = atBoundary(x, slope <= 0 ? towards : negated(towards));
        }
    }

    /** Goes on downhill, taking in rows, until xᵀAx ≤ 0 or Ax is positive in all these rows. */
    static Point untilSigned(Point start, int[] rows, ExactMatrix.Entries matrix, StopSignal stop) {
        Point x = start;
        while (true) {
            Point at = x;
            Rational value = x.valueOn(matrix);
            OptionalInt entering = Arrays.stream(rows)
                    .filter(row -> at.rowProduct(matrix, row).signum() <= 0)
                    .findFirst();
            if (value.signum() <= 0 || entering.isEmpty()) {
                return x;
            }
            // The lowest point of the edge from x to that vertex lies inside it, as the slope is not positive.
            int row = entering.getAsInt();
            Rational sum = Rational.of(x.sum());
            Rational slope = x.rowProduct(matrix, row).divide(sum);
            Rational own = matrix.at(row, row).subtract(slope).divide(sum);
            Rational other = value.divide(sum.multiply(sum)).subtract(slope);
            int[] places = IntStream.concat(Arrays.stream(x.support()), IntStream.of(row))
                    .distinct()
                    .toArray();
            List<Rational> mixed = Arrays.stream(places)
                    .mapToObj(i -> own.multiply(Rational.of(at.at(i))).add(i == row ? other : Rational.ZERO))
                    .toList();
            x = from(Point.of(places, mixed), matrix, stop);
        }
    }

    private static Point atBoundary(Point x, BigInteger[] direction) {
        BigInteger[] values = x.values();
        int blocker = IntStream.range(0, values.length)
                .filter(i -> direction[i].signum() < 0)
                .reduce((a, b) ->
                        values[a].multiply(direction[b]).compareTo(values[b].multiply(direction[a])) >= 0 ? a : b)
                .orElseThrow();
        return Point.of(x.support(), combination(direction[blocker].negate(), values, values[blocker], direction));
    }

    private static BigInteger[] combination(BigInteger a, BigInteger[] x, BigInteger b, BigInteger[] y) {
        return IntStream.range(0, x.length)
                .mapToObj(i -> a.multiply(x[i]).add(b.multiply(y[i])))
                .toArray(BigInteger[]::new);
    }

    private static BigInteger[] negated(BigInteger[] x) {
        return Arrays.stream(x).map(BigInteger::negate).toArray(BigInteger[]::new);
    }

    private static BigInteger sum(BigInteger[] x) {
        return Arrays.stream(x).reduce(BigInteger.ZERO, BigInteger::add);
    }
}
