package org.copos.symcone.internal.algebra;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.Rational;
import org.copos.numerics.SymmetricEigensolver;

/** The positive semidefinite matrices X of order at least 2, as vectors (X₁₁, √2 X₁₂, X₂₂, √2 X₁₃, …). */
public record PsdFactor(int order) implements Factor {
    public static final double ROOT_TWO = Math.sqrt(2);

    /** The coordinate of an entry with row ≤ column. */
    public static int place(int row, int column) {
        return (int) (column * (column + 1L) / 2 + row);
    }

    @Override
    public String name() {
        return "psd:" + order;
    }

    @Override
    public int dimension() {
        return place(0, order);
    }

    @Override
    public int[] identitySupport() {
        return IntStream.range(0, order).map(i -> place(i, i)).toArray();
    }

    @Override
    public Frame decompose(double[] x) {
        double[][] matrix = new double[order][order];
        for (int j = 0; j < order; j++) {
            for (int i = 0; i <= j; i++) {
                matrix[i][j] = x[place(i, j)] / (i == j ? 1 : ROOT_TWO);
                matrix[j][i] = matrix[i][j];
            }
        }
        SymmetricEigensolver eigen = SymmetricEigensolver.of(matrix);
        double[] descending = new double[order];
        Arrays.setAll(descending, k -> eigen.eigenvalue(order - 1 - k));
        return new Frame(descending, others -> compose(others, eigen.eigenvectors(0, order)));
    }

    private double[] compose(double[] eigenvalues, double[][] ascendingVectors) {
        double[] x = new double[dimension()];
        for (int k = 0; k < order; k++) {
            if (eigenvalues[k] != 0) {
                double[] vector = ascendingVectors[order - 1 - k];
                for (int j = 0; j < order; j++) {
                    for (int i = 0; i <= j; i++) {
                        x[place(i, j)] += eigenvalues[k] * vector[i] * vector[j] * (i == j ? 1 : ROOT_TWO);
                    }
                }
            }
        }
        return x;
    }

    /** Bareiss's elimination on a positive multiple of X, whose entries lie in the ring ℤ[√2]. */
    @Override
    public boolean provablyContains(List<Rational> x) {
        Surd[][] upper = integerMultiple(x);
        Surd previous = new Surd(BigInteger.ONE, BigInteger.ZERO);
        for (int k = 0; k < order; k++) {
            Surd[] row = upper[k];
            if (row[k].signum() > 0) {
                for (int i = k + 1; i < order; i++) {
                    for (int j = i; j < order; j++) {
                        upper[i][j] = upper[i][j]
                                .times(row[k])
                                .minus(row[i].times(row[j]))
                                .over(previous);
                    }
                }
                previous = row[k];
            } else if (Arrays.stream(row, k, order).anyMatch(entry -> entry.signum() != 0)) {
                return false;
            }
        }
        return true;
    }

    /** The upper triangle of 2dX, where d is the common denominator. */
    private Surd[][] integerMultiple(List<Rational> x) {
        BigInteger common = x.stream()
                .map(Rational::denominator)
                .reduce(BigInteger.ONE, (a, b) -> a.divide(a.gcd(b)).multiply(b));
        Surd[][] upper = new Surd[order][order];
        for (int j = 0; j < order; j++) {
            for (int i = 0; i <= j; i++) {
                Rational entry = x.get(place(i, j));
                BigInteger whole = entry.numerator().multiply(common.divide(entry.denominator()));
                upper[i][j] = i == j ? new Surd(whole.shiftLeft(1), BigInteger.ZERO) : new Surd(BigInteger.ZERO, whole);
            }
        }
        return upper;
    }

    /** The number a + b√2. */
    private record Surd(BigInteger a, BigInteger b) {
        Surd minus(Surd other) {
            return new Surd(a.subtract(other.a), b.subtract(other.b));
        }

        Surd times(Surd other) {
            return new Surd(
                    a.multiply(other.a).add(b.multiply(other.b).shiftLeft(1)),
                    a.multiply(other.b).add(b.multiply(other.a)));
        }

        /** The quotient by a divisor of this number. */
        Surd over(Surd divisor) {
            Surd product = times(new Surd(divisor.a, divisor.b.negate()));
            BigInteger norm = divisor.norm();
            return new Surd(product.a.divide(norm), product.b.divide(norm));
        }

        /** The sign of the larger term. */
        int signum() {
            return norm().signum() > 0 ? a.signum() : b.signum();
        }

        private BigInteger norm() {
            return a.multiply(a).subtract(b.multiply(b).shiftLeft(1));
        }
    }
}
