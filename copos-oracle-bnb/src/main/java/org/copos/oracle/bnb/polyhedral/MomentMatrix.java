package org.copos.oracle.bnb.polyhedral;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.lp.Tableau;

/**
 * A node's variables as the rows of a matrix G, with Y = G(1, u)(1, u)ᵀGᵀ as the matrix of their products. Row 0 is the
 * constant, and each other row is a variable that is not constant, scaled to [0, 1].
 */
final class MomentMatrix {
    /** Narrower variables are scaled as if they had this width, lest their rounding be blown up. */
    private static final double LEAST_WIDTH = 1e-4;

    /** Y's entry for the constant. ADMM is quicker with it weighted above the variables. */
    static final double CORNER = 9;

    final int order;

    /** For each row its variable of the node's region, what was taken off it, and the factor it was scaled by. */
    final int[] variables;

    final double[] offsets;
    final double[] weights;

    /** For each variable of the region, its row; or 0 if it is constant. */
    final int[] rows;

    /** For each row g, the row 1 − g; or 0 if there is none. */
    final int[] twins;

    /** Gᵀ. */
    final double[][] columns;

    MomentMatrix(Node node, int[] twinVariables) {
        Tableau region = node.region();
        variables = IntStream.range(-1, region.size())
                .filter(i -> i < 0 || !node.isConstant(i))
                .toArray();
        order = variables.length;
        rows = new int[2 * node.lower().length];
        offsets = new double[order];
        weights = new double[order];
        columns = new double[region.dimension() + 1][order];
        weights[0] = Math.sqrt(CORNER);
        columns[0][0] = weights[0];
        for (int r = 1; r < order; r++) {
            int i = variables[r];
            rows[i] = r;
            offsets[r] = node.offset(i);
            weights[r] = 1 / Math.max(LEAST_WIDTH, node.width(i));
            for (int k = 0; k < columns.length; k++) {
                columns[k][r] = weights[r] * (k == 0 ? region.vertex() : region.edge(k - 1))[i];
            }
        }
        twins = new int[order];
        for (int j = 0; j < twinVariables.length; j++) {
            int twin = rows[twinVariables[j]];
            if (rows[j] > 0 && twin > 0 && node.width(j) >= LEAST_WIDTH) {
                twins[rows[j]] = twin;
                twins[twin] = rows[j];
            }
        }
    }

    /** Σ g(g − 1) over the rows g but the constant, as a form in (1, u). It is convex, and nowhere positive. */
    double[][] convexifier() {
        double[][] sum = Products.timesTransposed(columns, columns);
        sum[0][0] -= weights[0] * weights[0] - weights[0];
        for (int k = 0; k < columns.length; k++) {
            double half = Kernels.sum(columns[k]) / 2;
            sum[0][k] -= half;
            sum[k][0] -= half;
        }
        return sum;
    }

    /** M − factor·GᵀNG. */
    double[][] subtract(double[][] matrix, double factor, double[][] multipliers) {
        double[][] half = new double[columns.length][];
        Arrays.setAll(half, k -> Conjugates.image(multipliers, columns[k]));
        double[][] transposed = Products.transposed(half);
        double[][] result = new double[columns.length][];
        for (int k = 0; k < columns.length; k++) {
            result[k] = matrix[k].clone();
            for (int r = 0; r < order; r++) {
                if (columns[k][r] != 0) {
                    Kernels.addScaled(-factor * columns[k][r], transposed[r], result[k]);
                }
            }
        }
        return result;
    }

    /** Writes an orthonormal basis of G's range as rows, and returns the matrix T that gives it as TGᵀ. */
    double[][] orthonormalize(double[][] basis) {
        double[][] transform = new double[columns.length][columns.length];
        // The dense column 0 comes last, so that the others stay sparse.
        for (int k = columns.length - 1; k >= 0; k--) {
            basis[k] = columns[k].clone();
            transform[k][k] = 1;
            for (int l = k + 1; l < columns.length; l++) {
                double overlap = Vectors.dot(basis[l], basis[k]);
                if (overlap != 0) {
                    Kernels.addScaled(-overlap, basis[l], basis[k]);
                    Kernels.addScaled(-overlap, transform[l], transform[k]);
                }
            }
            double length = Vectors.norm(basis[k]);
            Kernels.scale(1 / length, basis[k], order);
            Kernels.scale(1 / length, transform[k], columns.length);
        }
        return transform;
    }
}
