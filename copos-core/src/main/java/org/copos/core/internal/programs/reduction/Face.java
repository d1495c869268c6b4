package org.copos.core.internal.programs.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.core.internal.cones.ConeShape;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.sparse.Accumulator;
import org.copos.numerics.sparse.SparseVector;

/**
 * The part of a block's cone on which its constraint is still needed: where Bδ = 0 and some pairs are complementary. B
 * is in reduced echelon form, so the coordinates that are no pivots parametrise its null space.
 */
final class Face {
    final Block block;
    final ConeShape shape;

    /** The unit of each coordinate in those of the user, in which B may have simple fractions. */
    final double[] scale;

    final double[][] equalities;

    /** The pairs i &lt; j, as i · order + j. */
    final BitSet pairs;

    /** Each coordinate in terms of the free ones. */
    private final SparseVector[] expansion;

    private Face(Block block, double[] scale, double[][] rows, BitSet pairs) {
        this.block = block;
        shape = ConeShape.of(block.cone());
        this.scale = scale;
        this.pairs = pairs;
        expansion = new SparseVector[order()];
        Arrays.setAll(expansion, i -> SparseVector.unit(i, 1));
        Echelon echelon = new Echelon(rows);
        echelon.snap(scale);
        equalities = echelon.rows;
        for (int k = 0; k < equalities.length; k++) {
            double[] rest = Vectors.scaled(-1, equalities[k]);
            rest[echelon.pivots[k]] = 0;
            expansion[echelon.pivots[k]] = SparseVector.of(rest);
        }
    }

    /** The block's own cone, less any inequalities. */
    static Face of(Block block, double[] scale) {
        Face whole = new Face(block, scale, new double[0][], new BitSet());
        return whole.shape.hasRows() ? whole.narrowed(whole.shape.equalities, whole.shape.pairs) : whole;
    }

    /** No oracle searches a part of a semidefinite factor, or of a plugin's cone. */
    static boolean exists(Block block) {
        return block.order() <= ReductionTolerances.MAX_ORDER
                && ConeShape.of(block.cone()).factors(ConeShape.Kind.OTHER).isEmpty();
    }

    /** Whether δ_i δ_j is nonnegative by the signs of its coordinates. */
    boolean hasSign(int i, int j) {
        return shape.isNonnegative(i) && shape.isNonnegative(j);
    }

    int order() {
        return block.order();
    }

    /** The whole orthant, in the same coordinates. */
    Face whole() {
        return new Face(block, scale, new double[0][], new BitSet());
    }

    /** The δ with Bδ = 0 whose free coordinates are those of this point. */
    double[] exactPointNear(double[] point) {
        return IntStream.range(0, order())
                .mapToDouble(i -> expansion[i].dot(point))
                .toArray();
    }

    /** With more equalities and pairs. */
    Face narrowed(double[][] rows, int[][] morePairs) {
        List<double[]> all = new ArrayList<>();
        Stream.concat(Stream.of(equalities), Stream.of(rows))
                .map(double[]::clone)
                .forEach(all::add);
        BitSet allPairs = (BitSet) pairs.clone();
        for (int[] pair : morePairs) {
            if (pair[0] == pair[1]) {
                all.add(SparseVector.unit(pair[0], 1).toDense(order()));
            } else {
                allPairs.set(Math.min(pair[0], pair[1]) * order() + Math.max(pair[0], pair[1]));
            }
        }
        return new Face(block, scale, all.toArray(double[][]::new), allPairs);
    }

    /** Tidy rows, from rough ones that span the range of a semidefinite matrix. */
    double[][] tidied(double[][] rows, SymmetricMatrix.Entries matrix) {
        Echelon echelon = new Echelon(Stream.of(rows).map(double[]::clone).toArray(double[][]::new));
        echelon.refit(matrix);
        echelon.snap(scale);
        return echelon.rows;
    }

    /** Adds the matrix of δ_i δ_j + δ_j δ_i, or of δ_i², in the free coordinates. Entry (a, b) is at a · order + b. */
    void addEntry(int i, int j, double value, Accumulator sum, int offset) {
        double coefficient = (i == j ? 1 : 2) * value;
        SparseVector left = expansion[i];
        SparseVector right = expansion[j];
        for (int k = 0; k < left.size(); k++) {
            for (int l = 0; l < right.size(); l++) {
                int a = Math.min(left.indices()[k], right.indices()[l]);
                int b = Math.max(left.indices()[k], right.indices()[l]);
                sum.add(
                        offset + a * order() + b,
                        coefficient * left.values()[k] * right.values()[l] / (a == b ? 1 : 2));
            }
        }
    }

    /** Whether B alone makes the coordinate zero. */
    boolean vanishes(int coordinate) {
        return expansion[coordinate].size() == 0;
    }

    /** The orthogonal projector onto the null space of B, in the coordinates δ / units. */
    double[][] projector(double[] units) {
        double[][] projector = SymmetricMatrix.identity(order()).toArray();
        if (equalities.length > 0) {
            double[][] basis = new double[equalities.length][order()];
            for (int k = 0; k < basis.length; k++) {
                double[] row = equalities[k];
                Arrays.setAll(basis[k], i -> row[i] * units[i]);
                // Gram–Schmidt, twice.
                for (int l = 0; l < 2 * k; l++) {
                    Kernels.addScaled(-Vectors.dot(basis[l % k], basis[k]), basis[l % k], basis[k]);
                }
                Kernels.scale(1 / Vectors.norm(basis[k]), basis[k], order());
            }
            double[][] onRows = Products.gram(basis);
            for (int i = 0; i < order(); i++) {
                Kernels.addScaled(-1, onRows[i], projector[i]);
            }
        }
        return projector;
    }

    /** A positive δ with Bδ = 0, if there is one. */
    Optional<double[]> interiorPoint() {
        double[][] projector = projector(Cone.orthant(order()).identity());
        return ConeProjection.positiveMember(order(), vector -> Products.times(projector, vector));
    }
}
