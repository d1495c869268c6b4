package org.copos.numerics.conic;

import org.copos.api.StopSignal;
import org.copos.numerics.sparse.SparseVector;

/** The constraint a·x + b ≥ 0. */
public final class LinearInequality extends Constraint {
    private final SparseVector row;
    private final double constant;
    private double slack;
    private double weight;
    private double residual;
    private double target;
    private double removed;
    private double slackChange;
    private double weightChange;

    public LinearInequality(SparseVector row, double constant, int group) {
        super(row.indices(), group);
        this.row = row;
        this.constant = constant;
    }

    @Override
    protected int degree() {
        return 1;
    }

    /** A row that holds with much room, as a loose bound does, starts with its true slack and a small weight. */
    @Override
    protected void start(double[] x, double least, double dual) {
        double value = row.dot(x) + constant;
        slack = Math.max(least, Math.abs(value));
        weight = dual * least / slack;
    }

    @Override
    protected boolean linearise(double[] x, NormalEquations.View normal, StopSignal stop) {
        residual = row.dot(x) + constant - slack;
        for (int k = 0; k < row.size(); k++) {
            for (int l = 0; l <= k; l++) {
                normal.add(k, l, weight / slack * row.values()[k] * row.values()[l]);
            }
        }
        return slack > 0 && weight > 0;
    }

    @Override
    protected void addAdjoint(double factor, double length, double[] sums) {
        row.addTo(sums, factor * (weight + length * weightChange));
    }

    @Override
    protected void aim(double mu, double share, double correction) {
        target = mu - correction * weightChange * slackChange;
        removed = share * residual;
    }

    @Override
    protected void follow(double[] change) {
        slackChange = row.dot(change) + removed;
        weightChange = (target - weight * slackChange) / slack - weight;
    }

    @Override
    protected double longestStep(boolean dual) {
        double rate = dual ? weightChange / weight : slackChange / slack;
        return rate < 0 ? -1 / rate : Double.POSITIVE_INFINITY;
    }

    @Override
    protected double complementarity(double primal, double dual) {
        return (slack + primal * slackChange) * (weight + dual * weightChange);
    }

    @Override
    protected void move(double primal, double dual) {
        slack += primal * slackChange;
        weight += dual * weightChange;
    }
}
