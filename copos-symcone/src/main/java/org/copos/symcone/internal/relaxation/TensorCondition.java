package org.copos.symcone.internal.relaxation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.symcone.internal.algebra.Factor;
import org.copos.symcone.internal.algebra.Part;
import org.copos.symcone.internal.algebra.PsdFactor;

/**
 * The condition on the block of X between two factors, neither an orthant. Each is the image of a semidefinite cone,
 * so δ has preimages U, V ⪰ 0 there, and the block is a linear image of T = U ⊗ V. This T is semidefinite, and stays
 * the same when V alone is transposed. For two Lorentz cones, that describes the convex hull of the blocks exactly
 * (Hildebrand, 2007).
 */
public final class TensorCondition extends SemidefiniteCondition {
    private record Entry(int row, int column, double weight) {}

    /** A factor as {(⟨B_k, U⟩)_k : U ⪰ 0} for orthogonal matrices B_k, with e·δ ≥ {@code traceShare} · trace U. */
    private record Lift(int order, List<List<Entry>> matrices, double traceShare) {
        static Lift of(Factor factor) {
            return factor instanceof PsdFactor psd ? ofPsd(psd.order()) : ofLorentz(factor);
        }

        private static Lift ofPsd(int order) {
            List<List<Entry>> matrices = new ArrayList<>();
            for (int j = 0; j < order; j++) {
                for (int i = 0; i < j; i++) {
                    matrices.add(pair(i, j, 1 / PsdFactor.ROOT_TWO));
                }
                matrices.add(List.of(new Entry(j, j, 1)));
            }
            return new Lift(order, matrices, 1);
        }

        /** δ₀, δ₁ = U₀₀ ± a Σ U_ii and δ_(i+1) = 2√a U₀ᵢ, with the a that makes the first two orthogonal. */
        private static Lift ofLorentz(Factor factor) {
            int order = liftedOrder(factor);
            double a = 1 / Math.sqrt(order - 1);
            List<List<Entry>> matrices = new ArrayList<>();
            for (double rest : new double[] {a, -a}) {
                matrices.add(IntStream.range(0, order)
                        .mapToObj(i -> new Entry(i, i, i == 0 ? 1 : rest))
                        .toList());
            }
            for (int i = 1; i < factor.dimension() - 1; i++) {
                matrices.add(pair(0, i, Math.sqrt(a)));
            }
            return new Lift(order, matrices, a);
        }

        private static List<Entry> pair(int i, int j, double weight) {
            return List.of(new Entry(i, j, weight), new Entry(j, i, weight));
        }
    }

    private final int innerOrder;

    public TensorCondition(Part first, Part second) {
        this(first, Lift.of(first.factor()), second, Lift.of(second.factor()));
    }

    private TensorCondition(Part first, Lift outer, Part second, Lift inner) {
        super(
                links(first, outer, second, inner),
                first,
                second,
                outer.order() * inner.order(),
                outer.traceShare() * inner.traceShare());
        innerOrder = inner.order();
    }

    /** The order of a factor's preimages. */
    static int liftedOrder(Factor factor) {
        return factor instanceof PsdFactor psd ? psd.order() : Math.max(2, factor.dimension() - 1);
    }

    private static List<Link> links(Part first, Lift outer, Part second, Lift inner) {
        List<Link> links = new ArrayList<>();
        for (int i = first.start(); i < first.end(); i++) {
            for (int j = second.start(); j < second.end(); j++) {
                List<Entry> left = outer.matrices().get(i - first.start());
                List<Entry> right = inner.matrices().get(j - second.start());
                int[] places = new int[left.size() * right.size()];
                double[] weights = new double[places.length];
                int k = 0;
                for (Entry u : left) {
                    for (Entry v : right) {
                        int row = u.row() * inner.order() + v.row();
                        int column = u.column() * inner.order() + v.column();
                        places[k] = row * outer.order() * inner.order() + column;
                        weights[k++] = u.weight() * v.weight();
                    }
                }
                links.add(new Link(i, j, places, weights));
            }
        }
        return links;
    }

    @Override
    double[] symmetrized(double[] t) {
        int order = order();
        double[] mean = new double[t.length];
        for (int blockRow = 0; blockRow < order; blockRow += innerOrder) {
            for (int blockColumn = 0; blockColumn < order; blockColumn += innerOrder) {
                int corner = blockRow * order + blockColumn;
                for (int i = 0; i < innerOrder; i++) {
                    for (int j = 0; j < innerOrder; j++) {
                        mean[corner + i * order + j] = (t[corner + i * order + j] + t[corner + j * order + i]) / 2;
                    }
                }
            }
        }
        return mean;
    }
}
