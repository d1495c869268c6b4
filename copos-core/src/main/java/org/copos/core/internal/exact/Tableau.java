package org.copos.core.internal.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.StopSignal;

/**
 * Fraction-free Gauss–Jordan elimination (Bareiss) on a principal submatrix. After pivots on a set S, the columns C of
 * the others hold A_SS⁻¹A_SC in the rows of S and the Schur complement in the rows of C, over one positive denominator.
 */
final class Tableau {
    private final int[] rows;
    private final BigInteger[][] entries;
    private final BigInteger multiple;
    private final StopSignal stop;
    private BigInteger determinant = BigInteger.ONE;
    private int depth;

    Tableau(ExactMatrix matrix, int[] rows, StopSignal stop) {
        this.rows = rows;
        this.stop = stop;
        Rational[][] fractions = new Rational[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            Abandoned.ifRaised(stop);
            int row = rows[i];
            fractions[i] = Arrays.stream(rows, i, rows.length)
                    .mapToObj(j -> matrix.get(row, j))
                    .toArray(Rational[]::new);
        }
        multiple = Fractions.commonDenominator(Arrays.stream(fractions).flatMap(this::polled));
        entries = new BigInteger[rows.length][];
        Arrays.setAll(
                entries,
                i -> polled(fractions[i])
                        .map(entry -> Fractions.times(entry, multiple))
                        .toArray(BigInteger[]::new));
    }

    private Stream<Rational> polled(Rational[] row) {
        Abandoned.ifRaised(stop);
        return Arrays.stream(row);
    }

    /** Pivots on the first rows, whose submatrix must be positive definite. */
    Tableau pivotFirst(int count) {
        while (depth < count) {
            if (sign(depth, depth) <= 0) {
                throw new IllegalStateException("a pivot that was shown to be positive is not");
            }
            pivot(0);
        }
        return this;
    }

    /** Whether the whole submatrix is positive semidefinite. This uses the tableau up. */
    boolean isSemidefinite() {
        while (depth < rows.length) {
            if (sign(depth, depth) > 0) {
                pivot(depth);
            } else if (IntStream.range(depth, rows.length).allMatch(j -> sign(depth, j) == 0)) {
                depth++;
            } else {
                return false;
            }
        }
        return true;
    }

    private void pivot(int firstRow) {
        BigInteger pivot = at(depth, depth);
        for (int i = firstRow; i < rows.length; i++) {
            Abandoned.ifRaised(stop);
            BigInteger factor = at(i, depth);
            for (int j = Math.max(i, depth + 1); j < rows.length && i != depth; j++) {
                entries[i][j - i] = at(i, j).multiply(pivot)
                        .subtract(factor.multiply(at(depth, j)))
                        .divide(determinant);
            }
        }
        determinant = pivot;
        depth++;
    }

    private BigInteger at(int i, int j) {
        return entries[Math.min(i, j)][Math.abs(j - i)];
    }

    int sign(int i, int j) {
        return at(i, j).signum();
    }

    /** An entry times 2^shift, rounded. */
    double value(int i, int j, int shift) {
        return Fractions.quotient(at(i, j), i < depth ? determinant : determinant.multiply(multiple), shift);
    }

    /** The x on S and one more row with (Ax)_S = 0, if it is nonnegative. xᵀAx has the sign of that row's diagonal. */
    Optional<Point> extension(int column) {
        int[] places = Arrays.copyOf(rows, depth + 1);
        places[depth] = rows[column];
        BigInteger[] values = new BigInteger[depth + 1];
        Arrays.setAll(values, i -> i < depth ? at(i, column).negate() : determinant);
        return Arrays.stream(values).anyMatch(value -> value.signum() < 0)
                ? Optional.empty()
                : Optional.of(Point.of(places, values));
    }
}
