package org.copos.core.internal.matrices.cp.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.numerics.Cholesky;
import org.copos.numerics.Products;

/**
 * An exact sum for a matrix of any rank that has a strictly positive factor. For any z, the vector v = Cz lies in the
 * range, and C − vvᵀ/(zᵀv) has a lower rank (Wedderburn). With each z rounded from one that gives a column of the
 * factor, every v stays positive, and nothing is left after as many steps as the rank.
 */
public final class RankReduction {
    private final ExactBlock block;
    private final int bits;
    private final List<WeightedRay> terms = new ArrayList<>();

    /** What is left of the block is this matrix over the denominator and the last pivot. */
    private BigInteger[][] rest;

    private BigInteger denominator;
    private BigInteger lastPivot = BigInteger.ONE;

    private RankReduction(ExactBlock block, int bits) {
        this.block = block;
        this.bits = bits;
        rest = block.integers();
        denominator = block.denominator();
    }

    /** The sum, given the positive columns of a numerical factor. */
    public static Optional<List<WeightedRay>> find(ExactBlock block, List<double[]> columns, StopSignal stop) {
        double least = columns.stream().flatMapToDouble(Arrays::stream).min().orElseThrow();
        // Rounding z changes an entry of v by up to the sum of a row, in units of the last place.
        int bits = Math.getExponent(SumTolerances.POSITIVITY_SAFETY
                * block.order()
                * block.rounded().maxAbs()
                / least);
        RankReduction reduction = new RankReduction(block, bits);
        return reduction.exhausts(new ArrayList<>(columns), stop) ? Optional.of(reduction.terms) : Optional.empty();
    }

    private boolean exhausts(List<double[]> columns, StopSignal stop) {
        List<BigInteger[]> surplus = new ArrayList<>();
        Cholesky factor = block.pivotFactor();
        while (columns.size() > block.pivots.length) {
            double[] spare = columns.remove(leastLeverage(columns, factor));
            surplus.add(Integers.combination(preimage(spare, block.pivotFactor()), rest, block.pivots));
            factor = Cholesky.of(
                    Products.gram(columns.stream().map(block::onPivots).toArray(double[][]::new)));
            if (factor == null || stop.isRaised()) {
                return false;
            }
        }
        if (!surplus.stream().allMatch(Integers::isRay)) {
            return false;
        }
        subtract(surplus);
        for (double[] column : columns) {
            if (stop.isRaised() || !reduce(preimage(column, factor))) {
                return false;
            }
        }
        return Arrays.stream(rest).flatMap(Arrays::stream).allMatch(entry -> entry.signum() == 0);
    }

    /** The column whose loss leaves the others farthest from a lower rank. */
    private int leastLeverage(List<double[]> columns, Cholesky factor) {
        double[] leverages = columns.stream()
                .map(block::onPivots)
                .mapToDouble(factor::forward)
                .toArray();
        return IntStream.range(0, leverages.length).reduce(0, (a, b) -> leverages[b] < leverages[a] ? b : a);
    }

    /** About 2^bits times the z on the pivots that the factored matrix takes to this column. */
    private BigInteger[] preimage(double[] column, Cholesky factor) {
        double[] z = block.onPivots(column);
        factor.solve(z);
        return Integers.rounded(Math.scalb(1.0, bits), z);
    }

    /** Takes off columns beyond the rank. Each is a multiple of its column by the denominator and by 2^bits. */
    private void subtract(List<BigInteger[]> surplus) {
        if (!surplus.isEmpty()) {
            BigInteger multiple = denominator.shiftLeft(2 * bits);
            rest = Integers.symmetric(
                    rest.length,
                    (i, j) -> rest[i][j].multiply(multiple).subtract(Integers.sumOfSquares(surplus, i, j)));
            denominator = denominator.multiply(multiple);
            surplus.forEach(v -> terms.add(WeightedRay.of(Rational.of(BigInteger.ONE, denominator), v)));
        }
    }

    /** One step, if it gives a nonnegative term. The division is exact, as in Bareiss's elimination. */
    private boolean reduce(BigInteger[] z) {
        BigInteger[] v = Integers.combination(z, rest, block.pivots);
        BigInteger pivot = IntStream.range(0, z.length)
                .mapToObj(k -> z[k].multiply(v[block.pivots[k]]))
                .reduce(BigInteger.ZERO, BigInteger::add);
        if (pivot.signum() <= 0 || !Integers.isRay(v)) {
            return false;
        }
        terms.add(WeightedRay.of(
                Rational.of(BigInteger.ONE, denominator.multiply(lastPivot).multiply(pivot)), v));
        rest = Integers.symmetric(
                rest.length,
                (i, j) ->
                        rest[i][j].multiply(pivot).subtract(v[i].multiply(v[j])).divide(lastPivot));
        lastPivot = pivot;
        return true;
    }
}
