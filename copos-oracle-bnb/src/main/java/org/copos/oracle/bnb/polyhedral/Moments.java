package org.copos.oracle.bnb.polyhedral;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** A relaxation's Y, read as the moments of a random point. It guides the rounding and the branching, and no bound. */
final class Moments {
    /** A coordinate is as good as certain if its variance is a smaller share of its squared width. */
    private static final double LEAST_VARIANCE = 1e-4;

    private final MomentMatrix momentMatrix;
    private final double[][] products;
    private final double[][] state;
    private final double[] means;

    /** The matrices are the relaxation's own, and this lasts until its next step. */
    Moments(Node node, MomentMatrix momentMatrix, double[][] products, double[][] state) {
        this.momentMatrix = momentMatrix;
        this.products = products;
        this.state = state;
        means = node.coordinates(node.region().vertex());
        for (int j = 0; j < means.length; j++) {
            int row = momentMatrix.rows[j];
            means[j] = row == 0 ? means[j] : node.lower()[j] + rowMean(row) / momentMatrix.weights[row];
        }
    }

    /** The mean of each coordinate. Not a copy. */
    double[] means() {
        return means;
    }

    boolean isUncertain(int j) {
        return covariance(momentMatrix.rows[j], momentMatrix.rows[j]) > LEAST_VARIANCE;
    }

    /** Whether Y is nearly of rank one, so that branching would have little to separate. */
    boolean isNearlyPoint() {
        return Arrays.stream(momentMatrix.variables).noneMatch(j -> j >= 0 && isUncertain(j));
    }

    /** How much the relaxation leans on a coordinate's uncertainty: its covariances, weighted by the multipliers. */
    double strain(int j) {
        int r = momentMatrix.rows[j];
        double strain = Tolerances.POSITIVE * covariance(r, r);
        for (int s = 1; s < momentMatrix.order; s++) {
            strain += Math.abs(covariance(r, s)) * Math.max(0, -state[r][s]);
        }
        return strain;
    }

    /** The means, moved as they would be if a few coordinates at random were known. */
    double[] sample(RandomGenerator random) {
        double[] sample = means.clone();
        for (int draw = 0; draw < 4; draw++) {
            int r = random.nextInt(momentMatrix.order);
            double step = random.nextGaussian() / Math.sqrt(Math.max(LEAST_VARIANCE, covariance(r, r)));
            for (int j = 0; j < sample.length; j++) {
                sample[j] += step * covariance(r, momentMatrix.rows[j]) / momentMatrix.weights[momentMatrix.rows[j]];
            }
        }
        return sample;
    }

    private double rowMean(int row) {
        return products[0][row] / mass() * momentMatrix.weights[0];
    }

    private double covariance(int r, int s) {
        return r == 0 || s == 0 ? 0 : products[r][s] / mass() * MomentMatrix.CORNER - rowMean(r) * rowMean(s);
    }

    private double mass() {
        return Math.max(Tolerances.POSITIVE, products[0][0]);
    }
}
