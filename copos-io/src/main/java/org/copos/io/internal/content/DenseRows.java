package org.copos.io.internal.content;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.copos.api.ExactMatrix;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.Numbers;

/** Works on a matrix that is held as a list of rows. */
public final class DenseRows {
    private static final int TILE = 32;

    private DenseRows() {}

    /** The symmetric matrix with these rows. They are used up, so that the matrix is not held twice. */
    public static ReadMatrix symmetric(List<Numbers> given, Reading reading) {
        int order = requireSquare(given);
        List<Numbers> rows = Scaling.withinDoubles(given, reading);
        Symmetry symmetry = new Symmetry(reading);
        double[][] values = arrays(rows);
        boolean symmetric = isSymmetric(values) || settle(values, symmetry);
        boolean exact = reading.options().exact();
        Arrays.fill(values, new double[0]);
        SymmetricMatrix matrix = SymmetricMatrix.ofUpperRows(order, (i, target) -> {
            Numbers row = rows.get(i);
            if (symmetric) {
                System.arraycopy(row.array(), i, target, i, order - i);
            } else {
                for (int j = i; j < order; j++) {
                    target[j] = symmetry.rounded(row, j, rows.get(j), i);
                }
            }
            if (symmetric || !exact) {
                row.release();
            }
        });
        if (!exact) {
            return ReadMatrix.roundedOnly(matrix);
        }
        if (symmetric && rows.stream().allMatch(row -> row.exactParts().isEmpty())) {
            return ReadMatrix.binary(matrix);
        }
        ExactMatrix.Entries written = symmetric
                ? (i, j) -> rows.get(i).exactParts().restore(j, matrix.get(i, j))
                : (i, j) -> rows.get(i).exact(j);
        return ReadMatrix.written(ExactMatrix.lazy(
                matrix, (i, j) -> symmetry.exact(() -> written.at(i, j), () -> written.at(j, i))));
    }

    /**
     * The same for rows of doubles that {@code source} writes one after another, or columns. They go straight into the
     * matrix, and are copied only if they turn out not to be symmetric.
     */
    public static ReadMatrix symmetric(int order, SymmetricMatrix.RowWriter source, boolean columns, Reading reading) {
        List<Numbers> copies = new ArrayList<>();
        Optional<SymmetricMatrix> direct = fill(order, source, copies);
        return direct.isPresent()
                ? ReadMatrix.binary(direct.get())
                : symmetric(columns ? transposed(copies) : copies, reading);
    }

    private static Optional<SymmetricMatrix> fill(int order, SymmetricMatrix.RowWriter source, List<Numbers> copies) {
        double[][] seen = new double[order][];
        SymmetricMatrix matrix = SymmetricMatrix.ofUpperRows(order, (i, row) -> {
            source.write(i, row);
            seen[i] = row;
            if (i == order - 1 && !isSymmetric(seen)) {
                for (double[] asymmetric : seen) {
                    copies.add(Numbers.of(asymmetric.clone()));
                }
            }
        });
        return copies.isEmpty() ? Optional.of(matrix) : Optional.empty();
    }

    /** The columns of a matrix whose rows are equally long. The rows are used up. */
    public static List<Numbers> transposed(List<Numbers> rows) {
        int width = rows.isEmpty() ? 0 : rows.get(0).size();
        if (width == rows.size()
                && rows.stream().allMatch(row -> row.exactParts().isEmpty())) {
            transposeInPlace(arrays(rows));
            return rows;
        }
        List<Numbers> columns = new ArrayList<>();
        for (int j = 0; j < width; j++) {
            columns.add(column(rows, j));
        }
        return columns;
    }

    public static Numbers column(List<Numbers> rows, int index) {
        Numbers column = new Numbers(rows.size(), true);
        for (Numbers row : rows) {
            column.add(row, index);
        }
        return column;
    }

    private static int requireSquare(List<Numbers> rows) {
        if (rows.isEmpty()) {
            throw new InvalidInputException("the matrix is empty");
        }
        int width = rows.get(0).size();
        for (int i = 1; i < rows.size(); i++) {
            if (rows.get(i).size() != width) {
                throw new InvalidInputException("the matrix is not square: row " + (i + 1) + " has "
                        + Messages.count(rows.get(i).size(), "number") + ", but row 1 has " + width);
            }
        }
        if (width != rows.size()) {
            throw notSquare(rows.size(), width);
        }
        return Limits.order(width);
    }

    public static InvalidInputException notSquare(long rows, long columns) {
        return new InvalidInputException("the matrix is not square: it has " + Messages.count(rows, "row") + " and "
                + Messages.count(columns, "column"));
    }

    private static double[][] arrays(List<Numbers> rows) {
        double[][] arrays = new double[rows.size()][];
        for (int i = 0; i < arrays.length; i++) {
            arrays[i] = rows.get(i).array();
        }
        return arrays;
    }

    /** Goes by strips of columns, so that the rows that mirror them stay in cache. */
    private static boolean isSymmetric(double[][] values) {
        for (int left = 0; left < values.length; left += TILE) {
            for (int i = left; i < values.length; i++) {
                double[] row = values[i];
                for (int j = left; j < Math.min(i + 1, left + TILE); j++) {
                    if (row[j] != values[j][i]) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private static boolean settle(double[][] values, Symmetry symmetry) {
        for (int top = 0; top < values.length; top += TILE) {
            for (int j = top; j < values.length; j++) {
                for (int i = top; i < Math.min(j + 1, top + TILE); i++) {
                    symmetry.see(i, j, values[i][j], values[j][i]);
                }
            }
        }
        return symmetry.settle();
    }

    private static void transposeInPlace(double[][] values) {
        for (int left = 0; left < values.length; left += TILE) {
            int right = Math.min(values.length, left + TILE);
            for (int i = 0; i < right; i++) {
                double[] row = values[i];
                for (int j = Math.max(i + 1, left); j < right; j++) {
                    double upper = row[j];
                    row[j] = values[j][i];
                    values[j][i] = upper;
                }
            }
        }
    }
}
