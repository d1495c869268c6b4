package org.copos.core.internal.matrices.cp;

import java.util.List;
import java.util.OptionalDouble;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.oracle.Subproblem;
import org.copos.api.problem.ConstraintFamily;
import org.copos.api.problem.Projection;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Sets;

/**
 * Minimise ⟨C, X⟩ subject to ⟨X, −δδᵀ⟩ ≤ 0 on the simplex and ‖X‖ ≤ 1, with ‖C‖ = 1. The variables are the upper
 * triangle of X by columns, times √2 off the diagonal. That keeps the Frobenius norm, so L = 1.
 */
final class BallProblem implements SemiInfiniteProblem, ConstraintFamily {
    private static final double ROOT_TWO = Math.sqrt(2);

    private final int order;
    private final double[] cost;

    BallProblem(double[][] target) {
        order = target.length;
        cost = coordinates(order, (i, j) -> target[i][j]);
    }

    private static double[] coordinates(int order, SymmetricMatrix.Entries entries) {
        double[] x = new double[order * (order + 1) / 2];
        int place = 0;
        for (int j = 0; j < order; j++) {
            for (int i = 0; i <= j; i++) {
                x[place++] = (i == j ? 1 : ROOT_TWO) * entries.at(i, j);
            }
        }
        return x;
    }

    static SymmetricMatrix matrixOf(double[] x, int order) {
        return SymmetricMatrix.of(order, (i, j) -> x[j * (j + 1) / 2 + i] / (i == j ? 1 : ROOT_TWO));
    }

    @Override
    public int dimension() {
        return cost.length;
    }

    @Override
    public double objective(double[] x) {
        return Vectors.dot(cost, x);
    }

    @Override
    public double[] objectiveSubgradient(double[] x) {
        return cost.clone();
    }

    @Override
    public List<ConstraintFamily> constraints() {
        return List.of(this);
    }

    @Override
    public Projection set() {
        return Sets.ball(new double[cost.length], 1);
    }

    @Override
    public OptionalDouble lipschitz() {
        return OptionalDouble.of(1);
    }

    @Override
    public double value(double[] x, double[] index) {
        return Vectors.dot(subgradient(x, index), x);
    }

    @Override
    public double[] subgradient(double[] x, double[] index) {
        return coordinates(order, (i, j) -> -index[i] * index[j]);
    }

    @Override
    public Subproblem subproblemAt(double[] x) {
        return QuadraticSubproblem.onSimplex(matrixOf(x, order));
    }

    @Override
    public boolean isAffine() {
        return true;
    }
}
