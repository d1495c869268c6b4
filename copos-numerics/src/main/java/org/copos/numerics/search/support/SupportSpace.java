package org.copos.numerics.search.support;

import java.util.Arrays;
import java.util.List;
import org.copos.api.SymmetricMatrix;
import org.copos.numerics.Cholesky;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.copos.numerics.search.tree.Pass;
import org.copos.numerics.search.tree.ProofLog;
import org.copos.numerics.search.tree.SearchSpace;
import org.copos.numerics.search.tree.Subtree;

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
        if (pass.frontier().isFresh() && cleared < face.order()) {
            if ((pass.isUnlimited() || face.order() <= Cholesky.CHEAP_ORDER) && isConvex(pass)) {
                pass.clearAll();
                return;
            }
            long opening = pass.isUnlimited() ? RelaxedExplorer.openingCredit(face, pass) : 0;
            if (opening > 0) {
                pass.frontier().credit.set(opening);
                pass.mergeRoots();
            }
        }
        if (pass.frontier().isMerged()) {
            List<double[]> own = zeros.stream()
                    .map(zero ->
                            Arrays.stream(vertices).mapToDouble(i -> zero[i]).toArray())
                    .toList();
            pass.run(worker -> new RelaxedExplorer(face, own, pass, worker, pass.frontier().credit, 2));
        } else {
            pass.run(worker -> new SupportExplorer(face, pass, worker));
        }
    }

    @Override
    public String signature() {
        return Encoder.hash(out -> out.text("supports").integers(vertices).real(face.deflation()));
    }

    @Override
    public void write(Encoder out) {
        face.write(out.reals(face.scales()).real(face.deflation()));
    }

    /** The face that was written, as all of a matrix of its own. */
    public static SupportSpace read(Decoder in) {
        double[] scales = in.reals();
        double deflation = in.real();
        double[][] lower = new double[scales.length][];
        for (int i = 0; i < lower.length; i++) {
            lower[i] = new double[i + 1];
            Arrays.setAll(lower[i], j -> in.real());
        }
        SupportSpace space = new SupportSpace(
                (i, j) -> lower[Math.max(i, j)][Math.min(i, j)],
                Subtree.everything(lower.length).candidates,
                deflation);
        System.arraycopy(scales, 0, space.face.scales(), 0, scales.length);
        return space;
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
