package org.copos.core.internal.judge;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;

/**
 * Exponents that bring some numbers nearest to 1, by least squares on their logarithms (Curtis and Reid). Each number
 * is multiplied by two to the sum of at most three exponents. The residuals do not depend on the units of the numbers.
 */
final class LogFit {
    /** Stands for an exponent that is fixed at 0. */
    static final int NONE = 0;

    private static final int MAX_STEPS = 300;

    /** The fit ends when no exponent is off by more than about this. */
    private static final double ACCURACY = 1e-3;

    /** A number that is more powers of two from the fit is noise or a big M, and counts less the further it is. */
    private static final double OUTLIER = 5;

    private static final int REFITS = 6;

    private int unknowns = 1;
    private int count;
    private int[] places = new int[48];
    private double[] logarithms = new double[16];
    private double[] weights = new double[16];

    /** The first of so many new exponents. */
    int addExponents(int more) {
        unknowns += more;
        return unknowns - more;
    }

    void add(double number, double weight, int first, int second, int third) {
        if (number == 0 || !Double.isFinite(number)) {
            return;
        } else if (count == weights.length) {
            places = Arrays.copyOf(places, 6 * count);
            logarithms = Arrays.copyOf(logarithms, 2 * count);
            weights = Arrays.copyOf(weights, 2 * count);
        }
        places[3 * count] = first;
        places[3 * count + 1] = second;
        places[3 * count + 2] = third;
        logarithms[count] = Math.log(Math.abs(number)) / Math.log(2);
        weights[count++] = weight;
    }

    /** Of several solutions, one near 0. */
    double[] solve() {
        double[] exponents = new double[unknowns];
        double[] robust = Arrays.copyOf(weights, count);
        double change = Double.POSITIVE_INFINITY;
        for (int refit = 0; refit < REFITS && change > 0.1; refit++) {
            change = improve(exponents, robust) + (refit == 0 ? 1 : 0);
            boolean outliers = false;
            for (int k = 0; k < count; k++) {
                double excess = Math.max(1, Math.abs(logarithms[k] + sumAt(k, exponents)) / OUTLIER);
                robust[k] = weights[k] / (excess * excess);
                outliers |= excess > 1;
            }
            change = outliers ? change : 0;
        }
        return exponents;
    }

    /** Conjugate gradients on the normal equations, scaled by their diagonal. Returns the largest change. */
    private double improve(double[] exponents, double[] weight) {
        double[] start = exponents.clone();
        double[] diagonal = spread(k -> weight[k]);
        double[] residual = spread(k -> -weight[k] * (logarithms[k] + sumAt(k, exponents)));
        double[] direction = new double[unknowns];
        double[] scaled = new double[unknowns];
        double before = 1;
        for (int step = 0; step < MAX_STEPS; step++) {
            Arrays.setAll(scaled, i -> diagonal[i] > 0 ? residual[i] / diagonal[i] : 0);
            // Rows count a thousandth, so what only they determine shows up that faintly.
            if (largest(scaled) < ACCURACY * 1e-3) {
                break;
            }
            double now = Vectors.dot(scaled, residual);
            double[] next = Vectors.plus(scaled, now / before, direction);
            double[] image = spread(k -> weight[k] * sumAt(k, next));
            double length = now / Vectors.dot(next, image);
            Kernels.addScaled(length, next, exponents);
            Kernels.addScaled(-length, image, residual);
            direction = next;
            before = now;
        }
        return largest(Vectors.plus(exponents, -1, start));
    }

    private double sumAt(int k, double[] exponents) {
        return exponents[places[3 * k]] + exponents[places[3 * k + 1]] + exponents[places[3 * k + 2]];
    }

    /** Adds each number's value to its exponents. */
    private double[] spread(IntToDoubleFunction value) {
        double[] sums = new double[unknowns];
        for (int k = 0; k < count; k++) {
            double each = value.applyAsDouble(k);
            sums[places[3 * k]] += each;
            sums[places[3 * k + 1]] += each;
            sums[places[3 * k + 2]] += each;
        }
        sums[NONE] = 0;
        return sums;
    }

    private static double largest(double[] vector) {
        double largest = 0;
        for (double entry : vector) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }
}
