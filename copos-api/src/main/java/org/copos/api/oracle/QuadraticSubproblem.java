package org.copos.api.oracle;

import org.copos.api.Cone;
import org.copos.api.ConeSection;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;

/** Minimise δᵀQδ over the slice of a cone. Over the orthant this is the standard quadratic program. */
public record QuadraticSubproblem(SymmetricMatrix matrix, Cone cone) implements Subproblem {
    public QuadraticSubproblem {
        requireFit(matrix, cone);
    }

    static void requireFit(SymmetricMatrix matrix, Cone cone) {
        if (cone.dimension() != matrix.order()) {
            throw new InvalidInputException("the cone " + cone.name() + " has dimension " + cone.dimension()
                    + ", but the matrix has order " + matrix.order());
        }
    }

    /** The standard quadratic program: minimise δᵀQδ over δ ≥ 0 with Σ δ = 1. */
    public static QuadraticSubproblem onSimplex(SymmetricMatrix matrix) {
        return new QuadraticSubproblem(matrix, Cone.orthant(matrix.order()));
    }

    /**
     * The bound of Bomze, Locatelli and Tardella on the minimum over the simplex: q + 1 / Σ 1/(Q_kk − q), with q the
     * smallest entry, 1/0 = ∞ and 1/∞ = 0.
     */
    public static double simplexLowerBound(SymmetricMatrix matrix) {
        double least = matrix.min();
        double reciprocals = 0;
        for (int k = 0; k < matrix.order(); k++) {
            // Halved so that the difference cannot overflow; abs turns −0 into +0.
            reciprocals += 1 / Math.abs(matrix.get(k, k) / 2 - least / 2);
        }
        return least + 1 / reciprocals + 1 / reciprocals;
    }

    @Override
    public int dimension() {
        return matrix.order();
    }

    @Override
    public double valueAt(double[] point) {
        return matrix.quadraticForm(point);
    }

    @Override
    public boolean contains(double[] point, double tolerance) {
        return point.length == dimension() && Math.abs(size(point) - 1) <= tolerance && cone.contains(point, tolerance);
    }

    private double size(double[] point) {
        if (cone instanceof ConeSection section) {
            return section.size(point);
        }
        return cone.isWholeSpace() ? Vectors.norm(point) : Vectors.dot(cone.identity(), point);
    }
}
