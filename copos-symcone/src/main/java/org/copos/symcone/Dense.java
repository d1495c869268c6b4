package org.copos.symcone;

import java.util.Arrays;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;

/** Small kernels on arrays. A symmetric matrix is an array of its full rows. */
final class Dense {
    private Dense() {}

    /** A generous allowance for the relative backward error of orthogonal transformations of this order. */
    static double rounding(int order) {
        return 2 * (order + 8) * Math.ulp(1.0);
    }

    static double frobeniusNorm(double[][] matrix) {
        double squares = 0;
        for (double[] row : matrix) {
            squares += Vectors.dot(row, row);
        }
        return Math.sqrt(squares);
    }

    /** Adds weight · source to the first places of target. */
    static void addScaled(double weight, double[] source, double[] target) {
        for (int i = 0; i < source.length; i++) {
            target[i] += weight * source[i];
        }
    }

    /** Replaces the leading block A of the order of u by HAH, with the reflection H = I − uuᵀ, where ‖u‖² = 2. */
    static void reflect(double[][] matrix, double[] u) {
        int order = u.length;
        double[] p = new double[order];
        for (int i = 0; i < order; i++) {
            double[] row = matrix[i];
            double weight = u[i];
            for (int j = 0; j < order; j++) {
                p[j] += weight * row[j];
            }
        }
        addScaled(-Vectors.dot(u, p) / 2, u, p);
        for (int i = 0; i < order; i++) {
            double[] row = matrix[i];
            double ui = u[i];
            double pi = p[i];
            for (int j = 0; j < order; j++) {
                row[j] -= ui * p[j] + pi * u[j];
            }
        }
    }

    /** The u whose reflection takes x, which is not 0, to the axis of one coordinate. */
    static double[] reflector(double[] x, int axis) {
        double[] u = x.clone();
        u[axis] += Math.copySign(Vectors.norm(x), x[axis]);
        return Vectors.scaled(Math.sqrt(2) / Vectors.norm(u), u);
    }

    /** The symmetric part of a square matrix that is stored row after row. */
    static double[][] symmetricRows(double[] flat, int order) {
        double[][] rows = new double[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                rows[i][j] = (flat[i * order + j] + flat[j * order + i]) / 2;
            }
        }
        return rows;
    }

    /** The nearest positive semidefinite matrix. Both are stored row after row. */
    static double[] semidefinitePart(double[] flat, int order, StopSignal stop) {
        double[][] rows = symmetricRows(flat, order);
        double[] part = new double[flat.length];
        for (int i = 0; i < order; i++) {
            System.arraycopy(rows[i], 0, part, i * order, order);
        }
        Eigenbasis basis = new Eigenbasis(rows, stop);
        double[] eigenvalues = basis.eigenvalues();
        int negative = 0;
        while (negative < order && eigenvalues[negative] < 0) {
            negative++;
        }
        // Eigenvectors are the costly part, so only those of the rarer sign are formed.
        boolean subtract = 2 * negative < order;
        if (!subtract) {
            Arrays.fill(part, 0);
        }
        for (int k = subtract ? 0 : negative; k < (subtract ? negative : order); k++) {
            Stopped.check(stop);
            double[] coordinates = new double[order];
            coordinates[k] = Math.sqrt(Math.abs(eigenvalues[k]));
            double[] vector = basis.fromBasis(coordinates);
            for (int i = 0; i < order; i++) {
                for (int j = 0; j < order; j++) {
                    part[i * order + j] += vector[i] * vector[j];
                }
            }
        }
        return part;
    }
}
