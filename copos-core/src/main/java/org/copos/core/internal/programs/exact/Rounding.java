package org.copos.core.internal.programs.exact;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import org.copos.api.Rational;

/** Rounds doubles to short fractions. */
final class Rounding {
    /** About the chance that a number which is no simple fraction is taken for one. */
    private static final double COINCIDENCE = 0.01;

    private Rounding() {}

    /** A simple fraction within the tolerance, or else the shortest decimal that surely is. */
    static Rational of(double value, double tolerance) {
        int places = (int) Math.ceil(-Math.log10(Math.max(tolerance, Double.MIN_NORMAL)));
        return simple(value, tolerance)
                .orElseGet(() -> Rational.of(new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN)));
    }

    /** By continued fractions. */
    static Optional<Rational> simple(double value, double tolerance) {
        double[] previous = {1, 0};
        double[] fraction = {Math.rint(value), 1};
        double rest = value - fraction[0];
        while (Math.abs(fraction[1]) <= Math.max(1, Math.min(1e4, Math.sqrt(COINCIDENCE / tolerance)))) {
            if (Math.abs(value - fraction[0] / fraction[1]) <= tolerance) {
                return Optional.of(Rational.ofBinary(fraction[0]).divide(Rational.ofBinary(fraction[1])));
            }
            double term = Math.rint(1 / rest);
            rest = 1 / rest - term;
            double[] next = {term * fraction[0] + previous[0], term * fraction[1] + previous[1]};
            previous = fraction;
            fraction = next;
        }
        return Optional.empty();
    }

    static boolean isShort(Rational value) {
        return value.denominator().bitLength() <= 64;
    }
}
