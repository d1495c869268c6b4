package org.copos.core.internal.programs.cutting;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.copos.api.ConeSection;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.Guarantee;
import org.copos.api.problem.Block;
import org.copos.core.internal.cones.ConeShape;
import org.copos.core.internal.judge.AbsoluteSums;
import org.copos.core.internal.judge.Termination;
import org.copos.numerics.sparse.SparseVector;
import org.jspecify.annotations.Nullable;

/** How large a block's entries are, and so what counts as a small violation of it. */
final class BlockScale {
    /**
     * In natural units a variable counts as at least this share of the point's length, so that its rounding is not
     * taken for a violation. The length is held between the next number and 1.
     */
    private static final double LEAST_SHARE = 1e-3;

    private static final double LEAST_EXTENT = 1e-6;
    /** An entry above this share of its terms is positive whatever the rounding. */
    private static final double SURELY = 1e-6;

    final Block block;

    /** Whether its cone has both rows and a Lorentz factor. */
    final boolean isCurvedSection;

    /** max |A_i| for each of its variables. */
    private final SparseVector sizes;

    private final Model model;
    private @Nullable Balance balance;
    private boolean exact;
    private double[] balancedAt = {};

    BlockScale(Block block, Model model) {
        this.block = block;
        this.model = model;
        isCurvedSection = block.cone() instanceof ConeSection
                && !ConeShape.of(block.cone()).factors(ConeShape.Kind.LORENTZ).isEmpty();
        sizes = AbsoluteSums.ofCoefficients(block);
    }

    /** The violation that the answer {@code solved} allows. */
    double allowed(double[] x) {
        return model.eps()
                + Termination.rounding(
                        block.constant().maxAbs(), sizes, model.units().variables(), x);
    }

    /** The violation to aim for. */
    double target() {
        return model.eps();
    }

    /** Forgets what it has learnt from earlier points. */
    void reset() {
        balance = null;
        exact = false;
    }

    boolean seeksRay() {
        return model.eps() == 0;
    }

    /** Asks until an oracle has offered an exact answer. */
    boolean hasExactOracle(Supplier<Guarantee> offer) {
        exact = exact || offer.get() == Guarantee.EXACT;
        return exact;
    }

    /** max |A0| + Σ |x_i| max |A_i|. */
    double terms(double[] x) {
        return block.constant().maxAbs() + sizes.absoluteDot(x);
    }

    /** The balance for |A0| + Σ |x_i||A_i|. It is kept until some variable has doubled or halved. */
    Balance balanceAt(double[] x, double length, SymmetricMatrix slack) {
        int[] variables = sizes.indices();
        if (model.eps() == 0) {
            return strictBalanceAt(
                    IntStream.of(variables).mapToDouble(i -> x[i]).toArray(), slack);
        }
        double extent = Math.max(LEAST_EXTENT, Math.min(1, length));
        double[] values = IntStream.of(variables)
                .mapToDouble(i ->
                        Math.abs(x[i]) + LEAST_SHARE * extent * model.units().of(i))
                .toArray();
        if (balance == null || hasDrifted(values)) {
            balance = Balance.of(entryTerms(values));
            balancedAt = values;
        }
        return balance;
    }

    /** {@link Balance#shrinkage} for the latest balance. */
    double shrinkage(double[] point) {
        return balance == null ? 1 : balance.shrinkage(point);
    }

    /** A ray must hold in its smallest entries too, so large positive ones, which do no harm, may not hide them. */
    private Balance strictBalanceAt(double[] x, SymmetricMatrix slack) {
        SymmetricMatrix terms = entryTerms(x);
        return Balance.of(SymmetricMatrix.of(
                block.order(), (i, j) -> i != j && slack.get(i, j) > SURELY * terms.get(i, j) ? 0 : terms.get(i, j)));
    }

    /** |A0| + Σ |x_i||A_i|, given the values of its own variables. */
    private SymmetricMatrix entryTerms(double[] x) {
        double[][] sum = new double[block.order()][block.order()];
        addAbsolute(1, block.constant(), sum);
        for (int k = 0; k < x.length; k++) {
            addAbsolute(Math.abs(x[k]), block.coefficients().get(sizes.indices()[k]), sum);
        }
        return SymmetricMatrix.ofUpperRows(sum.length, (i, row) -> System.arraycopy(sum[i], i, row, i, sum.length - i));
    }

    /** Fills the upper triangle. A dense matrix goes row by row, in a loop that the JIT vectorises. */
    private static void addAbsolute(double weight, SymmetricMatrix matrix, double[][] sum) {
        if (matrix.isSparse()) {
            matrix.forEachNonzero((i, j, value) -> sum[i][j] += weight * Math.abs(value));
            return;
        }
        double[] row = new double[sum.length];
        for (int i = 0; i < sum.length; i++) {
            matrix.copyRow(i, row);
            double[] target = sum[i];
            for (int j = i; j < row.length; j++) {
                target[j] += weight * Math.abs(row[j]);
            }
        }
    }

    private boolean hasDrifted(double[] values) {
        return IntStream.range(0, values.length)
                .anyMatch(i -> values[i] > 2 * balancedAt[i] || 2 * values[i] < balancedAt[i]);
    }
}
