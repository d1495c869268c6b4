package org.copos.numerics.search.support;

import java.util.ArrayList;
import java.util.List;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;

/** The vectors orthogonal to some normals. A nearly dependent normal is left out, which only enlarges the subspace. */
final class Subspace {
    private final List<double[]> basis = new ArrayList<>();

    /** Each vector of the basis as a combination of the normals. */
    private final List<double[]> combinations = new ArrayList<>();

    private final int normalCount;
    private final double[] product;

    Subspace(List<double[]> normals, int order) {
        product = new double[order];
        normalCount = normals.size();
        for (int s = 0; s < normalCount; s++) {
            double[] normal = normals.get(s);
            double[] combination = new double[normalCount];
            combination[s] = 1;
            double[] rest = normal.clone();
            // Gram–Schmidt needs a second round to stay orthogonal.
            for (int round = 0; round < 2; round++) {
                for (int k = 0; k < basis.size(); k++) {
                    double overlap = Kernels.dot(basis.get(k), rest, order);
                    Kernels.addScaled(-overlap, basis.get(k), rest);
                    Kernels.addScaled(-overlap, combinations.get(k), combination);
                }
            }
            double length = Vectors.norm(rest);
            if (length > Tolerances.DEPENDENT * Vectors.norm(normal)) {
                basis.add(Vectors.scaled(1 / length, rest));
                combinations.add(Vectors.scaled(1 / length, combination));
            }
        }
    }

    /** The Y with ΠMΠ = M + NYᵀ + YNᵀ, where N has the normals as its columns. */
    double[][] multipliers(double[][] matrix) {
        int order = product.length;
        double[][] multipliers = new double[order][normalCount];
        for (int k = 0; k < basis.size(); k++) {
            // With U the basis, M − ΠMΠ = UGᵀ + GUᵀ for G = (I − UUᵀ/2)MU. This is column k of G.
            double[] column = Products.times(matrix, basis.get(k));
            for (double[] unit : basis) {
                Kernels.addScaled(-Kernels.dot(unit, column, order) / 2, unit, column);
            }
            for (int i = 0; i < order; i++) {
                Kernels.addScaled(-column[i], combinations.get(k), multipliers[i]);
            }
        }
        return multipliers;
    }

    /** Writes ΠMΠ, where Π is the orthogonal projection onto the subspace. The result may be M itself. */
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
