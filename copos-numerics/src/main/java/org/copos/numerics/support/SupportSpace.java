package org.copos.numerics.support;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.copos.api.SymmetricMatrix;
import org.copos.numerics.Cholesky;
import org.copos.numerics.tree.Pass;
import org.copos.numerics.tree.ProofLog;
import org.copos.numerics.tree.SearchSpace;
import org.copos.numerics.tree.Subtree;

/** A face of any matrix, searched by enumerating supports and, where that pays, by relaxations. */
public final class SupportSpace extends SearchSpace {
    private final Face face;

    public SupportSpace(SymmetricMatrix.Entries matrix, int[] vertices, double deflation) {
        super(vertices);
        face = new Face(matrix, vertices, deflation);
    }

    /** Says that a vertex's row and column were multiplied by a factor, which hides a weighted graph's weights. */
    public void noteScale(int vertex, double factor) {
        face.scales()[vertex] = factor;
    }

    @Override
    public void search(Pass pass, List<double[]> zeros) {
        if (cleared < face.order() && (pass.isUnlimited() || face.order() <= Cholesky.CHEAP_ORDER) && isConvex(pass)) {
            pass.clearAll();
            return;
        }
        long opening = pass.isUnlimited() && cleared < face.order() ? RelaxedExplorer.openingCredit(face, pass) : 0;
        if (opening > 0) {
            AtomicLong credit = new AtomicLong(opening);
            List<double[]> own = zeros.stream()
                    .map(zero ->
                            Arrays.stream(vertices).mapToDouble(i -> zero[i]).toArray())
                    .toList();
            pass.mergeRoots();
            pass.run(worker -> new RelaxedExplorer(face, own, pass, worker, credit, 2));
        } else {
            pass.run(worker -> new SupportExplorer(face, pass, worker));
        }
    }

    static double[][] rowsOf(Cholesky factor) {
        double[][] rows = new double[factor.size()][];
        Arrays.setAll(rows, factor::row);
        return rows;
    }

    /** Whether one factorisation shows that the face has no witness. */
    public boolean isConvex(Pass pass) {
        return isDefinite(pass, 0) || isDefinite(pass, Double.POSITIVE_INFINITY);
    }

    /**
     * Whether A is positive definite once its entries off the diagonal are lowered to at most {@code cap}. It starts
     * with the vertices that are not cleared, where it is likely to fail.
     */
    private boolean isDefinite(Pass pass, double cap) {
        int order = face.order();
        Pass.Worker worker = pass.caller();
        ProofLog log = worker.log();
        double shift = log == null ? face.deflation() : -Tolerances.factorShift(order);
        int[] turn = new int[order];
        Arrays.setAll(turn, i -> (cleared + i) % order);
        Cholesky factor = Cholesky.of(order, worker::spend, (i, row) -> {
            double[] entries = face.row(turn[i]);
            for (int j = 0; j < i; j++) {
                row[j] = Math.min(cap, entries[turn[j]] - pass.threshold);
            }
            row[i] = entries[turn[i]] + shift - pass.threshold;
        });
        if (factor == null || log == null) {
            return factor != null;
        }
        log.begin(Subtree.everything(order));
        return log.closeByFactor(turn, rowsOf(factor), new double[order][0]);
    }
}
