package org.copos.oracle.bnb.polyhedral;

import java.util.Arrays;
import java.util.function.LongPredicate;
import org.copos.numerics.Cholesky;
import org.jspecify.annotations.Nullable;

/**
 * A convex quadratic that lies under a node's form: m(u) = least + (u − centre)ᵀLLᵀ(u − centre). It comes from any
 * quadratic (1, u)ᵀM(1, u) under the form, by adding σ times a convex one that is nowhere positive on the node. Only a
 * Cholesky factorisation is trusted.
 */
final class Minorant {
    private static final double SHIFT_STEP = 2.5;

    private final Cholesky factor;

    /** −Lᵀ·centre. */
    private final double[] forwarded;

    final double shift;
    final double least;

    private Minorant(Cholesky factor, double[][] matrix, double[][] convexifier, double shift) {
        this.factor = factor;
        this.shift = shift;
        forwarded = new double[matrix.length - 1];
        Arrays.setAll(forwarded, k -> matrix[0][k + 1] + shift * convexifier[0][k + 1]);
        least = matrix[0][0] + shift * convexifier[0][0] - factor.forward(forwarded);
    }

    /** With this σ; null if that is too small. */
    private static @Nullable Minorant of(
            double[][] matrix, double[][] convexifier, double shift, LongPredicate effort) {
        Cholesky factor = Cholesky.of(matrix.length - 1, effort, (k, row) -> {
            for (int l = 0; l <= k; l++) {
                row[l] = matrix[k + 1][l + 1] + shift * convexifier[k + 1][l + 1];
            }
        });
        return factor == null ? null : new Minorant(factor, matrix, convexifier, shift);
    }

    /** With nearly the best σ, sought from a guess. The bound is concave in σ. Null if the effort was refused. */
    static @Nullable Minorant best(double[][] matrix, double[][] convexifier, double guess, LongPredicate effort) {
        double shift = guess;
        Minorant best = of(matrix, convexifier, shift, effort);
        double step = best == null ? SHIFT_STEP : 1 / SHIFT_STEP;
        while (best == null) {
            shift *= SHIFT_STEP;
            if (!effort.test(0) || !Double.isFinite(shift)) {
                return null;
            }
            best = of(matrix, convexifier, shift, effort);
        }
        while (best.shift > Tolerances.ROUNDING / 1000) {
            Minorant next = of(matrix, convexifier, best.shift * step, effort);
            if (next != null && next.least > best.least) {
                best = next;
            } else if (best.shift == guess && step < 1) {
                step = SHIFT_STEP;
            } else {
                break;
            }
        }
        return best;
    }

    /**
     * The range of the affine function g = constant + slopes·u where m(u) + price·g ≤ level; null if there is no such
     * u. Overwrites the slopes.
     */
    double @Nullable [] range(double constant, double[] slopes, double price, double level) {
        double spread = factor.forward(slopes);
        double centre = constant;
        for (int k = 0; k < forwarded.length; k++) {
            centre -= slopes[k] * forwarded[k];
        }
        // Where g is given, m is at least least + (g − centre)²/spread.
        double room = level - least - price * centre + price * price * spread / 4;
        double middle = centre - price * spread / 2;
        double radius = Math.sqrt(room * spread);
        double rounding = Tolerances.POSITIVE * (1 + Math.abs(centre) + Math.abs(price) * spread);
        return room < 0 ? null : new double[] {middle - radius - rounding, middle + radius + rounding};
    }
}
