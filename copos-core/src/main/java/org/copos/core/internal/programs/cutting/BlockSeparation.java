package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.copos.api.PolyhedralCone;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.problem.Block;
import org.copos.core.internal.judge.Accurate;
import org.copos.core.internal.judge.Feasibility;
import org.copos.core.internal.judge.LowerBoundCheck;
import org.copos.core.internal.matrices.exact.Prover;
import org.copos.core.internal.runtime.Candidate;
import org.copos.core.internal.runtime.Finding;
import org.copos.core.internal.runtime.Run;
import org.copos.numerics.Kernels;
import org.jspecify.annotations.Nullable;

/** The search of one block for cuts at one point. Values and tolerances are those of the balanced slack matrix. */
final class BlockSeparation {
    /** Entries of a point below this share of the largest may be on their way to 0. */
    private static final double VANISHING = 1e-3;

    private static final int WARM_STARTS_PER_CALL = 12;

    private final Run run;
    private final Block block;
    private final int index;
    private final Units units;
    private final SymmetricMatrix slack;
    private final boolean exact;
    private final boolean reduced;
    private final Balance balance;
    private final QuadraticSubproblem subproblem;
    private final List<double[]> warmStarts;
    private final double weight;
    private final double[] x;
    private final BlockScale scale;
    private final double tolerance;

    /** A point with a value below this gives a cut. It is positive where strict feasibility is asked for. */
    private final double threshold;

    private double violation = Double.NaN;
    private final List<Candidate> violated = new ArrayList<>();
    private double worst;
    private @Nullable Finding finding;
    private @Nullable Boolean feasible;

    /**
     * What the search asks of a point in one block.
     *
     * @param active the cuts from whose points the oracle starts
     * @param prices the block's cuts with their weights in the objective
     * @param allowance by how much this block's violation may lower the objective
     * @param strictness a factor of at most 1 on the tolerance
     * @param margin if positive, the value that the master keeps the cuts above
     * @param length that of the point, in natural units
     */
    record Demand(
            Set<Inequality> active,
            Map<Inequality, Double> prices,
            double allowance,
            double strictness,
            double margin,
            double length) {}

    BlockSeparation(Run run, Model model, int index, BlockScale scale, double[] x, Demand demand) {
        this.run = run;
        this.index = index;
        this.x = x;
        this.scale = scale;
        block = scale.block;
        units = model.units();
        reduced = model.strictBlocks().get(index);
        slack = block.slackAt(x);
        double target = scale.target();
        exact = scale.hasExactOracle(() -> run.guarantee(
                run.request(new QuadraticSubproblem(slack, block.cone())).withAccuracy(target / 2)));
        balance = exact && block.cone().isOrthant()
                ? scale.balanceAt(x, demand.length, slack)
                : Balance.none(block.order(), scale.terms(x));
        subproblem = new QuadraticSubproblem(balance.apply(slack), block.cone());
        warmStarts =
                demand.active.stream().map(cut -> balance.toBalanced(cut.point)).toList();
        weight = weightIn(demand.prices);
        double wanted = exact && weight > 0 ? Math.min(target, demand.allowance / weight) : target;
        tolerance = demand.margin > 0 ? demand.margin : Math.max(demand.strictness * wanted, resolution());
        threshold = demand.margin - tolerance / 2;
    }

    /** Looks for cuts by cheap means: on the diagonal, and downhill from each active cut. */
    void scout() {
        if (block.cone().isOrthant()) {
            SymmetricMatrix matrix = subproblem.matrix();
            IntStream.range(0, block.order())
                    .filter(i -> matrix.get(i, i) < threshold)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> matrix.get(i, i)))
                    .limit(2L * block.variables().length + 1)
                    .forEach(i -> {
                        double[] vertex = new double[block.order()];
                        vertex[i] = 1;
                        keep(new Candidate(vertex, matrix.get(i, i)));
                    });
        }
        int from = 0;
        do {
            int to = Math.min(warmStarts.size(), from + WARM_STARTS_PER_CALL);
            List<Candidate> found = run.scout(request(warmStarts.subList(from, to)));
            if (found.isEmpty()) {
                if (violated.isEmpty()) {
                    search();
                }
                return;
            }
            found.forEach(this::keep);
            from = to;
        } while (from < warmStarts.size() && !run.stop().isRaised());
    }

    /** The oracle's full search for a cut, made once. */
    Finding search() {
        if (finding == null) {
            List<double[]> starts = warmStarts.subList(0, Math.min(warmStarts.size(), WARM_STARTS_PER_CALL));
            finding = run.minimize(request(starts).withCutoff(threshold));
            finding.candidates().forEach(this::keep);
        }
        return finding;
    }

    /**
     * After a full search that found no cut: whether the block holds with no tolerance. Where it was meant to, a
     * violation that only exact arithmetic sees becomes a cut.
     */
    boolean isFeasible() {
        if (feasible == null) {
            feasible = reduced
                    ? search().lowerBound() > 0
                    : isBoundedAboveZero()
                            || Feasibility.isEvident(block, Accurate.slack(block, x))
                            || (exact && Feasibility.isProvable(block) && isProved());
        }
        return feasible;
    }

    private boolean isBoundedAboveZero() {
        double bound = search().lowerBound();
        if (!(bound > 0) || !search().hasSureBound()) {
            return false;
        }
        return (block.cone().isOrthant()
                        && bound > Tolerances.ROUNDING * (block.variables().length + 2) * balance.size())
                || bound > block.cone().formBound(balance.apply(lost())) + Tolerances.ROUNDING * balance.size();
    }

    private boolean isProved() {
        Prover prover = Feasibility.decide(block, x, run.stop());
        prover.witness()
                .filter(witness -> isStrict())
                .map(witness -> witness.direction(block.order()))
                .map(witness -> balance.toBalanced(Vectors.scaled(1 / Kernels.sum(witness), witness)))
                .ifPresent(point -> keep(new Candidate(point, Math.min(0, subproblem.valueAt(point)))));
        return prover.isProvedCopositive();
    }

    /** An upper bound on the violation of a point that was not accepted, from a search until the signal. */
    double measure(StopSignal stop) {
        OracleRequest request = run.request(new QuadraticSubproblem(slack, block.cone()));
        return withRoomToCheck(withRounding(
                -run.minimize(request.withStop(stop).withAccuracy(accuracy())).lowerBound()));
    }

    /**
     * After a full search: an upper bound on the violation. The balanced matrix hides nothing, but its bound is that of
     * the largest rows. Where that is too coarse, the checker's own search decides whether the tolerance is met.
     */
    double violation() {
        if (Boolean.TRUE.equals(feasible)) {
            return 0;
        } else if (Double.isNaN(violation)) {
            violation = withRounding(-search().lowerBound());
            double allowed = scale.allowed(x);
            if (exact
                    && violation > allowed
                    && allowed > 0
                    && LowerBoundCheck.of(Accurate.slack(block, x), block.cone(), allowed / 2, 0, run)
                            .passed()) {
                violation = allowed / 2;
            }
        }
        return violation;
    }

    /** A check's search can only confirm a bound that is above the true violation by more than it resolves. */
    private double withRoomToCheck(double bound) {
        return bound > 0 ? 1.2 * bound + 20 * Tolerances.RESOLUTION * slack.maxAbs() : bound;
    }

    /** Adds what the slack matrix lost when it was added up. */
    private double withRounding(double bound) {
        double worstCase = Tolerances.ROUNDING * (block.variables().length + 2) * scale.terms(x);
        if (block.cone().isOrthant() && worstCase <= Math.abs(bound) / 100) {
            return bound + worstCase;
        }
        return bound + block.cone().formBound(lost()) + (bound > 0 ? Tolerances.ROUNDING * slack.maxAbs() : 0);
    }

    private SymmetricMatrix lost() {
        return Accurate.slack(block, x).plus(new double[] {-1}, List.of(slack));
    }

    private OracleRequest request(List<double[]> starts) {
        return run.request(subproblem).withAccuracy(accuracy()).withWarmStarts(starts);
    }

    private double accuracy() {
        return tolerance / (exact ? 4 : 2);
    }

    private void keep(Candidate candidate) {
        worst = Math.max(worst, -candidate.value());
        if (candidate.value() < threshold && violated.stream().noneMatch(other -> isSame(candidate, other))) {
            violated.add(candidate);
        }
    }

    static boolean isSame(Candidate a, Candidate b) {
        return Math.abs(a.value() - b.value()) <= 1e-6 * Math.abs(a.value())
                && Vectors.norm(Vectors.plus(a.point(), -1, b.point())) <= 1e-9;
    }

    boolean foundCuts() {
        return !violated.isEmpty();
    }

    List<Inequality> cuts() {
        return violated.stream()
                .map(candidate -> Inequality.cut(block, index, balance.toOriginal(candidate.point()), units))
                .toList();
    }

    /**
     * The cut where the deepest one seems to be heading: its point without the small entries. If the optimum is not
     * attained, the violated points approach a face of the simplex, and only a point on it bounds the objective.
     */
    Optional<Inequality> limitCut() {
        if (violated.isEmpty() || !block.cone().isOrthant()) {
            return Optional.empty();
        }
        double[] point = deepestPoint();
        double small = VANISHING * Arrays.stream(point).reduce(0, Math::max);
        double[] rest =
                Arrays.stream(point).map(entry -> entry < small ? 0 : entry).toArray();
        return Arrays.equals(point, rest)
                ? Optional.empty()
                : Optional.of(Inequality.cut(
                        block, index, Vectors.scaled(1 / Arrays.stream(rest).sum(), rest), units));
    }

    /** The largest violation that was seen, before balancing. */
    double seen() {
        return violated.isEmpty() ? 0 : Math.max(0, -slack.quadraticForm(deepestPoint()));
    }

    /** That violation, and what an oracle could not resolve, as a multiple of the allowed one. */
    double relativeViolation() {
        return relative(seen() + Tolerances.RESOLUTION * scale.terms(x));
    }

    double relative(double amount) {
        return amount / Math.max(Double.MIN_NORMAL, scale.allowed(x));
    }

    private double[] deepestPoint() {
        return balance.toOriginal(Collections.min(violated, Comparator.comparingDouble(Candidate::value))
                .point());
    }

    /** The largest violation that was seen in the balanced matrix. */
    double worst() {
        return worst;
    }

    /** Whether a violation was seen, and none as large as this. */
    boolean missesByLessThan(double amount) {
        return (foundCuts() || worst > resolution()) && worst < amount;
    }

    /** To first order, by how much the largest violation that was seen lowers the objective. */
    double penalty() {
        return weight * worst;
    }

    /** The sum of these weights on cuts of this block, which is the price of a unit of violation. */
    double weightIn(Map<Inequality, Double> multipliers) {
        return multipliers.entrySet().stream()
                .mapToDouble(
                        entry -> entry.getValue() / entry.getKey().length * balance.shrinkage(entry.getKey().point))
                .sum();
    }

    /** The price of a unit of violation. */
    double weight() {
        return weight;
    }

    double tolerance() {
        return tolerance;
    }

    /** Whether a tighter tolerance can be asked for. */
    boolean canTighten() {
        return exact && !isStrict() && tolerance > resolution();
    }

    /**
     * Whether an exact oracle's own tolerance, as a MILP solver has one, kept its bound from the accuracy asked for.
     */
    boolean wasTooCoarse() {
        double gap = finding == null || finding.stopped() || foundCuts()
                ? 0
                : Math.min(finding.value(), threshold) - finding.lowerBound();
        return exact && gap > Math.max(accuracy(), 1e3 * resolution());
    }

    boolean isStrict() {
        return threshold > 0;
    }

    boolean isExact() {
        return exact;
    }

    /** Whether the full search bounded the violation by what {@code solved} allows. */
    boolean isWithinTolerance() {
        // The search for a ray asks for all that the arithmetic can give, and the checker judges the ray.
        double allowed = scale.seeksRay()
                ? 4 * Tolerances.RESOLUTION * Math.max(balance.size(), scale.terms(x))
                : scale.allowed(x);
        return isStrict()
                ? isFeasible()
                : (scale.seeksRay() ? -search().lowerBound() : violation()) <= allowed * (1 + 1e-9);
    }

    /** The least margin that an exact oracle can confirm. */
    double marginForOracle() {
        return resolution() * (4 + block.order() / 25.0);
    }

    /** The least margin that can be confirmed at all. */
    double leastMargin() {
        return Feasibility.isProvable(block) ? Tolerances.ROUNDING * balance.size() : marginForOracle();
    }

    private double resolution() {
        // On a polyhedral cone the oracle chooses its own units, and resolves more. An interior-point method resolves
        // less.
        return Tolerances.RESOLUTION
                * balance.size()
                * (block.cone() instanceof PolyhedralCone ? 0.01 : scale.isCurvedSection ? 1000 : 1);
    }
}
