package org.copos.core.internal.programs.subgradient;

import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConstraintFamily;
import org.copos.api.problem.SemiInfiniteProblem;
import org.jspecify.annotations.Nullable;

/**
 * One constraint g(·; δ) ≤ 0 that has been met. An affine one is kept as offset + gradient·x, so it costs O(m) however
 * large its matrices are. Nobody changes the arrays that it hands out.
 */
final class KnownCut {
    private final ConstraintFamily family;
    private final int block;
    private final double[] point;
    private final double @Nullable [] gradient;
    private final double offset;

    /** The constraint of index {@code point} in the problem's family number {@code block}. */
    KnownCut(SemiInfiniteProblem problem, int block, double[] point) {
        this.family = problem.constraints().get(block);
        this.block = block;
        this.point = point;
        double[] origin = new double[problem.dimension()];
        gradient = family.isAffine() ? family.subgradient(origin, point) : null;
        if (family instanceof Block matrices) {
            offset = -matrices.constant().quadraticForm(point);
        } else {
            offset = family.isAffine() ? family.value(origin, point) : 0;
        }
    }

    int block() {
        return block;
    }

    /** δ. */
    double[] point() {
        return point;
    }

    /** g(x; δ). */
    double valueAt(double[] x) {
        return gradient == null ? family.value(x, point) : offset + Vectors.dot(gradient, x);
    }

    double[] subgradientAt(double[] x) {
        return gradient == null ? family.subgradient(x, point) : gradient;
    }
}
