package org.copos.core.internal.qp;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.StopSignal;

/** The best point that the judge has accepted, and a ray once it has accepted one. */
final class Incumbent {
    final Model model;
    final StopSignal stop;

    /** Only costs below this are sought. It is +∞ unless a bound is being checked. */
    final DoubleDouble limit;

    private final OptionalDouble eps;
    private Optional<double[]> point = Optional.empty();
    private Optional<double[]> ray = Optional.empty();
    private DoubleDouble cost = DoubleDouble.INFINITY;
    private double allowedGap;

    Incumbent(Model model, DoubleDouble limit, OptionalDouble eps, StopSignal stop) {
        this.model = model;
        this.limit = limit;
        this.eps = eps;
        this.stop = stop;
        allowedGap = model.judge.allowedGap(new double[model.variables]);
    }

    Optional<double[]> point() {
        return point;
    }

    Optional<double[]> ray() {
        return ray;
    }

    DoubleDouble cost() {
        return cost;
    }

    /** The cost to beat. */
    DoubleDouble target() {
        return cost.min(limit);
    }

    /** Whether there is no reason to search on. */
    boolean isFinal() {
        return ray.isPresent() || (Double.isFinite(limit.high()) && cost.isBelow(limit)) || stop.isRaised();
    }

    /** The user's gap, or else half of what the judge allows at the best point, or the aim if that is less. */
    double gap(double aim) {
        return eps.orElse(Math.min(aim, allowedGap / 2));
    }

    /** Whether a bound is within a share of the gap of the cost to beat. */
    boolean isMatchedBy(DoubleDouble bound, double share) {
        return !bound.isBelow(target().plus(-share * eps.orElse(allowedGap)));
    }

    /** The least bound that matches the cost to beat, once it is rounded up to a cost that can occur. */
    DoubleDouble level(double share) {
        DoubleDouble level = target().plus(-share * eps.orElse(allowedGap));
        return level.min(model.roundedUp(level).plus(-0.999 * model.step));
    }

    /** Whether a finer search could gain nothing: the bound is within the gap, or within the default one. */
    boolean isOutOfReach(DoubleDouble bound) {
        return isMatchedBy(bound, 1) || !bound.isBelow(target().plus(-allowedGap));
    }

    /** Takes x if it is feasible and the best. */
    void offer(double[] x) {

        DoubleDouble own = model.cost(WideVector.of(x));

        if (ray.isEmpty()
                && own.isBelow(cost)
                && Double.isFinite(own.high())
                && model.judge.objection(x).isEmpty()) {
            point = Optional.of(x);
            cost = own;

            allowedGap = model.judge.allowedGap(x);
        }
    }

    /** Tries a ray from x, and from the best point. */
    void offerRay(double[] x, double[] direction) {
        for (double[] from : List.of(x, point.orElse(x))) {
            if (ray.isEmpty()
                    && model.judge.objection(from).isEmpty()
                    && model.judge.objectionToRay(from, direction).isEmpty()) {
                point = Optional.of(from);
                ray = Optional.of(direction);
            }
        }
    }

    /** Rounds the whole numbers of any x, moves the other variables onto the rows, and descends from there. */
    void improve(double[] x) {
        Box fixed = model.fixedNear(x);
        if (fixed.free().findAny().isEmpty()) {
            offer(fixed.lower());
            return;
        }
        Basis basis = new Basis(model, fixed, x);
        if (new Simplex(basis, stop).findPoint() == Simplex.Outcome.FEASIBLE) {
            descend(basis);
        }
    }

    /** Runs the active-set method, takes what it finds, and returns its bound. */
    DoubleDouble descend(Basis basis) {
        ActiveSet method = new ActiveSet(basis, stop);
        DoubleDouble bound = method.minimize();
        offer(basis.x());
        method.ray().ifPresent(direction -> offerRay(basis.x(), direction));
        return bound;
    }
}
