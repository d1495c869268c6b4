package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.copos.api.StopSignal;

/**
 * The master problem: minimise cost·y + ‖y − centre‖²/(2·step) over the known inequalities. The cost has length 1 or 0.
 */
abstract class Master {
    final double[] cost;
    final StopSignal stop;
    final List<Inequality> inequalities = new ArrayList<>();

    /** How a solve ended. */
    enum End {
        SOLVED,
        /** The inequalities seem to have no common point: see {@link #conflict}. */
        EMPTY,
        STOPPED
    }

    Master(double[] cost, StopSignal stop) {
        this.cost = cost;
        this.stop = stop;
    }

    /**
     * A sparse master where the model's blocks and these further inequalities make that pay, and otherwise a dense one.
     */
    static Master of(Model model, double[] cost, List<Inequality> rows, StopSignal stop) {
        Master master = InteriorPointMaster.pattern(model, rows)
                .<Master>map(pattern -> new InteriorPointMaster(cost, pattern, stop))
                .orElseGet(() -> new ActiveSetMaster(cost, stop));
        rows.forEach(master::add);
        return master;
    }

    /** A step of 0 projects the centre. Each solve starts from the last one. */
    abstract End solve(double[] centre, double step);

    abstract double[] point();

    /** The active inequalities with their multipliers, which add up to cost + (point − centre)/step. */
    abstract Map<Inequality, Double> multipliers();

    /** Whether the point also minimises the cost alone, as far as a quick look can tell. */
    abstract boolean isStationary();

    /** Weights with which the normals add up to the cost, if the point is stationary. */
    abstract Map<Inequality, Double> support(double negligible);

    /** After {@link End#EMPTY}: weights with which the normals cancel and the bounds do not. */
    abstract Map<Inequality, Double> conflict(double negligible);

    /** The same state, for a solve that must not disturb this one. */
    abstract Master copy(StopSignal signal);

    /** A master of the same kind with no inequalities. */
    abstract Master blank();

    /** Takes an earlier master's solution as its last one. Call it once the inequalities are in. */
    abstract void startFrom(double[] earlierPoint, Map<Inequality, Double> earlierMultipliers);

    /** By how much to lengthen the step between solves that seek a bound. */
    abstract double stepGrowth();

    final void add(Inequality inequality) {
        inequalities.add(inequality);
    }

    final Stream<Inequality> cuts() {
        return inequalities.stream().filter(each -> each.kind == Inequality.Kind.CUT);
    }

    /** Marks the active inequalities as used, and forgets the cuts and tangents that have been idle longest. */
    final void forgetIdle(long round, int capacity) {
        multipliers().keySet().forEach(member -> member.lastUsed = round);
        Set<Inequality> idle = inequalities.stream()
                .filter(each -> each.kind == Inequality.Kind.CUT || each.kind == Inequality.Kind.TANGENT)
                .sorted(Comparator.comparingLong(each -> -each.lastUsed))
                .skip(capacity)
                .filter(each -> each.lastUsed < round)
                .collect(Collectors.toSet());
        inequalities.removeIf(idle::contains);
    }
}
