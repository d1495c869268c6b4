package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * The dense master. Its problem is the projection of centre − step·cost onto a polyhedron, found by the dual active-set
 * method of Goldfarb and Idnani. Each solve starts from the last one's active set.
 */
final class ActiveSetMaster extends Master {
    /** The doublings of its tolerance that an inequality gains when its violation is put down to rounding. */
    private static final int WAIVER = 8;

    /** How often each entered in this solve. Each return widens its tolerance, so rounding cannot cause a cycle. */
    private final Map<Inequality, Integer> entries = new HashMap<>();

    private ActiveSet active;
    private double[] point;
    private double[] multipliers;
    private double step;

    /** The length of the longest point of this solve, whose rounding the later ones keep. */
    private double reach;

    private long pivotsSinceRebuild;
    private @Nullable Inequality conflict;

    ActiveSetMaster(double[] cost, StopSignal stop) {
        super(cost, stop);
        active = new ActiveSet(cost.length);
        point = new double[cost.length];
        multipliers = new double[cost.length + 1];
    }

    @Override
    Master copy(StopSignal signal) {
        ActiveSetMaster copy = new ActiveSetMaster(cost, signal);
        copy.inequalities.addAll(inequalities);
        copy.active = active.copy();
        copy.point = point.clone();
        return copy;
    }

    @Override
    Master blank() {
        return new ActiveSetMaster(cost, stop);
    }

    @Override
    void startFrom(double[] earlierPoint, Map<Inequality, Double> earlierMultipliers) {
        point = earlierPoint.clone();
        rebuild(earlierMultipliers.keySet());
    }

    @Override
    double stepGrowth() {
        return 10;
    }

    @Override
    double[] point() {
        return point.clone();
    }

    @Override
    Map<Inequality, Double> multipliers() {
        return active.weighted(step > 0 ? Vectors.scaled(1 / step, multipliers) : multipliers);
    }

    @Override
    boolean isStationary() {
        ActiveSet.Split split = active.split(cost);
        return Vectors.norm(split.across()) <= 1e-11
                && Arrays.stream(active.weights(split.along())).allMatch(weight -> weight >= -1e-9);
    }

    @Override
    Map<Inequality, Double> support(double negligible) {
        return active.express(cost, negligible);
    }

    @Override
    Map<Inequality, Double> conflict(double negligible) {
        Inequality last = Objects.requireNonNull(conflict);
        Map<Inequality, Double> weights =
                active.express(Vectors.scaled(-1, last.normal.toDense(cost.length)), negligible);
        weights.put(last, 1.0);
        return weights;
    }

    @Override
    End solve(double[] centre, double stepLength) {
        step = stepLength;
        entries.clear();
        reach = Vectors.norm(centre);
        if (pivotsSinceRebuild > 1000 + 20L * cost.length) {
            rebuild(active.members());
        }
        while (true) {
            restart(centre);
            reach = Math.max(reach, Vectors.norm(point));
            List<Inequality> violated = new ArrayList<>(inequalities);
            Set<Inequality> members = new HashSet<>(active.members());
            violated.removeIf(members::contains);
            Inequality worst = takeWorst(violated);
            if (worst == null) {
                return End.SOLVED;
            }
            for (; worst != null; worst = takeWorst(violated)) {
                if (stop.isRaised()) {
                    return End.STOPPED;
                } else if (!enter(worst)) {
                    conflict = worst;
                    return End.EMPTY;
                }
            }
        }
    }

    /** Factorises afresh, before the rounding of many updates adds up. */
    private void rebuild(Collection<Inequality> members) {
        ActiveSet fresh = new ActiveSet(cost.length);
        for (Inequality member : members) {
            ActiveSet.Split split = fresh.split(member.normal.toDense(cost.length));
            if (Vectors.norm(split.across()) > Tolerances.ROUNDING) {
                fresh.add(member, split);
            }
        }
        active = fresh;
        pivotsSinceRebuild = 0;
    }

    /** Solves with the active inequalities as equations, and releases some until no multiplier is negative. */
    private void restart(double[] centre) {
        ActiveSet.Split slope = active.split(cost);
        while (true) {
            point = centre.clone();
            if (Vectors.norm(slope.across()) > Tolerances.ROUNDING) {
                Kernels.addScaled(-step, slope.across(), point, point.length);
            }
            double[] move = Vectors.plus(active.meet(point), 1, active.meet(point));
            double[] weights = active.weights(Vectors.plus(move, step, slope.along()));
            int lowest = -1;
            double least = -Tolerances.ROUNDING * Vectors.norm(weights);
            for (int k = 0; k < weights.length; k++) {
                multipliers[k] = Math.max(0, weights[k]);
                if (weights[k] < least) {
                    least = weights[k];
                    lowest = k;
                }
            }
            if (lowest < 0) {
                return;
            }
            active.remove(lowest, slope);
            pivotsSinceRebuild++;
        }
    }

    /** Removes from the list those that hold, and the most violated one, which it returns. */
    private @Nullable Inequality takeWorst(List<Inequality> candidates) {
        int worst = -1;
        int kept = 0;
        double largest = 0;
        for (int k = 0; k < candidates.size(); k++) {
            Inequality candidate = candidates.get(k);
            double shortfall = candidate.shortfall(point);
            if (shortfall > 0) {
                if (shortfall > largest && shortfall > tolerance(candidate)) {
                    largest = shortfall;
                    worst = kept;
                }
                candidates.set(kept++, candidate);
            }
        }
        candidates.subList(kept, candidates.size()).clear();
        return worst < 0 ? null : candidates.remove(worst);
    }

    private double tolerance(Inequality inequality) {
        return Math.scalb(
                Tolerances.ROUNDING * (terms(inequality) + Tolerances.ROUNDING), entries.getOrDefault(inequality, 0));
    }

    private double terms(Inequality inequality) {
        return Math.abs(inequality.bound) + inequality.normal.absoluteDot(point);
    }

    /** Whether rounding explains the shortfall of an inequality whose normal is this combination of the active ones. */
    private boolean isRounding(Inequality inequality, double shortfall, double[] exchange, boolean contradictory) {
        double terms = terms(inequality) + Tolerances.ROUNDING;
        for (int k = 0; k < exchange.length; k++) {
            terms += Math.abs(exchange[k] * active.members().get(k).bound);
        }
        return shortfall
                <= (contradictory
                        ? Tolerances.CONTRADICTION * terms + Tolerances.ROUNDING * Math.max(reach, Vectors.norm(point))
                        : Tolerances.ROUNDING * terms);
    }

    /** Raises an inequality's multiplier until it holds. False if nothing can make it hold. */
    private boolean enter(Inequality entering) {
        entries.merge(entering, 1, Integer::sum);
        ActiveSet.Split split = active.split(entering.normal.toDense(cost.length));
        double multiplier = 0;
        while (true) {
            pivotsSinceRebuild++;
            double[] exchange = active.weights(split.along());
            double noise = 10 * Tolerances.ROUNDING * (1 + Vectors.norm(exchange));
            double height = Vectors.norm(split.across());
            double shortfall = Math.max(0, entering.shortfall(point));
            boolean independent = height > noise;
            double rise = independent ? shortfall / height / height : Double.POSITIVE_INFINITY;
            int leaving = -1;
            for (int k = 0; k < exchange.length; k++) {
                if (exchange[k] > (independent ? 0 : noise) && multipliers[k] < rise * exchange[k]) {
                    rise = multipliers[k] / exchange[k];
                    leaving = k;
                }
            }
            if (!independent && (leaving < 0 || multiplier == 0)) {

                if (isRounding(entering, shortfall, exchange, leaving < 0)) {
                    entries.merge(entering, WAIVER, Integer::sum);
                    return true;
                } else if (leaving < 0) {
                    return false;
                }
            }
            if (independent) {
                Kernels.addScaled(rise, split.across(), point, point.length);
            }
            for (int k = 0; k < exchange.length; k++) {
                multipliers[k] = Math.max(0, multipliers[k] - rise * exchange[k]);
            }
            multiplier += rise;
            if (leaving < 0) {
                multipliers[active.size()] = multiplier;
                active.add(entering, split);
                return true;
            }
            System.arraycopy(multipliers, leaving + 1, multipliers, leaving, active.size() - leaving - 1);
            active.remove(leaving, split);
        }
    }
}
