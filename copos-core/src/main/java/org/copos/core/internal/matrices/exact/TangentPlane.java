package org.copos.core.internal.matrices.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.copos.api.Vectors;
import org.copos.check.rules.Block;
import org.copos.numerics.Cholesky;
import org.copos.numerics.search.tree.Subtree;

/** Proves a block at once if the form is strictly convex on the user's simplex, and a zero is its minimiser. */
final class TangentPlane {
    private TangentPlane() {}

    /**
     * Whether the checker accepted that.
     *
     * @param rows the input's row for each vertex
     * @param normal the simplex's normal in the scaled block
     */
    static boolean proves(BlockProof proof, Point zero, int[] rows, IntToDoubleFunction normal) {
        Block block = proof.block();
        int order = block.order();
        double[] direction = IntStream.range(0, order).mapToDouble(normal).toArray();
        double[] w = Vectors.scaled(1 / Vectors.norm(direction), direction);
        double[] image = new double[order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                image[i] += block.image(i, j) * w[j];
            }
        }
        // B + wyᵀ + ywᵀ is then B on the plane orthogonal to w, and 1 along w.
        double[] y = Vectors.plus(Vectors.scaled((Vectors.dot(w, image) + 1) / 2, w), -1, image);
        double shift = org.copos.numerics.search.support.Tolerances.factorShift(order) * (1 + Vectors.norm(y));
        Cholesky factor = Cholesky.of(order, work -> !proof.stop().isRaised(), (i, row) -> {
            for (int j = 0; j <= i; j++) {
                row[j] = block.image(i, j) + w[i] * y[j] + y[i] * w[j];
            }
            row[i] -= shift;
        });
        if (factor == null) {
            return false;
        }
        Steps steps = proof.newSteps();
        steps.begin(Subtree.everything(order));
        return steps.tangent(
                Arrays.stream(rows).mapToObj(zero::at).toArray(BigInteger[]::new),
                IntStream.range(0, order).mapToObj(factor::row).toArray(double[][]::new),
                column(w),
                column(y));
    }

    private static double[][] column(double[] entries) {
        return Arrays.stream(entries).mapToObj(entry -> new double[] {entry}).toArray(double[][]::new);
    }
}
