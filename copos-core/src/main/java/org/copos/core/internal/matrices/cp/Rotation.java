package org.copos.core.internal.matrices.cp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.copos.api.StopSignal;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.SymmetricEigensolver;

/**
 * Given LLᵀ = C, every factor of C is LQ with QQᵀ = I. This descends on ‖min(LQ − floor, 0)‖² + ‖QQᵀ − I‖²/2, which is
 * well conditioned even where C is not. The arrays hold columns as their rows.
 */
public final class Rotation {
    private final double[][] root;
    private final double[][] rootTransposed;
    private final double floor;
    private final double[][] q;
    private final double[][] excess;
    private final double[][] image;
    private final double[][] towardsOrthogonal;
    private final double[][] towardsNonnegative;

    private Rotation(double[][] root, int width, double floor) {
        this.root = root;
        this.floor = floor;
        rootTransposed = Products.transposed(root);
        q = new double[width][root.length];
        excess = new double[root.length][root.length];
        image = new double[width][rootTransposed.length];
        towardsOrthogonal = new double[width][root.length];
        towardsNonnegative = new double[width][root.length];
    }

    /** So many columns of a factor that have as little as it can find below 0. Both are given as rows. */
    public static double[][] nearlyNonnegative(double[][] root, int width, int window, StopSignal stop) {
        Rotation rotation = random(List.of(root), width, 0, new SplittableRandom(0));
        rotation.descend(window, stop);
        return Products.times(rotation.q, root);
    }

    /** Starts from a random Q with so many columns. */
    static Rotation random(List<double[]> root, int width, double floor, SplittableRandom random) {
        Rotation rotation = new Rotation(root.toArray(double[][]::new), width, floor);
        for (double[] column : rotation.q) {
            Arrays.setAll(column, i -> random.nextGaussian() / Math.sqrt(width));
        }
        return rotation;
    }

    /**
     * Starts from the symmetric square root, unless the signal is raised. Well inside the cone that has few negative
     * entries, or none.
     */
    static Optional<Rotation> symmetric(double[][] matrix, StopSignal stop) {
        int order = matrix.length;
        SymmetricEigensolver solver = new SymmetricEigensolver(order);
        double[][] vectors = new double[order][order];
        if (!solver.decompose(matrix, work -> !stop.isRaised())
                || !solver.eigenvectors(0, order, vectors, work -> !stop.isRaised())) {
            return Optional.empty();
        }
        for (int k = 0; k < order; k++) {
            Kernels.scale(Math.pow(Math.max(0, solver.eigenvalue(k)), 0.25), vectors[k], order);
        }
        Rotation rotation = new Rotation(Products.gram(vectors), order, 0);
        for (int k = 0; k < order; k++) {
            rotation.q[k][k] = 1;
        }
        return Optional.of(rotation);
    }

    /** The columns of LQ, with negative entries set to 0, once {@code window} steps have failed to gain a fifth. */
    List<double[]> descend(int window, StopSignal stop) {
        QuasiNewton descent = new QuasiNewton(this::penalty, Rows.joined(q), false);
        Rows.split(descent.descend(Tolerances.ROTATION_GOAL, window, 0.8, stop), q);
        return Columns.clipped(Arrays.asList(Products.times(q, root)));
    }

    private double penalty(double[] flat, double[] gradient) {
        Rows.split(flat, q);
        Products.gram(q, q.length, excess);
        double value = 0;
        for (int k = 0; k < excess.length; k++) {
            excess[k][k] -= 1;
            value += Kernels.dot(excess[k], excess[k], excess.length) / 4;
        }
        Products.times(q, root, image);
        for (double[] column : image) {
            for (int i = 0; i < column.length; i++) {
                column[i] = Math.min(0, column[i] - floor);
            }
            value += Kernels.dot(column, column, column.length) / 2;
        }
        Products.times(q, excess, towardsOrthogonal);
        Products.times(image, rootTransposed, towardsNonnegative);
        for (int c = 0; c < q.length; c++) {
            Kernels.addScaled(1, towardsNonnegative[c], towardsOrthogonal[c]);
        }
        Rows.join(towardsOrthogonal, gradient);
        return value;
    }
}
