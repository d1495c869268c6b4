package org.copos.core.internal.programs.cutting;

import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.Guarantee;
import org.copos.api.problem.Block;
import org.copos.core.internal.judge.Terms;
import org.copos.numerics.sparse.SparseVector;
import org.jspecify.annotations.Nullable;

/** How large a block's entries are, and so what counts as a small violation of it. */
final class BlockScale {
    /** Up to this size of A0, the violation is held to ε itself. */
    private static final double ORDINARY = 1e3;
    /**
     * In natural units a variable counts as at least this share of the point's length, so that its rounding is not
     * taken for a violation. The length is held between the next number and 1.
     */
    private static final double LEAST_SHARE = 1e-3;

    private static final double LEAST_EXTENT = 1e-6;
    /** An entry above this share of its terms is positive whatever the rounding. */
    private static final double SURELY = 1e-6;

    final Block block;

    /** max |A_i| for each of its variables. */
    private final SparseVector sizes;

    private final Model model;
    private @Nullable Balance balance;
    private boolean exact;
    private double[] balancedAt = {};

    BlockScale(Block block, Model model) {
        this.block = block;
        this.model = model;
        sizes = Terms.ofCoefficients(block);
    }

    /** The violation that the answer {@code solved} allows. */
    double promised(double[] x) {
        double constant = block.constant().maxAbs();
        return model.promise().violation(constant, sizes) + model.promise().rounding(constant, sizes, x);
    }

    /** The violation to aim for: at most the promised one, and at most ε on data of ordinary size. */
    double target() {
        double constant = block.constant().maxAbs();
        double size = constant > 0
                ? constant
                : DoubleStream.of(model.units().times(sizes).values()).reduce(0, Math::max);
        return Math.min(
                model.promise().violation(constant, sizes), model.eps() * Math.min(size, Math.max(1, size / ORDINARY)));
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
