package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.problem.Block;
import org.copos.core.internal.runtime.Candidate;
import org.copos.core.internal.runtime.Run;
import org.copos.numerics.Cholesky;
import org.copos.numerics.Kernels;

/**
 * Second-order steps for a program on which cutting planes crawl, as they do where a slack matrix has a continuum of
 * zeros. The recent cuts become the columns v of a {@link DualFactor}, and Newton's method moves them and y together
 * along the central path of
 *
 * <pre>cost_i = Σ vᵀA_i v,   Q(y)v = s,   v_j s_j = μ.</pre>
 *
 * <p>Violated points join as new columns. The factored problem is not convex, so this may fail, and it claims nothing:
 * its columns are cuts like any others, and its point is only a proposal.
 */
final class FactorPath {
    /** The work and the memory of a step grow with the fourth power of the order. */
    private static final int MAX_ORDER = 40;

    /** With fewer, rounds are so cheap that nothing is to be gained. */
    private static final int LEAST_VARIABLES = 20;

    /** The normal equations are dense. */
    private static final int MAX_VARIABLES = 1000;

    /** From a point whose violation is worth more than so many gaps, the path is slow and often lost. */
    static final double NEAR = 1e5;

    private static final int MAX_STEPS = 70;
    private static final int MAX_CLOSING_STEPS = 15;

    /** The first steps move y so far that its violated points would be of no use. */
    private static final int SETTLING_STEPS = 2;

    /** A scout costs little beside a step, and each minimum that it misses costs further steps. */
    private static final int SCOUTS = 6;

    /** The share of its diagonal that keeps the normal equations definite against rounding. */
    private static final double RIDGE = 1e-13;

    /** The most that a step may change a column by, as a multiple of itself. */
    private static final double LONGEST_MOVE = 1.8;

    /** The first gap, as a multiple of the wanted one. With a much wider one, the barrier would merge the columns. */
    private static final double FIRST_GAP = 100;

    /** The share of the wanted gap at which the path ends. The margins take their own. */
    private static final double LAST_GAP = 0.2;

    /** The first weight of a cut that is not active, as a share of the mean. */
    private static final double IDLE_WEIGHT = 0.01;

    private final Model model;
    private final Run run;
    private final StopSignal stop;
    private final List<BlockScale> scales;
    private final double[] cost;

    /** The blocks in their order, and then the linear inequalities. */
    private final List<DualFactor> factors = new ArrayList<>();

    private final List<Inequality> rows = new ArrayList<>();

    /** The master's cuts, by block. */
    private final Map<Integer, List<Inequality>> known;

    private final double[] y;
    private final double gap;

    /** A point in natural units that seems feasible, and a bound near its objective. */
    @SuppressWarnings("ArrayRecordComponent")
    record Proposal(double[] y, Dual dual) {}

    /** Starts from the master's last solve. The gap is measured in the master's cost. */
    FactorPath(Model model, Run run, List<BlockScale> scales, Master master, double gap, StopSignal stop) {
        this.model = model;
        this.run = run;
        this.stop = stop;
        this.scales = scales;
        this.gap = gap;
        cost = master.cost;
        y = master.point();
        known = master.inequalities.stream()
                .filter(each -> each.kind == Inequality.Kind.CUT)
                .collect(Collectors.groupingBy(cut -> cut.index));
        Map<Inequality, Double> active = master.multipliers();
        scales.forEach(scale -> factors.add(DualFactor.of(scale.block, model.units())));
        double idle = IDLE_WEIGHT
                * active.values().stream()
                        .mapToDouble(weight -> weight)
                        .average()
                        .orElse(1);
        ToDoubleFunction<Inequality> weight = each -> Math.max(idle, active.getOrDefault(each, 0.0));
        known.values().stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingLong(each -> -each.lastUsed))
                .limit(Math.max(y.length, active.size()))
                .forEach(cut -> factors.get(cut.index).add(cut.point, weight.applyAsDouble(cut) / cut.length));
        for (Inequality row : master.inequalities) {
            if (row.kind != Inequality.Kind.CUT) {
                DualFactor factor = DualFactor.of(row);
                factor.add(new double[] {1}, weight.applyAsDouble(row));
                rows.add(row);
                factors.add(factor);
            }
        }
    }

    /** About how many rounds of cutting planes the path costs. Infinite where it does not apply. */
    static double costInRounds(Model model) {
        List<Block> blocks = model.program().constraints();
        int order = blocks.stream().mapToInt(Block::order).max().orElse(0);
        boolean applies = model.dimension() >= LEAST_VARIABLES
                && model.dimension() <= MAX_VARIABLES
                && order <= MAX_ORDER
                && model.set().asPolyhedron().isPresent()
                && blocks.stream().allMatch(block -> block.cone().isOrthant());
        return applies ? 50 + 8 * Math.pow(order, 4) / Math.pow(model.dimension(), 2) : Double.POSITIVE_INFINITY;
    }

    /** A path that is not at its end after the last step still gives its bound. */
    Optional<Proposal> follow() {
        double mu = FIRST_GAP * gap / sum(DualFactor::size);
        double length = 0;
        for (int count = 0; count < MAX_STEPS; count++) {
            double share = Tolerances.INWARD_SHARE * gap / priceOfTargets();
            boolean clean = count >= SETTLING_STEPS && !addViolated(share, mu, false);
            moveFactors(share, mu);
            double reached = sum(DualFactor::trueComplementarity);
            if (clean && reached < 2 * LAST_GAP * gap) {
                if (!addViolated(share, mu, true)) {
                    break;
                }
                moveFactors(share, mu);
            }
            // μ falls as far as the last step went, but not far below what s has yet to catch up with.
            mu = Math.max(
                            Math.max(0.2, 1 - length) * sum(DualFactor::complementarity),
                            Math.max(LAST_GAP * gap, 0.3 * reached))
                    / sum(DualFactor::size);
            length = step(mu);
            if (!(length > 0 && Vectors.norm(y) < Tolerances.FAR)) {
                return Optional.empty();
            }
        }
        return close();
    }

    private void moveFactors(double share, double mu) {
        for (int k = 0; k < factors.size(); k++) {
            factors.get(k).moveTo(y, k < scales.size() ? share * scales.get(k).target() : 0, mu);
        }
    }

    private double priceOfTargets() {
        double price = 0;
        for (int block = 0; block < scales.size(); block++) {
            price += scales.get(block).target() * factors.get(block).weight();
        }
        return price;
    }

    /** Adds the points that are found below half their margin, each with a weight that costs about as much as μ. */
    private boolean addViolated(double share, double mu, boolean full) {
        boolean found = false;
        double[] x = model.units().times(y);
        for (int index = 0; index < scales.size(); index++) {
            Block block = scales.get(index).block;
            DualFactor factor = factors.get(index);
            double margin = share * scales.get(index).target();
            double heaviest = factor.size() == 0
                    ? Double.POSITIVE_INFINITY
                    : 0.1 * factor.weight() / factor.columns().size();
            for (Candidate candidate : violated(index, block.subproblemAt(x), margin, full)) {
                factor.add(candidate.point(), Math.min(heaviest, block.order() * mu / (margin - candidate.value())));
                found = true;
            }
        }
        return found;
    }

    /** By one full search or several scouts. The first also starts from the master's cuts that are violated. */
    private List<Candidate> violated(int block, QuadraticSubproblem subproblem, double margin, boolean full) {
        List<double[]> starts = known.getOrDefault(block, List.of()).stream()
                .map(cut -> cut.point)
                .filter(point -> subproblem.valueAt(point) < margin / 2)
                .limit(SCOUTS)
                .toList();
        List<Candidate> violated = new ArrayList<>();
        for (int k = 0; k < (full ? 1 : SCOUTS); k++) {
            OracleRequest request = run.request(subproblem)
                    .withStop(stop)
                    .withAccuracy(margin / 4)
                    .withWarmStarts(k == 0 ? starts : List.of());
            for (Candidate candidate : full ? run.explore(request.withCutoff(margin / 2)) : run.scout(request)) {
                if (candidate.value() < margin / 2
                        && violated.stream().noneMatch(other -> BlockSeparation.isSame(candidate, other))) {
                    violated.add(candidate);
                }
            }
        }
        return violated;
    }

    /** With y fixed, the least change of the columns that makes the reduced cost vanish. */
    private Optional<Proposal> close() {
        for (int count = 0; count < MAX_CLOSING_STEPS && step(0) > 0; count++) {
            if (Vectors.norm(reducedCost()) < Tolerances.REDUCED_COST) {
                Dual dual = Dual.of(weights(), model, y);
                if (dual.exists()) {
                    return Optional.of(new Proposal(y, dual));
                }
            }
        }
        return Optional.empty();
    }

    /** Newton's step towards μ, or for 0 towards the cost alone. Returns its length, or 0 if there is none. */
    private double step(double mu) {
        double[][] normal = new double[y.length][y.length];
        double[] change = Vectors.scaled(-1, reducedCost());
        for (DualFactor factor : factors) {
            if (stop.isRaised()) {
                return 0;
            }
            factor.addNormalEquations(mu, normal, change);
        }
        for (int i = 0; i < y.length; i++) {
            normal[i][i] += RIDGE * (normal[i][i] + gap);
        }
        Cholesky cholesky = Cholesky.of(normal);
        if (cholesky == null) {
            return 0;
        }
        cholesky.solve(change);
        double largest = 0;
        for (DualFactor factor : factors) {
            largest = Math.max(largest, factor.follow(change));
        }
        if (!Double.isFinite(largest)) {
            return 0;
        }
        double length = Math.min(1, LONGEST_MOVE / largest);
        factors.forEach(factor -> factor.step(length, mu));
        Kernels.addScaled(mu > 0 ? length : 0, change, y);
        return length;
    }

    private double[] reducedCost() {
        double[] reduced = cost.clone();
        factors.forEach(factor -> factor.subtractFrom(reduced));
        return reduced;
    }

    private Map<Inequality, Double> weights() {
        Map<Inequality, Double> weights = new LinkedHashMap<>();
        for (int k = 0; k < factors.size(); k++) {
            for (double[] column : factors.get(k).columns()) {
                double sum = Kernels.sum(column);
                if (k < scales.size()) {
                    Inequality cut =
                            Inequality.cut(scales.get(k).block, k, Vectors.scaled(1 / sum, column), model.units());
                    weights.put(cut, sum * sum * cut.length);
                } else {
                    weights.put(rows.get(k - scales.size()), sum * sum);
                }
            }
        }
        return weights;
    }

    private double sum(ToDoubleFunction<DualFactor> part) {
        return factors.stream().mapToDouble(part).sum();
    }
}
