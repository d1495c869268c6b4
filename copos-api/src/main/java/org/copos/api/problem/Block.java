package org.copos.api.problem;

import java.util.List;
import org.copos.api.Cone;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.QuadraticSubproblem;

/**
 * The constraint that A0 + Σ x_i A_i is copositive over a cone. As a family it is g(x; δ) = −δᵀ(A0 + Σ x_i A_i)δ ≤ 0
 * for δ in the cone's slice.
 *
 * @param constant A0
 * @param coefficients A_1 … A_m
 */
public record Block(SymmetricMatrix constant, List<SymmetricMatrix> coefficients, Cone cone)
        implements ConstraintFamily {
    public Block {
        coefficients = List.copyOf(coefficients);
        for (int i = 0; i < coefficients.size(); i++) {
            if (coefficients.get(i).order() != constant.order()) {
                throw new InvalidInputException("A" + (i + 1) + " has order "
                        + coefficients.get(i).order() + ", but A0 has order " + constant.order());
            }
        }
        cone = new QuadraticSubproblem(constant, cone).cone();
    }

    /** An ordinary copositive constraint: over the orthant. */
    public static Block of(SymmetricMatrix constant, List<SymmetricMatrix> coefficients) {
        return new Block(constant, coefficients, Cone.orthant(constant.order()));
    }

    public int order() {
        return constant.order();
    }

    /** The slack matrix A0 + Σ x_i A_i. */
    public SymmetricMatrix slackAt(double[] x) {
        return constant.plus(x, coefficients);
    }

    /** A bound on the norm of every subgradient. Over the orthant it is the paper's √Σ (max |A_i|)². */
    public double lipschitz() {
        return Vectors.norm(coefficients.stream().mapToDouble(cone::formBound).toArray());
    }

    @Override
    public double value(double[] x, double[] index) {
        return Vectors.dot(subgradient(x, index), x) - constant.quadraticForm(index);
    }

    @Override
    public double[] subgradient(double[] x, double[] index) {
        double[] gradient = new double[coefficients.size()];
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] = -coefficients.get(i).quadraticForm(index);
        }
        return gradient;
    }

    @Override
    public QuadraticSubproblem subproblemAt(double[] x) {
        return new QuadraticSubproblem(slackAt(x), cone);
    }

    @Override
    public boolean isAffine() {
        return true;
    }
}
