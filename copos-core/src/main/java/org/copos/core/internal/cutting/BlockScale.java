package org.copos.core.internal.cutting;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.jspecify.annotations.Nullable;

/** How large a block's entries are, and so what counts as a small violation of it. */
final class BlockScale {
    /** Up to this size of A0, the violation is held to ε itself. */
    private static final double ORDINARY = 1e3;
    /** A variable counts as at least this share of its unit, so that its rounding is not taken for a violation. */
    private static final double LEAST_SHARE = 1e-3;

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

    /** The balance for |A0| + Σ |x_i||A_i|. It is kept until some variable has changed its order of magnitude. */
    Balance balanceAt(double[] x) {
        double least = model.eps() > 0 ? LEAST_SHARE : 0;
        double[] sizes = new double[x.length];
        Arrays.setAll(sizes, i -> Math.abs(x[i]) + least * model.units().of(i));
        if (balance == null || hasDrifted(sizes)) {
            double[][] sum = new double[block.order()][block.order()];
            block.constant().forEachNonzero((i, j, value) -> sum[i][j] = Math.abs(value));
            for (int k = 0; k < x.length; k++) {
                double size = sizes[k];
                block.coefficients().get(k).forEachNonzero((i, j, value) -> sum[i][j] += size * Math.abs(value));
            }
            balance = Balance.of(SymmetricMatrix.of(sum.length, (i, j) -> sum[i][j]));
            balancedAt = sizes;
        }
        return balance;
    }

    private boolean hasDrifted(double[] sizes) {
        return IntStream.range(0, sizes.length)
                .anyMatch(i -> sizes[i] > 2 * balancedAt[i] || 2 * sizes[i] < balancedAt[i]);
    }
}
