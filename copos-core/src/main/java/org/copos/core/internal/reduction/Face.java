package org.copos.core.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.core.internal.sparse.SparseVector;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;

/**
 * The part of a block's cone on which its constraint is still needed: the δ ≥ 0 with Bδ = 0 and some complementary
 * pairs. It is kept in coordinates ξ = δ / scale in which the block's matrices have rows of one size. B is in reduced
 * echelon form, so the coordinates that are no pivots parametrise its null space.
 */
final class Face {
    private static final int SCALING_SWEEPS = 100;

    final Block block;
    final double[] scale;
    final double[][] equalities;

    /** The pairs i &lt; j, as i · order + j. */
    final BitSet pairs;

    /** Each coordinate in terms of the free ones. */
    private final SparseVector[] expansion;

    private Face(Block block, double[] scale, double[][] rows, BitSet pairs) {
        this.block = block;
        this.scale = scale;
        this.pairs = pairs;
        expansion = new SparseVector[order()];
        Arrays.setAll(expansion, i -> SparseVector.unit(i, 1));
        int[] pivots = toEchelonForm(rows);
        equalities = Arrays.copyOf(rows, pivots.length);
        for (int k = 0; k < pivots.length; k++) {
            double[] row = equalities[k];
            for (int j = 0; j < row.length; j++) {
                double units = scale[pivots[k]] / scale[j];
                row[j] = Math.abs(row[j]) < ReductionTolerances.NOISE ? 0 : nearFraction(row[j] * units) / units;
            }
            double[] rest = Vectors.scaled(-1, row);
            rest[pivots[k]] = 0;
            expansion[pivots[k]] = SparseVector.of(rest);
        }
    }

    /** The block's own cone, less any inequalities. */
    static Face of(Block block) {
        Face whole = new Face(block, equilibrate(block), new double[0][], new BitSet());
        return block.cone() instanceof PolyhedralCone cone
                ? whole.narrowed(cone.equalities(), cone.complementary())
                : whole;
    }

    static boolean exists(Block block) {
        return (block.cone().isOrthant() || block.cone() instanceof PolyhedralCone)
                && block.order() <= ReductionTolerances.MAX_ORDER;
    }

    int order() {
        return block.order();
    }

    /** The whole orthant, in the same coordinates. */
    Face whole() {
        return new Face(block, scale, new double[0][], new BitSet());
    }

    /** The δ with Bδ = 0 whose free coordinates are those of this ξ. */
    double[] exactPointNear(double[] scaled) {
        return IntStream.range(0, order())
                .mapToDouble(i -> expansion[i].dot(scaled) * scale[i])
                .toArray();
    }

    /** With more equalities in δ, and more pairs. */
    Face narrowed(double[][] rows, int[][] morePairs) {
        List<double[]> all = new ArrayList<>();
        Stream.of(equalities).map(double[]::clone).forEach(all::add);
        for (double[] row : rows) {
            double[] scaled = new double[order()];
            Arrays.setAll(scaled, i -> row[i] * scale[i]);
            all.add(scaled);
        }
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

    /** Rows in ξ that span the same space as these, as tidy rows in δ. */
    double[][] tidied(double[][] rows) {
        double[][] tidy = new Face(block, scale, rows, new BitSet()).equalities;
        for (double[] row : tidy) {
            int pivot = IntStream.range(0, order())
                    .filter(i -> row[i] == 1)
                    .findFirst()
                    .orElseThrow();
            Arrays.setAll(row, i -> row[i] * scale[pivot] / scale[i]);
        }
        return tidy;
    }

    /** Adds the matrix of δ_i δ_j + δ_j δ_i, or of δ_i², in the free coordinates. Entry (a, b) is at a · order + b. */
    void addEntry(int i, int j, double value, Accumulator sum, int offset) {
        double coefficient = (i == j ? 1 : 2) * value * scale[i] * scale[j];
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

    /** The orthogonal projector onto the null space of B, in the coordinates ξ / units. */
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

    /** A positive ξ with Bξ = 0, if there is one. */
    Optional<double[]> interiorPoint() {
        double[][] projector = projector(Cone.orthant(order()).identity());
        return ConeProjection.positiveMember(order(), vector -> Products.times(projector, vector));
    }

    /** Gauss–Jordan elimination with complete pivoting. Returns the pivot of each independent row; those come first. */
    private static int[] toEchelonForm(double[][] rows) {
        for (double[] row : rows) {
            Kernels.scale(1 / Math.max(Double.MIN_NORMAL, Vectors.norm(row)), row, row.length);
        }
        int[] pivots = new int[rows.length];
        for (int k = 0; k < rows.length; k++) {
            int best = k;
            for (int i = k; i < rows.length; i++) {
                for (int j = 0; j < rows[i].length; j++) {
                    if (Math.abs(rows[i][j]) > Math.abs(rows[best][pivots[k]])) {
                        best = i;
                        pivots[k] = j;
                    }
                }
            }
            double[] pivotRow = rows[best];
            double pivot = pivotRow[pivots[k]];
            if (Math.abs(pivot) < ReductionTolerances.NOISE) {
                return Arrays.copyOf(pivots, k);
            }
            rows[best] = rows[k];
            rows[k] = pivotRow;
            Arrays.setAll(pivotRow, j -> pivotRow[j] / pivot);
            for (int i = 0; i < rows.length; i++) {
                if (i != k) {
                    Kernels.addScaled(-rows[i][pivots[k]], pivotRow, rows[i]);
                }
            }
        }
        return pivots;
    }

    /** The first convergent of the continued fraction that equals the number to within rounding, or the number. */
    static double nearFraction(double number) {
        double rest = Math.abs(number);
        double earlier = 0;
        double denominator = 1;
        while (denominator * denominator * Math.ulp(number) < ReductionTolerances.FRACTION_ERROR) {
            double fraction = Math.rint(number * denominator) / denominator;
            if (Math.abs(fraction - number)
                    <= Math.min(
                            ReductionTolerances.NOISE * Math.abs(number),
                            ReductionTolerances.FRACTION_ERROR / denominator / denominator)) {
                return fraction;
            }
            rest = 1 / (rest - Math.floor(rest));
            double next = Math.floor(rest) * denominator + earlier;
            earlier = denominator;
            denominator = next;
        }
        return number;
    }

    /**
     * Powers of two that bring the logarithms of the entries nearest to 0 by least squares, with a free factor on each
     * matrix (Curtis and Reid). The scaled matrices then do not depend on the user's units.
     */
    private static double[] equilibrate(Block block) {
        List<double[][]> matrices = new ArrayList<>();
        for (int variable : block.variables()) {
            List<double[]> entries = new ArrayList<>();
            block.coefficients()
                    .get(variable)
                    .forEachNonzero((i, j, value) -> entries.add(new double[] {i, j, Math.log(Math.abs(value))}));
            matrices.add(entries.toArray(double[][]::new));
        }
        double[] logs = new double[block.order()];
        for (int sweep = 0; sweep < SCALING_SWEEPS; sweep++) {
            double[] excess = new double[logs.length];
            double[] weights = new double[logs.length];
            for (double[][] entries : matrices) {
                double mean = 0;
                for (double[] entry : entries) {
                    mean += (entry[2] + logs[(int) entry[0]] + logs[(int) entry[1]]) / entries.length;
                }
                // A matrix counts by its number of rows, not of entries, and one entry alone says nothing.
                double weight = entries.length > 1 ? 1 / Math.sqrt(entries.length) : 0;
                for (double[] entry : entries) {
                    double size = entry[2] + logs[(int) entry[0]] + logs[(int) entry[1]] - mean;
                    for (int end = 0; end < 2; end++) {
                        excess[(int) entry[end]] += weight * size;
                        weights[(int) entry[end]] += weight;
                    }
                }
            }
            double[] change = new double[logs.length];
            Arrays.setAll(change, i -> weights[i] > 0 ? -0.7 * excess[i] / weights[i] : 0);
            Kernels.addScaled(1, change, logs);
            if (Vectors.norm(change) < 1e-3) {
                break;
            }
        }
        return DoubleStream.of(logs)
                .map(log -> Math.scalb(1.0, (int) Math.round(log / Math.log(2))))
                .toArray();
    }
}
