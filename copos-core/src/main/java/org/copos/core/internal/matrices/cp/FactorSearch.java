package org.copos.core.internal.matrices.cp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.numerics.SymmetricEigensolver;

/** Rotates the Cholesky factor of a matrix towards a nonnegative factor, trying few columns first. */
final class FactorSearch {
    private static final int WINDOW = 30;
    /** Below this a random rotation is so cheap that a better start saves nothing. */
    private static final int MIN_SYMMETRIC_ORDER = 32;

    private static final int MAX_EDGE_ORDER = 300;
    private static final int MAX_THINNED = 500;

    private final ScaledMatrix target;
    private final PivotedCholesky cholesky;
    private final Rounds rounds;
    private final SplittableRandom random;

    FactorSearch(ScaledMatrix target, PivotedCholesky cholesky, Rounds rounds) {
        this.target = target;
        this.cholesky = cholesky;
        this.rounds = rounds;
        random = new SplittableRandom(rounds.run.settings().seed());
    }

    /** The best of {@code start} and a few new attempts. More effort means longer descents and wider factors. */
    Fit improve(Fit start, int effort) {
        StopSignal stop = rounds.run.stop();
        int rank = cholesky.rank();
        int widest = (int) Math.min(rank * (rank + 1L) / 2, rank * (2L + Integer.numberOfTrailingZeros(effort)));
        // Zeros leave a rotation with no spare column little room, and merging gets back to the rank anyway.
        int narrowest = target.hasZero() ? rank + 1 + rank / 8 : rank;
        Fit best = start;
        if (effort == 1
                && rank == target.order()
                && rank >= MIN_SYMMETRIC_ORDER
                && !target.hasZero()
                && rounds.begin(best)) {
            best = Rotation.symmetric(target.entries, stop)
                    .map(rotation -> attempt(rotation, effort, start))
                    .orElse(start);
        }
        for (int width : IntStream.of(narrowest, rank + 1 + rank / 8, rank + 2 + rank / 2, widest)
                .map(w -> Math.min(w, widest))
                .distinct()
                .toArray()) {
            if (best.isFactor() || !rounds.begin(best)) {
                break;
            }
            best = attempt(Rotation.random(cholesky.columns(), width, 0, random), effort, best);
        }
        return best.isFactor() || effort > 1 ? best : edgeByEdge().orElse(best);
    }

    /** The fit that a rotation leads to, if it is better than the best so far. */
    private Fit attempt(Rotation rotation, int effort, Fit best) {
        StopSignal stop = rounds.run.stop();
        List<double[]> rotated = rotation.descend(WINDOW * effort, stop);
        if (stop.isRaised()) {
            return best;
        }
        Fit attempt = new Fit(target, rotated).descend(WINDOW, stop);
        if (!attempt.isFactor()
                && attempt.error() < Tolerances.NEAR
                && attempt.columns().size() > cholesky.rank()) {
            // A sparse factor is often found with a few of its columns split in two.
            Fit narrow = new Fit(target, Columns.narrowed(attempt.columns(), cholesky.rank(), stop))
                    .descendOnFace(WINDOW, stop);
            if (narrow.isFactor()) {
                return narrow;
            }
        }
        if (!attempt.isFactor() && attempt.error() < Tolerances.NEAR) {
            attempt.descendOnFace(2 * WINDOW * effort, stop);
        }
        return attempt.isFactor() || attempt.error() < best.error() ? attempt : best;
    }

    /**
     * If I − N is positive semidefinite, with N the part of C off the diagonal, then C is a sum of one square for each
     * entry of N and a diagonal matrix (Drew, Johnson and Loewy). Such a matrix may need n²/4 columns.
     */
    private Optional<Fit> edgeByEdge() {
        int order = target.order();
        double[][] c = target.entries;
        if (order > MAX_EDGE_ORDER || target.mass() > 2 * order * (1 + Tolerances.RESIDUAL)) {
            return Optional.empty();
        }
        double[] d = SymmetricEigensolver.of(SymmetricMatrix.of(order, (i, j) -> i == j ? c[i][j] : -c[i][j])
                        .toArray())
                .eigenvector(0);
        List<double[]> columns = new ArrayList<>();
        for (int i = 0; i < order; i++) {
            double rest = c[i][i];
            for (int j = 0; j < order; j++) {
                double ratio = Math.abs(d[j] / d[i]);
                rest -= j != i && c[i][j] > 0 ? c[i][j] * ratio : 0;
                if (j < i && c[i][j] > 0) {
                    double[] column = new double[order];
                    column[i] = Math.sqrt(c[i][j] * ratio);
                    column[j] = c[i][j] / column[i];
                    columns.add(column);
                }
            }
            if (rest > Tolerances.DIAGONAL_NOISE) {
                double[] column = new double[order];
                column[i] = Math.sqrt(rest);
                columns.add(column);
            }
        }
        return Optional.of(new Fit(target, columns)).filter(Fit::isFactor);
    }

    /**
     * Merges columns and descends, again and again. A wide fit that has stalled is often a factor whose columns are
     * each smeared over several. The result is a factor, or else the fit with the least error.
     */
    Fit narrowed(Fit wide, int effort) {
        StopSignal stop = rounds.run.stop();
        Fit best = wide;
        Fit fit = wide;
        while (!best.isFactor()
                && fit.error() < Tolerances.NEAR
                && fit.columns().size() > cholesky.rank()
                && rounds.begin(fit)) {
            int width = fit.columns().size() - 1 - (fit.columns().size() - cholesky.rank()) / 6;
            fit = new Fit(target, Columns.narrowed(fit.columns(), width, stop))
                    .descendOnFace(2 * WINDOW * effort, stop);
            best = fit.isFactor() || fit.error() < best.error() ? fit : best;
        }
        return best;
    }

    /** A factor with fewer columns, for as long as they can make up for those that are merged away. */
    Fit thinned(Fit factor) {
        StopSignal stop = rounds.run.stop();
        Fit best = factor;
        int count = best.columns().size() > MAX_THINNED ? 0 : best.columns().size() - cholesky.rank();
        while (count > 0 && rounds.begin(best)) {
            List<double[]> fewer =
                    Columns.narrowed(best.columns(), best.columns().size() - count, stop);
            Fit attempt = new Fit(target, fewer).descendOnFace(WINDOW, stop);
            best = attempt.isFactor() ? attempt : best;
            count = attempt.isFactor() ? Math.min(count, best.columns().size() - cholesky.rank()) : count / 2;
        }
        return best;
    }
}
