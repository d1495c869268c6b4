package org.copos.core.internal.programs.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.numerics.Cholesky;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.sparse.SparseVector;

/** The linear map y ↦ M(y) = Σ y_k M_k, for sparse symmetric matrices M_k with the same diagonal blocks. */
final class Pencil {
    final int size;
    final int[] orders;
    private final List<List<Part>> parts = new ArrayList<>();

    /** The entries of one M_k in one block, with row ≤ column. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Part(int unknown, int[] rows, int[] columns, double[] values) {}

    /** Entry (i, j) of block b has the index offsets[b] + i · orders[b] + j in a form. */
    Pencil(int[] orders, int[] offsets, List<SparseVector> forms) {
        this.orders = orders;
        size = forms.size();
        IntStream.of(orders).forEach(order -> parts.add(new ArrayList<>()));
        for (int k = 0; k < size; k++) {
            int[] cells = forms.get(k).indices();
            for (int from = 0, to = 0; from < cells.length; from = to) {
                int block = Subsystem.blockAt(offsets, cells[from]);
                while (to < cells.length && cells[to] < offsets[block + 1]) {
                    to++;
                }
                parts.get(block)
                        .add(new Part(
                                k,
                                Arrays.stream(cells, from, to)
                                        .map(cell -> (cell - offsets[block]) / orders[block])
                                        .toArray(),
                                Arrays.stream(cells, from, to)
                                        .map(cell -> (cell - offsets[block]) % orders[block])
                                        .toArray(),
                                Arrays.copyOfRange(forms.get(k).values(), from, to)));
            }
        }
    }

    /** Replaces each M_k by S·M_k·S, with the diagonals of S given for each block. */
    void scale(double[][] factors) {
        for (int block = 0; block < orders.length; block++) {
            double[] factor = factors[block];
            for (Part part : parts.get(block)) {
                Arrays.setAll(part.values, e -> part.values[e] * factor[part.rows[e]] * factor[part.columns[e]]);
            }
        }
    }

    /** One block of M(y) + shift · I. */
    double[][] at(int block, double[] y, double shift) {
        double[][] matrix = new double[orders[block]][orders[block]];
        for (Part part : parts.get(block)) {
            for (int e = 0; e < part.values.length; e++) {
                matrix[part.rows[e]][part.columns[e]] += y[part.unknown] * part.values[e];
                matrix[part.columns[e]][part.rows[e]] = matrix[part.rows[e]][part.columns[e]];
            }
        }
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] += shift;
        }
        return matrix;
    }

    /** The vector of the ⟨M_k, X⟩, for an X given block by block. X need not be symmetric. */
    double[] adjoint(IntFunction<double[][]> blocks) {
        double[] products = new double[size];
        for (int block = 0; block < orders.length; block++) {
            double[][] matrix = blocks.apply(block);
            parts.get(block).forEach(part -> products[part.unknown] += product(part, (i, j) -> matrix[i][j]));
        }
        return products;
    }

    private static double product(Part part, SymmetricMatrix.Entries matrix) {
        double sum = 0;
        for (int e = 0; e < part.values.length; e++) {
            int i = part.rows[e];
            int j = part.columns[e];
            sum += part.values[e] * (i == j ? matrix.at(i, i) : matrix.at(i, j) + matrix.at(j, i));
        }
        return sum;
    }

    /**
     * A solver for the semidefinite system with the entries tr(M_k · left · M_l · right). With a ridge added to
     * its diagonal. It gives 0 to each unknown
     * that depends on earlier ones.
     */
    UnaryOperator<double[]> normalEquations(double[][][] left, double[][][] right, double ridge, StopSignal stop) {
        double[][] matrix = new double[size][size];
        for (int block = 0; block < orders.length; block++) {
            List<Part> here = parts.get(block);
            long entries = here.stream().mapToLong(part -> part.values.length).sum();
            for (int l = 0; l < here.size() && !stop.isRaised(); l++) {
                SymmetricMatrix.Entries product = sandwich(left[block], here.get(l), right[block], entries);
                for (Part other : here.subList(0, l + 1)) {
                    matrix[here.get(l).unknown][other.unknown] += product(other, product);
                }
            }
        }
        Cholesky factor = new Cholesky(size);
        int[] kept = new int[size];
        double[] row = new double[size];
        for (int k = 0; k < size && !stop.isRaised(); k++) {
            Kernels.gather(matrix[k], kept, row, factor.size());
            double pivot = matrix[k][k] + ridge - factor.forward(row);
            if (pivot > ReductionTolerances.DEPENDENT * matrix[k][k]) {
                kept[factor.size()] = k;
                factor.append(row, pivot);
            }
        }
        return target -> {
            double[] packed = new double[factor.size()];
            Kernels.gather(target, kept, packed, packed.length);
            factor.solve(packed);
            return new SparseVector(Arrays.copyOf(kept, packed.length), packed).toDense(size);
        };
    }

    /** left · M · right: formed whole if about so many of its entries will be read, and otherwise entry by entry. */
    private static SymmetricMatrix.Entries sandwich(double[][] left, Part part, double[][] right, long reads) {
        int order = left.length;
        int[] support = IntStream.concat(IntStream.of(part.rows), IntStream.of(part.columns))
                .distinct()
                .sorted()
                .toArray();
        double[][] half = new double[support.length][order];
        for (int e = 0; e < part.values.length; e++) {
            Kernels.addScaled(part.values[e], right[part.columns[e]], half[Arrays.binarySearch(support, part.rows[e])]);
            if (part.rows[e] != part.columns[e]) {
                Kernels.addScaled(
                        part.values[e], right[part.rows[e]], half[Arrays.binarySearch(support, part.columns[e])]);
            }
        }
        double[][] columns = new double[order][support.length];
        for (int i = 0; i < order; i++) {
            Kernels.gather(left[i], support, columns[i], support.length);
        }
        if (4 * reads > (long) order * order) {
            double[][] whole = Products.times(columns, half);
            return (i, j) -> whole[i][j];
        }
        double[][] halfColumns = Products.transposed(half);
        return (i, j) -> Vectors.dot(columns[i], halfColumns[j]);
    }
}
