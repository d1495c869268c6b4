package org.copos.core.internal.matrices.cp.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.copos.api.Rational;

/** Vectors and symmetric matrices of long integers. */
final class Integers {
    private Integers() {}

    @FunctionalInterface
    interface Entries {
        BigInteger at(int row, int column);
    }

    /** Asks for each entry with row ≥ column once. */
    static BigInteger[][] symmetric(int order, Entries entries) {
        BigInteger[][] matrix = new BigInteger[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = entries.at(i, j);
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    /** The integers nearest to a multiple of x. */
    static BigInteger[] rounded(double factor, double[] x) {
        return Arrays.stream(x)
                .mapToObj(entry -> Rational.ofBinary(Math.rint(factor * entry)).numerator())
                .toArray(BigInteger[]::new);
    }

    /** Σ weights[k]·rows[places[k]]. */
    static BigInteger[] combination(BigInteger[] weights, BigInteger[][] rows, int[] places) {
        BigInteger[] sum = new BigInteger[rows[0].length];
        Arrays.fill(sum, BigInteger.ZERO);
        for (int k = 0; k < places.length; k++) {
            for (int j = 0; j < sum.length; j++) {
                sum[j] = sum[j].add(weights[k].multiply(rows[places[k]][j]));
            }
        }
        return sum;
    }

    /** Entry (i, j) of the sum of vvᵀ. */
    static BigInteger sumOfSquares(List<BigInteger[]> vectors, int i, int j) {
        BigInteger sum = BigInteger.ZERO;
        for (BigInteger[] v : vectors) {
            sum = sum.add(v[i].multiply(v[j]));
        }
        return sum;
    }

    /** Whether v is a ray of the orthant: nonnegative, and not 0. */
    static boolean isRay(BigInteger[] v) {
        return Arrays.stream(v).allMatch(entry -> entry.signum() >= 0)
                && Arrays.stream(v).anyMatch(entry -> entry.signum() > 0);
    }
}
