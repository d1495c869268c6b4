package org.copos.core.internal.programs.cutting;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.copos.api.Evidence;
import org.copos.api.Progress;
import org.copos.api.Vectors;
import org.copos.api.oracle.Guarantee;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.internal.judge.AbsoluteSums;
import org.copos.core.internal.judge.Accurate;
import org.copos.core.internal.judge.Feasibility;
import org.copos.core.internal.judge.InnerCertificate;
import org.copos.core.internal.judge.Termination;
import org.copos.numerics.sparse.SparseVector;

/** One point of S, and what is known of its feasibility. */
final class Iterate {
    final double[] x;
    final double objective;
    private final Model model;
    private final List<BlockSeparation> separations;

    Iterate(Model model, double[] x, List<BlockSeparation> separations) {
        this.model = model;
        this.x = x;
        this.separations = separations;
        objective = Accurate.objective(model.program(), x);
    }

    List<BlockSeparation> separations() {
        return separations;
    }

    /** Whether nothing that was tried so far shows it to be infeasible. */
    boolean isClean() {
        return separations.stream().noneMatch(BlockSeparation::foundCuts)
                && model.program().linearConstraints().stream().allMatch(this::satisfies);
    }

    private boolean satisfies(LinearConstraint row) {
        SparseVector entries = SparseVector.of(row);
        double natural = DoubleStream.of(model.units().times(entries).values())
                .map(Math::abs)
                .reduce(0, Math::max);
        double end = Math.abs(row.valueAt(x) > row.upper() ? row.upper() : row.lower());
        double allowed = model.eps() * Math.min(1, end > 0 ? end : natural);
        double rounding = model.eps() == 0
                ? Tolerances.RESOLUTION * entries.absoluteDot(x)
                : Termination.rounding(
                        AbsoluteSums.ofEnds(row), entries, model.units().variables(), x);
        return Accurate.excess(row, x) <= allowed + rounding;
    }

    /** To first order, by how much the violations that were seen lower the objective. */
    double penalty() {
        return separations.stream().mapToDouble(BlockSeparation::penalty).sum();
    }

    /** The largest violation that was seen, as a multiple of the allowed one, and at least 1. */
    double relativeViolation() {
        return separations.stream()
                .mapToDouble(BlockSeparation::relativeViolation)
                .reduce(1, Math::max);
    }

    /** Searches the blocks in full, for one round's worth of cuts. False if one yields a cut or is stopped. */
    boolean survivesSearch() {
        return separations.stream().noneMatch(separation -> separation.search().stopped())
                && separations.stream().noneMatch(BlockSeparation::foundCuts)
                && separations.stream().noneMatch(each -> each.isStrict() && !each.isFeasible() && each.foundCuts());
    }

    /** After a full search: whether it is feasible with no tolerance, so that the optimum is at most its objective. */
    boolean isFeasible() {
        return model.program().linearConstraints().stream().allMatch(row -> Feasibility.holds(row, x))
                && separations.stream().allMatch(BlockSeparation::isFeasible);
    }

    /** After a full search: whether its bounds show the point to be feasible to the tolerance. */
    boolean isBacked() {
        return separations.stream().allMatch(BlockSeparation::isWithinTolerance);
    }

    /** After a full search: whether an oracle promised more than it showed. */
    boolean oracleFellShort() {
        return separations.stream()
                .anyMatch(separation -> !separation.isWithinTolerance()
                        && separation.search().guarantee().compareTo(Guarantee.APPROXIMATE) <= 0);
    }

    /** After a full search: what backs the claim that the point is feasible. */
    Evidence evidence() {
        return separations.stream()
                .map(separation ->
                        separation.isWithinTolerance() || separation.search().evidence() == Evidence.PROBABILISTIC
                                ? separation.search().evidence()
                                : Evidence.HEURISTIC)
                .reduce(Evidence.NUMERICAL, Evidence::and);
    }

    /** After a full search: what is known of it. */
    KnownPoint searched() {
        boolean feasible = isFeasible();
        return new KnownPoint(
                x,
                objective,
                violation(BlockSeparation::violation),
                feasible,
                isBacked(),
                evidence(),
                InnerCertificate.NONE);
    }

    /** The violation of the blocks, given that of each. */
    double violation(ToDoubleFunction<BlockSeparation> ofBlock) {
        return separations.stream().mapToDouble(ofBlock).reduce(0, Math::max);
    }

    /** A violation of 0 is reported only with the value of a point that is known to be feasible. */
    Progress progress(long round, Optional<KnownPoint> accepted, double bound) {
        double seen = violation(BlockSeparation::seen);
        Optional<KnownPoint> feasible = accepted.filter(KnownPoint::feasible);
        double offset = model.termination().offset();
        Progress progress =
                Progress.of(round, "iterations").withViolation(feasible.isPresent() ? 0 : seen > 0 ? seen : Double.NaN);
        return Vectors.norm(model.program().cost()) == 0
                ? progress
                : progress.withBounds(feasible.map(KnownPoint::objective).orElse(objective) + offset, bound + offset);
    }
}
