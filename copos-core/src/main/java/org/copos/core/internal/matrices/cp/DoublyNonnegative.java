package org.copos.core.internal.matrices.cp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.core.internal.matrices.exact.Fractions;
import org.copos.core.internal.matrices.exact.Point;
import org.copos.core.internal.matrices.exact.SmallIntegers;
import org.copos.numerics.SymmetricEigensolver;

/**
 * Refutes a matrix that is not doubly nonnegative. The separators are nonnegative or squares, so they need no search.
 */
final class DoublyNonnegative {
    /** The square of an entry this far below the largest may have underflowed to 0 on the diagonal of BBᵀ. */
    private static final int UNDERFLOW_BITS = 500;

    /** A larger eigendecomposition is not worth its time and memory, beside the smaller ones before it. */
    private static final int MAX_SPECTRUM_ORDER = 1000;

    private DoublyNonnegative() {}

    /** A negative entry, or a positive one in a row whose diagonal is 0. */
    static Optional<Refutation> byEntry(ExactMatrix matrix, StopSignal stop) {
        int order = matrix.order();
        for (int i = 0; i < order && !stop.isRaised(); i++) {
            for (int j = i; j < order; j++) {
                if (Fractions.sign(matrix, i, j) < 0) {
                    int[] rows = IntStream.of(i, j).distinct().toArray();
                    return Separator.of(matrix, rows, (a, b) -> Rational.of(a != b || rows.length == 1 ? 1 : 0))
                            .map(Refutation::proved);
                }
            }
        }
        int floor = Fractions.exponent(matrix) - UNDERFLOW_BITS;
        for (int i = 0; i < order && !stop.isRaised(); i++) {
            for (int j = 0; j < order && Fractions.sign(matrix, i, i) == 0; j++) {
                if (Fractions.sign(matrix, i, j) > 0 && Fractions.exponent(matrix.get(i, j)) > floor) {
                    Rational ratio = matrix.get(j, j).divide(matrix.get(i, j));
                    List<Rational> v = List.of(Fractions.powerOfTwo(Fractions.exponent(ratio) + 1), Rational.of(-1));
                    return Separator.of(
                                    matrix, new int[] {i, j}, (a, b) -> v.get(a).multiply(v.get(b)))
                            .map(Refutation::proved);
                }
            }
        }
        return Optional.empty();
    }

    /** Whether every row with 0 on the diagonal is exactly 0. False if the signal is raised before that is known. */
    static boolean isZeroBesideZeroDiagonal(ExactMatrix matrix, StopSignal stop) {
        return IntStream.range(0, matrix.order())
                .filter(i -> Fractions.sign(matrix, i, i) == 0)
                .allMatch(i -> !stop.isRaised()
                        && IntStream.range(0, matrix.order()).allMatch(j -> Fractions.sign(matrix, i, j) == 0));
    }

    /**
     * vvᵀ for an eigenvector v: of the worst pair of rows, or of the rows that stopped Cholesky's method, or of them
     * all.
     */
    static Optional<Refutation> byEigenvector(ScaledMatrix target, PivotedCholesky cholesky, StopSignal stop) {
        Optional<int[]> rows = cholesky.indefiniteRows();
        if (rows.isEmpty() || stop.isRaised()) {
            return Optional.empty();
        }
        for (int[] places : List.of(
                closestPair(target),
                rows.get(),
                IntStream.range(0, target.order()).toArray())) {
            Optional<Separator> separator = places.length > MAX_SPECTRUM_ORDER || stop.isRaised()
                    ? Optional.empty()
                    : square(target.restrictedTo(places), stop);
            if (separator.isPresent()) {
                return separator.map(Refutation::proved);
            }
        }
        return Optional.empty();
    }

    private static int[] closestPair(ScaledMatrix target) {
        int[] pair = {0, 1};
        for (int j = 1; j < target.order(); j++) {
            for (int i = 0; i < j; i++) {
                pair = target.entries[i][j] > target.entries[pair[0]][pair[1]] ? new int[] {i, j} : pair;
            }
        }
        return pair;
    }

    private static Optional<Separator> square(ScaledMatrix target, StopSignal stop) {
        SymmetricEigensolver solver = new SymmetricEigensolver(target.order());
        if (!solver.decompose(target.entries, work -> !stop.isRaised())) {
            return Optional.empty();
        }
        double[] v = solver.eigenvector(0);
        Arrays.setAll(v, i -> v[i] * target.scale(i));
        SymmetricMatrix unscaled =
                SymmetricMatrix.of(target.order(), (i, j) -> target.entries[i][j] / target.scale(i) / target.scale(j));
        Predicate<Point> separates = point -> {
            double[] direction = point.direction(target.order());
            double size = unscaled.quadraticForm(
                    Arrays.stream(direction).map(Math::abs).toArray());
            return unscaled.quadraticForm(direction) < -1.001 * Tolerances.RESIDUAL * size;
        };
        return SmallIntegers.near(Point.of(v), separates, stop)
                .map(point -> point.dense(target.order()))
                .flatMap(w -> target.separator((i, j) -> w.get(i).multiply(w.get(j))));
    }
}
