package org.copos.oracle.bnb;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** A face of any matrix, with its own copy of Q's entries, less the {@link Tolerance#deflation}. */
final class SupportSpace extends SearchSpace {
    private final UnitMatrix source;
    private final double deflation;
    private double[][] matrix = {};

    SupportSpace(UnitMatrix source, int[] vertices, double deflation) {
        super(vertices);
        this.deflation = deflation;
        this.source = source;
    }

    @Override
    void search(Pass pass, List<double[]> zeros) {
        Pass.Worker caller = pass.caller();
        if (!copyEntries(caller)) {
            return;
        }
        if (isDefinite(pass, caller, 0) || isDefinite(pass, caller, Double.POSITIVE_INFINITY)) {
            pass.clearAll();
            return;
        }
        long opening = pass.isUnlimited() ? RelaxedExplorer.openingCredit(matrix, pass) : 0;
        if (opening > 0) {
            AtomicLong credit = new AtomicLong(opening);
            List<double[]> own = zeros.stream()
                    .map(zero ->
                            Arrays.stream(vertices).mapToDouble(i -> zero[i]).toArray())
                    .toList();
            pass.mergeRoots();
            pass.run(worker -> new RelaxedExplorer(matrix, own, pass, worker, credit, 2));
        } else {
            pass.run(worker -> new SupportExplorer(matrix, pass, worker));
        }
    }

    private boolean copyEntries(Pass.Worker caller) {
        if (matrix.length == 0) {
            double[][] rows = new double[vertices.length][];
            double[] row = new double[source.order()];
            for (int i = 0; i < rows.length; i++) {
                if (!caller.spend(row.length)) {
                    return false;
                }
                source.copyRow(vertices[i], row);
                rows[i] = new double[rows.length];
                Kernels.gather(row, vertices, rows[i], rows.length);
                rows[i][i] -= deflation;
            }
            matrix = rows;
        }
        return true;
    }

    /** Whether A is positive definite once its entries off the diagonal are lowered to at most {@code cap}. */
    private boolean isDefinite(Pass pass, Pass.Worker caller, double cap) {
        return Cholesky.isDefinite(matrix.length, caller::spend, (i, row) -> {
            for (int j = 0; j < i; j++) {
                row[j] = Math.min(cap, matrix[i][j] - pass.threshold);
            }
            row[i] = matrix[i][i] + deflation - pass.threshold;
        });
    }
}
