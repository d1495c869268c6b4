package org.copos.core.internal.qp;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.copos.api.StopSignal;
import org.copos.numerics.Kernels;
import org.copos.numerics.sparse.SparseVector;

/** The simplex method on a {@link Basis} with no free direction. What it claims rests on a {@link DualBound}. */
final class Simplex {
    /** How a search for a point ended. */
    enum Outcome {
        FEASIBLE,
        EMPTY,
        UNKNOWN
    }

    private final Basis basis;
    private final StopSignal stop;

    Simplex(Basis basis, StopSignal stop) {
        this.basis = basis;
        this.stop = stop;
    }

    /** Whether Bland's rule should take over, after so many steps of length 0. It is slow, but cannot cycle. */
    static boolean isStalled(Basis basis, int steps) {
        return steps > 50 + 5 * basis.size;
    }

    /** Only rounding makes a method take more steps. */
    static int stepLimit(Basis basis) {
        return 1000 + 50 * basis.size;
    }

    /** Brings each coordinate in turn within its ends, and keeps the earlier ones there. */
    Outcome findPoint() {
        return findPoint(Tolerances.RESIDUAL);
    }

    /** The same, where a contradiction up to this share of its constants is put down to rounding in the data. */
    Outcome findPoint(double share) {
        int refactored = 0;
        for (int c = 0; c < basis.size; c++) {
            int sign = basis.slack(c, -1).signum() < 0 ? 1 : -1;
            for (int attempt = 0; basis.slack(c, -sign).signum() < 0 && !push(c, sign, true); attempt++) {
                if (stop.isRaised() || attempt > 3) {
                    return Outcome.UNKNOWN;
                }
                DualBound bound = boundOn(c, sign);
                double violation = -basis.slack(c, -sign).high();
                double shown = reach(c, sign, bound)
                        .times(-1)
                        .plus(sign * basis.end(c, -sign))
                        .high();
                double[] tolerances = tolerances(c);
                double excused = Math.abs(rowWeights(c).absoluteDot(tolerances));
                double noise = share * (bound.constants() + Math.abs(basis.end(c, -sign))) + bound.neglected();
                double arithmetic = Tolerances.ARITHMETIC / share * (noise + excused);
                if (shown > Math.min(noise, excused) + arithmetic && shown > violation / 2) {
                    return Outcome.EMPTY;
                } else if (violation > excused && refactored++ < 2) {
                    basis.refactor(stop);
                    c = -1;
                    break;
                } else if (violation > excused) {
                    basis.loosening[c] += 2 * violation;
                } else {
                    // The contradiction is in the last bits of the data, so its rows share it. Less than this floor
                    // would be lost in the arithmetic.
                    for (int row : rowWeights(c).indices()) {
                        basis.loosening[row] += Math.max(1e-10, 1.001 * violation / excused) * tolerances[row];
                    }
                }
            }
        }
        return stop.isRaised() ? Outcome.UNKNOWN : Outcome.FEASIBLE;
    }

    /** A bound on sign times coordinate c from above, which is its greatest value but for rounding. */
    double greatest(int c, int sign) {
        push(c, sign, false);
        return -reach(c, sign, boundOn(c, sign)).times(-1).roundedDown();
    }

    /** Raises sign times coordinate c as far as it goes, or until it is within its ends. True if it got there. */
    private boolean push(int c, int sign, boolean toNearEnd) {
        int stalled = 0;
        for (int count = stepLimit(basis); count > 0 && !stop.isRaised(); count--) {
            if (toNearEnd && basis.slack(c, -sign).signum() >= 0) {
                return true;
            }
            int k = entering(basis, other -> -sign * basis.rate(other, c), isStalled(basis, stalled));
            if (k < 0) {
                return false;
            }
            WideVector direction = basis.complete(basis.directions[k]);
            int way = sign * direction.get(c).signum();
            DoubleDouble longest =
                    toNearEnd ? basis.slack(c, -sign).over(direction.get(c).times(-sign * way)) : DoubleDouble.INFINITY;
            Basis.Step step =
                    basis.step(direction, way, longest, toNearEnd ? c : basis.size, isStalled(basis, stalled));
            if (Double.isInfinite(step.length().high())) {
                return false;
            }
            basis.move(direction, way, step);
            if (step.blocker() == Basis.FREE) {
                basis.point.set(c, DoubleDouble.of(basis.end(c, -sign)).plus(-sign * basis.loosening[c]));
            }
            basis.pivot(k, step.blocker() == Basis.FREE ? c : step.blocker());
            stalled = step.length().signum() == 0 ? stalled + 1 : 0;
        }
        return false;
    }

    /** The steepest direction down that its held coordinate may take, or the first under Bland's rule; or −1. */
    static int entering(Basis basis, IntToDoubleFunction slopeOf, boolean isBland) {
        int entering = -1;
        double best = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < basis.variables; k++) {
            int c = basis.held[k];
            double slope = c == Basis.FREE ? 0 : slopeOf.applyAsDouble(k);
            if (slope != 0 && basis.slack(c, slope < 0 ? 1 : -1).signum() > 0) {
                double[] direction = basis.directions[k].high;
                double score =
                        isBland ? -c : Math.abs(slope) / Math.sqrt(Kernels.dot(direction, direction, basis.variables));
                if (score > best) {
                    best = score;
                    entering = k;
                }
            }
        }
        return entering;
    }

    private DualBound boundOn(int c, int sign) {
        double[] form = (c < basis.variables ? SparseVector.unit(c, 1) : basis.model.rows[c - basis.variables])
                .scaled(-sign)
                .toDense(basis.variables);
        double[] terms = Arrays.stream(form).map(Math::abs).toArray();
        return DualBound.of(
                basis,
                WideVector.of(form),
                terms,
                direction -> basis.rate(direction, c).times(-sign));
    }

    private DoubleDouble reach(int c, int sign, DualBound bound) {
        DoubleDouble value =
                c < basis.variables ? basis.point.get(c) : basis.point.dot(basis.model.rows[c - basis.variables]);
        return value.times(sign).minus(bound.fall());
    }

    /** The weight of each row in the combination that keeps coordinate c where it is. */
    private SparseVector rowWeights(int c) {
        double[] weights = new double[basis.size];
        weights[c] = 1;
        for (int k = 0; k < basis.variables; k++) {
            weights[basis.held[k]] = basis.rate(k, c);
        }
        Arrays.fill(weights, 0, basis.variables, 0);
        return SparseVector.of(weights);
    }

    private double[] tolerances(int c) {
        double[] x = basis.x();
        double[] tolerances = new double[basis.size];
        for (int row : rowWeights(c).indices()) {
            tolerances[row] = basis.model.judge.tolerance(row - basis.variables, x);
        }
        return tolerances;
    }
}
