package org.copos.core.internal.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.numerics.Kernels;
import org.copos.numerics.lp.Tableau;

/**
 * The ranges of the variables as saved checkpoints have them. A checkpoint resumes only on the very same cone, so this
 * arithmetic must never change. It is not safe: {@link Presolve} takes a range only if that holds the true one.
 *
 * <p>Each x_j is the point of its interval nearest to 0, plus a step up and less a step down, in slightly loosened
 * rows.
 */
final class CheckpointRanges {
    /**
     * The greatest value of a form, which may be +∞.
     *
     * @param terms the size of the terms that it rests on, of which the loosening is a share
     */
    private record Extreme(double value, double terms) {}

    /** Above every other coefficient, so that a constraint that holds already costs one pivot, and moves nothing. */
    private static final double SLACK_WEIGHT = 2;

    private static final double LOOSENING = 1e-9;
    private static final int ROUNDS = 8;

    private final double[] origin;
    private final double[] units;

    /** For each step, its variable and its sign. */
    private final int[] owners;

    private final int[] signs;
    /** For each variable of the tableau that is the slack of a constraint, the size of that constraint's terms. */
    private final double[] terms;

    private final Tableau tableau;
    private final boolean isEmpty;

    /** If the signal is raised, some constraints may be left out. */
    private CheckpointRanges(List<LinearConstraint> constraints, double[] lower, double[] upper, StopSignal stop) {
        int variables = lower.length;
        origin = new double[variables];
        Arrays.setAll(origin, j -> Math.max(lower[j], Math.min(upper[j], 0)));
        units = units(constraints, lower, upper);
        int[] steps = IntStream.range(0, 2 * variables)
                .filter(s -> s < variables ? upper[s] > origin[s] : lower[s - variables] < origin[s - variables])
                .toArray();
        owners = Arrays.stream(steps).map(s -> s % variables).toArray();
        signs = Arrays.stream(steps).map(s -> s < variables ? 1 : -1).toArray();

        List<double[]> rows = new ArrayList<>();
        for (int s = 0; s < steps.length; s++) {
            int j = owners[s];
            double[] row = new double[steps.length + 2];
            row[s] = 1;
            row[steps.length] = Math.abs((signs[s] > 0 ? upper : lower)[j] - origin[j]) / units[j];
            rows.add(row);
        }
        for (LinearConstraint constraint : constraints) {
            rows.add(loosened(constraint, 1, constraint.upper()));
            rows.add(loosened(constraint, -1, -constraint.lower()));
        }
        rows.removeIf(row -> row[steps.length] == Double.POSITIVE_INFINITY);
        tableau = new Tableau(steps.length + rows.size());
        terms = new double[tableau.size()];
        boolean isFeasible = true;
        for (int k = 0; k < rows.size() && isFeasible && !stop.isRaised(); k++) {
            double[] form = new double[steps.length + k + 1];
            System.arraycopy(rows.get(k), 0, form, 0, steps.length);
            form[steps.length + k] = SLACK_WEIGHT;
            terms[steps.length + k] = rows.get(k)[steps.length + 1] / SLACK_WEIGHT;
            isFeasible = tableau.restrict(form, rows.get(k)[steps.length]);
        }
        isEmpty = !isFeasible;
    }

    /** Finds each variable's range within a box, and shrinks the box about those ranges, until that reveals no more. */
    static Box of(Model model, StopSignal stop) {
        double[] low = model.box.lower().clone();
        double[] high = model.box.upper().clone();
        double[] margins = new double[low.length];
        boolean hasShrunk = true;
        for (int round = 0; round < ROUNDS && hasShrunk; round++) {
            CheckpointRanges rows = new CheckpointRanges(model.program.constraints(), low, high, stop);
            hasShrunk = false;
            for (int j = 0; j < low.length && !rows.isEmpty && !stop.isRaised(); j++) {
                double before = high[j] - low[j];
                if (before > 0 && !model.whole.get(j)) {
                    margins[j] = rows.narrow(j, low, high);
                    hasShrunk |= high[j] - low[j] < before / 16;
                }
            }
        }
        return new Box(Vectors.plus(low, -1, margins), Vectors.plus(high, 1, margins));
    }

    /** Shrinks the interval of variable j, and returns the margin to add if this round is the last. */
    private double narrow(int j, double[] low, double[] high) {
        double[] form = new double[low.length];
        form[j] = 1;
        Extreme down = greatest(form, -1);
        Extreme up = greatest(form, 1);
        double range = up.value() + down.value();
        double size = Math.max(down.terms(), up.terms());
        double error = 1e-6 * size;
        low[j] = Math.max(low[j], -down.value() - 16 * error);
        high[j] = Math.min(high[j], up.value() + 16 * error);
        return 0.01 * (Double.isFinite(range) && range > error ? range : size);
    }

    /** The greatest value of sign·aᵀx. */
    private Extreme greatest(double[] coefficients, int sign) {
        double[] form = inSteps(coefficients, -sign);
        double scale = normalize(form);
        double value = sign * Kernels.dot(coefficients, origin, origin.length) - scale * tableau.minimize(form);
        double size = 0;
        for (int k = 0; k < tableau.dimension(); k++) {
            size += terms[tableau.nonbasic(k)] * Math.abs(Kernels.dot(form, tableau.edge(k), form.length));
        }
        return new Extreme(value, scale * Math.max(1, size));
    }

    /** sign·aᵀx ≤ limit, as the coefficients of the steps, the right side, and the size of the terms. */
    private double[] loosened(LinearConstraint constraint, int sign, double limit) {
        double[] coefficients = constraint.coefficients();
        double[] form = inSteps(coefficients, sign);
        double size = Math.abs(limit) + Arrays.stream(form).map(Math::abs).sum();
        for (int j : constraint.variables()) {
            size += Math.abs(coefficients[j] * origin[j]);
        }
        double scale = normalize(form);
        double[] row = Arrays.copyOf(form, form.length + 2);
        row[form.length] = (limit - sign * constraint.valueAt(origin) + LOOSENING * size) / scale;
        row[form.length + 1] = size / scale;
        return row;
    }

    private double[] inSteps(double[] coefficients, int sign) {
        double[] form = new double[owners.length];
        Arrays.setAll(form, s -> sign * signs[s] * coefficients[owners[s]] * units[owners[s]]);
        return form;
    }

    /** Scales a vector to a largest entry of 1, and returns the divisor. */
    private static double normalize(double[] form) {
        double largest = Arrays.stream(form).map(Math::abs).max().orElse(0);
        double divisor = largest == 0 ? 1 : largest;
        Arrays.setAll(form, s -> form[s] / divisor);
        return divisor;
    }

    /** An unbounded variable takes the largest size that a constraint suggests, as one too large does no harm. */
    private static double[] units(List<LinearConstraint> constraints, double[] lower, double[] upper) {
        double[] units = new double[lower.length];
        Arrays.setAll(units, j -> Double.isFinite(upper[j] - lower[j]) ? upper[j] - lower[j] : 0);
        double[] before;
        do {
            before = units.clone();
            for (LinearConstraint constraint : constraints) {
                int[] variables = constraint.variables();
                double[] values = constraint.values();
                double size = finiteSize(constraint.lower(), constraint.upper());
                for (int k = 0; k < variables.length; k++) {
                    int j = variables[k];
                    size = Math.max(size, Math.abs(values[k]) * Math.max(before[j], finiteSize(lower[j], upper[j])));
                }
                for (int k = 0; k < variables.length; k++) {
                    int j = variables[k];
                    units[j] = before[j] > 0 || lower[j] == upper[j]
                            ? before[j]
                            : Math.max(units[j], size / Math.abs(values[k]));
                }
            }
        } while (!Arrays.equals(before, units));
        return Arrays.stream(units).map(unit -> unit > 0 ? unit : 1).toArray();
    }

    private static double finiteSize(double low, double high) {
        return Math.max(Double.isFinite(low) ? Math.abs(low) : 0, Double.isFinite(high) ? Math.abs(high) : 0);
    }
}
