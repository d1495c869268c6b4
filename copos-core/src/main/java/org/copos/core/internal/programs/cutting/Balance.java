package org.copos.core.internal.programs.cutting;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;

/**
 * The change of variables δ = Dξ that gives the rows of a slack matrix Q the same size. Q is copositive exactly when
 * DQD is, and an oracle, which resolves a fixed share of the largest entry, then sees the small rows too.
 */
final class Balance {
    /** Rows whose factors differ by less than this are left as they are. */
    private static final double WORTHWHILE = 16;

    private static final double WIDEST = 0x1p100;

    /** The diagonal of D, at least 1. */
    private final double[] factors;

    private final double size;

    private Balance(double[] factors, double size) {
        this.factors = factors;
        this.size = size;
    }

    /** No change, for a matrix whose entries were added up from terms of this size. */
    static Balance none(int order, double size) {
        double[] ones = new double[order];
        Arrays.fill(ones, 1);
        return new Balance(ones, size);
    }

    /** Bunch's equilibration in one pass, given the size of the terms of each entry. */
    static Balance of(SymmetricMatrix terms) {
        int order = terms.order();
        double[] factors = new double[order];
        double[] row = new double[order];
        List<Integer> largestFirst = IntStream.range(0, order)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -terms.get(i, i)))
                .toList();
        for (int i : largestFirst) {
            terms.copyRow(i, row);
            double reach = Math.sqrt(row[i]);
            for (int j = 0; j < order; j++) {
                reach = Math.max(reach, row[j] * factors[j]);
            }
            reach = reach > 0 ? reach : Math.sqrt(Arrays.stream(row).reduce(0, Math::max));
            factors[i] = reach > 0 ? Math.scalb(0.5, -Math.getExponent(reach)) : 0;
        }
        double least = Arrays.stream(factors).filter(factor -> factor > 0).min().orElse(1);
        Arrays.setAll(factors, i -> Math.max(1, Math.min(WIDEST, factors[i] / least)));
        if (Arrays.stream(factors).allMatch(factor -> factor < WORTHWHILE)) {
            return none(order, terms.max());
        }
        return new Balance(
                factors,
                new Balance(factors, Double.POSITIVE_INFINITY).apply(terms).max());
    }

    /** The size of the terms of DQD, which decides its rounding. */
    double size() {
        return size;
    }

    /**
     * DQD. Where its minimum on the simplex is negative, it is at most that of Q. Entries far above the whole diagonal
     * are lowered, which leaves the minimum as it is: no minimiser uses both their row and their column.
     */
    SymmetricMatrix apply(SymmetricMatrix matrix) {
        double cap = 4 * size;
        if (isIdentity() && matrix.max() <= cap) {
            return matrix;
        }
        return SymmetricMatrix.of(factors.length, (i, j) -> Math.min(cap, matrix.get(i, j) * factors[i] * factors[j]));
    }

    /** The δ for a ξ, on the simplex. */
    double[] toOriginal(double[] point) {
        return isIdentity() ? point : onSimplex(i -> point[i] * factors[i]);
    }

    /** The ξ for a δ, on the simplex. */
    double[] toBalanced(double[] point) {
        return isIdentity() ? point : onSimplex(i -> point[i] / factors[i]);
    }

    /** δᵀQδ divided by ξᵀDQDξ. */
    double shrinkage(double[] point) {
        if (isIdentity()) {
            return 1;
        }
        double sum = IntStream.range(0, point.length)
                .mapToDouble(i -> point[i] / factors[i])
                .sum();
        return sum * sum;
    }

    private boolean isIdentity() {
        for (double factor : factors) {
            if (factor != 1) {
                return false;
            }
        }
        return true;
    }

    private double[] onSimplex(IntToDoubleFunction entries) {
        double[] point = new double[factors.length];
        Arrays.setAll(point, entries);
        return Vectors.scaled(1 / Arrays.stream(point).sum(), point);
    }
}
