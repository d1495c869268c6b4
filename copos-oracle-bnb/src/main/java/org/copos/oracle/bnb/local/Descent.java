package org.copos.oracle.bnb.local;

import org.copos.api.StopSignal;
import org.copos.numerics.Cholesky;
import org.copos.numerics.Kernels;
import org.copos.oracle.bnb.scale.Tolerance;
import org.copos.oracle.bnb.scale.UnitMatrix;

/**
 * An active-set method that descends to a Karush–Kuhn–Tucker point of xᵀQx on the simplex.
 *
 * <p>It keeps a face on which Q is strictly convex and x is stationary. One vertex at a time enters, along the
 * direction that keeps x stationary on the face, and vertices whose weight reaches zero leave. The face is an anchor
 * vertex and further members; the factor is that of Q in the directions member − anchor.
 */
final class Descent {
    private final UnitMatrix matrix;
    private final StopSignal stop;
    private final int order;
    private final Cholesky factor;
    private final int[] members;
    private final double[] x;
    private final double[] gradient;
    private final double[] forwarded;
    private final double[] direction;
    private int anchor;
    private double value;
    private long work;
    private long workLimit;
    private long nextPoll = 100_000;
    private boolean stopped;

    Descent(UnitMatrix matrix, StopSignal stop) {
        this.matrix = matrix;
        this.stop = stop;
        order = matrix.order();
        factor = new Cholesky(order);
        members = new int[order];
        x = new double[order];
        gradient = new double[order];
        forwarded = new double[order];
        direction = new double[order];
    }

    /** The point reached, which the next descent overwrites. */
    double[] point() {
        return x;
    }

    double value() {
        return value;
    }

    /** Roughly the arithmetic operations so far. */
    long work() {
        return work;
    }

    /**
     * Descends from the positive part of {@code start}, which must not be zero, scaled onto the simplex.
     *
     * @return false if the stop signal or the budget of work cut the descent short
     */
    boolean from(double[] start, long budget) {
        workLimit = work + Math.min(budget, Long.MAX_VALUE / 2);
        anchor = 0;
        for (int i = 0; i < order; i++) {
            x[i] = Math.max(0, start[i]);
            anchor = x[i] > x[anchor] ? i : anchor;
        }
        normalise();
        factor.clear();
        int first = anchor;
        for (int i = 0; i < order && !isStopped(); i++) {
            if (x[i] > 0 && i != first) {
                enter(i, Kernels.dot(matrix.row(i), x, order) - Kernels.dot(matrix.row(anchor), x, order));
            }
        }
        evaluate();
        // The limit only guards against cycling through rounding.
        for (int step = 0; step < 20 * order + 100 && !isStopped(); step++) {
            int steepest = steepest();
            if (steepest < 0) {
                break;
            }
            enter(steepest, gradient[steepest] - gradient[anchor]);
            evaluate();
        }
        return !isStopped();
    }

    private boolean isStopped() {
        if (work >= nextPoll) {
            nextPoll = work + 100_000;
            stopped = stop.isRaised();
        }
        return stopped || work > workLimit;
    }

    /** The unused vertex towards which the value falls fastest, or −1 if it falls no faster than rounding explains. */
    private int steepest() {
        double noise = Math.abs(gradient[anchor] - value);
        for (int k = 0; k < factor.size(); k++) {
            noise = Math.max(noise, Math.abs(gradient[members[k]] - value));
        }
        double least = value - 2 * noise - Tolerance.FLAT;
        int steepest = -1;
        for (int i = 0; i < order; i++) {
            if (gradient[i] < least) {
                least = gradient[i];
                steepest = i;
            }
        }
        return steepest;
    }

    /** Moves until the vertex has joined the face or lost its weight. The slope is that of vertex − anchor, halved. */
    private void enter(int vertex, double initialSlope) {
        double slope = initialSlope;
        while (true) {
            int size = factor.size();
            double curvature = curvature(vertex);
            System.arraycopy(forwarded, 0, direction, 0, size);
            factor.backward(direction);
            work += 2L * size * size + order;

            // A unit step moves weight sign · direction[k] from member k to the vertex. The anchor is listed last.
            double sign = slope > 0 ? -1 : 1;
            double step = curvature > Tolerance.FLAT ? Math.abs(slope) / curvature : Double.POSITIVE_INFINITY;
            int blocker = -1;
            if (sign < 0 && x[vertex] <= step) {
                step = x[vertex];
                blocker = size + 1;
            }
            direction[size] = 1;
            members[size] = anchor;
            for (int k = 0; k <= size; k++) {
                direction[size] -= k < size ? direction[k] : 0;
                double loss = sign * direction[k];
                if (loss > 0 && x[members[k]] <= step * loss) {
                    step = x[members[k]] / loss;
                    blocker = k;
                }
            }
            for (int k = 0; k <= size; k++) {
                x[members[k]] = k == blocker ? 0 : Math.max(0, x[members[k]] - step * sign * direction[k]);
            }
            x[vertex] += sign * step;
            slope += sign * step * curvature;

            if (blocker < 0) {
                members[size] = vertex;
                factor.append(forwarded, curvature);
                return;
            } else if (blocker > size) {
                return;
            } else if (blocker < size) {
                factor.remove(blocker, forwarded, direction);
                System.arraycopy(members, blocker + 1, members, blocker, size - blocker - 1);
            } else if (size > 0) {
                replaceAnchor();
            } else {
                anchor = vertex;
                return;
            }
        }
    }

    /** The Schur complement of vertex − anchor on the face. Leaves the factor's next row in {@code forwarded}. */
    private double curvature(int vertex) {
        double[] own = matrix.row(vertex);
        double[] base = matrix.row(anchor);
        double shift = base[anchor] - base[vertex];
        for (int k = 0; k < factor.size(); k++) {
            forwarded[k] = own[members[k]] - base[members[k]] + shift;
        }
        return own[vertex] - base[vertex] + shift - factor.forward(forwarded);
    }

    /** Anchors the face at its heaviest member, which is the least likely to leave. */
    private void replaceAnchor() {
        int size = factor.size();
        int heaviest = 0;
        for (int k = 1; k < size; k++) {
            heaviest = x[members[k]] > x[members[heaviest]] ? k : heaviest;
        }
        anchor = members[heaviest];
        members[heaviest] = members[size - 1];
        factor.clear();
        for (int k = 0; k < size - 1; k++) {
            factor.append(forwarded, Math.max(Tolerance.FLAT, curvature(members[k])));
        }
        work += (long) size * size * size / 3;
    }

    private void normalise() {
        double sum = Kernels.sum(x);
        for (int i = 0; i < order; i++) {
            x[i] /= sum;
        }
    }

    private void evaluate() {
        normalise();
        matrix.multiply(x, gradient);
        value = Kernels.dot(x, gradient, order);
        work += (factor.size() / 2 + 5L) * order;
    }
}
