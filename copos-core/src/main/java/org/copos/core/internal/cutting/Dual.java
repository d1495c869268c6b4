package org.copos.core.internal.cutting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.Vectors;
import org.copos.core.Cut;
import org.copos.core.internal.run.Solution;

/**
 * Weighted inequalities and the lower bound that they prove. Only the user's own constraints enter it, so the master's
 * centre and step cannot affect whether it is valid.
 *
 * @param weights in the user's units of the objective, for each normalised inequality
 * @param bound −∞ if they prove nothing
 * @param terms the sum of the absolute terms of the bound, which says how far rounding can move it
 */
record Dual(Map<Inequality, Double> weights, double bound, double terms) {
    static final Dual NONE = new Dual(Map.of(), Double.NEGATIVE_INFINITY, 0);

    /** An entry of the reduced cost counts as zero below this share of its terms. */
    private static final double RESIDUAL = 1e-12;
    /** The share of its terms by which a contradiction must hold. */
    private static final double MARGIN = 1e-10;
    /** Shares of the largest weight below which weights are tried as zeros. */
    private static final double[] NEGLIGIBLE = {1e-14, 0, 1e-11, 1e-8};

    /** The bound from the master's last solve. */
    static Dual boundFrom(Master master, Model model) {
        double[] cost = model.scaledCost();
        double scale = Vectors.norm(cost);
        if (scale == 0) {
            return new Dual(Map.of(), 0, 0);
        }
        if (master.isStationary()) {
            for (double negligible : NEGLIGIBLE) {
                Dual dual = of(master.support(negligible), scale, cost, model, true);
                if (dual.exists()) {
                    return dual;
                }
            }
        }
        return of(master.multipliers(), scale, cost, model, false);
    }

    /** The weights that show that no point is feasible, if the master's conflict holds up. */
    static Optional<Dual> contradictionFrom(Master master, Model model) {
        for (double negligible : NEGLIGIBLE) {
            Dual dual = of(master.conflict(negligible), 1, new double[model.dimension()], model, true);
            if (dual.bound > MARGIN * dual.terms) {
                return Optional.of(dual);
            }
        }
        return Optional.empty();
    }

    /** The least of the Lagrangian over S: from the set itself, or from its inequalities if they cancel the cost. */
    private static Dual of(Map<Inequality, Double> shares, double scale, double[] cost, Model model, boolean cancels) {
        int dimension = cost.length;
        Map<Inequality, Double> weights = new LinkedHashMap<>();
        double[] reduced = cost.clone();
        double[] fromSet = new double[dimension];
        double[] terms = Arrays.copyOf(Arrays.stream(cost).map(Math::abs).toArray(), dimension + 1);
        double constant = 0;
        double setConstant = 0;
        for (Map.Entry<Inequality, Double> share : shares.entrySet()) {
            Inequality inequality = share.getKey();
            double weight = scale * share.getValue();
            weights.put(inequality, weight);
            if (inequality.belongsToSet()) {
                ActiveSet.addScaled(weight, inequality.normal, fromSet, dimension);
                setConstant += weight * inequality.bound;
            } else {
                ActiveSet.addScaled(-weight, inequality.normal, reduced, dimension);
                constant += weight * inequality.bound;
            }
            if (cancels) {
                ActiveSet.addScaled(weight, inequality.terms(model.units()), terms, dimension + 1);
            } else {
                terms[dimension] += weight * Math.abs(inequality.bound);
            }
        }
        double lowest = model.set().lowestAlong(model.units().divide(reduced));
        if (cancels
                && IntStream.range(0, dimension)
                        .allMatch(i -> Math.abs(reduced[i] - fromSet[i]) <= RESIDUAL * terms[i])) {
            lowest = Math.max(lowest, setConstant);
        }
        double size = terms[dimension] + Math.abs(lowest);
        return Double.isFinite(size) ? new Dual(weights, constant + lowest - 2e-15 * size, size) : NONE;
    }

    boolean exists() {
        return bound > Double.NEGATIVE_INFINITY;
    }

    Dual orBetter(Dual other) {
        return other.bound > bound ? other : this;
    }

    /** Hands a solution the cuts, the heaviest first, and the multipliers of its linear constraints. */
    void fill(Solution solution, int rows) {
        List<Cut> cuts = new ArrayList<>();
        double[] multipliers = new double[rows];
        weights.forEach((inequality, share) -> {
            double weight = share / inequality.length;
            if (inequality.kind == Inequality.Kind.CUT && weight > 0) {
                cuts.add(Cut.of(inequality.index, inequality.point, weight));
            } else if (inequality.kind == Inequality.Kind.UPPER_END) {
                multipliers[inequality.index] += weight;
            } else if (inequality.kind == Inequality.Kind.LOWER_END) {
                multipliers[inequality.index] -= weight;
            }
        });
        cuts.sort(Comparator.comparingDouble(cut -> -cut.weight()));
        solution.setDual(cuts, multipliers);
    }
}
