package org.copos.oracle.bnb;

import java.util.concurrent.atomic.AtomicLong;

/** A face of any matrix, with its own copy of Q's entries. */
final class SupportSpace extends SearchSpace {
    private final UnitMatrix source;
    private double[][] matrix = {};

    SupportSpace(UnitMatrix source, int[] vertices) {
        super(vertices);
        this.source = source;
    }

    @Override
    void search(Pass pass) {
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
            pass.mergeRoots();
            pass.run(worker -> new RelaxedExplorer(matrix, pass, worker, credit));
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
            row[i] = matrix[i][i] - pass.threshold;
        });
    }
}
