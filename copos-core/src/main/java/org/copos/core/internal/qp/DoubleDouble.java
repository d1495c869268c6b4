package org.copos.core.internal.qp;

/** A number of about 32 digits, as the sum of a double and its rounding error (Dekker). It may be infinite. */
record DoubleDouble(double high, double low) {
    static final DoubleDouble ZERO = of(0);
    static final DoubleDouble ONE = of(1);
    static final DoubleDouble INFINITY = of(Double.POSITIVE_INFINITY);

    static DoubleDouble of(double value) {
        return new DoubleDouble(value, 0);
    }

    private static DoubleDouble normalized(double large, double small) {
        double sum = large + small;
        return Double.isFinite(large) ? new DoubleDouble(sum, small - (sum - large)) : of(large);
    }

    DoubleDouble plus(DoubleDouble other) {
        double sum = high + other.high;
        double added = sum - high;
        return normalized(sum, (high - (sum - added)) + (other.high - added) + (low + other.low));
    }

    DoubleDouble plus(double other) {
        return plus(of(other));
    }

    DoubleDouble minus(DoubleDouble other) {
        return plus(other.times(-1));
    }

    DoubleDouble times(DoubleDouble other) {
        double product = high * other.high;
        return normalized(product, Math.fma(high, other.high, -product) + (high * other.low + low * other.high));
    }

    DoubleDouble times(double other) {
        return times(of(other));
    }

    DoubleDouble over(DoubleDouble other) {
        double first = high / other.high;
        return normalized(first, minus(other.times(first)).high / other.high);
    }

    /** Zero if it is finite and no larger than the noise. */
    DoubleDouble orZero(double noise) {
        return size() <= noise && Double.isFinite(high) ? ZERO : this;
    }

    double size() {
        return Math.abs(high);
    }

    int signum() {
        return (int) Math.signum(high);
    }

    boolean isBelow(DoubleDouble other) {
        return high < other.high || (high == other.high && low < other.low);
    }

    DoubleDouble min(DoubleDouble other) {
        return other.isBelow(this) ? other : this;
    }

    DoubleDouble max(DoubleDouble other) {
        return isBelow(other) ? other : this;
    }

    double roundedDown() {
        return low < 0 ? Math.nextDown(high) : high;
    }
}
