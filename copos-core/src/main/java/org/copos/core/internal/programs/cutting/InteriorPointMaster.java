package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.numerics.Kernels;
import org.copos.numerics.sparse.SparseLdl;
import org.copos.numerics.sparse.SparseRows;
import org.copos.numerics.sparse.SparseVector;

/**
 * The master for many variables in small blocks: Mehrotra's primal–dual method on sparse normal equations. A cut lies
 * within its block's variables, so the pattern is analysed once. Each solve starts from the last point and weights,
 * moved inwards by as much as the new cuts are violated.
 */
final class InteriorPointMaster extends Master {
    /** Up to so many variables, the dense master is quick enough, and surer on degenerate programs. */
    private static final int LEAST_VARIABLES = 300;

    /** A linear constraint with more entries borders the normal equations, and does not fill them. */
    private static final int LONG_ROW = 50;

    private static final int MAX_STEPS = 80;

    /** The residuals and the gap at which a solve ends, far below any eps. */
    private static final double ACCURACY = 1e-10;

    /** Caps weight over slack, which would be infinite on the two ends of an equation. */
    private static final double REGULARISATION = 1e-12;

    private final Pattern pattern;

    /** The inequalities of the last solve, and the weight of each. */
    private List<Inequality> weighted = List.of();

    private double[] weights = {};
    private Map<Inequality, Double> active = Map.of();
    private double[] point;
    private double tilt;

    /** The inequalities of the last solve, packed, and the bordering row of each that is long. */
    private SparseRows normals = new SparseRows(List.of(), 0);

    private double[] bounds = {};
    private int[] borders = {};

    /** The normal equations, and the row in them of each long inequality. */
    record Pattern(SparseLdl matrix, Map<Inequality, Integer> border) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record State(double[] y, double[] slacks, double[] weights) {
        State plus(double length, State move) {
            return new State(
                    Vectors.plus(y, length, move.y),
                    Vectors.plus(slacks, length, move.slacks),
                    Vectors.plus(weights, length, move.weights));
        }

        double gap() {
            return Vectors.dot(slacks, weights);
        }

        double longestStep(State move) {
            double length = 2;
            for (int k = 0; k < slacks.length; k++) {
                length = move.slacks[k] < 0 ? Math.min(length, -slacks[k] / move.slacks[k]) : length;
                length = move.weights[k] < 0 ? Math.min(length, -weights[k] / move.weights[k]) : length;
            }
            return length;
        }
    }

    InteriorPointMaster(double[] cost, Pattern pattern, StopSignal stop) {
        super(cost, stop);
        this.pattern = pattern;
        point = new double[cost.length];
    }

    /** Nothing if the model is small, has dense tangents, or would fill much of a dense matrix. */
    static Optional<Pattern> pattern(Model model, List<Inequality> rows) {
        int size = model.dimension();
        if (size <= LEAST_VARIABLES || model.set().asPolyhedron().isEmpty()) {
            return Optional.empty();
        }
        List<int[]> cliques = new ArrayList<>(
                model.program().constraints().stream().map(Block::variables).toList());
        List<int[]> border = new ArrayList<>();
        Map<Inequality, Integer> places = new HashMap<>();
        for (Inequality row : rows) {
            if (row.normal.size() > LONG_ROW) {
                places.put(row, size + border.size());
            }
            (row.normal.size() > LONG_ROW ? border : cliques).add(row.normal.indices());
        }
        return SparseLdl.of(size, cliques, border, Math.min(3e8, Math.pow(size, 3) / 100))
                .map(matrix -> new Pattern(matrix, places));
    }

    @Override
    Master copy(StopSignal signal) {
        InteriorPointMaster copy = new InteriorPointMaster(cost, pattern, signal);
        copy.inequalities.addAll(inequalities);
        copy.weighted = weighted;
        copy.weights = weights;
        copy.point = point;
        return copy;
    }

    @Override
    Master blank() {
        return new InteriorPointMaster(cost, pattern, stop);
    }

    @Override
    void startFrom(double[] earlierPoint, Map<Inequality, Double> earlierMultipliers) {
        point = earlierPoint;
        active = earlierMultipliers;
        weighted = active.isEmpty() ? List.of() : List.copyOf(inequalities);
        weights = weighted.stream()
                .mapToDouble(each -> active.getOrDefault(each, 0.0))
                .toArray();
    }

    /** A solve costs the same however far the point moves. */
    @Override
    double stepGrowth() {
        return 1e4;
    }

    @Override
    double[] point() {
        return point.clone();
    }

    @Override
    Map<Inequality, Double> multipliers() {
        return active;
    }

    @Override
    boolean isStationary() {
        return tilt <= 1e-5;
    }

    @Override
    Map<Inequality, Double> support(double negligible) {
        return fitted(cost, negligible);
    }

    @Override
    Map<Inequality, Double> conflict(double negligible) {
        return fitted(new double[cost.length], negligible);
    }

    @Override
    End solve(double[] centre, double step) {
        double curvature = step > 0 ? 1 / step : 1;
        double[] gradient = step > 0 ? cost : new double[cost.length];
        normals = new SparseRows(inequalities.stream().map(each -> each.normal).toList(), cost.length);
        bounds = inequalities.stream()
                .mapToDouble(each -> each.bound + each.margin / each.length)
                .toArray();
        borders = inequalities.stream()
                .mapToInt(each -> each.normal.size() > LONG_ROW ? pattern.border.getOrDefault(each, 0) : 0)
                .toArray();
        double violation = DoubleStream.of(shortfalls(point)).reduce(0, Math::max);
        // While new cuts still move the point far, there is no use in finding it exactly.
        double accuracy = Math.max(ACCURACY, Math.min(1e-4, 1e-3 * violation));
        State state = warmStart(violation);
        State best = state;
        double least = Double.POSITIVE_INFINITY;
        End end = End.SOLVED;
        for (int count = 0, idle = 0; count < MAX_STEPS && end == End.SOLVED; count++, idle++) {
            double[] pull = normals.combination(state.weights);
            double[] dual =
                    Vectors.plus(Vectors.plus(gradient, -1, pull), curvature, Vectors.plus(state.y, -1, centre));
            double[] primal = Vectors.plus(shortfalls(state.y), 1, state.slacks);
            double size = 1 + largest(state.y);
            double error = Math.max(
                    Math.max(10 * largest(primal) / size, Vectors.norm(dual) / (1 + Vectors.norm(pull)) / 10),
                    state.gap() / (1 + Math.abs(Vectors.dot(pull, state.y))));
            if (error < least) {
                best = state;
                least = error;
                idle = 0;
            }
            // Near the end, rounding can undo what the steps have gained.
            if (!(error > accuracy) || (least < 1e-7 && idle > 2)) {
                break;
            } else if (Vectors.norm(pull) * size * Math.sqrt(cost.length) < 1e-6 * Vectors.dot(bounds, state.weights)) {
                end = End.EMPTY;
                best = state;
            } else if (stop.isRaised()) {
                end = End.STOPPED;
            } else {
                state = advance(state, curvature, primal, dual);
            }
        }
        keep(best);
        tilt = step > 0 ? curvature * Vectors.norm(Vectors.plus(point, -1, centre)) : 1;
        return end;
    }

    private State warmStart(double violation) {
        double[] slacks = Vectors.scaled(-1, shortfalls(point));
        double inwards = weighted.isEmpty() ? 1 : Math.max(1e-4, violation);
        double typical = Math.max(
                1e-3 / Math.sqrt(cost.length),
                active.values().stream()
                        .mapToDouble(Double::doubleValue)
                        .average()
                        .orElse(1));
        Arrays.setAll(slacks, k -> Math.max(slacks[k], inwards));
        double[] start = lastWeights();
        Arrays.setAll(start, k -> Math.max(start[k], 0.1 * typical * inwards / slacks[k]));
        return new State(point, slacks, start);
    }

    /** The inequalities that stay keep their order, and new ones come last, with no weight. */
    private double[] lastWeights() {
        double[] last = new double[inequalities.size()];
        int k = 0;
        for (int before = 0; before < weights.length && k < last.length; before++) {
            if (weighted.get(before).equals(inequalities.get(k))) {
                last[k++] = weights[before];
            }
        }
        return last;
    }

    private State advance(State state, double curvature, double[] primal, double[] dual) {
        double[] ratios = new double[primal.length];
        Arrays.setAll(ratios, k -> state.weights[k] / (state.slacks[k] + REGULARISATION * state.weights[k]));
        factor(ratios, curvature);
        double[] aim = new double[primal.length];
        State predictor = direction(state, ratios, curvature, primal, dual, aim, 1);
        double gap = state.gap();
        double centre = Math.pow(
                        state.plus(Math.min(1, state.longestStep(predictor)), predictor)
                                        .gap()
                                / gap,
                        3)
                * gap
                / aim.length;
        Arrays.setAll(aim, k -> centre - predictor.slacks[k] * predictor.weights[k]);
        State move = direction(state, ratios, curvature, primal, dual, aim, 2);
        return state.plus(Math.min(1, 0.995 * state.longestStep(move)), move);
    }

    /** Newton's step towards slack · weight = aim, where each pass after the first refines the dual equation. */
    private State direction(
            State state, double[] ratios, double curvature, double[] primal, double[] dual, double[] aim, int passes) {
        double[] dw = new double[aim.length];
        Arrays.setAll(dw, k -> ratios[k] * (aim[k] / state.weights[k] - state.slacks[k] + primal[k]));
        double[] dy = new double[cost.length];
        for (int pass = 0; pass < passes; pass++) {
            double[] change =
                    pattern.matrix.solve(Vectors.plus(Vectors.plus(normals.combination(dw), -1, dual), -curvature, dy));
            Kernels.addScaled(1, change, dy);
            double[] rise = normals.times(change);
            for (int k = 0; k < dw.length; k++) {
                dw[k] -= ratios[k] * rise[k];
            }
        }
        double[] ds = new double[aim.length];
        Arrays.setAll(ds, k -> (aim[k] - state.slacks[k] * dw[k]) / state.weights[k] - state.slacks[k]);
        return new State(dy, ds, dw);
    }

    /** Factors ridge · I + Σ ratios[k] · normal · normalᵀ. */
    private void factor(double[] ratios, double ridge) {
        SparseLdl matrix = pattern.matrix;
        matrix.clear();
        IntStream.range(0, cost.length).forEach(i -> matrix.add(i, i, ridge));
        for (int k = 0; k < ratios.length; k++) {
            if (borders[k] > 0) {
                SparseVector normal = inequalities.get(k).normal;
                matrix.add(borders[k], borders[k], -1 / Math.max(ratios[k], 1e-100));
                for (int e = 0; e < normal.size(); e++) {
                    matrix.add(borders[k], normal.indices()[e], normal.values()[e]);
                }
            } else if (ratios[k] > 0) {
                normals.addSquare(k, ratios[k], matrix);
            }
        }
        matrix.factor();
    }

    /** An inequality is active if its weight, as a share of the largest, exceeds its slack. */
    private void keep(State state) {
        point = state.y;
        weighted = List.copyOf(inequalities);
        weights = state.weights;
        Map<Inequality, Double> binding = new LinkedHashMap<>();
        double heaviest = largest(state.weights);
        for (int k = 0; k < state.weights.length; k++) {
            if (state.weights[k] > 1e-2 * heaviest * state.slacks[k] / (1 + Math.abs(inequalities.get(k).bound))) {
                binding.put(inequalities.get(k), state.weights[k]);
            }
        }
        active = binding;
    }

    /**
     * Changes each active weight by a share of itself, so that it keeps its sign, until the normals add up to the
     * target.
     */
    private Map<Inequality, Double> fitted(double[] target, double negligible) {
        double[] fit = inequalities.stream()
                .mapToDouble(each -> active.getOrDefault(each, 0.0))
                .toArray();
        for (int pass = 0; pass < 4 && !stop.isRaised(); pass++) {
            double least = negligible * largest(fit);
            Arrays.setAll(fit, k -> fit[k] > least ? fit[k] : 0);
            factor(fit, 1e-14 * largest(fit) + Double.MIN_NORMAL);
            double[] step = pattern.matrix.solve(Vectors.plus(target, -1, normals.combination(fit)));
            double[] change = normals.times(step);
            Arrays.setAll(fit, k -> 1 + change[k] > 1e-3 ? fit[k] * (1 + change[k]) : 0);
        }
        Map<Inequality, Double> fitted = new LinkedHashMap<>();
        IntStream.range(0, fit.length).filter(k -> fit[k] > 0).forEach(k -> fitted.put(inequalities.get(k), fit[k]));
        return fitted;
    }

    private double[] shortfalls(double[] y) {
        return Vectors.plus(bounds, -1, normals.times(y));
    }

    private static double largest(double[] vector) {
        return DoubleStream.of(vector).map(Math::abs).reduce(0, Math::max);
    }
}
