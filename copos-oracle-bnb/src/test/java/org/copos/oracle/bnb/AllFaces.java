package org.copos.oracle.bnb;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import org.copos.api.SymmetricMatrix;

/** The minimum by brute force: the stationary point of every face, by Gaussian elimination. */
final class AllFaces {
    private AllFaces() {}

    static double minimum(SymmetricMatrix matrix) {
        int order = matrix.order();
        double least = Double.POSITIVE_INFINITY;
        for (int mask = 1; mask < 1 << order; mask++) {
            int[] face = BitSet.valueOf(new long[] {mask}).stream().toArray();
            double[] weights = stationary(matrix, face);
            double sum = Arrays.stream(weights).sum();
            if (Arrays.stream(weights).allMatch(weight -> weight >= 0) && sum > 0 && Double.isFinite(sum)) {
                double[] x = new double[order];
                for (int k = 0; k < face.length; k++) {
                    x[face[k]] = weights[k] / sum;
                }
                least = Math.min(least, matrix.quadraticForm(x));
            }
        }
        return least;
    }

    /** Solves Qx = λe, Σx = 1. A singular face may give nonsense, as one of its own faces is just as good. */
    private static double[] stationary(SymmetricMatrix matrix, int[] face) {
        int size = face.length;
        double[][] system = new double[size + 1][size + 2];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                system[i][j] = matrix.get(face[i], face[j]);
            }
            system[i][size] = -1;
            system[size][i] = 1;
        }
        system[size][size + 1] = 1;
        for (int k = 0; k <= size; k++) {
            for (int i = k + 1; i <= size; i++) {
                if (Math.abs(system[i][k]) > Math.abs(system[k][k])) {
                    Collections.swap(Arrays.asList(system), i, k);
                }
            }
            for (int i = k + 1; i <= size; i++) {
                double factor = system[i][k] / system[k][k];
                for (int j = k; j <= size + 1; j++) {
                    system[i][j] -= factor * system[k][j];
                }
            }
        }
        double[] solution = new double[size + 1];
        for (int i = size; i >= 0; i--) {
            double rest = system[i][size + 1];
            for (int j = i + 1; j <= size; j++) {
                rest -= system[i][j] * solution[j];
            }
            solution[i] = rest / system[i][i];
        }
        return Arrays.copyOf(solution, size);
    }
}
