package org.copos.api.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
        if (!(coefficients instanceof SparseCoefficients sparse && sparse.order() == constant.order())) {
            Map<Integer, SymmetricMatrix> byVariable = new LinkedHashMap<>();
            coefficients.forEach(matrix -> byVariable.put(byVariable.size(), matrix));
            coefficients = new SparseCoefficients(constant.order(), coefficients.size(), byVariable);
        }
        cone = new QuadraticSubproblem(constant, cone).cone();
    }

    /** An ordinary copositive constraint: over the orthant. */
    public static Block of(SymmetricMatrix constant, List<SymmetricMatrix> coefficients) {
        return new Block(constant, coefficients, Cone.orthant(constant.order()));
    }

    /** A block that lists only its own variables, counted from 0, among the {@code dimension} of the program. */
    public static Block of(
            SymmetricMatrix constant, int dimension, Map<Integer, SymmetricMatrix> coefficients, Cone cone) {
        return new Block(constant, new SparseCoefficients(constant.order(), dimension, coefficients), cone);
    }

    /** The variables whose matrices are not zero, in rising order. */
    public int[] variables() {
        return listed().effective.clone();
    }

    private SparseCoefficients listed() {
        return (SparseCoefficients) coefficients;
    }

    public int order() {
        return constant.order();
    }

    /** The slack matrix A0 + Σ x_i A_i. */
    public SymmetricMatrix slackAt(double[] x) {
        if (x.length != coefficients.size()) {
            throw new InvalidInputException(x.length + " weights do not fit " + coefficients.size() + " matrices");
        }
        return constant.plus(
                IntStream.of(listed().variables).mapToDouble(i -> x[i]).toArray(), listed().matrices);
    }

    /** A bound on the norm of every subgradient. Over the orthant it is the paper's √Σ (max |A_i|)². */
    public double lipschitz() {
        return Vectors.norm(
                listed().matrices.stream().mapToDouble(cone::formBound).toArray());
    }

    @Override
    public double value(double[] x, double[] index) {
        return Vectors.dot(subgradient(x, index), x) - constant.quadraticForm(index);
    }

    @Override
    public double[] subgradient(double[] x, double[] index) {
        double[] gradient = new double[coefficients.size()];
        for (int k = 0; k < listed().variables.length; k++) {
            gradient[listed().variables[k]] = -listed().matrices.get(k).quadraticForm(index);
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
