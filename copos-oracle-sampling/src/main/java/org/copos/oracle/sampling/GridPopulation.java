package org.copos.oracle.sampling;

import java.util.function.LongPredicate;
import org.copos.api.search.RegularGrid;

/**
 * The regular grid of the simplex, with N(r) points. Take s units of weight 1/r from its best point and put them back
 * anywhere: that makes N(s) different points, each within s·√2/r of it, and so within (s·√2K + spread) / r of the
 * minimum. The paper's proposition is s = 1, where N(1) = n. Fewer samples than it asks for reach a larger s.
 *
 * <p>With a fixed number of samples and no accuracy, the grid is the finest for which s is 1, and has r ≥ 2.
 */
final class GridPopulation implements Population {
    private final Form form;

    GridPopulation(Form form) {
        this.form = form;
    }

    @Override
    public double logShare(double accuracy) {
        return accuracy == 0 ? Double.NEGATIVE_INFINITY : logSize(1) - logSize(resolutionFor(accuracy));
    }

    @Override
    public Design design(double accuracy, double logShare) {
        // With no accuracy to go by, take the finest grid for which the samples meet the proposition.
        long resolution = accuracy > 0
                ? resolutionFor(accuracy)
                : Math.max(2, least(RegularGrid.FINEST, r -> logSize(1) - logSize(r + 1) < logShare));
        double logSize = logSize(resolution);
        long moves = least(resolution, s -> logSize(s) - logSize >= logShare);
        double error = ((double) moves * form.swing() + form.spread()) / (double) resolution;
        double support = (double) Math.min(resolution, form.order());
        int blockSize = (int) Math.max(1, 1e5 / (support * (support + 10)));
        return new Design(error, blockSize, searcher -> new GridDrawer(form.matrix(), resolution, searcher));
    }

    /** The support of a sample is short on any grid that is sampled with a guarantee. */
    @Override
    public double secondsPerSample() {
        return 1e-7;
    }

    @Override
    public double uselessError() {
        return form.height();
    }

    @Override
    public double floor() {
        return form.floor();
    }

    private long resolutionFor(double accuracy) {
        return RegularGrid.within(accuracy, form.order(), form.spread()).resolution();
    }

    private double logSize(long resolution) {
        return new RegularGrid(form.order(), resolution).logSize();
    }

    /** The least number from 1 to {@code most} with a property that all larger numbers share, or else {@code most}. */
    private static long least(long most, LongPredicate property) {
        long lacks = 0;
        long has = most;
        while (has - lacks > 1) {
            long middle = lacks + (has - lacks) / 2;
            if (property.test(middle)) {
                has = middle;
            } else {
                lacks = middle;
            }
        }
        return has;
    }
}
