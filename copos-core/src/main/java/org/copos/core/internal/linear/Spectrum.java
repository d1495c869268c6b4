package org.copos.core.internal.linear;

import java.util.Arrays;
import org.copos.api.Vectors;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/** The eigenvalues and eigenvectors of a symmetric matrix, on plain arrays. */
public final class Spectrum {
    private final double[][] matrix;
    private final EigenDecompositionSymmetric decomposition;

    /** The decomposition is that of the matrix plus this multiple of the identity. */
    private final double shift;

    private Spectrum(double[][] matrix, double shift) {
        this.shift = shift;
        Array2DRowRealMatrix shifted = new Array2DRowRealMatrix(matrix);
        for (int i = 0; i < matrix.length; i++) {
            shifted.addToEntry(i, i, shift);
        }
        this.matrix = matrix;
        decomposition = new EigenDecompositionSymmetric(shifted, 1e-12, false);
    }

    /** The matrix must be exactly symmetric. */
    public static Spectrum of(double[][] matrix) {
        try {
            return new Spectrum(matrix, 0);
        } catch (MathIllegalStateException e) {
            // The library seeks each eigenvalue to its own precision, which a cluster near 0 can make unreachable.
            return new Spectrum(
                    matrix,
                    2
                            * Vectors.norm(Arrays.stream(matrix)
                                    .mapToDouble(Vectors::norm)
                                    .toArray()));
        }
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
            double lack = floor - (decomposition.getEigenvalue(k) - shift);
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
