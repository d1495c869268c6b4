package org.copos.core.internal.judge;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.numerics.Cholesky;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.lp.Tableau;
import org.copos.numerics.sparse.SparseVector;

/**
 * Bounds the violation of a block on the whole simplex by its violation on Bδ = 0, with no search.
 *
 * <p>Write A(x) = M + BᵀWB + N + E, where M is the slack at the anchor, N ≥ 0, and E is what rounding leaves. Let r =
 * Bδ and ρ² = rᵀWr. Taking r off the pivots of B, and adding enough of a positive p with Bp = 0, moves δ to δ + e ≥ 0
 * with B(δ + e) = 0, where M is at least −v. Entry by entry, |e| ≤ ρh and |Me| ≤ ρg, with h and g computed from W⁻¹.
 * Let H = Σ h, and L be the most that g·δ can be on the simplex with Bδ = 0. Then
 *
 * <pre>δᵀA(x)δ ≥ −v(1 + Hρ)² − 2Lρ(1 + Hρ) − (h·g)ρ² + ρ² − max |E|,</pre>
 *
 * <p>which is a quadratic in ρ. As W grows with x, its minimum tends to −v.
 */
public final class PenaltyBound {
    private final double reach;
    private final double slope;
    private final double bend;
    private final double error;

    private PenaltyBound(double reach, double slope, double bend, double error) {
        this.reach = reach;
        this.slope = slope;
        this.bend = bend;
        this.error = error;
    }

    /** The cone on which M must be searched. */
    public static Cone cone(Block block, ReductionStep.Part part) {
        return part.equalities().length == 0
                ? block.cone()
                : PolyhedralCone.of(block.order()).withEqualities(part.equalities());
    }

    /**
     * Nothing if the interior point is not positive, or W is not definite. The block is on the orthant, and N is length
     * · the part's.
     */
    public static Optional<PenaltyBound> of(
            Block block, ReductionStep.Part part, double[] interior, double[] anchor, double[] x, double length) {
        NullSpace space = new NullSpace(block.order());
        space.addAll(part.equalities());
        double[][] b = space.rows.toArray(double[][]::new);
        int[] pivots = space.pivots.stream().mapToInt(Integer::intValue).toArray();
        // Only the free coordinates of the interior point are taken on trust.
        double[] p = interior.clone();
        IntStream.range(0, b.length).forEach(k -> p[pivots[k]] -= Vectors.dot(b[k], interior));
        if (!block.cone().isOrthant()
                || DoubleStream.of(p).anyMatch(entry -> !(entry > 0))
                || Stream.of(b)
                        .anyMatch(row -> Math.abs(Vectors.dot(row, p))
                                > CheckTolerances.CANCELLED * AbsoluteSums.ofProduct(row, p))
                || part.pairs().stream().anyMatch(pair -> pair.weight() < 0)) {
            return Optional.empty();
        }
        SymmetricMatrix m = Accurate.slack(block, anchor);
        double[][] rest =
                Accurate.slack(block, x).plus(new double[] {-1}, List.of(m)).toArray();
        for (ReductionStep.Pair pair : part.pairs()) {
            rest[pair.i()][pair.j()] -= length * pair.weight();
            rest[pair.j()][pair.i()] = rest[pair.i()][pair.j()];
        }
        double[][] w = new double[b.length][b.length];
        for (int k = 0; k < b.length; k++) {
            Kernels.gather(rest[pivots[k]], pivots, w[k], b.length);
        }
        Cholesky factor = Cholesky.of(w);
        if (factor == null) {
            return Optional.empty();
        }
        double[] moves = new double[p.length];
        double lift = 0;
        for (int k = 0; k < b.length; k++) {
            moves[pivots[k]] = Math.sqrt(factor.forward(SparseVector.unit(k, 1).toDense(b.length)));
            lift = Math.max(lift, moves[pivots[k]] / p[pivots[k]]);
        }
        Kernels.addScaled(lift, p, moves);
        double[] changes = Vectors.scaled(lift, m.times(p));
        Arrays.setAll(
                changes,
                i -> Math.abs(changes[i])
                        + Math.sqrt(factor.forward(IntStream.of(pivots)
                                .mapToDouble(j -> m.get(i, j))
                                .toArray())));
        return Optional.of(new PenaltyBound(
                Kernels.sum(moves),
                highest(changes, b, p),
                Vectors.dot(moves, changes),
                remainder(rest, b, w) + CheckTolerances.ULP * m.maxAbs()));
    }

    /**
     * The most that g·δ can be on the simplex with Bδ = 0: a linear program in δ / p, and a thousandth for its
     * rounding.
     */
    private static double highest(double[] g, double[][] b, double[] p) {
        double crude = DoubleStream.of(g).reduce(0, Math::max);
        UnaryOperator<double[]> inUnits = row -> Kernels.entrywise(p, row);
        UnaryOperator<double[]> unit = row -> Vectors.scaled(1 / Vectors.norm(row), row);
        Tableau slice = new Tableau(p.length);
        if (crude == 0
                || !Stream.of(b).allMatch(row -> slice.restrict(unit.apply(inUnits.apply(row)), 0))
                || !slice.restrict(unit.apply(p), 1)) {
            return crude;
        }
        slice.minimize(Vectors.scaled(-1, unit.apply(inUnits.apply(g))));
        double[] best = inUnits.apply(slice.vertex());
        return Math.min(crude, 1.001 * Vectors.dot(g, best) / Kernels.sum(best));
    }

    /** max |E|, and what rounding may have done to the entries that it was taken from. */
    private static double remainder(double[][] rest, double[][] b, double[][] w) {
        double[][] explained = b.length == 0
                ? new double[rest.length][rest.length]
                : Products.times(Products.transposed(b), Products.times(w, b));
        double largest = 0;
        for (int i = 0; i < rest.length; i++) {
            for (int j = 0; j < rest.length; j++) {
                largest = Math.max(
                        largest,
                        Math.abs(rest[i][j] - explained[i][j])
                                + CheckTolerances.ULP
                                        * (4 + Math.sqrt(b.length))
                                        * Math.sqrt(Math.abs(rest[i][i] * rest[j][j])));
            }
        }
        return largest;
    }

    /** The bound on the violation at x, given that of the anchor on the equalities. It is convex in that. */
    public double violation(double onEqualities) {
        double curvature = 1 - bend - 2 * reach * slope - onEqualities * reach * reach;
        double linear = slope + onEqualities * reach;
        return curvature > 0 ? onEqualities + linear * linear / curvature + error : Double.POSITIVE_INFINITY;
    }

    /** The most that the anchor may be violated by, for this bound at x. Negative if even none is too much. */
    double allowance(double violation) {
        double low = 0;
        double high = violation;
        for (int step = 0; step < 50; step++) {
            double middle = (low + high) / 2;
            if (violation(middle) <= violation) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return violation(low) <= violation ? low : -1;
    }
}
