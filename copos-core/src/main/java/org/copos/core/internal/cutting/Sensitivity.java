package org.copos.core.internal.cutting;

import java.util.Map;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;

/**
 * Tells a solution from a point that only looks like one. A weakly infeasible program, or one with a duality gap, has
 * points of arbitrarily small violation that are near no feasible point. They run off to infinity as the violation
 * falls, so the shortest of them depends strongly on the tolerance.
 */
final class Sensitivity {
    /** The share by which the tolerance may change the squared length of the shortest such point. */
    private static final double STEADY = 0.02;

    private Sensitivity() {}

    /** Whether the objective, or the length of the shortest point that is as good, hangs on the violation. */
    static boolean isFragile(Trial trial, Master master, Model model, double allowedGap, StopSignal stop) {
        double penalty = trial.probes().stream()
                .filter(Probe::isExact)
                .mapToDouble(Probe::penalty)
                .sum();
        if (penalty
                > Math.max(
                        2 * allowedGap,
                        Math.min(10 * allowedGap, model.eps() * model.units().objective()))) {
            return true;
        }
        double[] origin = new double[model.dimension()];
        Master shortest = new Master(origin, stop);
        master.inequalities().forEach(shortest::add);
        double[] descent = Vectors.scaled(-1, model.program().cost());
        shortest.add(
                Inequality.linear(Inequality.Kind.WALL, -1, descent, -trial.objective - 2 * allowedGap, model.units()));
        if (shortest.solve(origin, 0) != Master.End.SOLVED) {
            return !stop.isRaised();
        }
        Map<Inequality, Double> multipliers = shortest.multipliers();
        double change = trial.probes().stream()
                .mapToDouble(
                        probe -> probe.weightIn(multipliers) * (probe.isExact() ? probe.tolerance() : probe.worst()))
                .sum();
        double length = Vectors.norm(shortest.point());
        return change > Math.max(STEADY, 10 * model.eps()) * (1 + length * length) && length > 4;
    }
}
