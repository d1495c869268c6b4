package org.copos.core.internal.programs.subgradient;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.copos.api.Vectors;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Cut;
import org.copos.core.internal.runtime.Solution;

/**
 * Turns the steps of Algorithm 1 into a dual solution.
 *
 * <p>Let step k be x − h_k d_k, and H the sum of h_k over the objective steps. Summing the inequalities in the proof of
 * the paper's lemma gives, for every y in S,
 *
 * <pre>
 * H f(y) + Σ h_k g(y; δ_k) + ½‖y − x_1‖²  ≥  Σ h_k (f(x_k) − ε/2) + ½ Σ h_k g(x_k; δ_k),
 * </pre>
 *
 * where the sums with g run over the constraint steps. At an optimum within R of x_1 this bounds f* from below after
 * any number of steps, and the weights h_k / H let anyone check it.
 */
final class StepLedger {
    /** Past so many stored numbers the cuts are dropped, and only the bound is kept. */
    private static final long MAX_STORED = 4_000_000;

    private final Map<KnownCut, double[]> cutWeights = new LinkedHashMap<>();
    private final double[] rowWeights;
    private final int dimension;
    private long stored;
    private double objectiveWeight;
    private double meanObjective;
    private double constraintGain;

    StepLedger(SemiInfiniteProblem problem) {
        rowWeights = new double[problem.linearConstraints().size()];
        dimension = problem.dimension();
    }

    void objectiveStep(double weight, double objective) {
        objectiveWeight += weight;
        // A running mean, because a sum over 1e9 steps would lose the digits that matter.
        meanObjective += weight / objectiveWeight * (objective - meanObjective);
    }

    void cutStep(KnownCut cut, double weight, double value) {
        constraintGain += weight * value;
        double[] total = cutWeights.get(cut);
        if (total != null) {
            total[0] += weight;
            return;
        }
        stored += cut.point().length + dimension + 20L;
        if (stored > MAX_STORED) {
            cutWeights.clear();
        } else {
            cutWeights.put(cut, new double[] {weight});
        }
    }

    /** The weight is negative for a row's lower end. */
    void rowStep(int row, double weight, double value) {
        constraintGain += Math.abs(weight) * value;
        rowWeights[row] += weight;
    }

    /** The bound on f*, which is −∞ before the first objective step or without a radius. */
    double lowerBound(double radius, double eps) {
        return objectiveWeight == 0
                ? Double.NEGATIVE_INFINITY
                : meanObjective - eps / 2 + (constraintGain - radius * radius) / (2 * objectiveWeight);
    }

    /** Whether the constraint steps alone show that no point within the radius is feasible. */
    boolean excludes(double radius) {
        return objectiveWeight == 0 && constraintGain > radius * radius;
    }

    /** Hands the weights to a solution, unless they were too many to keep. */
    void fillDual(Solution solution) {
        if (stored > MAX_STORED) {
            return;
        }
        double scale = objectiveWeight == 0 ? 1 : 1 / objectiveWeight;
        List<Cut> cuts = new ArrayList<>();
        cutWeights.forEach((cut, total) -> cuts.add(Cut.of(cut.block(), cut.point(), scale * total[0])));
        solution.setDual(cuts, Vectors.scaled(scale, rowWeights));
    }
}
