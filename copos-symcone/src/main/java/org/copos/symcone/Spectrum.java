package org.copos.symcone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.copos.api.Vectors;

/**
 * The spectral decomposition x = Σ λ_k c_k of a vector. The c_k are a Jordan frame: orthogonal, on extreme rays of the
 * cone, and with the sum e. x lies in the cone exactly when no λ_k is negative.
 *
 * <p><b>Experimental.</b>
 */
public final class Spectrum {
    private final List<Part> parts;
    private final List<Factor.Frame> frames = new ArrayList<>();
    private final int dimension;
    private final double[] eigenvalues;

    Spectrum(List<Part> parts, double[] x) {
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

    /** The λ_k, factor by factor: an orthant's in the order of its coordinates, the others' from the largest down. */
    public double[] eigenvalues() {
        return eigenvalues.clone();
    }

    /** The smallest λ_k, which is also the minimum of x·δ on the slice. */
    public double leastEigenvalue() {
        return Arrays.stream(eigenvalues).min().orElseThrow();
    }

    /** c_k, with k counted from 0. */
    public double[] idempotent(int k) {
        double[] unit = new double[eigenvalues.length];
        unit[k] = 1;
        return compose(unit);
    }

    /** The vector with the same frame and these eigenvalues. */
    public double[] compose(double[] others) {
        double[] checked = Vectors.checkedCopy("the list of eigenvalues", others, eigenvalues.length);
        double[] x = new double[dimension];
        int from = 0;
        for (int p = 0; p < parts.size(); p++) {
            int to = from + frames.get(p).eigenvalues().length;
            double[] piece = frames.get(p).compose().apply(Arrays.copyOfRange(checked, from, to));
            System.arraycopy(piece, 0, x, parts.get(p).start(), piece.length);
            from = to;
        }
        return x;
    }

    double[] nearestInCone() {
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
