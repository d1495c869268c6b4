package org.copos.numerics.support;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.copos.api.SymmetricMatrix;
import org.copos.numerics.Cholesky;
import org.copos.numerics.tree.Pass;
import org.copos.numerics.tree.SearchSpace;

/** A face of any matrix, searched by enumerating supports and, where that pays, by relaxations. */
public final class SupportSpace extends SearchSpace {
    private final Face face;

    public SupportSpace(SymmetricMatrix.Entries matrix, int[] vertices, double deflation) {
        super(vertices);
        face = new Face(matrix, vertices, deflation);
    }

    @Override
    public void search(Pass pass, List<double[]> zeros) {
        if ((pass.isUnlimited() || face.order() <= Cholesky.CHEAP_ORDER)
                && (isDefinite(pass, 0) || isDefinite(pass, Double.POSITIVE_INFINITY))) {
            pass.clearAll();
            return;
        }
        long opening = pass.isUnlimited() ? RelaxedExplorer.openingCredit(face, pass) : 0;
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

    /**
     * Whether A is positive definite once its entries off the diagonal are lowered to at most {@code cap}. It starts
     * with the vertices that are not cleared, where it is likely to fail.
     */
    private boolean isDefinite(Pass pass, double cap) {
        int order = face.order();
        return Cholesky.isDefinite(order, pass.caller()::spend, (i, row) -> {
            double[] entries = face.row((cleared + i) % order);
            for (int j = 0; j < i; j++) {
                row[j] = Math.min(cap, entries[(cleared + j) % order] - pass.threshold);
            }
            row[i] = entries[(cleared + i) % order] + face.deflation() - pass.threshold;
        });
    }
}
