package org.copos.core.internal.programs.reduction;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.numerics.Cholesky;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.Squares;
import org.copos.numerics.SymmetricEigensolver;

/**
 * Finds the positive semidefinite member M(y) of a pencil that has the largest rank.
 *
 * <p>It follows the path XZ = θI, with Z = M(y) + θI and X − θI orthogonal to the pencil, from θ = 1 towards 0, by
 * Mehrotra's predictor and corrector in the direction of Helmberg, Kojima and Monteiro. If X − θI becomes definite,
 * only 0 is semidefinite. Otherwise the eigenvalues of Z split into those that stay and those that fall with θ. The
 * limit is then refined to rounding level by Newton's method on XZ = 0, which is regular once the rank is known.
 */
final class SemidefiniteMember {
    private static final int MAX_STEPS = 60;
    private static final int REFINEMENTS = 12;

    final Pencil pencil;
    private final StopSignal stop;
    private double[] y;
    private double[][][] x;
    private double theta = 1;

    /** @param ranges for each block, rows that span the range of M(y) */
    @SuppressWarnings("ArrayRecordComponent")
    record Found(double[] y, double[][][] ranges) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Move(double[] y, double[][][] x, double[][][] z) {}

    SemidefiniteMember(Pencil pencil, StopSignal stop) {
        this.pencil = pencil;
        this.stop = stop;
        y = new double[pencil.size];
        x = blockwise(block -> pencil.at(block, y, 1));
    }

    /** The rank of that member in each block. Nothing if it is 0, or if it could not be found. */
    Optional<int[]> findRanks() {
        TreeMap<Double, double[]> path = new TreeMap<>();
        for (int step = 0; theta > ReductionTolerances.PATH_END; step++) {
            path.put(theta, y);
            if (step == MAX_STEPS || !advance()) {
                break;
            } else if (isDefinite(blockwise(block -> shifted(x[block], -1.001 * theta)))) {
                return Optional.empty();
            }
        }
        Map.Entry<Double, double[]> earlier = path.ceilingEntry(30 * theta);
        if (earlier == null || stop.isRaised()) {
            return Optional.empty();
        }
        int[] ranks = new int[x.length];
        Arrays.setAll(
                ranks,
                block -> rank(pencil.at(block, earlier.getValue(), earlier.getKey()), pencil.at(block, y, theta)));
        return IntStream.of(ranks).sum() == 0 ? Optional.empty() : Optional.of(ranks);
    }

    /** y, as far as it has been found. */
    double[] weights() {
        return y.clone();
    }

    /** The eigenvalues that stayed while θ fell (Tapia's indicator), which does not depend on their size. */
    private static int rank(double[][] before, double[][] after) {
        double[] earlier = SymmetricEigensolver.of(before).eigenvalues();
        double[] later = SymmetricEigensolver.of(after).eigenvalues();
        int first = later.length;
        while (first > 0 && later[first - 1] > 0.5 * earlier[first - 1]) {
            first--;
        }
        return later.length - first;
    }

    /** One step along the path. False if it could not be taken. */
    private boolean advance() {
        double[][][] z = blockwise(block -> pencil.at(block, y, theta));
        if (stop.isRaised() || !isDefinite(z)) {
            return false;
        }
        double[][][] inverse = blockwise(block -> inverse(z[block]));
        UnaryOperator<double[]> solver = pencil.normalEquations(x, inverse, 0, stop);
        Move predictor = move(solver, inverse, 0, blockwise(block -> pencil.at(block, new double[y.length], 0)));
        double reach = longestStep(predictor, z);
        double centring = Math.max(0.03, (1 - reach) * (1 - reach));
        Move move = move(
                solver,
                inverse,
                centring,
                blockwise(block -> times(reach, Products.times(predictor.x[block], predictor.z[block]))));
        double length = Math.min(1, 0.9 * longestStep(move, z));
        y = Vectors.plus(y, length, move.y);
        x = blockwise(block -> Squares.plus(x[block], length, move.x[block]));
        theta *= 1 - length * (1 - centring);
        return length > 1e-3;
    }

    /** Solves X·ΔZ + ΔX·Z = σθI − XZ − correction, with the shifts of both X and Z falling to σθ. */
    private Move move(UnaryOperator<double[]> solver, double[][][] inverse, double sigma, double[][][] correction) {
        double[][][] aim = blockwise(block -> shifted(times(-1, correction[block]), sigma * theta));
        double[] dy = solver.apply(pencil.adjoint(block -> shifted(
                Products.times(Squares.plus(aim[block], (1 - sigma) * theta, x[block]), inverse[block]),
                -sigma * theta)));
        double[][][] dz = blockwise(block -> pencil.at(block, dy, (sigma - 1) * theta));
        return new Move(
                dy,
                blockwise(block -> Squares.plus(
                        Squares.symmetrised(Products.times(
                                Squares.plus(aim[block], -1, Products.times(x[block], dz[block])), inverse[block])),
                        -1,
                        x[block])),
                dz);
    }

    private double longestStep(Move move, double[][][] z) {
        double length = 1.12;
        for (int block = 0; block < x.length; block++) {
            while (length > 1e-4
                    && (Cholesky.of(Squares.plus(x[block], length, move.x[block])) == null
                            || Cholesky.of(Squares.plus(z[block], length, move.z[block])) == null)) {
                length *= 0.88;
            }
        }
        return length;
    }

    /**
     * X is held to the null space of Z, and turns with it. That Z vanishes there is enforced by a penalty, with X as
     * its multiplier: ΔX = −X·ΔZ·Z⁺ − Z⁺·ΔZ·X − X(Z + ΔZ)X / penalty.
     */
    Optional<Found> refine(int[] ranks) {
        double[][][] ranges = new double[x.length][][];
        double error = Double.POSITIVE_INFINITY;
        for (int step = 0; step < REFINEMENTS && !stop.isRaised() && Vectors.isFinite(y); step++) {
            double[][][] weights = new double[x.length][][];
            double[][][] multipliers = new double[x.length][][];
            for (int block = 0; block < x.length; block++) {
                SymmetricEigensolver z = SymmetricEigensolver.of(pencil.at(block, y, 0));
                int order = pencil.orders[block];
                int nullity = order - ranks[block];
                double[][] vectors = z.eigenvectors(0, order);
                ranges[block] = Arrays.copyOfRange(vectors, nullity, order);
                double[][] projector = spectral(vectors, k -> k < nullity ? 1 : 0);
                x[block] = Squares.symmetrised(Products.times(projector, Products.times(x[block], projector)));
                weights[block] = Squares.plus(
                        spectral(vectors, k -> k < nullity ? 0 : 2 / z.eigenvalue(k)),
                        1 / ReductionTolerances.PENALTY,
                        x[block]);
                double[][] small = spectral(vectors, k -> k < nullity ? z.eigenvalue(k) : 0);
                multipliers[block] = Squares.plus(
                        x[block],
                        -1 / ReductionTolerances.PENALTY,
                        Products.times(x[block], Products.times(small, x[block])));
            }
            double[] dy = pencil.normalEquations(x, weights, ReductionTolerances.RIDGE, stop)
                    .apply(pencil.adjoint(block -> multipliers[block]));
            double[][][] dz = blockwise(block -> pencil.at(block, dy, 0));
            double[][][] turn = blockwise(block -> Products.times(x[block], dz[block]));
            error = Stream.of(turn)
                    .mapToDouble(block -> Kernels.frobeniusNorm(block) / block.length)
                    .reduce(0, Math::max);
            if (error < 1e-16) {
                break;
            }
            y = Vectors.plus(y, 1, dy);
            x = blockwise(block -> Squares.plus(
                    multipliers[block], -1, Squares.symmetrised(Products.times(turn[block], weights[block]))));
        }
        // Where Newton stalls, a face that is off by ε leaves a residual of only ε², and could pass for exact.
        return stop.isRaised() || !(error < ReductionTolerances.CONVERGED)
                ? Optional.empty()
                : Optional.of(new Found(y, ranges));
    }

    private double[][][] blockwise(IntFunction<double[][]> block) {
        return IntStream.range(0, pencil.orders.length).mapToObj(block).toArray(double[][][]::new);
    }

    private static boolean isDefinite(double[][][] blocks) {
        return Stream.of(blocks).allMatch(block -> Cholesky.of(block) != null);
    }

    /** Σ value(k) · v_k v_kᵀ. */
    private static double[][] spectral(double[][] vectors, IntToDoubleFunction value) {
        double[][] weighted = new double[vectors.length][];
        Arrays.setAll(weighted, k -> Vectors.scaled(value.applyAsDouble(k), vectors[k]));
        return Products.times(Products.transposed(vectors), weighted);
    }

    private static double[][] inverse(double[][] definite) {
        double[][] root = Objects.requireNonNull(Squares.inverseRoot(definite));
        return Products.timesTransposed(root, root);
    }

    private static double[][] times(double factor, double[][] a) {
        return Squares.affine(factor, a, 0);
    }

    private static double[][] shifted(double[][] a, double shift) {
        return Squares.affine(1, a, shift);
    }
}
