package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.numerics.sparse.SparseVector;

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
    static boolean isFragile(
            Iterate iterate, Dual dual, Master master, Model model, double allowedGap, StopSignal stop) {
        if (!iterate.separations().isEmpty() && iterate.separations().stream().allMatch(BlockSeparation::isStrict)) {
            return false;
        }
        List<Map<Inequality, Double>> prices =
                Inequality.cutsByBlock(dual.weights(), iterate.separations().size());
        double penalty = IntStream.range(0, prices.size())
                .filter(block -> iterate.separations().get(block).isExact())
                .mapToDouble(block -> iterate.separations().get(block).weightIn(prices.get(block))
                        * Math.max(0, -iterate.separations().get(block).search().lowerBound()))
                .sum();
        // At the limit of the oracle's resolution the violation is real, and the dual's price may be far too low.
        boolean atResolution = iterate.separations().stream()
                .anyMatch(each -> each.isExact() && !each.canTighten() && each.worst() > 0);
        if (penalty > (atResolution ? allowedGap / 20 : allowedGap)) {
            return true;
        }
        double[] origin = new double[model.dimension()];
        SparseVector descent = SparseVector.of(model.program().cost()).scaled(-1);
        List<Inequality> rows = new ArrayList<>(master.inequalities);
        rows.removeIf(each -> each.kind == Inequality.Kind.CUT);
        rows.add(Inequality.linear(
                Inequality.Kind.FACET, -1, descent, -iterate.objective - 2 * allowedGap, model.units()));
        Master shortest = Master.of(model, origin, rows, stop);
        master.cuts().forEach(shortest::add);
        if (shortest.solve(origin, 0) != Master.End.SOLVED) {
            return !stop.isRaised();
        }
        List<Map<Inequality, Double>> multipliers = Inequality.cutsByBlock(
                shortest.multipliers(), iterate.separations().size());
        double change = 0;
        for (int block = 0; block < multipliers.size(); block++) {
            BlockSeparation separation = iterate.separations().get(block);
            double slack =
                    separation.isStrict() ? 0 : separation.isExact() ? separation.tolerance() : separation.worst();
            change += separation.weightIn(multipliers.get(block)) * slack;
        }
        double length = Vectors.norm(shortest.point());
        return change > Math.max(STEADY, 10 * model.eps()) * (1 + length * length) && length > 4;
    }
}
