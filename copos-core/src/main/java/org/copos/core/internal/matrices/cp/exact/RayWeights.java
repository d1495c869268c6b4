package org.copos.core.internal.matrices.cp.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.core.internal.matrices.exact.Point;
import org.copos.numerics.Kernels;

/** Writes a block as a nonnegative sum over given rays: floating point picks the rays, and the weights are exact. */
final class RayWeights {
    /** The most word operations, roughly, that one exact solve may take: some ten seconds. */
    private static final double MAX_WORK = 5e10;

    private RayWeights() {}

    static Optional<List<WeightedRay>> find(ExactBlock block, List<Point> rays, StopSignal stop) {
        int order = block.order();
        double[][] whitened = rays.stream()
                .map(ray -> unit(block.whitened(ray.direction(order))))
                .toArray(double[][]::new);
        if (whitened.length < block.pivots.length) {
            return Optional.empty();
        }
        return NonnegativeLeastSquares.exactSupport(whitened, stop)
                .flatMap(support -> solve(block, support.stream().map(rays::get).toList(), stop));
    }

    /**
     * A ray that is 0 on the pivots lies outside the range. Any direction will do for it, as no sum with it is exact.
     */
    private static double[] unit(double[] y) {
        y[0] += Vectors.norm(y) == 0 ? 1 : 0;
        return Vectors.scaled(1 / Vectors.norm(y), y);
    }

    private static Optional<List<WeightedRay>> solve(ExactBlock block, List<Point> rays, StopSignal stop) {
        int count = rays.size();
        List<BigInteger[]> vectors = rays.stream()
                .map(ray -> ray.dense(block.order()).stream()
                        .map(Rational::numerator)
                        .toArray(BigInteger[]::new))
                .toList();
        int[][] entries = independentEntries(block, rays, stop);
        BigInteger[][] system = new BigInteger[count][count + 1];
        double bits = 0;
        for (int e = 0; e < entries.length; e++) {
            int i = entries[e][0];
            int j = entries[e][1];
            Arrays.setAll(
                    system[e], k -> k < count ? vectors.get(k)[i].multiply(vectors.get(k)[j]) : block.integers()[i][j]);
            bits += Arrays.stream(system[e], 0, count)
                    .mapToInt(BigInteger::bitLength)
                    .max()
                    .orElseThrow();
        }
        if (entries.length < count || Math.pow(count, 3) * Math.pow(bits / Long.SIZE, 2) > MAX_WORK) {
            return Optional.empty();
        }
        return Echelon.of(system, stop)
                .filter(echelon -> echelon.rank() == count && echelon.columns()[count - 1] == count - 1)
                .flatMap(echelon -> confirmed(block, vectors, echelon, stop));
    }

    /** One entry for each ray, whose equations are far from dependent, by elimination with pivoting. */
    private static int[][] independentEntries(ExactBlock block, List<Point> rays, StopSignal stop) {
        List<int[]> entries = new ArrayList<>();
        for (int i : block.pivots) {
            Arrays.stream(block.pivots)
                    .filter(j -> j <= i && block.rounded().get(i, j) > 0)
                    .forEach(j -> entries.add(new int[] {i, j}));
        }
        double[][] terms = rays.stream()
                .map(ray -> ray.direction(block.order()))
                .map(v ->
                        entries.stream().mapToDouble(at -> v[at[0]] * v[at[1]]).toArray())
                .toArray(double[][]::new);
        List<int[]> chosen = new ArrayList<>();
        for (int k = 0; k < terms.length && !stop.isRaised(); k++) {
            double[] term = terms[k];
            int e = IntStream.range(0, term.length).reduce(0, (a, b) -> Math.abs(term[b]) > Math.abs(term[a]) ? b : a);
            chosen.add(entries.get(e));
            for (int l = k + 1; l < terms.length; l++) {
                Kernels.addScaled(-terms[l][e] / term[e], term, terms[l]);
            }
        }
        return chosen.toArray(int[][]::new);
    }

    /** The terms, if no weight is negative and they give every entry, not only those that were solved for. */
    private static Optional<List<WeightedRay>> confirmed(
            ExactBlock block, List<BigInteger[]> vectors, Echelon solved, StopSignal stop) {
        int count = vectors.size();
        BigInteger[] numerators =
                Arrays.stream(solved.rows()).map(row -> row[count]).toArray(BigInteger[]::new);
        if (Arrays.stream(numerators)
                .anyMatch(numerator -> numerator.signum() * solved.pivot().signum() < 0)) {
            return Optional.empty();
        }
        for (int i = 0; i < block.order(); i++) {
            int row = i;
            int[] through = IntStream.range(0, count)
                    .filter(k -> vectors.get(k)[row].signum() != 0)
                    .toArray();
            BigInteger[] weights = Arrays.stream(through)
                    .mapToObj(k -> numerators[k].multiply(vectors.get(k)[row]))
                    .toArray(BigInteger[]::new);
            BigInteger[] sum = Integers.combination(weights, vectors.toArray(BigInteger[][]::new), through);
            if (stop.isRaised()
                    || IntStream.rangeClosed(0, i)
                            .anyMatch(j -> !sum[j].equals(block.integers()[row][j].multiply(solved.pivot())))) {
                return Optional.empty();
            }
        }
        BigInteger denominator = solved.pivot().multiply(block.denominator());
        return Optional.of(IntStream.range(0, count)
                .filter(k -> numerators[k].signum() != 0)
                .mapToObj(k -> WeightedRay.of(Rational.of(numerators[k], denominator), vectors.get(k)))
                .toList());
    }
}
