package org.copos.core.internal.programs.cutting;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.core.Cut;
import org.jspecify.annotations.Nullable;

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

    /** The bound from the master's last solve. */
    static Dual boundFrom(Master master, Model model) {
        double[] cost = model.scaledCost();
        double scale = Vectors.norm(cost);
        if (scale == 0) {
            return new Dual(Map.of(), 0, 0);
        }
        if (master.isStationary()) {
            for (double negligible : Tolerances.NEGLIGIBLE_WEIGHTS) {
                Dual dual = of(master.support(negligible), scale, cost, model, master.point());
                if (dual.exists()) {
                    return dual;
                }
            }
        }
        return of(master.multipliers(), scale, cost, model, null);
    }

    /** The bound from weights with which the normals add up to the master's cost, given a point near the optimum. */
    static Dual of(Map<Inequality, Double> shares, Model model, double[] near) {
        double[] cost = model.scaledCost();
        return of(shares, Vectors.norm(cost), cost, model, near);
    }

    /** The bound of the linear program on the known inequalities, by ever longer proximal steps. */
    static Dual ofRelaxation(Master master, Model model, double step, StopSignal stop) {
        Master relaxation = master.copy(stop);
        Dual best = NONE;
        for (double length = 10 * step; length < Tolerances.DIVERGED * (1 + step); length *= relaxation.stepGrowth()) {
            if (relaxation.solve(relaxation.point(), length) != Master.End.SOLVED
                    || !(Vectors.norm(relaxation.point()) < Tolerances.DIVERGED)) {
                break;
            }
            Dual found = boundFrom(relaxation, model);
            best = best.orBetter(found);
            if (found.exists() && relaxation.isStationary()) {
                break;
            }
        }
        return best;
    }

    /** The weights that show that no point is feasible, if the master's conflict holds up. */
    static Optional<Dual> contradictionFrom(Master master, Model model) {
        for (double negligible : Tolerances.NEGLIGIBLE_WEIGHTS) {
            Dual dual = of(
                    master.conflict(negligible),
                    1,
                    new double[model.dimension()],
                    model,
                    new double[model.dimension()]);
            if (dual.bound > Tolerances.CONTRADICTION * dual.terms) {
                return Optional.of(dual);
            }
        }
        return Optional.empty();
    }

    /**
     * The least of the Lagrangian over S: from the set itself, or from its inequalities if they cancel the cost. That
     * is tried if a point is given, at which what is left of the cost is charged.
     */
    private static Dual of(
            Map<Inequality, Double> shares, double scale, double[] cost, Model model, double @Nullable [] near) {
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
                inequality.normal.addTo(fromSet, weight);
                setConstant += weight * inequality.bound;
            } else {
                inequality.normal.addTo(reduced, -weight);
                constant += weight * inequality.bound;
            }
            if (near != null) {
                inequality.terms(model.units()).addTo(terms, weight);
            } else {
                terms[dimension] += weight * Math.abs(inequality.bound);
            }
        }
        double lowest = model.set().lowestAlong(model.units().divide(reduced));
        if (near != null
                && model.set().farthestFrom(new double[dimension])
                        > Tolerances.LOOSE * Vectors.norm(model.units().times(near))
                && IntStream.range(0, dimension)
                        .allMatch(i -> Math.abs(reduced[i] - fromSet[i]) <= Tolerances.REDUCED_COST * terms[i])) {
            double charge = IntStream.range(0, dimension)
                    .mapToDouble(i -> (Math.abs(reduced[i] - fromSet[i]) + Math.ulp(terms[i])) * Math.abs(near[i]))
                    .sum();
            lowest = Math.max(lowest, setConstant - Tolerances.RESIDUAL_CHARGE * charge);
        }
        double size = terms[dimension] + Math.abs(lowest);
        return Double.isFinite(size) ? new Dual(weights, constant + lowest - Tolerances.ROUNDING * size, size) : NONE;
    }

    boolean exists() {
        return bound > Double.NEGATIVE_INFINITY;
    }

    Dual orBetter(Dual other) {
        return other.bound > bound ? other : this;
    }

    /** The cuts in the user's units, the heaviest first. */
    List<Cut> cuts(BiFunction<Inequality, Cut, Cut> finish) {
        return weights.entrySet().stream()
                .filter(each -> each.getKey().kind == Inequality.Kind.CUT && each.getValue() > 0)
                .map(each -> finish.apply(
                        each.getKey(),
                        Cut.of(each.getKey().index, each.getKey().point, each.getValue() / each.getKey().length)))
                .sorted((a, b) -> Double.compare(b.weight(), a.weight()))
                .toList();
    }

    double[] multipliers(int rows) {
        double[] multipliers = new double[rows];
        weights.forEach((inequality, share) -> {
            if (inequality.kind == Inequality.Kind.UPPER_END) {
                multipliers[inequality.index] += share / inequality.length;
            } else if (inequality.kind == Inequality.Kind.LOWER_END) {
                multipliers[inequality.index] -= share / inequality.length;
            }
        });
        return multipliers;
    }
}
