package org.copos.api;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/** A real symmetric matrix with finite entries, stored dense or sparse. */
public abstract sealed class SymmetricMatrix permits DenseMatrix, SparseMatrix {
    /** Asymmetry up to this fraction of the largest entry is rounding, and is averaged away. */
    private static final double ROUNDING = 1e-12;

    SymmetricMatrix() {}

    /** Gives the entry in a row and column. */
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column);
    }

    /** Writes a row into an array of zeros. Only the columns from {@code row} on are read back. */
    @FunctionalInterface
    public interface RowWriter {
        void write(int row, double[] target);
    }

    /** Receives one entry. */
    @FunctionalInterface
    public interface EntryVisitor {
        void visit(int row, int column, double value);
    }

    /**
     * A dense matrix with these rows. Asymmetry up to 1e-12 of the largest entry is averaged away.
     *
     * @throws InvalidInputException if the rows are not square, symmetric and finite
     */
    public static SymmetricMatrix of(double[][] rows) {
        int order = rows.length;
        double largest = 0;
        for (int i = 0; i < order; i++) {
            if (rows[i].length != order) {
                throw new InvalidInputException("the matrix is not square: it has " + order + " rows, but row "
                        + (i + 1) + " has " + rows[i].length + " entries");
            }
            for (int j = 0; j < order; j++) {
                largest = Math.max(largest, Math.abs(requireFinite(i, j, rows[i][j])));
            }
        }
        double tolerance = ROUNDING * largest;
        return of(order, (i, j) -> {
            double difference = rows[j][i] - rows[i][j];
            if (Math.abs(difference) > tolerance) {
                throw new InvalidInputException("the matrix is not symmetric: entry " + place(i, j) + " is "
                        + rows[i][j] + " but entry " + place(j, i) + " is " + rows[j][i]);
            }
            return rows[i][j] + difference / 2;
        });
    }

    /** A dense matrix. {@code entries} is asked once for each row ≤ column, row by row. */
    public static SymmetricMatrix of(int order, Entries entries) {
        return ofUpperRows(order, (i, row) -> {
            for (int j = i; j < order; j++) {
                row[j] = entries.at(i, j);
            }
        });
    }

    /** A dense matrix written row by row, in order, with no second copy. The writer must not keep the arrays. */
    public static SymmetricMatrix ofUpperRows(int order, RowWriter writer) {
        return new DenseMatrix(requireOrder(order), writer);
    }

    /** Starts a sparse matrix. */
    public static SparseBuilder sparse(int order) {
        return new SparseBuilder(requireOrder(order));
    }

    public static SymmetricMatrix zero(int order) {
        return sparse(order).build();
    }

    public static SymmetricMatrix identity(int order) {
        SparseBuilder builder = sparse(order);
        for (int i = 0; i < order; i++) {
            builder.add(i, i, 1);
        }
        return builder.build();
    }

    /** The number of rows. */
    public abstract int order();

    public abstract double get(int row, int column);

    /** Copies a row into the first {@link #order} places of {@code target}: the fast way to read many entries. */
    public abstract void copyRow(int row, double[] target);

    /** The smallest entry. */
    public abstract double min();

    /** The largest entry. */
    public abstract double max();

    /** xᵀAx. On a dense matrix the cost is quadratic in the number of nonzeros of x. */
    public abstract double quadraticForm(double[] x);

    /** Ax. */
    public abstract double[] times(double[] x);

    /** Visits the nonzero entries with row ≤ column, row by row. */
    public abstract void forEachNonzero(EntryVisitor visitor);

    /** Whether only the nonzero entries are stored. */
    public abstract boolean isSparse();

    /** Adds {@code weight} times the entries of a row, from the diagonal on, to {@code target}. */
    abstract void addUpperRow(int row, double weight, double[] target);

    /** The largest absolute value of an entry. */
    public final double maxAbs() {
        return Math.max(Math.abs(min()), Math.abs(max()));
    }

    /** The dense matrix A + Σ weights[i] · terms[i]. */
    public final SymmetricMatrix plus(double[] weights, List<SymmetricMatrix> terms) {
        if (weights.length != terms.size()) {
            throw new InvalidInputException(weights.length + " weights do not fit " + terms.size() + " matrices");
        }
        terms.forEach(term -> requireLength(term.order()));
        return ofUpperRows(order(), (row, target) -> {
            addUpperRow(row, 1, target);
            for (int k = 0; k < weights.length; k++) {
                if (weights[k] != 0) {
                    terms.get(k).addUpperRow(row, weights[k], target);
                }
            }
        });
    }

    /** The dense principal submatrix on these rows and columns, in this order. */
    public final SymmetricMatrix submatrix(int[] indices) {
        return of(indices.length, (i, j) -> get(indices[i], indices[j]));
    }

    /** A new array of all rows. */
    public final double[][] toArray() {
        double[][] rows = new double[order()][order()];
        for (int i = 0; i < rows.length; i++) {
            copyRow(i, rows[i]);
        }
        return rows;
    }

    @Override
    public final String toString() {
        return order() <= 10 ? Arrays.deepToString(toArray()) : "symmetric matrix of order " + order();
    }

    final void requireLength(int length) {
        if (length != order()) {
            throw new InvalidInputException("size " + length + " does not fit a matrix of order " + order());
        }
    }

    static double requireFinite(int row, int column, double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("entry " + place(row, column) + " is " + value + ", not a finite number");
        }
        return value;
    }

    static String place(int row, int column) {
        return "(" + (row + 1L) + ", " + (column + 1L) + ")";
    }

    private static int requireOrder(int order) {
        if (order < 1) {
            throw new InvalidInputException("a matrix needs at least one row, but its order is " + order);
        }
        return order;
    }

    /** Collects the entries of a sparse matrix. Not thread-safe. */
    public static final class SparseBuilder {
        private final int order;
        private final TreeMap<Long, Double> entries = new TreeMap<>();

        private SparseBuilder(int order) {
            this.order = order;
        }

        /** Adds {@code value} to the entry (row, column), which is also the entry (column, row). */
        public SparseBuilder add(int row, int column, double value) {
            if (Math.min(row, column) < 0 || Math.max(row, column) >= order) {
                throw new InvalidInputException(
                        "entry " + place(row, column) + " lies outside a matrix of order " + order);
            }
            double sum = requireFinite(row, column, entries.getOrDefault(SparseMatrix.key(row, column), 0.0) + value);
            entries.put(SparseMatrix.key(row, column), sum);
            entries.put(SparseMatrix.key(column, row), sum);
            return this;
        }

        public SymmetricMatrix build() {
            entries.values().removeIf(value -> value == 0);
            return new SparseMatrix(
                    order,
                    entries.keySet().stream().mapToLong(Long::longValue).toArray(),
                    entries.values().stream().mapToDouble(Double::doubleValue).toArray());
        }
    }
}
