package org.copos.core.internal.linear;

import java.util.Arrays;
import org.copos.api.Vectors;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/** The eigenvalues and eigenvectors of a symmetric matrix, on plain arrays. */
public final class Spectrum {
    private final double[][] matrix;
    private final EigenDecompositionSymmetric decomposition;

    private Spectrum(double[][] matrix) {
        this.matrix = matrix;
        decomposition = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(matrix), 1e-12, false);
    }

    /** The matrix must be exactly symmetric. */
    public static Spectrum of(double[][] matrix) {
        return new Spectrum(matrix);
    }

    /** A unit eigenvector for the least eigenvalue. */
    public double[] lowestVector() {
        int lowest = 0;
        for (int k = 1; k < matrix.length; k++) {
            lowest = decomposition.getEigenvalue(k) < decomposition.getEigenvalue(lowest) ? k : lowest;
        }
        return decomposition.getEigenvector(lowest).toArray();
    }

    /** The nearest matrix with no eigenvalue below the floor. */
    public double[][] raisedTo(double floor) {
        double[][] raised = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        for (int k = 0; k < matrix.length; k++) {
            double lack = floor - decomposition.getEigenvalue(k);
            if (lack > 0) {
                double[] v = Vectors.scaled(
                        Math.sqrt(lack), decomposition.getEigenvector(k).toArray());
                for (int i = 0; i < v.length; i++) {
                    for (int j = 0; j < v.length; j++) {
                        raised[i][j] += v[i] * v[j];
                    }
                }
            }
        }
        return raised;
    }
}
