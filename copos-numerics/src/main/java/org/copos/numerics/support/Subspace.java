package org.copos.numerics.support;

import java.util.ArrayList;
import java.util.List;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;

/** The vectors orthogonal to some normals. A nearly dependent normal is left out, which only enlarges the subspace. */
final class Subspace {
    private final List<double[]> basis = new ArrayList<>();
    private final double[] product;

    Subspace(List<double[]> normals, int order) {
        product = new double[order];
        for (double[] normal : normals) {
            double[] rest = normal.clone();
            // Gram–Schmidt needs a second round to stay orthogonal.
            for (int round = 0; round < 2; round++) {
                for (double[] unit : basis) {
                    Kernels.addScaled(-Kernels.dot(unit, rest, order), unit, rest, order);
                }
            }
            double length = Vectors.norm(rest);
            if (length > Tolerances.DEPENDENT * Vectors.norm(normal)) {
                basis.add(Vectors.scaled(1 / length, rest));
            }
        }
    }

    /** Writes ΠMΠ, where Π is the orthogonal projection onto the subspace. */
    void restrict(double[][] matrix, double[][] result) {
        int order = product.length;
        for (int i = 0; i < order; i++) {
            System.arraycopy(matrix[i], 0, result[i], 0, order);
        }
        for (double[] unit : basis) {
            Kernels.transformBothSides(result, order, unit, 1, product);
        }
    }
}
