package org.copos.oracle.sampling;

import java.util.Arrays;
import org.copos.api.Vectors;
import org.copos.api.oracle.IndexSet;

/**
 * A box of dimension d. Shrunk towards a minimiser by a factor t it keeps a share tᵈ of its volume, and there the
 * function is within t · K · diameter of the minimum.
 */
final class BoxPopulation implements Population {
    private final IndexSet.Box box;
    private final double[] widths;
    private final long wideAxes;
    /** K times the diameter, which is infinite if K is unknown. */
    private final double swing;

    BoxPopulation(IndexSet.Box box, double lipschitz) {
        this.box = box;
        widths = new double[box.dimension()];
        Arrays.setAll(widths, axis -> box.upper(axis) - box.lower(axis));
        wideAxes = Arrays.stream(widths).filter(width -> width > 0).count();
        swing = wideAxes == 0 ? 0 : lipschitz * Vectors.norm(widths);
    }

    @Override
    public double logShare(double accuracy) {
        return swing == 0 ? 0 : (double) wideAxes * (Math.log(accuracy) - Math.log(swing));
    }

    @Override
    public Design design(double accuracy, double logShare) {
        return new Design(swing * Math.exp(logShare / (double) Math.max(1, wideAxes)), CALLS_PER_BLOCK, searcher -> {
            double[] point = new double[widths.length];
            return (random, count) -> {
                for (int k = 0; k < count; k++) {
                    for (int axis = 0; axis < point.length; axis++) {
                        point[axis] = Math.min(box.upper(axis), box.lower(axis) + random.nextDouble() * widths[axis]);
                    }
                    searcher.evaluate(point);
                }
            };
        });
    }

    @Override
    public double secondsPerSample() {
        return SECONDS_PER_CALL;
    }

    @Override
    public boolean isBounded() {
        return Double.isFinite(swing);
    }
}
