package org.copos.core.internal.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.numerics.sparse.SparseVector;

/**
 * A primal active-set method, from a feasible {@link Basis}. It finds the minimum of a convex cost or a ray, and of any
 * other a stationary point. The free directions span the current face and are kept conjugate, so that a step costs no
 * more than a pivot.
 */
final class ActiveSet {
    private static final DoubleDouble NO_BOUND = DoubleDouble.INFINITY.times(-1);

    private final Basis basis;
    private final StopSignal stop;

    /** That of each free direction, which is positive. */
    private final DoubleDouble[] curvatures;

    private Optional<double[]> ray = Optional.empty();

    ActiveSet(Basis basis, StopSignal stop) {
        this.basis = basis;
        this.stop = stop;
        curvatures = new DoubleDouble[basis.variables];
    }

    /** A direction in which the cost was seen to fall without end. */
    Optional<double[]> ray() {
        return ray;
    }

    /** Descends, and returns the least value of the tangent plane there: a bound if the cost is convex. */
    DoubleDouble minimize() {
        DoubleDouble bound = NO_BOUND;
        for (int attempt = 0; attempt < 3; attempt++) {
            descend();
            if (ray.isPresent() || stop.isRaised()) {
                break;
            }
            Model model = basis.model;
            double[] x = basis.x();
            WideVector gradient = new WideVector(basis.variables);
            double[] terms = new double[basis.variables];
            for (int j = 0; j < basis.variables; j++) {
                gradient.set(j, model.slope(j, basis.point));
                terms[j] = model.slopeTerms(j, x);
            }
            DoubleDouble fall = DualBound.of(basis, gradient, terms, d -> basis.slope(d, Tolerances.ARITHMETIC))
                    .fall();
            double rounding = Tolerances.ARITHMETIC * model.costTerms(x);
            bound = bound.max(model.cost(basis.point).plus(fall).plus(-rounding));
            if (fall.size() <= 1e6 * rounding && model.judge.objectionToRows(x).isEmpty()) {
                break;
            }
            basis.refactor(stop);
            if (new Simplex(basis, stop).findPoint() != Simplex.Outcome.FEASIBLE) {
                break;
            }
        }
        return bound;
    }

    /**
     * A direction of negative curvature that moves no fixed coordinate; empty if the cost is convex on their affine
     * hull. It is found by making the other directions conjugate, which is symmetric elimination. Void after a stop.
     */
    static Optional<WideVector> negativeCurvature(Basis basis, StopSignal stop) {
        for (int c = 0; c < basis.size && !stop.isRaised(); c++) {
            int k = basis.isFixed(c) ? basis.steepest(c, other -> !basis.isFixed(basis.held[other])) : -1;
            if (k >= 0) {
                basis.pivot(k, c);
            }
        }
        List<WideVector> open = IntStream.range(0, basis.variables)
                .filter(k -> !basis.isFixed(basis.held[k]))
                .mapToObj(k -> new WideVector(basis.directions[k]))
                .collect(Collectors.toCollection(ArrayList::new));
        List<WideVector> flat = new ArrayList<>();
        while (!open.isEmpty() && !stop.isRaised()) {
            WideVector pivot = open.remove(nextPivot(basis, open));
            DoubleDouble curvature = basis.curvature(pivot);
            if (curvature.signum() < 0) {
                return Optional.of(pivot);
            } else if (curvature.signum() == 0) {
                flat.add(pivot);
            } else {
                open.forEach(other -> makeConjugate(basis, other, pivot, curvature));
                flat.forEach(other -> makeConjugate(basis, other, pivot, curvature));
            }
        }
        for (int k = 0; k < flat.size() && !stop.isRaised(); k++) {
            WideVector direction = flat.get(k);
            if (basis.curvature(direction).signum() < 0) {
                return Optional.of(direction);
            }
            SparseVector noise = SparseVector.of(basis.model.productNoise(direction.high));
            for (WideVector other : flat.subList(0, k)) {
                int sign = basis.curvature(other, direction)
                        .orZero(noise.absoluteDot(other.high))
                        .signum();
                if (sign != 0) {
                    other.add(DoubleDouble.of(-sign), direction, Tolerances.LAST_BITS);
                    return Optional.of(other);
                }
            }
        }
        return Optional.empty();
    }

    /** The direction whose curvature is largest in size, beside what the diagonal of Q alone would give it. */
    private static int nextPivot(Basis basis, List<WideVector> open) {
        double[] diagonal = new double[basis.variables];
        Arrays.setAll(diagonal, j -> Math.abs(basis.model.quadratic[j].get(j)));
        int best = 0;
        double largest = 0;
        for (int k = 0; k < open.size(); k++) {
            double[] entries = open.get(k).high;
            double curvature = 0;
            double scale = Double.MIN_NORMAL;
            for (int j = 0; j < basis.variables; j++) {
                curvature += entries[j] * entries[basis.stored + j];
                scale += entries[j] * entries[j] * diagonal[j];
            }
            // A negative one ends the search, so it goes before a positive one of like size.
            double score = (curvature < 0 ? -1e3 : 1) * curvature / scale;
            best = score > largest ? k : best;
            largest = Math.max(largest, score);
        }
        return best;
    }

    private static void makeConjugate(Basis basis, WideVector direction, WideVector to, DoubleDouble curvature) {
        direction.add(basis.curvature(direction, to).over(curvature).times(-1), to, Tolerances.LAST_BITS);
    }

    private int[] free() {
        return IntStream.range(0, basis.variables)
                .filter(k -> basis.held[k] == Basis.FREE)
                .toArray();
    }

    private void descend() {
        BitSet level = new BitSet();
        boolean isStationary = true;
        int stalled = 0;
        for (int count = Simplex.stepLimit(basis); count > 0 && !stop.isRaised(); count--) {
            boolean isBland = Simplex.isStalled(basis, stalled);
            if (!isStationary) {
                isStationary = newtonStep(isBland);
                continue;
            }
            int k = Simplex.entering(
                    basis, other -> level.get(other) ? 0 : slope(other).high(), isBland);
            if (k < 0) {
                return;
            }
            WideVector direction = basis.directions[k];
            for (int other : free()) {
                makeConjugate(basis, direction, basis.directions[other], curvatures[other]);
            }
            curvatures[k] = basis.curvature(direction);
            // With no curvature, a slope that is only rounding in the data would lead arbitrarily far.
            DoubleDouble slope = curvatures[k].signum() > 0
                    ? slope(k)
                    : basis.slope(direction, Tolerances.LAST_BITS)
                            .orZero(basis.model.slopeNoise(basis.point.high, direction.high));
            int sign = -slope.signum();
            if (sign == 0 || basis.slack(basis.held[k], sign).signum() <= 0) {
                level.set(k);
                continue;
            }
            DoubleDouble longest =
                    curvatures[k].signum() > 0 ? slope.over(curvatures[k]).times(-sign) : DoubleDouble.INFINITY;
            WideVector complete = basis.complete(direction);
            Basis.Step step = basis.step(complete, sign, longest, basis.size, isBland);
            if (!Double.isFinite(step.length().high())) {
                ray = Optional.of(basis.ray(direction, sign));
                return;
            }
            basis.move(complete, sign, step);
            level.clear();
            stalled = step.length().signum() == 0 ? stalled + 1 : 0;
            if (step.blocker() == Basis.FREE) {
                basis.held[k] = Basis.FREE;
            } else if (step.blocker() != basis.held[k]) {
                hold(k, step.blocker());
                isStationary = false;
            }
        }
    }

    private DoubleDouble slope(int k) {
        return basis.slope(basis.directions[k], 1e3 * Tolerances.ARITHMETIC);
    }

    /** Towards the minimum on the current face. True if it got there. */
    private boolean newtonStep(boolean isBland) {
        WideVector direction = new WideVector(basis.stored);
        for (int k : free()) {
            direction.add(slope(k).over(curvatures[k]), basis.directions[k], Tolerances.ARITHMETIC);
        }
        direction = basis.complete(direction);
        Basis.Step step = basis.step(direction, -1, DoubleDouble.ONE, basis.size, isBland);
        basis.move(direction, -1, step);
        if (step.blocker() != Basis.FREE) {
            hold(basis.steepest(step.blocker(), k -> basis.held[k] == Basis.FREE), step.blocker());
        }
        return step.blocker() == Basis.FREE;
    }

    /**
     * Lets direction k, which is conjugate to the free ones, hold coordinate c. Each free one that moves c is combined
     * with it into a conjugate pair of which only direction k does. With negative curvature they are given up instead.
     */
    private void hold(int k, int c) {
        WideVector own = basis.directions[k];
        boolean isConcave = curvatures[k].signum() < 0;
        for (int j : free()) {
            WideVector other = basis.directions[j];
            if (j != k && basis.rate(other, c).signum() != 0 && !isConcave) {
                DoubleDouble ratio = basis.rate(other, c).over(basis.rate(own, c));
                DoubleDouble weight = ratio.times(curvatures[k]).over(curvatures[j]);
                WideVector before = new WideVector(other);
                other.add(ratio.times(-1), own, Tolerances.LAST_BITS);
                own.add(weight, before, Tolerances.LAST_BITS);
                DoubleDouble growth = ratio.times(weight).plus(1);
                curvatures[j] = curvatures[j].times(growth);
                curvatures[k] = curvatures[k].times(growth);
            }
        }
        basis.pivot(k, c);
        for (int j : isConcave ? free() : new int[0]) {
            double[] entries = basis.directions[j].high;
            basis.pivot(
                    j,
                    IntStream.range(0, basis.variables)
                            .reduce(0, (a, b) -> Math.abs(entries[b]) > Math.abs(entries[a]) ? b : a));
        }
    }
}
