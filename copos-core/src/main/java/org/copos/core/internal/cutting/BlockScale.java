package org.copos.core.internal.cutting;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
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

    private final Block block;
    private final Model model;
    private @Nullable Balance balance;
    private double[] balancedAt = {};

    BlockScale(Block block, Model model) {
        this.block = block;
        this.model = model;
    }

    /** The violation that the answer {@code solved} allows, apart from rounding. */
    double promised(double[] x) {
        double constant = block.constant().maxAbs();
        return model.eps() * (constant > 0 ? constant : Math.max(1, terms(x)));
    }

    /** The violation to aim for: at most the promised one, and at most ε on data of ordinary size. */
    double target(double[] x) {
        double size = block.constant().maxAbs();
        for (int i = 0; i < x.length && block.constant().maxAbs() == 0; i++) {
            size = Math.max(
                    size, model.units().of(i) * block.coefficients().get(i).maxAbs());
        }
        return Math.min(promised(x), model.eps() * Math.min(size, Math.max(1, size / ORDINARY)));
    }

    /** max |A0| + Σ |x_i| max |A_i|. */
    double terms(double[] x) {
        double sum = block.constant().maxAbs();
        for (int i = 0; i < x.length; i++) {
            sum += Math.abs(x[i]) * block.coefficients().get(i).maxAbs();
        }
        return sum;
    }

    /** The balance for |A0| + Σ |x_i||A_i|. It is kept until some variable has doubled or halved. */
    Balance balanceAt(double[] x, SymmetricMatrix slack) {
        if (model.eps() == 0) {
            return strictBalanceAt(x, slack);
        }
        double extent =
                Math.max(LEAST_EXTENT, Math.min(1, Vectors.norm(model.units().divide(x))));
        double[] sizes = new double[x.length];
        Arrays.setAll(
                sizes,
                i -> Math.abs(x[i]) + LEAST_SHARE * extent * model.units().of(i));
        if (balance == null || hasDrifted(sizes)) {
            balance = Balance.of(entryTerms(sizes));
            balancedAt = sizes;
        }
        return balance;
    }

    /** A ray must hold in its smallest entries too, so large positive ones, which do no harm, may not hide them. */
    private Balance strictBalanceAt(double[] x, SymmetricMatrix slack) {
        SymmetricMatrix terms = entryTerms(x);
        return Balance.of(SymmetricMatrix.of(
                block.order(), (i, j) -> i != j && slack.get(i, j) > SURELY * terms.get(i, j) ? 0 : terms.get(i, j)));
    }

    /** |A0| + Σ |x_i||A_i|. */
    private SymmetricMatrix entryTerms(double[] x) {
        double[][] sum = new double[block.order()][block.order()];
        block.constant().forEachNonzero((i, j, value) -> sum[i][j] = Math.abs(value));
        for (int k = 0; k < x.length; k++) {
            double factor = x[k];
            block.coefficients().get(k).forEachNonzero((i, j, value) -> sum[i][j] += Math.abs(factor * value));
        }
        return SymmetricMatrix.of(sum.length, (i, j) -> sum[i][j]);
    }

    private boolean hasDrifted(double[] sizes) {
        return IntStream.range(0, sizes.length)
                .anyMatch(i -> sizes[i] > 2 * balancedAt[i] || 2 * sizes[i] < balancedAt[i]);
    }
}
