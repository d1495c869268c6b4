package org.copos.core.internal.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.problem.LinearConstraint;
import org.copos.numerics.Kernels;
import org.copos.numerics.lp.Tableau;

/**
 * A program's polyhedron, slightly loosened, for finding the range of a linear form. Each x_j is the point of its
 * interval nearest to 0, plus a step up and less a step down, so that a huge bound costs no digits.
 */
final class LinearRelaxation {
    private static final int BALANCING_SWEEPS = 6;

    private final double[] origin;
    private final double[] units;

    /** For each step, its variable and its sign. */
    private final int[] owners;

    private final int[] signs;
    private final Tableau tableau;
    private final boolean isEmpty;

    /** If the signal is raised, some constraints may be left out. */
    LinearRelaxation(List<LinearConstraint> constraints, double[] lower, double[] upper, StopSignal stop) {
        int variables = lower.length;
        origin = new double[variables];
        Arrays.setAll(origin, j -> Math.max(lower[j], Math.min(upper[j], 0)));
        units = balancedUnits(constraints, origin);
        int[] steps = IntStream.range(0, 2 * variables)
                .filter(s -> s < variables ? upper[s] > origin[s] : lower[s - variables] < origin[s - variables])
                .toArray();
        owners = Arrays.stream(steps).map(s -> s % variables).toArray();
        signs = Arrays.stream(steps).map(s -> s < variables ? 1 : -1).toArray();

        List<double[]> rows = new ArrayList<>();
        for (int s = 0; s < steps.length; s++) {
            int j = owners[s];
            double[] row = new double[steps.length + 1];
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
        boolean isFeasible = true;
        for (int k = 0; k < rows.size() && isFeasible && !stop.isRaised(); k++) {
            double[] form = Arrays.copyOf(rows.get(k), steps.length + k + 1);
            form[steps.length] = 0;
            form[steps.length + k] = 1;
            isFeasible = tableau.restrict(form, rows.get(k)[steps.length]);
        }
        isEmpty = !isFeasible;
    }

    boolean isEmpty() {
        return isEmpty;
    }

    /** A size that is natural for a variable, judged by the constraints. */
    double unit(int j) {
        return units[j];
    }

    /** The greatest value of sign·aᵀx, which may be +∞. */
    double greatest(double[] coefficients, int sign) {
        double[] form = inSteps(coefficients, -sign);
        double scale = normalize(form);
        return sign * Kernels.dot(coefficients, origin, origin.length) - scale * tableau.minimize(form);
    }

    /** sign·aᵀx ≤ limit, as the coefficients of the steps and then the right side. */
    private double[] loosened(LinearConstraint constraint, int sign, double limit) {
        double[] coefficients = constraint.coefficients();
        double[] form = inSteps(coefficients, sign);
        double terms = Math.abs(limit) + Arrays.stream(form).map(Math::abs).sum();
        for (int j : constraint.variables()) {
            terms += Math.abs(coefficients[j] * origin[j]);
        }
        double scale = normalize(form);
        double[] row = Arrays.copyOf(form, form.length + 1);
        row[form.length] = (limit - sign * constraint.valueAt(origin) + Tolerances.LOOSENING * terms) / scale;
        return row;
    }

    private double[] inSteps(double[] coefficients, int sign) {
        double[] form = new double[owners.length];
        Arrays.setAll(form, s -> sign * signs[s] * coefficients[owners[s]] * units[owners[s]]);
        return form;
    }

    /** Scales a vector to a largest entry of 1, and returns the divisor. */
    static double normalize(double[] form) {
        double largest = Arrays.stream(form).map(Math::abs).max().orElse(0);
        double divisor = largest == 0 ? 1 : largest;
        Arrays.setAll(form, s -> form[s] / divisor);
        return divisor;
    }

    /** Units in which the terms of each constraint are alike, and a typical right side is 1. */
    private static double[] balancedUnits(List<LinearConstraint> constraints, double[] origin) {
        double[] units = new double[origin.length];
        Arrays.fill(units, 1);
        for (int sweep = 0; sweep < BALANCING_SWEEPS; sweep++) {
            double[] shares = new double[units.length];
            for (LinearConstraint constraint : constraints) {
                int[] variables = constraint.variables();
                double[] values = constraint.values();
                double largest = largestTerm(constraint, units);
                for (int k = 0; k < variables.length; k++) {
                    int j = variables[k];
                    shares[j] = Math.max(shares[j], Math.abs(values[k]) * units[j] / largest);
                }
            }
            Arrays.setAll(units, j -> shares[j] > 0 ? units[j] / shares[j] : units[j]);
        }
        double[] sides = constraints.stream()
                .flatMapToDouble(constraint -> DoubleStream.of(constraint.lower(), constraint.upper())
                        .map(side -> Math.abs(side - constraint.valueAt(origin)) / largestTerm(constraint, units)))
                .filter(side -> side > 0 && Double.isFinite(side))
                .sorted()
                .toArray();
        Kernels.scale(sides.length == 0 ? 1 : sides[(sides.length - 1) / 2], units, units.length);
        return units;
    }

    private static double largestTerm(LinearConstraint constraint, double[] units) {
        int[] variables = constraint.variables();
        double[] values = constraint.values();
        return IntStream.range(0, variables.length)
                .mapToDouble(k -> Math.abs(values[k]) * units[variables[k]])
                .max()
                .orElse(0);
    }
}
