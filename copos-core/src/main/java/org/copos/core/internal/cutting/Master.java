package org.copos.core.internal.cutting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The master problem: minimise cost·y + ‖y − centre‖²/(2·step) over the known inequalities. That is the projection of
 * centre − step·cost onto a polyhedron, found by the dual active-set method of Goldfarb and Idnani. Each solve starts
 * from the last one's active set.
 */
final class Master {
    private static final double ROUNDING = 2e-15;
    /** Inequalities that contradict each other by less than this share of their terms are taken to agree. */
    private static final double CONTRADICTION = 1e-10;

    /** The doublings of its tolerance that an inequality gains when its violation is put down to rounding. */
    private static final int WAIVER = 8;

    private final double[] cost;
    private final StopSignal stop;
    private final List<Inequality> inequalities = new ArrayList<>();
    /** How often each entered in this solve. Each return widens its tolerance, so rounding cannot cause a cycle. */
    private final Map<Inequality, Integer> entries = new HashMap<>();

    private ActiveSet active;
    private double[] point;
    private double[] multipliers;
    private double step;
    private long pivotsSinceRebuild;
    private @Nullable Inequality conflict;

    /** How a solve ended. */
    enum End {
        SOLVED,
        /** The inequalities seem to have no common point: see {@link #conflict}. */
        EMPTY,
        STOPPED
    }

    /** The cost has length 1 or 0. */
    Master(double[] cost, StopSignal stop) {
        this.cost = cost;
        this.stop = stop;
        active = new ActiveSet(cost.length);
        point = new double[cost.length];
        multipliers = new double[cost.length + 1];
    }

    /** The same inequalities and active set, for a solve that must not disturb this one. */
    Master copy(StopSignal signal) {
        Master copy = new Master(cost, signal);
        copy.inequalities.addAll(inequalities);
        copy.active = active.copy();
        copy.point = point.clone();
        return copy;
    }

    void add(Inequality inequality) {
        inequalities.add(inequality);
    }

    List<Inequality> inequalities() {
        return inequalities;
    }

    /** Marks the active inequalities as used, and forgets the cuts and tangents that have been idle longest. */
    void forgetIdle(long round, int capacity) {
        active.members().forEach(member -> member.lastUsed = round);
        Set<Inequality> idle = inequalities.stream()
                .filter(each -> each.kind == Inequality.Kind.CUT || each.kind == Inequality.Kind.TANGENT)
                .sorted(Comparator.comparingLong(each -> -each.lastUsed))
                .skip(capacity)
                .filter(each -> each.lastUsed < round)
                .collect(Collectors.toSet());
        inequalities.removeIf(idle::contains);
    }

    double[] point() {
        return point.clone();
    }

    /** The active inequalities with their multipliers, which add up to cost + (point − centre)/step. */
    Map<Inequality, Double> multipliers() {
        return active.weighted(step > 0 ? Vectors.scaled(1 / step, multipliers) : multipliers);
    }

    /** Whether the point also minimises the cost alone, as far as a quick look can tell. */
    boolean isStationary() {
        ActiveSet.Split split = active.split(cost);
        return Vectors.norm(split.across()) <= 1e-11
                && Arrays.stream(active.weights(split.along())).allMatch(weight -> weight >= -1e-9);
    }

    /** Weights with which the active normals add up to the cost, if the point is stationary. */
    Map<Inequality, Double> support(double negligible) {
        return active.express(cost, negligible);
    }

    /** After {@link End#EMPTY}: weights with which the normals cancel and the bounds do not. */
    Map<Inequality, Double> conflict(double negligible) {
        Inequality last = Objects.requireNonNull(conflict);
        Map<Inequality, Double> weights = active.express(Vectors.scaled(-1, last.normal), negligible);
        weights.put(last, 1.0);
        return weights;
    }

    End solve(double[] centre, double stepLength) {
        step = stepLength;
        entries.clear();
        if (pivotsSinceRebuild > 1000 + 20L * cost.length) {
            rebuild();
        }
        while (true) {
            restart(centre);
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
    private void rebuild() {
        ActiveSet fresh = new ActiveSet(cost.length);
        for (Inequality member : active.members()) {
            ActiveSet.Split split = fresh.split(member.normal);
            if (Vectors.norm(split.across()) > ROUNDING) {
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
            if (Vectors.norm(slope.across()) > ROUNDING) {
                ActiveSet.addScaled(-step, slope.across(), point, point.length);
            }
            double[] move = Vectors.plus(active.meet(point), 1, active.meet(point));
            double[] weights = active.weights(Vectors.plus(move, step, slope.along()));
            int lowest = -1;
            double least = -ROUNDING * Vectors.norm(weights);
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
        return Math.scalb(ROUNDING * (terms(inequality) + ROUNDING), entries.getOrDefault(inequality, 0));
    }

    private double terms(Inequality inequality) {
        double sum = Math.abs(inequality.bound);
        for (int i = 0; i < point.length; i++) {
            sum += Math.abs(inequality.normal[i] * point[i]);
        }
        return sum;
    }

    /** Whether rounding explains the shortfall of an inequality whose normal is this combination of the active ones. */
    private boolean isRounding(Inequality inequality, double shortfall, double[] exchange, boolean contradictory) {
        double terms = terms(inequality) + ROUNDING;
        for (int k = 0; k < exchange.length; k++) {
            terms += Math.abs(exchange[k] * active.members().get(k).bound);
        }
        return shortfall <= (contradictory ? CONTRADICTION * terms + ROUNDING * Vectors.norm(point) : ROUNDING * terms);
    }

    /** Raises an inequality's multiplier until it holds. False if nothing can make it hold. */
    private boolean enter(Inequality entering) {
        entries.merge(entering, 1, Integer::sum);
        ActiveSet.Split split = active.split(entering.normal);
        double multiplier = 0;
        while (true) {
            pivotsSinceRebuild++;
            double[] exchange = active.weights(split.along());
            double noise = 10 * ROUNDING * (1 + Vectors.norm(exchange));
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
                ActiveSet.addScaled(rise, split.across(), point, point.length);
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
