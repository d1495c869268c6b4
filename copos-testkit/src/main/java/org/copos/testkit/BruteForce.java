package org.copos.testkit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.PolyhedralSubproblem;

/**
 * The minimum of δᵀQδ on the simplex, from the stationary points of all 2ⁿ − 1 faces. It shares no code with any
 * oracle. Singular faces are passed over: a minimiser with the smallest support lies on one that is not. The value is
 * that of a point of the simplex, so it is never below the minimum by more than rounding.
 */
public final class BruteForce {
    private static final int LARGEST_ORDER = 20;

    private BruteForce() {}

    /** The minimum, for orders up to 20. Order 12 takes milliseconds, and order 20 seconds. */
    public static double minimum(SymmetricMatrix matrix) {
        return matrix.quadraticForm(minimizer(matrix));
    }

    /**
     * The minimum on a polyhedral cone with well scaled rows, or +∞ if its slice is empty. The order and the number of
     * inequalities may add up to 20.
     */
    public static double polyhedralMinimum(PolyhedralSubproblem problem) {
        PolyhedralFaces faces = new PolyhedralFaces(problem);
        requireSmall(faces.size());
        return faces.minimum();
    }

    private static void requireSmall(int order) {
        if (order > LARGEST_ORDER) {
            throw new InvalidInputException("brute force goes up to order " + LARGEST_ORDER + ", not " + order);
        }
    }

    /** A point at which the minimum is attained. */
    public static double[] minimizer(SymmetricMatrix matrix) {
        int order = matrix.order();
        requireSmall(order);
        double halfRange = matrix.max() / 2 - matrix.min() / 2;
        SymmetricMatrix unit = SymmetricMatrix.of(
                order, (i, j) -> halfRange == 0 ? 0 : (matrix.get(i, j) / 2 - matrix.min() / 2) / halfRange);
        double[] best = new double[order];
        double least = Double.POSITIVE_INFINITY;
        for (int face = 1; face < 1 << order; face++) {
            double[] point = stationaryPoint(
                    unit, BitSet.valueOf(new long[] {face}).stream().toArray());
            double value = unit.quadraticForm(point);
            if (value < least) {
                least = value;
                best = point;
            }
        }
        return best;
    }

    /** Solves Q_SS δ = λe with eᵀδ = 1 and moves δ into the simplex. A singular system gives NaN or some point. */
    private static double[] stationaryPoint(SymmetricMatrix matrix, int[] support) {
        int size = support.length;
        double[][] system = new double[size + 1][size + 2];
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                system[a][b] = matrix.get(support[a], support[b]);
            }
            system[a][size] = -1;
            system[size][a] = 1;
        }
        system[size][size + 1] = 1;
        diagonalize(system);
        double[] point = new double[matrix.order()];
        double sum = 0;
        for (int a = 0; a < size; a++) {
            point[support[a]] = Math.max(0, system[a][size + 1] / system[a][a]);
            sum += point[support[a]];
        }
        return Vectors.scaled(1 / sum, point);
    }

    /** Gaussian elimination with row pivoting. Gauss–Jordan would leave a large residual on a nearly singular face. */
    private static void diagonalize(double[][] system) {
        for (int column = 0; column < system.length; column++) {
            for (int row = column + 1; row < system.length; row++) {
                if (Math.abs(system[row][column]) > Math.abs(system[column][column])) {
                    Collections.swap(Arrays.asList(system), row, column);
                }
            }
            for (int row = column + 1; row < system.length; row++) {
                eliminate(system[row], system[column], column);
            }
        }
        for (int column = system.length - 1; column > 0; column--) {
            for (int row = 0; row < column; row++) {
                eliminate(system[row], system[column], column);
            }
        }
    }

    private static void eliminate(double[] row, double[] pivot, int column) {
        double factor = row[column] / pivot[column];
        row[column] = 0;
        for (int k = column + 1; k < row.length; k++) {
            row[k] -= factor * pivot[k];
        }
    }
}
