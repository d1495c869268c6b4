package org.copos.symcone;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.Rational;
import org.copos.api.Vectors;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/** The positive semidefinite matrices X of order at least 2, as vectors (X₁₁, √2 X₁₂, X₂₂, √2 X₁₃, …). */
record PsdFactor(int order) implements Factor {
    static final double ROOT_TWO = Math.sqrt(2);

    /** The coordinate of an entry with row ≤ column. */
    static int place(int row, int column) {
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
        // The library's iteration neither overflows nor underflows at unit size.
        int exponent = Math.getExponent(Vectors.norm(x));
        double[][] matrix = new double[order][order];
        for (int j = 0; j < order; j++) {
            for (int i = 0; i <= j; i++) {
                double entry = Math.scalb(x[place(i, j)], -exponent) / (i == j ? 1 : ROOT_TWO);
                matrix[i][j] = Math.abs(entry) < 1e-100 ? 0 : entry;
                matrix[j][i] = matrix[i][j];
            }
        }
        try {
            return frameOf(matrix, 0, exponent);
        } catch (MathIllegalStateException e) {
            // The library seeks each eigenvalue to its own precision, which a cluster near 0 can make unreachable.
            return frameOf(matrix, 4, exponent);
        }
    }

    /** The frame of 2^exponent times a matrix, whose diagonal is raised by the shift for the decomposition. */
    private Frame frameOf(double[][] matrix, double shift, int exponent) {
        for (int i = 0; i < order; i++) {
            matrix[i][i] += shift;
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(matrix, false));
        double[] eigenvalues = eigen.getEigenvalues();
        Arrays.setAll(eigenvalues, k -> Math.scalb(eigenvalues[k] - shift, exponent));
        return new Frame(eigenvalues, others -> compose(others, eigen));
    }

    private double[] compose(double[] eigenvalues, EigenDecompositionSymmetric eigen) {
        double[] x = new double[dimension()];
        for (int k = 0; k < order; k++) {
            if (eigenvalues[k] != 0) {
                double[] vector = eigen.getEigenvector(k).toArray();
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
