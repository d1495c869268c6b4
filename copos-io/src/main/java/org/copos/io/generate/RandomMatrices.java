package org.copos.io.generate;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.copos.api.ExactMatrix;
import org.copos.api.InvalidInputException;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.io.internal.scan.Limits;

/** Test matrices. */
public final class RandomMatrices {
    private static final int FACTOR_STEPS = 1000;

    private RandomMatrices() {}

    /** Entries independent and uniform on [−1, 1], as in the experiments of Nishijima, Poirion and Takeda. */
    public static SymmetricMatrix uniform(int order, long seed) {
        Draws draws = new Draws(seed);
        return SymmetricMatrix.of(Limits.order(order), (i, j) -> draws.signed());
    }

    /** Ones on the diagonal, and the other entries uniform on [−1, 1]. */
    public static SymmetricMatrix unitDiagonal(int order, long seed) {
        Draws draws = new Draws(seed);
        return SymmetricMatrix.of(Limits.order(order), (i, j) -> i == j ? 1 : draws.signed());
    }

    /** GGᵀ/n + 0.3 N, with G standard normal and n × n, and N uniform on [0, 1] with a zero diagonal. */
    public static SymmetricMatrix wishart(int order, long seed) {
        Draws draws = new Draws(seed);
        double[][] g = factor(order, order, draws::normal);
        return SymmetricMatrix.of(order, (i, j) -> dot(g[i], g[j]) / order + (i == j ? 0 : 0.3 * draws.uniform()));
    }

    /** GGᵀ/n, with G standard normal and n × n. */
    public static SymmetricMatrix convex(int order, long seed) {
        double[][] g = factor(order, order, new Draws(seed)::normal);
        return SymmetricMatrix.of(order, (i, j) -> dot(g[i], g[j]) / order);
    }

    /**
     * α(I + A) − E for the cycle of an odd order from 5, with A its adjacency matrix and α = (n − 1)/2 its stability
     * number. It is copositive, with minimum 0 on the simplex. Order 5 gives Horn's matrix.
     */
    public static SymmetricMatrix horn(int order) {
        if (order < 5 || order % 2 == 0) {
            throw new InvalidInputException("a Horn matrix has an odd order of at least 5, not " + order);
        }
        int stability = (Limits.order(order) - 1) / 2;
        // Steps of α go once round all n vertices, and this numbering gives Horn's own for n = 5.
        return SymmetricMatrix.of(
                order, (i, j) -> i == j || j - i == stability || j - i == stability + 1 ? stability - 1 : -1);
    }

    /** The doubles nearest to {@link #exactCompletelyPositive}. */
    public static SymmetricMatrix completelyPositive(int order, int columns, long seed) {
        return exactCompletelyPositive(order, columns, seed).rounded();
    }

    /**
     * BBᵀ, where B has so many columns and its entries are absolute values of standard normals. They are rounded to
     * three decimals, so that the matrix stays exactly completely positive when it is written as text.
     */
    public static ExactMatrix exactCompletelyPositive(int order, int columns, long seed) {
        Draws draws = new Draws(seed);
        double[][] b = factor(order, columns, () -> Math.rint(FACTOR_STEPS * Math.abs(draws.normal())));
        long scale = (long) FACTOR_STEPS * FACTOR_STEPS;
        SymmetricMatrix rounded = SymmetricMatrix.of(order, (i, j) -> dot(b[i], b[j]) / (double) scale);
        return ExactMatrix.lazy(rounded, (i, j) -> Rational.of(Math.round(rounded.get(i, j) * (double) scale), scale));
    }

    private static double[][] factor(int order, int columns, DoubleSupplier entries) {
        Limits.order(order);
        if (columns < 1 || columns > Limits.VARIABLES) {
            throw new InvalidInputException(
                    "the number of columns must be from 1 to " + Limits.VARIABLES + ", not " + columns);
        }
        Limits.requireHeap(8.0 * order * ((double) order + columns), "this matrix with its factor");
        double[][] factor = new double[order][columns];
        for (double[] row : factor) {
            Arrays.setAll(row, k -> entries.getAsDouble());
        }
        return factor;
    }

    /** The order of this sum is part of what a seed means, so it is not shared with code that may be tuned. */
    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += x[k] * y[k];
        }
        return sum;
    }
}
