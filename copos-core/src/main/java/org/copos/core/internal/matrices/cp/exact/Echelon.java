package org.copos.core.internal.matrices.cp.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;

/**
 * The reduced row echelon form of an integer matrix, by Bareiss's elimination, in which every division is exact.
 *
 * @param rows row k has {@link #pivot} in column {@code columns[k]}, and 0 in the other such columns
 */
@SuppressWarnings("ArrayRecordComponent")
record Echelon(BigInteger[][] rows, int[] columns, BigInteger pivot) {
    /** Empty if the signal is raised. */
    static Optional<Echelon> of(BigInteger[][] matrix, StopSignal stop) {
        return of(matrix, IntStream.range(0, matrix[0].length).toArray(), stop);
    }

    /** Takes as pivots the first independent columns in this order. */
    static Optional<Echelon> of(BigInteger[][] matrix, int[] preference, StopSignal stop) {
        BigInteger[][] rows = Arrays.stream(matrix).map(BigInteger[]::clone).toArray(BigInteger[][]::new);
        int[] columns = new int[rows.length];
        int rank = 0;
        BigInteger previous = BigInteger.ONE;
        for (int column : preference) {
            int found = IntStream.range(rank, rows.length)
                    .filter(i -> rows[i][column].signum() != 0)
                    .findFirst()
                    .orElse(-1);
            if (found < 0) {
                continue;
            }
            Collections.swap(Arrays.asList(rows), rank, found);
            for (int i = 0; i < rows.length; i++) {
                if (stop.isRaised()) {
                    return Optional.empty();
                }
                if (i != rank) {
                    eliminate(rows[i], rows[rank], column, previous);
                }
            }
            previous = rows[rank][column];
            columns[rank++] = column;
        }
        return Optional.of(new Echelon(rows, Arrays.copyOf(columns, rank), previous));
    }

    private static void eliminate(BigInteger[] row, BigInteger[] by, int column, BigInteger previous) {
        BigInteger multiple = row[column];
        for (int j = 0; j < row.length; j++) {
            row[j] = row[j].multiply(by[column])
                    .subtract(multiple.multiply(by[j]))
                    .divide(previous);
        }
    }

    int rank() {
        return columns.length;
    }
}
