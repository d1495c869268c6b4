package org.copos.core.internal.matrices.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;

/** An integer vector, by its nonzero entries. Nobody changes the arrays. */
@SuppressWarnings("ArrayRecordComponent")
public record Point(int[] support, BigInteger[] values) {
    /** The vector with these values in these places, without its zeros and divided by their common factor. */
    public static Point of(int[] places, BigInteger[] values) {
        BigInteger common = Arrays.stream(values).reduce(BigInteger.ZERO, BigInteger::gcd);
        int[] kept = IntStream.range(0, places.length)
                .filter(i -> values[i].signum() != 0)
                .toArray();
        return new Point(
                Arrays.stream(kept).map(i -> places[i]).toArray(),
                Arrays.stream(kept).mapToObj(i -> values[i].divide(common)).toArray(BigInteger[]::new));
    }

    /** The integer vector in exactly the direction of these fractions. */
    public static Point of(int[] places, List<Rational> values) {
        return of(places, Fractions.integers(values));
    }

    /** The integer vector in exactly the direction of x. */
    public static Point of(double[] x) {
        return of(
                IntStream.range(0, x.length).toArray(),
                Arrays.stream(x).mapToObj(Rational::ofBinary).toList());
    }

    public static Point unit(int place) {
        return new Point(new int[] {place}, new BigInteger[] {BigInteger.ONE});
    }

    /** The same point of a matrix in which place i is {@code rows[i]}. */
    Point inRows(int[] rows) {
        return new Point(Arrays.stream(support).map(i -> rows[i]).toArray(), values);
    }

    BigInteger at(int place) {
        return IntStream.range(0, support.length)
                .filter(i -> support[i] == place)
                .mapToObj(i -> values[i])
                .findAny()
                .orElse(BigInteger.ZERO);
    }

    public BigInteger sum() {
        return Arrays.stream(values).reduce(BigInteger.ZERO, BigInteger::add);
    }

    /** Entry {@code row} of Ax. */
    public Rational rowProduct(ExactMatrix matrix, int row) {
        return rowProduct(matrix::get, row);
    }

    Rational rowProduct(ExactMatrix.Entries matrix, int row) {
        return Fractions.dot(i -> matrix.at(row, support[i]), values);
    }

    /** xᵀAx. */
    public Rational valueOn(ExactMatrix matrix) {
        return valueOn(matrix::get);
    }

    Rational valueOn(ExactMatrix.Entries matrix) {
        return Fractions.dot(i -> rowProduct(matrix, support[i]), values);
    }

    /** All entries, zeros included. */
    public List<Rational> dense(int length) {
        Rational[] all = new Rational[length];
        Arrays.fill(all, Rational.ZERO);
        for (int i = 0; i < support.length; i++) {
            all[support[i]] = Rational.of(values[i]);
        }
        return List.of(all);
    }

    /** The same in doubles, scaled so that the largest is 1 in size. */
    public double[] direction(int length) {
        BigInteger largest = largest();
        double[] all = new double[length];
        for (int i = 0; i < support.length; i++) {
            all[support[i]] = Fractions.quotient(values[i], largest, 0);
        }
        return all;
    }

    BigInteger largest() {
        return Arrays.stream(values).map(BigInteger::abs).reduce(BigInteger.ZERO, BigInteger::max);
    }
}
