package org.copos.numerics.conic;

import java.util.ArrayList;
import java.util.List;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * Mehrotra's predictor–corrector method for min c·x over {@link Constraint}s, from a start that need not be feasible.
 * The caller takes the steps, and decides when it has seen enough. Nothing here is a claim.
 *
 * <p>A primal step of length 1 makes x feasible, and it stays so.
 */
public final class InteriorPoint {
    private static final double START = 10;
    private static final double LEAST_STEP = 1e-4;

    private final List<Double> costs = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private @Nullable NormalEquations normal;
    private List<NormalEquations.View> views = List.of();
    private double[] cost = {};
    private double[] x = {};
    private double primalResidual = 1;
    private double keptResidual;

    /** Returns the new variable's index. */
    public int addVariable(double itsCost) {
        costs.add(itsCost);
        return costs.size() - 1;
    }

    public <T extends Constraint> T add(T constraint) {
        constraints.add(constraint);
        return constraint;
    }

    /** No variable or constraint may be added after this. */
    private NormalEquations normal() {
        if (normal == null) {
            normal = new NormalEquations(
                    costs.size(),
                    constraints.stream().map(each -> each.variables).toList(),
                    constraints.stream().mapToInt(each -> each.group).toArray());
        }
        return normal;
    }

    /**
     * Starts from x = 0.
     *
     * @param regularised whether the dual residual is to fall no faster than the gap. Then x stays of moderate size
     *     where the dual has no interior point, and grows only as an optimum that is not attained demands
     * @param size at least 1, and no less than about that of the solution, or the steps stay short
     */
    public void start(boolean regularised, double size) {
        keptResidual = regularised ? 1 : 0;
        primalResidual = 1;
        cost = costs.stream().mapToDouble(Double::doubleValue).toArray();
        x = new double[cost.length];
        views = constraints.stream()
                .map(each -> normal().view(each.variables, each.group))
                .toList();
        constraints.forEach(each -> each.start(x, START * size, START * size));
    }

    /** Not a copy, but never changed. */
    public double[] x() {
        return x;
    }

    /** The share of the first F(x) − Z that is left. At 0, x is feasible but for rounding. */
    public double primalResidual() {
        return primalResidual;
    }

    /** ⟨X, Z⟩, which is the duality gap once both sides are feasible. */
    public double gap() {
        return complementarity(0, 0);
    }

    /** The μ of the nearest point XZ = μI on the central path. */
    public double barrier() {
        return gap() / constraints.stream().mapToInt(Constraint::degree).sum();
    }

    /** c − ⟨F_k, X⟩. */
    public double[] reducedCost() {
        return reducedCost(0);
    }

    private double[] reducedCost(double length) {
        double[] reduced = cost.clone();
        constraints.forEach(each -> each.addAdjoint(-1, length, reduced));
        return reduced;
    }

    private double complementarity(double primal, double dual) {
        double sum = 0;
        for (Constraint each : constraints) {
            sum += each.complementarity(primal, dual);
        }
        return sum;
    }

    /** False if no step could be taken, or it was stopped. */
    public boolean step(StopSignal stop) {
        normal().clear();
        for (int k = 0; k < constraints.size(); k++) {
            if (!constraints.get(k).linearise(x, views.get(k), stop)) {
                return false;
            }
        }
        if (stop.isRaised() || !normal().factor(0, stop)) {
            return false;
        }
        double gap = gap();
        double[] reduced = reducedCost();
        direction(0, new double[x.length], 0, 1);
        double primal = Math.min(1, longestStep(false));
        double dual = Math.min(1, longestStep(true));
        double shorter = Math.min(primal, dual);
        double centring =
                Math.pow(Math.max(0, complementarity(primal, dual)) / gap, Math.max(1, 3 * shorter * shorter));
        centring = Math.max(0.02, Math.min(1, centring));

        double[] change = direction(
                centring * barrier(), Vectors.scaled(keptResidual * centring, reduced), shorter > 0.1 ? 1 : 0, 3);
        if (!Vectors.isFinite(change)) {
            return false;
        }
        double toBoundary = 0.9 + 0.08 * shorter;
        return move(change, Math.min(1, toBoundary * longestStep(false)), Math.min(1, toBoundary * longestStep(true)));
    }

    private boolean move(double[] change, double primal, double dual) {
        x = Vectors.plus(x, primal, change);
        constraints.forEach(each -> each.move(primal, dual));
        primalResidual *= 1 - primal;
        return Math.max(primal, dual) > LEAST_STEP;
    }

    /** Newton's step towards XZ = μI and this reduced cost. Each pass after the first refines it. */
    private double[] direction(double mu, double[] reduced, double correction, int passes) {
        double[] change = new double[x.length];
        constraints.forEach(each -> each.aim(mu, 1, correction));
        for (int pass = 0; ; pass++) {
            constraints.forEach(each -> each.follow(change));
            if (pass == passes) {
                return change;
            }
            double[] error = Vectors.plus(reduced, -1, reducedCost(1));
            if (pass > 0 && Vectors.norm(error) < 1e-15 + 0.01 * Vectors.norm(reduced)) {
                return change;
            }
            Kernels.addScaled(1, normal().solve(error), change);
        }
    }

    private double longestStep(boolean dual) {
        double length = Double.POSITIVE_INFINITY;
        for (Constraint each : constraints) {
            length = Math.min(length, each.longestStep(dual));
        }
        return length;
    }
}
