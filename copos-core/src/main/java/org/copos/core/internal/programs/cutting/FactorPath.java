package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.problem.Block;
import org.copos.core.internal.cones.ConeShape;
import org.copos.core.internal.matrices.cp.Rotation;
import org.copos.core.internal.programs.inner.InnerApproximation;
import org.copos.core.internal.runtime.Candidate;
import org.copos.core.internal.runtime.Run;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.SymmetricEigensolver;
import org.copos.numerics.conic.NormalEquations;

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

    private static final int MAX_STEPS = 120;
    private static final int MAX_CLOSING_STEPS = 30;

    /** A value has settled when it moves little in so many steps. */
    private static final int WINDOW = 4;

    /** The first steps move y so far that its violated points would be of no use. */
    private static final int SETTLING_STEPS = 2;

    /** One in full, and the others by scouts. Each minimum that they miss costs further steps. */
    private static final int SEARCHES = 3;

    /** The full search may cost about as much as a step. */
    private static final int POLLS = 5000;

    /** The share of its diagonal that keeps the normal equations definite against rounding. */
    private static final double RIDGE = 1e-13;

    /** The most that a step may change a column by, as a multiple of itself. */
    private static final double LONGEST_MOVE = 1.8;

    /** The first gap, as a multiple of the wanted one. With a much wider one, the barrier would merge the columns. */
    static final double FIRST_GAP = 100;

    /** The share of the wanted gap at which the path ends. The margins take their own. */
    static final double LAST_GAP = 0.2;

    /** The first weight of a cut that is not active, as a share of the mean. */
    private static final double IDLE_WEIGHT = 0.01;

    /** Eigenvalues of a dual matrix below this share of the largest are the barrier's. */
    private static final double RANK = 1e-7;

    /** A factor gets so many columns for each of its rank, and its rotation this many steps to gain a fifth. */
    private static final int WIDTH = 3;

    private static final int ROTATION_WINDOW = 60;

    /** The columns of such a factor are nearly right, and get only this share of an interior point. */
    private static final double FINE_SPREAD = 1e-7;

    /**
     * Near the end, W spans so many orders of magnitude that the normal equations lose the last digits of the cost.
     * Once so little of it is left that it cannot change the bound, this curvature is added.
     */
    static final double DAMPING = 1e-2;

    private static final double NEARLY_CLOSED = 1e-4;

    private final Model model;
    private final Run run;
    private final StopSignal stop;
    private final List<Block> blocks;
    private final NormalEquations normal;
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

    /**
     * The gap is measured in the master's cost, and so are the weights.
     *
     * @param vectors for each block, those whose squares add up to its first dual matrix
     * @param weights those of the master's linear inequalities
     */
    private FactorPath(
            Model model,
            Run run,
            Master master,
            double[] y,
            double gap,
            IntFunction<List<double[]>> vectors,
            ToDoubleFunction<Inequality> weights,
            double spread) {
        this.model = model;
        this.run = run;
        this.y = y;
        this.gap = gap;

        stop = run.stop();
        cost = master.cost;
        blocks = model.program().constraints();
        known = master.cuts().collect(Collectors.groupingBy(cut -> cut.index));
        IntStream.range(0, blocks.size())
                .forEach(k -> factors.add(DualFactor.of(blocks.get(k), model.units(), vectors.apply(k), spread)));
        for (Inequality row : master.inequalities) {
            if (row.kind != Inequality.Kind.CUT) {
                rows.add(row);
                factors.add(DualFactor.of(row, weights.applyAsDouble(row)));
            }
        }
        normal = new NormalEquations(y.length, List.of(), new int[0]);
    }

    /** Starts from the master's last solve. */
    static FactorPath fromCuts(Model model, Run run, Master master, double gap) {
        Map<Inequality, Double> active = master.multipliers();
        double idle = IDLE_WEIGHT
                * active.values().stream()
                        .mapToDouble(weight -> weight)
                        .average()
                        .orElse(1);
        ToDoubleFunction<Inequality> weight = each -> Math.max(idle, active.getOrDefault(each, 0.0));
        List<Inequality> recent = master.cuts()
                .sorted(Comparator.comparingLong(each -> -each.lastUsed))
                .limit(Math.max(model.dimension(), active.size()))
                .toList();
        IntFunction<List<double[]>> vectors = block -> recent.stream()
                .filter(cut -> cut.index == block)
                .map(cut -> Vectors.scaled(Math.sqrt(weight.applyAsDouble(cut) / cut.length), cut.point))
                .toList();
        return new FactorPath(model, run, master, master.point(), gap, vectors, weight, PolyhedralFactor.SPREAD);
    }

    /**
     * Starts from the end of the inner approximation's path, with its dual matrices factored as well as they can be.
     */
    static FactorPath fromInner(Model model, Run run, Master master, double gap, InnerApproximation inner) {
        double[] y = model.units().divide(inner.x());
        return new FactorPath(
                model,
                run,
                master,
                y,
                gap,
                block -> factor(
                        inner.moments(block),
                        ConeShape.of(model.program().constraints().get(block).cone()),
                        run.stop()),
                row -> inner.barrier() / Math.max(Math.ulp(1.0), row.normal.dot(y) - row.bound),
                FINE_SPREAD);
    }

    private static List<double[]> factor(double[][] moments, ConeShape shape, StopSignal stop) {
        int order = moments.length;
        SymmetricEigensolver spectrum = SymmetricEigensolver.of(moments);
        double least = shape.isSubspace() ? 0 : RANK * spectrum.eigenvalue(order - 1);
        double[][] root = IntStream.range(0, order)
                .filter(k -> spectrum.eigenvalue(k) > least)
                .mapToObj(k -> Vectors.scaled(Math.sqrt(spectrum.eigenvalue(k)), spectrum.eigenvector(k)))
                .toArray(double[][]::new);
        if (shape.isSubspace() || root.length == 0) {
            return List.of(root);
        }
        double[][] values = Products.timesTransposed(root, PolyhedralFactor.signsOf(shape));
        return Stream.of(Rotation.nearlyNonnegative(values, WIDTH * root.length, ROTATION_WINDOW, stop))
                .map(column -> Arrays.copyOf(column, order))
                .toList();
    }

    /** Whether each block has a kind of {@link DualFactor}, and the normal equations are small enough. */
    static boolean applies(Model model) {
        return model.dimension() <= MAX_VARIABLES
                && Vectors.norm(model.scaledCost()) > 0
                && model.set().asPolyhedron().isPresent()
                && model.program().constraints().stream()
                        .allMatch(block -> block.order() <= MAX_ORDER && DualFactor.exists(ConeShape.of(block.cone())));
    }

    /** About how many rounds of cutting planes the path costs. Infinite where it does not apply. */
    static double costInRounds(Model model) {
        int order = model.program().constraints().stream()
                .mapToInt(Block::order)
                .max()
                .orElse(0);
        return model.dimension() >= LEAST_VARIABLES && applies(model)
                ? 50 + 8 * Math.pow(order, 4) / Math.pow(model.dimension(), 2)
                : Double.POSITIVE_INFINITY;
    }

    /**
     * A factor of low rank cannot follow every change of y. This adds to it in all directions, for a share of the gap.
     */
    FactorPath filled(double share) {
        double mu = share * gap / Math.max(1, sum(DualFactor::size));
        moveFactors(0, mu);
        factors.forEach(factor ->
                factor.fill(share * gap / blocks.stream().mapToInt(Block::order).sum()));
        moveFactors(0, mu);
        return this;
    }

    /** A path that is not at its end after the last step still gives its bound. */
    Optional<Proposal> follow() {
        double mu = FIRST_GAP * gap / sum(DualFactor::size);

        double far = Tolerances.FAR + 10 * Vectors.norm(y);
        double length = 0;
        double[] values = new double[MAX_STEPS];
        boolean settled = false;
        int nextTry = 0;
        for (int count = 0; count < MAX_STEPS; count++) {
            double margin = Tolerances.INWARD_SHARE
                    * gap
                    / factors.stream()
                            .limit(blocks.size())
                            .mapToDouble(DualFactor::weight)
                            .sum();
            values[count] = Vectors.dot(cost, y);
            // Along a continuum of zeros, slight violations turn up for ever. Cutting planes mend those faster.
            settled |= count > 2 * WINDOW && Math.abs(values[count] - values[count - WINDOW]) < LAST_GAP * gap;
            boolean clean = settled || (count >= SETTLING_STEPS && !addViolated(margin, mu));
            moveFactors(margin, mu);
            double reached = sum(DualFactor::trueComplementarity);
            if (clean && reached < 2 * LAST_GAP * gap && count >= nextTry) {
                Optional<Proposal> closed = close();
                if (closed.isPresent()) {
                    return closed;
                }
                nextTry = count + 2 * WINDOW;
                moveFactors(margin, mu);
            }
            // μ falls as far as the last step went, but not far below what s has yet to catch up with.
            mu = Math.max(
                            Math.max(0.2, 1 - length) * sum(DualFactor::complementarity),
                            Math.max(LAST_GAP * gap, 0.3 * reached))
                    / sum(DualFactor::size);
            length = step(mu);
            if (!(length > 0 && Vectors.norm(y) < far)) {
                return Optional.empty();
            }
        }
        return close();
    }

    private void moveFactors(double margin, double mu) {
        for (int k = 0; k < factors.size(); k++) {
            factors.get(k).moveTo(y, k < blocks.size() ? margin : 0, mu);
        }
    }

    /** Adds the points below half their margin, with weights that cost about μ. True if one is negative. */
    private boolean addViolated(double margin, double mu) {
        boolean found = false;
        double[] x = model.units().times(y);
        for (int index = 0; index < blocks.size(); index++) {
            Block block = blocks.get(index);
            DualFactor factor = factors.get(index);

            double heaviest =
                    factor.size() == 0 ? Double.POSITIVE_INFINITY : 0.1 * factor.weight() / factor.columns.size();
            for (Candidate candidate : violated(index, block.subproblemAt(x), margin)) {
                factor.add(candidate.point(), Math.min(heaviest, block.order() * mu / (margin - candidate.value())));
                found |= candidate.value() < 0;
            }
        }
        return found;
    }

    /** The first search also starts from the master's cuts that are violated. */
    private List<Candidate> violated(int block, QuadraticSubproblem subproblem, double margin) {
        List<double[]> starts = known.getOrDefault(block, List.of()).stream()
                .map(cut -> cut.point)
                .filter(point -> subproblem.valueAt(point) < margin / 2)
                .limit(2 * SEARCHES)
                .toList();
        List<Candidate> violated = new ArrayList<>();
        for (int k = 0; k < SEARCHES; k++) {
            OracleRequest request = run.request(subproblem)
                    .withStop(stop)
                    .withAccuracy(margin / 4)
                    .withWarmStarts(k == 0 ? starts : List.of());
            for (Candidate candidate :
                    k == 0 ? run.explore(request.withStop(run.stopAfterPolls(POLLS))) : run.scout(request)) {
                if (candidate.value() < margin / 2
                        && violated.stream().noneMatch(other -> BlockSeparation.isSame(candidate, other))) {
                    violated.add(candidate);
                }
            }
        }
        return violated;
    }

    /** With y fixed, the least change of the columns that makes the reduced cost vanish. */
    Optional<Proposal> close() {
        double before = Double.POSITIVE_INFINITY;
        double[] residuals = new double[MAX_CLOSING_STEPS];
        for (int count = 0; count < MAX_CLOSING_STEPS && step(0) > 0; count++) {
            double residual = Vectors.norm(reducedCost());
            // The steps go on while they gain digits, as variables that were left out need all of them.
            Dual dual = residual < Math.sqrt(Tolerances.ROUNDING) && residual >= before / 4
                    ? Dual.of(weights(), model, y)
                    : Dual.NONE;
            if (dual.exists()) {
                return Optional.of(new Proposal(y, dual))
                        .filter(found -> dual.weights().keySet().stream().allMatch(this::isValid));
            }
            before = residual;
            residuals[count] = residual;
            if (count >= WINDOW && residual > 0.7 * residuals[count - WINDOW]) {
                break;
            }
        }
        return Optional.empty();
    }

    /** Newton's step towards μ, or for 0 towards the cost alone. Returns its length, or 0 if there is none. */
    private double step(double mu) {
        normal.clear();
        double damping = mu == 0 && Vectors.norm(reducedCost()) < NEARLY_CLOSED ? DAMPING : 0;
        double[] right = Vectors.scaled(-1, reducedCost());
        for (DualFactor factor : factors) {
            if (stop.isRaised()) {
                return 0;
            }
            factor.addNormalEquations(mu, damping, normal, right);
        }
        IntStream.range(0, y.length).forEach(i -> normal.view(new int[] {i}, -1).add(0, 0, RIDGE * gap));
        if (!normal.factor(RIDGE, stop)) {
            return 0;
        }
        double[] change = normal.solve(right);
        List<double[][]> slackChanges =
                factors.stream().map(factor -> factor.follow(change)).toList();
        double largest = factors.stream().mapToDouble(DualFactor::relativeMove).reduce(0, Math::max);
        if (!Double.isFinite(largest)) {
            return 0;
        }
        double length = Math.min(1, LONGEST_MOVE / largest);
        IntStream.range(0, factors.size()).forEach(k -> factors.get(k).step(length, mu, slackChanges.get(k)));
        Kernels.addScaled(mu > 0 ? length : 0, change, y);
        return length;
    }

    /** Rounding can take a column out of its cone. */
    private boolean isValid(Inequality each) {
        return each.kind != Inequality.Kind.CUT
                || (blocks.get(each.index).cone().contains(each.point, Tolerances.INSIDE)
                        && (factors.get(each.index) instanceof SemidefiniteFactor
                                || DoubleStream.of(each.point).allMatch(entry -> entry >= 0)));
    }

    private double[] reducedCost() {
        double[] reduced = cost.clone();
        factors.forEach(factor -> factor.subtractFrom(reduced));
        return reduced;
    }

    private Map<Inequality, Double> weights() {
        Map<Inequality, Double> weights = new LinkedHashMap<>();
        for (int k = 0; k < factors.size(); k++) {
            for (DualFactor.Column each : factors.get(k).columns) {
                double[] column = each.v;
                double sum = factors.get(k).size(column);
                if (k < blocks.size()) {
                    Inequality cut = Inequality.cut(blocks.get(k), k, Vectors.scaled(1 / sum, column), model.units());
                    weights.put(cut, sum * sum * cut.length);
                } else {
                    weights.put(rows.get(k - blocks.size()), sum * sum);
                }
            }
        }
        return weights;
    }

    private double sum(ToDoubleFunction<DualFactor> part) {
        return factors.stream().mapToDouble(part).sum();
    }
}
