package org.copos.core.internal.matrices.cp;

import org.copos.api.StopSignal;
import org.copos.numerics.Kernels;

/** Limited-memory BFGS for a smooth function that is never negative, on all of space or on x ≥ 0. */
final class QuasiNewton {
    private static final int MEMORY = 8;
    private static final int MAX_HALVINGS = 30;
    private static final double ARMIJO = 1e-4;

    /** A function with its gradient. */
    @FunctionalInterface
    interface Smooth {
        /** The value at x. Overwrites {@code gradient}. */
        double evaluate(double[] x, double[] gradient);
    }

    private final Smooth function;
    private final boolean nonnegative;
    private final double[][] steps;
    private final double[][] changes;
    private final double[] curvatures = new double[MEMORY];
    private final double[] direction;
    private double[] x;
    private double[] gradient;
    private double[] trial;
    private double[] trialGradient;
    private double value;
    private int stored;
    private int newest;
    private double stepScale = 0.1;

    QuasiNewton(Smooth function, double[] start, boolean nonnegative) {
        this.function = function;
        this.nonnegative = nonnegative;
        x = start.clone();
        steps = new double[MEMORY][x.length];
        changes = new double[MEMORY][x.length];
        direction = new double[x.length];
        gradient = new double[x.length];
        trial = new double[x.length];
        trialGradient = new double[x.length];
        value = function.evaluate(x, gradient);
    }

    /** Descends to the goal, or until {@code window} steps fail to cut the value to {@code ratio} of itself. */
    double[] descend(double goal, int window, double ratio, StopSignal stop) {
        double before;
        do {
            before = value;
            for (int k = 0; k < window; k++) {
                if (value <= goal || stop.isRaised()) {
                    return x;
                }
                if (!step()) {
                    if (stored == 0) {
                        return x;
                    }
                    stored = 0;
                }
            }
        } while (value < ratio * before);
        return x;
    }

    private boolean step() {
        findDirection();
        double length = 1;
        for (int halvings = 0; halvings < MAX_HALVINGS; halvings++, length /= 2) {
            double slope = 0;
            for (int i = 0; i < x.length; i++) {
                double moved = x[i] + length * direction[i];
                trial[i] = nonnegative && moved < 0 ? 0 : moved;
                slope += gradient[i] * (trial[i] - x[i]);
            }
            double reached = slope < 0 ? function.evaluate(trial, trialGradient) : Double.NaN;
            if (reached <= value + ARMIJO * slope
                    || (reached <= value * (1 + Tolerances.VALUE_NOISE) && descendsBySlopes(slope))) {
                accept(reached);
                return true;
            }
        }
        return false;
    }

    /** Where rounding hides a change of value, the mean of the slopes at both ends still shows it. */
    private boolean descendsBySlopes(double slope) {
        double end = 0;
        for (int i = 0; i < x.length; i++) {
            end += trialGradient[i] * (trial[i] - x[i]);
        }
        return (slope + end) / 2 <= ARMIJO * slope;
    }

    private void findDirection() {
        System.arraycopy(gradient, 0, direction, 0, x.length);
        Kernels.scale(-1, direction, x.length);
        holdAtBounds();
        double[] weights = new double[stored];
        for (int age = 0; age < stored; age++) {
            int k = (newest + MEMORY - age) % MEMORY;
            weights[age] = Kernels.dot(steps[k], direction, x.length) / curvatures[k];
            Kernels.addScaled(-weights[age], changes[k], direction);
        }
        holdAtBounds();
        Kernels.scale(stepScale, direction, x.length);
        for (int age = stored - 1; age >= 0; age--) {
            int k = (newest + MEMORY - age) % MEMORY;
            Kernels.addScaled(
                    weights[age] - Kernels.dot(changes[k], direction, x.length) / curvatures[k], steps[k], direction);
        }
        holdAtBounds();
    }

    private void holdAtBounds() {
        for (int i = 0; nonnegative && i < x.length; i++) {
            direction[i] = x[i] == 0 && gradient[i] >= 0 ? 0 : direction[i];
        }
    }

    private void accept(double reached) {
        int k = (newest + 1) % MEMORY;
        for (int i = 0; i < x.length; i++) {
            steps[k][i] = trial[i] - x[i];
            changes[k][i] = steps[k][i] == 0 ? 0 : trialGradient[i] - gradient[i];
        }
        curvatures[k] = Kernels.dot(steps[k], changes[k], x.length);
        if (curvatures[k] > 0) {
            stepScale = curvatures[k] / Kernels.dot(changes[k], changes[k], x.length);
            newest = k;
            stored = Math.min(stored + 1, MEMORY);
        } else {
            stored = 0;
            stepScale *= 2;
        }
        double[] spare = x;
        x = trial;
        trial = spare;
        spare = gradient;
        gradient = trialGradient;
        trialGradient = spare;
        value = reached;
    }
}
