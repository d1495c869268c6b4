package org.copos.core.internal.programs.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.copos.numerics.sparse.Accumulator;
import org.copos.numerics.sparse.SparseVector;

/** Sparse Gaussian elimination of vectors that arrive one by one. */
final class Elimination {
    private final Accumulator work;
    private final int pivotLimit;
    private final int[] rowAt;
    private final List<SparseVector> rows = new ArrayList<>();
    private final List<Integer> pivots = new ArrayList<>();

    /** Entries from {@code pivotLimit} on are only carried along. */
    Elimination(int length, int pivotLimit) {
        work = new Accumulator(length, ReductionTolerances.CANCELLED);
        this.pivotLimit = pivotLimit;
        rowAt = new int[length];
        Arrays.fill(rowAt, -1);
    }

    /** Keeps a vector if it is independent of the earlier ones. Otherwise returns what is left of its carried part. */
    Optional<SparseVector> add(SparseVector vector) {
        PriorityQueue<Integer> pending = new PriorityQueue<>();
        subtract(vector, -1, pending);
        while (!pending.isEmpty()) {
            int row = pending.poll();
            double entry = work.get(pivots.get(row));
            if (entry != 0) {
                subtract(rows.get(row), entry, pending);
            }
        }
        SparseVector rest = work.take();
        int best = -1;
        for (int k = 0; k < rest.size() && rest.indices()[k] < pivotLimit; k++) {
            best = best < 0 || Math.abs(rest.values()[k]) > Math.abs(rest.values()[best]) ? k : best;
        }
        if (best < 0) {
            return Optional.of(rest);
        }
        rowAt[rest.indices()[best]] = rows.size();
        pivots.add(rest.indices()[best]);
        rows.add(rest.scaled(1 / rest.values()[best]));
        return Optional.empty();
    }

    private void subtract(SparseVector vector, double weight, PriorityQueue<Integer> pending) {
        for (int k = 0; k < vector.size(); k++) {
            int index = vector.indices()[k];
            if (work.add(index, -weight * vector.values()[k]) && rowAt[index] >= 0) {
                pending.add(rowAt[index]);
            }
        }
    }
}
