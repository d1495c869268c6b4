package org.copos.core.internal.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.numerics.sparse.SparseVector;

/**
 * The solutions of Bδ = 0, by Gauss–Jordan elimination. Its basis keeps B's zeros, so what is a sum of few terms stays
 * one, and can be judged against them.
 */
final class NullSpace {
    /** The independent rows, each with 1 at its pivot and 0 at the other pivots. */
    final List<double[]> rows = new ArrayList<>();

    final List<Integer> pivots = new ArrayList<>();
    private final int dimension;

    NullSpace(int dimension) {
        this.dimension = dimension;
    }

    /** Adds rows, and returns whether they were all independent. */
    boolean addAll(double[][] more) {
        int[] users = new int[dimension];
        Stream.of(more)
                .forEach(row ->
                        IntStream.range(0, dimension).filter(j -> row[j] != 0).forEach(j -> users[j]++));
        boolean independent = true;
        for (double[] given : more) {
            double[] row = given.clone();
            for (int k = 0; k < rows.size(); k++) {
                eliminate(row, rows.get(k), pivots.get(k));
            }
            // A coordinate that only this row has needs no elimination, and so adds no rounding.
            Optional<Integer> pivot = IntStream.range(0, dimension)
                    .filter(j -> row[j] != 0)
                    .boxed()
                    .max(Comparator.<Integer, Boolean>comparing(j -> users[j] == 1)
                            .thenComparingDouble(j -> Math.abs(row[j])));
            independent &= pivot.isPresent();
            pivot.ifPresent(column -> {
                double entry = row[column];
                Arrays.setAll(row, j -> row[j] / entry);
                rows.forEach(earlier -> eliminate(earlier, row, column));
                rows.add(row);
                pivots.add(column);
            });
        }
        return independent;
    }

    private static void eliminate(double[] row, double[] by, int pivot) {
        double factor = row[pivot];
        for (int j = 0; j < row.length && factor != 0; j++) {
            double rest = row[j] - factor * by[j];
            row[j] = Math.abs(rest) <= CheckTolerances.CANCELLED * Math.abs(row[j]) ? 0 : rest;
        }
    }

    /** For each coordinate that is no pivot, the solution with 1 there and 0 at the other such. Zero at a pivot. */
    SparseVector[] basis() {
        SparseVector[] basis = new SparseVector[dimension];
        for (int free = 0; free < dimension; free++) {
            double[] solution = new double[dimension];
            solution[free] = 1;
            for (int k = 0; k < rows.size(); k++) {
                solution[pivots.get(k)] = -rows.get(k)[free];
            }
            basis[free] = pivots.contains(free) ? SparseVector.ZERO : SparseVector.of(solution);
        }
        return basis;
    }
}
