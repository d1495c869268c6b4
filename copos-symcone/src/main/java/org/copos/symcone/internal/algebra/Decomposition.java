package org.copos.symcone.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The spectral decomposition of a vector of a product, factor by factor. */
public final class Decomposition {
    private final List<Part> parts;
    private final List<Factor.Frame> frames = new ArrayList<>();
    private final int dimension;
    private final double[] eigenvalues;

    Decomposition(List<Part> parts, double[] x) {
        this.parts = parts;
        dimension = x.length;
        double[] all = new double[dimension];
        int rank = 0;
        for (Part part : parts) {
            Factor.Frame frame = part.factor().decompose(part.of(x));
            frames.add(frame);
            System.arraycopy(frame.eigenvalues(), 0, all, rank, frame.eigenvalues().length);
            rank += frame.eigenvalues().length;
        }
        eigenvalues = Arrays.copyOf(all, rank);
    }

    public double[] eigenvalues() {
        return eigenvalues.clone();
    }

    public double leastEigenvalue() {
        return Arrays.stream(eigenvalues).min().orElseThrow();
    }

    /** The vector with the same frame and these eigenvalues. */
    public double[] compose(double[] others) {
        double[] x = new double[dimension];
        int from = 0;
        for (int p = 0; p < parts.size(); p++) {
            int to = from + frames.get(p).eigenvalues().length;
            double[] piece = frames.get(p).compose().apply(Arrays.copyOfRange(others, from, to));
            System.arraycopy(piece, 0, x, parts.get(p).start(), piece.length);
            from = to;
        }
        return x;
    }

    public double[] nearestInCone() {
        return clipped(eigenvalues, 0);
    }

    /** The projection of x − θe onto the cone, with the θ that puts it on the slice, by Michelot's iteration. */
    double[] nearestOnSlice() {
        // Measured from the largest, the eigenvalues that survive are small, so nothing cancels however far x is.
        double largest = Arrays.stream(eigenvalues).max().orElseThrow();
        double[] relative = new double[eigenvalues.length];
        Arrays.setAll(relative, k -> eigenvalues[k] - largest);
        double threshold = -2;
        double next = thresholdAbove(threshold, relative);
        while (next > threshold) {
            threshold = next;
            next = thresholdAbove(threshold, relative);
        }
        return clipped(relative, next);
    }

    /** The θ that would be right if exactly the values above {@code threshold} survived. */
    private double thresholdAbove(double threshold, double[] values) {
        double weights = 0;
        double sum = 0;
        int k = 0;
        for (int p = 0; p < parts.size(); p++) {
            double weight = parts.get(p).factor().idempotentWeight();
            for (int end = k + frames.get(p).eigenvalues().length; k < end; k++) {
                if (values[k] > threshold) {
                    weights += weight;
                    sum += weight * values[k];
                }
            }
        }
        return (sum - 1) / weights;
    }

    private double[] clipped(double[] values, double threshold) {
        double[] kept = new double[values.length];
        Arrays.setAll(kept, k -> Math.max(0, values[k] - threshold));
        return compose(kept);
    }
}
