package org.copos.core.internal.cutting;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.copos.api.Evidence;
import org.copos.api.oracle.Guarantee;
import org.copos.api.problem.LinearConstraint;

/** One point of S, and what is known of its feasibility. */
final class Trial {
    private static final double ROUNDING = 1e-12;

    final double[] x;
    final double objective;
    private final Model model;
    private final List<Probe> probes;

    Trial(Model model, double[] x, List<Probe> probes) {
        this.model = model;
        this.x = x;
        this.probes = probes;
        objective = model.program().objective(x);
    }

    List<Probe> probes() {
        return probes;
    }

    /** Whether nothing that was tried so far shows it to be infeasible. */
    boolean isClean() {
        return probes.stream().noneMatch(Probe::foundCuts)
                && model.program().linearConstraints().stream().allMatch(this::satisfies);
    }

    private boolean satisfies(LinearConstraint row) {
        double[] coefficients = row.coefficients();
        double terms = 0;
        double natural = 0;
        for (int i = 0; i < x.length; i++) {
            terms += Math.abs(coefficients[i] * x[i]);
            natural =
                    Math.max(natural, Math.abs(coefficients[i]) * model.units().of(i));
        }
        double end = Math.abs(row.valueAt(x) > row.upper() ? row.upper() : row.lower());
        double size = Math.min(1, end > 0 ? end : natural);
        return row.excessAt(x) <= model.eps() * size + ROUNDING * terms;
    }

    /** Searches the blocks in full. False as soon as one yields a cut or is stopped. */
    boolean survivesSearch() {
        return probes.stream().allMatch(probe -> !probe.search().stopped() && !probe.foundCuts());
    }

    /** After a full search: whether its bounds show the point to be feasible to the tolerance. */
    boolean isBacked() {
        return probes.stream().allMatch(Probe::keepsPromise);
    }

    /** After a full search: whether an oracle promised more than it showed. */
    boolean isLetDown() {
        return probes.stream()
                .anyMatch(probe ->
                        !probe.keepsPromise() && probe.search().guarantee().compareTo(Guarantee.APPROXIMATE) <= 0);
    }

    /** After a full search: what backs the claim that the point is feasible. */
    Evidence evidence() {
        return probes.stream()
                .map(probe -> probe.keepsPromise() || probe.search().evidence() == Evidence.PROBABILISTIC
                        ? probe.search().evidence()
                        : Evidence.HEURISTIC)
                .reduce(Evidence.NUMERICAL, Evidence::and);
    }

    /** After a full search: an upper bound on the violation. */
    double violation() {
        return violation(probe -> -probe.search().lowerBound());
    }

    /** The violation, given that of each block. */
    double violation(ToDoubleFunction<Probe> ofBlock) {
        DoubleStream rows = model.program().linearConstraints().stream().mapToDouble(row -> row.excessAt(x));
        return DoubleStream.concat(rows, probes.stream().mapToDouble(ofBlock)).reduce(0, Math::max);
    }
}
