package org.copos.core.internal.matrices.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.check.rules.Form;
import org.jspecify.annotations.Nullable;

/** The nonnegative points with xᵀAx ≤ 0 that a proof has met. Each is evaluated exactly before it is believed. */
final class Discoveries {
    private final Form matrix;
    private @Nullable Point witness;
    private @Nullable Point zero;

    Discoveries(Form matrix) {
        this.matrix = matrix;
    }

    Form form() {
        return matrix;
    }

    Optional<Point> witness() {
        return Optional.ofNullable(witness);
    }

    Optional<Point> zero() {
        return Optional.ofNullable(zero);
    }

    boolean refuted() {
        return witness != null;
    }

    /** Keeps a witness or a zero. A zero u with (Au)_j &lt; 0 gives the witness k·u + e_j for large k. */
    void examine(Point point) {
        int sign = refuted()
                        || Arrays.stream(point.values()).anyMatch(value -> value.signum() < 0)
                        || point.support().length == 0
                ? 1
                : point.valueOn(matrix).signum();
        if (sign < 0) {
            witness = point;
        } else if (sign == 0) {
            zero = zero == null ? point : zero;
            for (int row = 0; row < matrix.order() && !refuted(); row++) {
                Rational slope = meetsNegative(point, row) ? point.rowProduct(matrix, row) : Rational.ZERO;
                if (slope.signum() < 0) {
                    witness = pushed(point, row, slope);
                }
            }
        }
    }

    /** Examines a point and, unless that refutes the matrix, the stationary point that lies downhill from it. */
    void examineNear(Point point, StopSignal stop) {
        examine(point);
        if (!refuted() && point.support().length > 0) {
            examine(FaceDescent.from(point, matrix, stop));
        }
    }

    private boolean meetsNegative(Point point, int row) {
        return Arrays.stream(point.support()).anyMatch(column -> matrix.sign(row, column) < 0);
    }

    private Point pushed(Point point, int row, Rational slope) {
        Rational least = matrix.at(row, row).divide(slope.add(slope)).abs();
        BigInteger k = least.numerator().divide(least.denominator()).add(BigInteger.ONE);
        TreeMap<Integer, BigInteger> sum = new TreeMap<>(Map.of(row, BigInteger.ONE));
        for (int i = 0; i < point.support().length; i++) {
            sum.merge(point.support()[i], point.values()[i].multiply(k), BigInteger::add);
        }
        return Point.of(
                sum.keySet().stream().mapToInt(Integer::intValue).toArray(),
                sum.values().toArray(BigInteger[]::new));
    }
}
