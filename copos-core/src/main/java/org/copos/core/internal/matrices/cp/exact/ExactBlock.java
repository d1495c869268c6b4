package org.copos.core.internal.matrices.cp.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.core.internal.matrices.exact.Fractions;
import org.copos.numerics.Cholesky;
import org.jspecify.annotations.Nullable;

/** A principal submatrix of C in exact arithmetic, with row and column i divided by 2^shift(i). */
public final class ExactBlock {
    private final int[] rows;
    private final int[] shifts;
    final ExactMatrix matrix;

    /** As many rows as the numerical rank, on which the block is positive definite. */
    final int[] pivots;

    /** The least common denominator, and the block times it. Made on demand, since they may be long. */
    private BigInteger denominator = BigInteger.ZERO;

    private BigInteger[][] integers = {};
    private @Nullable Cholesky pivotFactor;

    public ExactBlock(ExactMatrix source, int[] rows, int[] shifts, int[] pivots) {
        this.rows = rows;
        this.shifts = shifts;
        this.pivots = pivots;
        matrix = ExactMatrix.lazy(
                SymmetricMatrix.of(
                        rows.length, (i, j) -> Fractions.scaled(source, rows[i], rows[j], -shifts[i] - shifts[j])),
                (i, j) -> source.get(rows[i], rows[j]).multiply(Fractions.powerOfTwo(-shifts[i] - shifts[j])));
    }

    public int order() {
        return rows.length;
    }

    public int shift(int i) {
        return shifts[i];
    }

    public SymmetricMatrix rounded() {
        return matrix.rounded();
    }

    /** A term of the block as one of C. */
    public WeightedRay unscaled(WeightedRay term) {
        int[] support = term.ray().support();
        int least = Arrays.stream(support).map(i -> shifts[i]).min().orElseThrow();
        BigInteger[] values = new BigInteger[support.length];
        Arrays.setAll(values, k -> term.ray().values()[k].shiftLeft(shifts[support[k]] - least));
        return WeightedRay.of(
                term.weight().multiply(Fractions.powerOfTwo(2 * least)),
                Arrays.stream(support).map(i -> rows[i]).toArray(),
                values);
    }

    /** What is left of the block without these terms, unless that has a negative entry. */
    public Optional<ExactMatrix> without(List<WeightedRay> terms) {
        Rational[][] rest = new Rational[order()][order()];
        for (int i = 0; i < order(); i++) {
            int row = i;
            Arrays.setAll(rest[i], j -> matrix.get(row, j));
        }
        for (WeightedRay term : terms) {
            int[] support = term.ray().support();
            BigInteger[] values = term.ray().values();
            for (int a = 0; a < support.length; a++) {
                for (int b = a; b < support.length; b++) {
                    Rational part = term.weight().multiply(Rational.of(values[a].multiply(values[b])));
                    rest[support[a]][support[b]] = rest[support[a]][support[b]].subtract(part);
                }
            }
        }
        return Arrays.stream(rest).flatMap(Arrays::stream).anyMatch(entry -> entry.signum() < 0)
                ? Optional.empty()
                : Optional.of(ExactMatrix.of(order(), (i, j) -> rest[i][j]));
    }

    /** Whether one more row shows that the exact rank is above the numerical one. */
    public boolean provablyExceedsRank(StopSignal stop) {
        int[] places = IntStream.concat(Arrays.stream(pivots), IntStream.range(0, order()))
                .distinct()
                .limit(pivots.length + 1L)
                .toArray();
        BigInteger[][] minor =
                Arrays.stream(places).mapToObj(i -> pick(integers()[i], places)).toArray(BigInteger[][]::new);
        return Echelon.of(minor, stop)
                .filter(echelon -> echelon.rank() > pivots.length)
                .isPresent();
    }

    BigInteger denominator() {
        if (denominator.signum() == 0) {
            denominator = BigInteger.ONE;
            for (int i = 0; i < order(); i++) {
                for (int j = 0; j <= i; j++) {
                    BigInteger own = matrix.get(i, j).denominator();
                    denominator = denominator.multiply(own.divide(own.gcd(denominator)));
                }
            }
        }
        return denominator;
    }

    /** The block times its denominator. Nobody changes it. */
    BigInteger[][] integers() {
        if (integers.length == 0) {
            integers = Integers.symmetric(
                    order(),
                    (i, j) -> matrix.get(i, j)
                            .numerator()
                            .multiply(denominator().divide(matrix.get(i, j).denominator())));
        }
        return integers;
    }

    /** A vector of the range, in coordinates in which the block is the identity. */
    double[] whitened(double[] vector) {
        double[] y = onPivots(vector);
        pivotFactor().forward(y);
        return y;
    }

    double[] onPivots(double[] vector) {
        return Arrays.stream(pivots).mapToDouble(i -> vector[i]).toArray();
    }

    /** The pivots were far above rounding, so this factorisation does not fail. */
    Cholesky pivotFactor() {
        if (pivotFactor == null) {
            pivotFactor = Cholesky.of(matrix.rounded().submatrix(pivots).toArray());
        }
        return Objects.requireNonNull(pivotFactor);
    }

    static BigInteger[] pick(BigInteger[] values, int[] places) {
        return Arrays.stream(places).mapToObj(i -> values[i]).toArray(BigInteger[]::new);
    }
}
