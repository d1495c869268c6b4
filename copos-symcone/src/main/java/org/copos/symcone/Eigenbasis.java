package org.copos.symcone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;

/**
 * The eigenvalues of a symmetric matrix, and the change to its eigenbasis. Unlike a library's decomposition it obeys
 * the stop signal, and it forms no eigenvectors: it keeps the reflections and rotations, and applies them to a vector
 * in O(n²). Entries below 1e-100 count as 0, so callers work at about unit size.
 */
final class Eigenbasis {
    private static final double NEGLIGIBLE = 1e-100;

    private final int order;
    private final List<double[]> reflectors = new ArrayList<>();
    private final List<Sweep> sweeps = new ArrayList<>();
    private final double[] diagonal;
    /** Entry i couples i with i + 1. */
    private final double[] coupling;
    /** The places on the diagonal, by ascending eigenvalue. */
    private final int[] ascending;

    /** Rotations in the planes (first, first + 1), (first + 1, first + 2) and so on. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Sweep(int first, double[] cosines, double[] sines) {}

    /** Overwrites the matrix. */
    Eigenbasis(double[][] matrix, StopSignal stop) {
        order = matrix.length;
        diagonal = new double[order];
        coupling = new double[order];
        tridiagonalize(matrix, stop);
        diagonalize(stop);
        ascending = IntStream.range(0, order)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> diagonal[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** From the smallest up, which is also the order of coordinates in the eigenbasis. */
    double[] eigenvalues() {
        return sorted(diagonal);
    }

    double[] toBasis(double[] vector) {
        double[] x = vector.clone();
        for (double[] u : reflectors) {
            Dense.addScaled(-Vectors.dot(u, x), u, x);
        }
        for (Sweep sweep : sweeps) {
            for (int k = 0; k < sweep.sines().length; k++) {
                rotate(x, sweep.first() + k, sweep.cosines()[k], sweep.sines()[k]);
            }
        }
        return sorted(x);
    }

    double[] fromBasis(double[] coordinates) {
        double[] x = new double[order];
        for (int k = 0; k < order; k++) {
            x[ascending[k]] = coordinates[k];
        }
        for (int s = sweeps.size() - 1; s >= 0; s--) {
            Sweep sweep = sweeps.get(s);
            for (int k = sweep.sines().length - 1; k >= 0; k--) {
                rotate(x, sweep.first() + k, sweep.cosines()[k], -sweep.sines()[k]);
            }
        }
        for (int r = reflectors.size() - 1; r >= 0; r--) {
            double[] u = reflectors.get(r);
            Dense.addScaled(-Vectors.dot(u, x), u, x);
        }
        return x;
    }

    private double[] sorted(double[] x) {
        double[] sorted = new double[order];
        Arrays.setAll(sorted, k -> x[ascending[k]]);
        return sorted;
    }

    private static void rotate(double[] x, int i, double cosine, double sine) {
        double first = x[i];
        x[i] = cosine * first + sine * x[i + 1];
        x[i + 1] = cosine * x[i + 1] - sine * first;
    }

    /** Householder's reduction, from the last row up. */
    private void tridiagonalize(double[][] matrix, StopSignal stop) {
        for (int i = order - 1; i > 0; i--) {
            if (i % 8 == 0) {
                Stopped.check(stop);
            }
            diagonal[i] = matrix[i][i];
            double[] row = Arrays.copyOf(matrix[i], i);
            double norm = Math.sqrt(Vectors.dot(row, row));
            if (norm > NEGLIGIBLE) {
                double[] u = Dense.reflector(row, i - 1);
                Dense.reflect(matrix, u);
                reflectors.add(u);
                coupling[i - 1] = -Math.copySign(norm, row[i - 1]);
            }
        }
        diagonal[0] = matrix[0][0];
    }

    /** The implicit QR iteration, which always converges with Wilkinson's shift. */
    private void diagonalize(StopSignal stop) {
        double size = 0;
        for (int i = 0; i < order; i++) {
            size = Math.max(size, Math.abs(diagonal[i]) + Math.abs(coupling[i]));
        }
        double negligible = Math.max(NEGLIGIBLE, Math.ulp(size) / 2);
        int last = order - 1;
        while (last > 0) {
            int first = last;
            while (first > 0 && Math.abs(coupling[first - 1]) > negligible) {
                first--;
            }
            if (first == last) {
                last--;
            } else {
                sweeps.add(sweep(first, last));
                if (sweeps.size() % 64 == 0) {
                    Stopped.check(stop);
                }
            }
        }
    }

    /** One step on an unreduced block: the first rotation makes a bulge, and the others chase it out. */
    private Sweep sweep(int first, int last) {
        double half = (diagonal[last - 1] - diagonal[last]) / 2;
        double square = coupling[last - 1] * coupling[last - 1];
        double shift = diagonal[last] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
        double[] cosines = new double[last - first];
        double[] sines = new double[last - first];
        double kept = diagonal[first] - shift;
        double bulge = coupling[first];
        for (int i = first; i < last; i++) {
            double length = Math.sqrt(kept * kept + bulge * bulge);
            length = length > NEGLIGIBLE ? length : Math.hypot(kept, bulge);
            double cosine = length == 0 ? 1 : kept / length;
            double sine = length == 0 ? 0 : bulge / length;
            if (i > first) {
                coupling[i - 1] = length;
            }
            double mixed = sine * (diagonal[i + 1] - diagonal[i]) + 2 * cosine * coupling[i];
            diagonal[i] += sine * mixed;
            diagonal[i + 1] -= sine * mixed;
            coupling[i] = cosine * mixed - coupling[i];
            kept = coupling[i];
            if (i + 1 < last) {
                bulge = sine * coupling[i + 1];
                coupling[i + 1] *= cosine;
            }
            cosines[i - first] = cosine;
            sines[i - first] = sine;
        }
        return new Sweep(first, cosines, sines);
    }
}
