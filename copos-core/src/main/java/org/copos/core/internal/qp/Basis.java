package org.copos.core.internal.qp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.StopSignal;
import org.copos.numerics.sparse.SparseVector;

/**
 * A point with one direction for each variable: a dense simplex tableau in double-double arithmetic. The
 * <i>coordinates</i> are the variables and then the values of the rows. A direction either <i>holds</i> a coordinate,
 * which it alone moves, at the rate 1; or it is free. After its coordinates, a direction d carries 2Qd and cᵀd.
 * With many rows it stores only the variables' coordinates, and a row's rate is computed when it is needed.
 *
 * <p>Nothing is small in absolute terms. An entry is zero only if its terms cancel, so units and big Ms do not matter.
 */
final class Basis {
    static final int FREE = -1;

    /** With more coordinates, the rows are not stored. */
    private static final int MOST_STORED = 2000;

    /** How far a move can go, and the coordinate that stops it; or {@link #FREE} if none does. */
    record Step(DoubleDouble length, int blocker) {}

    final Model model;
    final int variables;
    final int size;

    /** The number of coordinates that a direction stores. */
    final int stored;

    final double[] lower;
    final double[] upper;

    /** By how much both ends of a coordinate have been moved out, where rounding in the data left no point. */
    final double[] loosening;

    final WideVector point;
    final WideVector[] directions;
    final int[] held;

    /** The entries that pivots have gone through. */
    long work;

    /** At the point of the box nearest to the start. The rows need not hold there. */
    Basis(Model model, Box box, double[] start) {
        this.model = model;
        variables = model.variables;
        size = variables + model.rows.length;
        stored = size <= MOST_STORED ? size : variables;
        lower = new double[size];
        upper = new double[size];
        Arrays.setAll(lower, c -> c < variables ? box.lower()[c] : model.end(c - variables, -1));
        Arrays.setAll(upper, c -> c < variables ? box.upper()[c] : model.end(c - variables, 1));
        loosening = new double[size];
        point = WideVector.of(Arrays.copyOf(box.nearest(start), size));
        directions = new WideVector[variables];
        held = new int[variables];
        holdVariables();
    }

    Basis(Basis other) {
        model = other.model;
        variables = other.variables;
        size = other.size;
        stored = other.stored;
        lower = other.lower.clone();
        upper = other.upper.clone();
        loosening = other.loosening.clone();
        point = new WideVector(other.point);
        directions = Stream.of(other.directions).map(WideVector::new).toArray(WideVector[]::new);
        held = other.held.clone();
    }

    double[] x() {
        return new Box(Arrays.copyOf(lower, variables), upper).nearest(point.high);
    }

    /** The variables' part of a direction times a sign, scaled by a power of two to a largest entry from 1 to 2. */
    double[] ray(WideVector direction, int sign) {
        double[] ray = Arrays.copyOf(direction.high, variables);
        int exponent = Math.getExponent(Arrays.stream(ray).map(Math::abs).max().orElse(1));
        return Arrays.stream(ray)
                .map(entry -> Math.scalb(sign * entry, -exponent) + 0.0)
                .toArray();
    }

    /** How fast a direction moves coordinate c. For a row that is not stored, that is 0 if its terms cancel. */
    DoubleDouble rate(WideVector direction, int c) {
        if (c < stored) {
            return direction.get(c);
        }
        SparseVector row = model.rows[c - variables];
        double terms = row.absoluteDot(direction.high);
        return terms == 0 ? DoubleDouble.ZERO : direction.dot(row).orZero(Tolerances.LAST_BITS * terms);
    }

    /** The same for direction k, which does not move what another holds. */
    double rate(int k, int c) {
        boolean isHeldByAnother = false;
        for (int other = 0; other < variables && c >= stored; other++) {
            isHeldByAnother |= other != k && held[other] == c;
        }
        return isHeldByAnother ? 0 : rate(directions[k], c).high();
    }

    /** A direction with all its coordinates. It moves none that another direction holds. */
    WideVector complete(WideVector direction) {
        return complete(direction, c -> true);
    }

    /** The same for a combination of directions, which leaves alone only the held coordinates that pass the test. */
    WideVector complete(WideVector direction, IntPredicate isKept) {
        if (stored == size) {
            return direction;
        }
        WideVector complete = new WideVector(size);
        for (int c = 0; c < size; c++) {
            complete.set(c, rate(direction, c));
        }
        for (int k = 0; k < variables; k++) {
            if (held[k] != FREE && directions[k] != direction && isKept.test(held[k])) {
                complete.set(held[k], DoubleDouble.ZERO);
            }
        }
        work += size;
        return complete;
    }

    double end(int c, int side) {
        return side < 0 ? lower[c] : upper[c];
    }

    boolean isFixed(int c) {
        return c != FREE && lower[c] == upper[c];
    }

    /** The distance from coordinate c to its end on one side, which is negative beyond it. */
    DoubleDouble slack(int c, int side) {
        return point.get(c)
                .times(-side)
                .plus(side * end(c, side))
                .plus(loosening[c])
                .orZero(Tolerances.ARITHMETIC * Math.abs(point.high[c]));
    }

    /**
     * The ratio test on a {@link #complete} direction, up to a length. A coordinate from {@code unsettled} on may go
     * further beyond an end that it is beyond already. Of equal blockers the first is taken under Bland's rule, and
     * otherwise the steepest.
     */
    Step step(WideVector direction, int sign, DoubleDouble longest, int unsettled, boolean isBland) {
        DoubleDouble length = longest;
        int blocker = FREE;
        for (int c = 0; c < size; c++) {
            double rate = sign * direction.high[c];
            int side = rate > 0 ? 1 : -1;
            if (rate == 0 || Double.isInfinite(end(c, side))) {
                continue;
            }
            DoubleDouble slack = slack(c, side);
            if ((slack.signum() < 0 && c >= unsettled) || slack.high() > 1.01 * Math.abs(rate) * length.high()) {
                continue;
            }
            DoubleDouble own =
                    slack.max(DoubleDouble.ZERO).over(direction.get(c).times(sign * side));
            boolean isSteeper = !isBland && blocker != FREE && Math.abs(rate) > Math.abs(direction.high[blocker]);
            if (own.isBelow(length) || (isSteeper && !length.isBelow(own))) {
                length = own;
                blocker = c;
            }
        }
        return new Step(length, blocker);
    }

    void move(WideVector direction, int sign, Step step) {
        point.add(step.length().times(sign), direction, Tolerances.ARITHMETIC);
        int c = step.blocker();
        if (c != FREE) {
            int side = sign * direction.high[c] > 0 ? 1 : -1;
            point.set(c, DoubleDouble.of(end(c, side)).plus(side * loosening[c]));
        }
    }

    /** Lets direction k hold coordinate c. */
    void pivot(int k, int c) {
        WideVector own = directions[k];
        own.scale(DoubleDouble.ONE.over(rate(own, c)));
        if (c < stored) {
            own.set(c, DoubleDouble.ONE);
        }
        for (WideVector other : directions) {
            DoubleDouble rate = rate(other, c);
            if (other != own && rate.signum() != 0) {
                other.add(rate.times(-1), own, Tolerances.LAST_BITS);
                work += stored;
            }
        }
        held[k] = c;
    }

    /** The direction that moves coordinate c fastest, among those that pass the test; −1 if none moves it. */
    int steepest(int c, IntPredicate test) {
        int best = -1;
        double rate = 0;
        for (int k = 0; k < variables; k++) {
            double own = Math.abs(rate(k, c));
            if (own > rate && test.test(k)) {
                rate = own;
                best = k;
            }
        }
        return best;
    }

    /** The derivative of the cost along a direction; 0 if its terms cancel to the given share. */
    DoubleDouble slope(WideVector direction, double share) {
        return point.dot(direction, stored, variables, direction.get(stored + variables), share);
    }

    /** aᵀ(2Q)b. */
    DoubleDouble curvature(WideVector a, WideVector b) {
        return a.dot(b, stored, variables, DoubleDouble.ZERO, Tolerances.LAST_BITS);
    }

    /** dᵀ(2Q)d; 0 if the last bits of Q could account for it, as where a singular Gram matrix was rounded. */
    DoubleDouble curvature(WideVector direction) {
        return curvature(direction, direction)
                .orZero(SparseVector.of(model.productNoise(direction.high)).absoluteDot(direction.high));
    }

    /** Computes all again from the data, with the same rows held, which sheds the rounding of earlier steps. */
    void refactor(StopSignal stop) {
        BitSet wasHeld = new BitSet();
        IntStream.of(held).filter(c -> c != FREE).forEach(wasHeld::set);
        WideVector before = new WideVector(point);
        holdVariables();
        for (int c = wasHeld.nextSetBit(variables); c >= 0 && !stop.isRaised(); c = wasHeld.nextSetBit(c + 1)) {
            int k = steepest(c, other -> !wasHeld.get(held[other]));
            if (k >= 0) {
                pivot(k, c);
                point.add(before.get(c).minus(point.get(c)), complete(directions[k]), Tolerances.ARITHMETIC);
                point.set(c, before.get(c));
            }
        }
    }

    private void holdVariables() {
        for (int j = 0; j < variables; j++) {
            held[j] = j;
            double[] direction = new double[stored + variables + 1];
            direction[j] = 1;
            SparseVector row = model.quadratic[j];
            for (int k = 0; k < row.size(); k++) {
                direction[stored + row.indices()[k]] = 2 * row.values()[k];
            }
            direction[stored + variables] = model.linear[j];
            directions[j] = WideVector.of(direction);
        }
        for (int c = variables; c < size; c++) {
            SparseVector row = model.rows[c - variables];
            point.set(c, point.dot(row));
            for (int k = 0; k < row.size() && c < stored; k++) {
                directions[row.indices()[k]].high[c] = row.values()[k];
            }
        }
    }
}
