package org.copos.core.internal.matrices.cp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.copos.api.ExactMatrix;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.core.internal.matrices.cp.exact.DominantRemainder;
import org.copos.core.internal.matrices.cp.exact.ExactBlock;
import org.copos.core.internal.matrices.cp.exact.RankReduction;
import org.copos.core.internal.matrices.cp.exact.RoundedRays;
import org.copos.core.internal.matrices.cp.exact.SumTolerances;
import org.copos.core.internal.matrices.cp.exact.WeightedRay;
import org.copos.core.internal.matrices.exact.Components;
import org.copos.numerics.SymmetricEigensolver;

/** Makes the numerical factor of one connected block into an exact nonnegative sum, or notes why it could not. */
final class ExactFactorSearch {
    /** Rows whose sizes differ by more binary digits than this are scaled apart before small rays are sought. */
    private static final int MAX_SPREAD = 10;

    /** Beyond this many numbers, a sum with a term for each nonzero entry is too large to hand on. */
    private static final double MAX_NUMBERS = 1.5e7;

    /** Elimination in the range makes numbers whose length grows with the rank, and takes minutes beyond this. */
    private static final int MAX_SINGULAR_RANK = 64;

    /** The most independent entries for which a factor with a column for each is sought. */
    private static final int MAX_UNKNOWNS = 120;

    private static final int WINDOW = 60;
    private static final int RESTARTS = 3;

    private final ScaledMatrix target;
    private final PivotedCholesky cholesky;
    private final Fit factor;
    private final Rounds rounds;
    private final StopSignal stop;
    private final SplittableRandom random;
    private final int rank;

    /** The block with a diagonal near 1, and with its rows in their given proportions if those are moderate. */
    private final ExactBlock balanced;

    private final ExactBlock plain;
    private String obstacle = "it seems to lie on the boundary of the cone, and no small integer rays fit it";

    ExactFactorSearch(Fit factor, PivotedCholesky cholesky, Rounds rounds) {
        this.factor = factor;
        this.cholesky = cholesky;
        this.rounds = rounds;
        target = factor.target;
        stop = rounds.run.stop();
        random = new SplittableRandom(rounds.run.settings().seed());
        rank = cholesky.rank();
        balanced = target.exact(cholesky.pivots(), 0);
        plain = target.exact(cholesky.pivots(), MAX_SPREAD);
    }

    /** Why {@link #find} found nothing, if it was not stopped. */
    String obstacle() {
        return obstacle;
    }

    /** The terms, on the rows of the whole input. */
    Optional<List<WeightedRay>> find() {
        RoundedRays rays = rays(factor);
        Optional<List<WeightedRay>> sum = unscaled(plain, rays.small().or(() -> beside(rays.rigid())));
        if (sum.isPresent() || (rank < target.order() && !isWorkablySingular())) {
            return sum;
        }
        return withDominantRemainder().or(this::byRankReduction).or(this::fromManyColumns);
    }

    /** These terms, and a sum for what they leave of the plain block. */
    private Optional<List<WeightedRay>> beside(List<WeightedRay> known) {
        Optional<ExactMatrix> rest = known.isEmpty() ? Optional.empty() : plain.without(known);
        if (rest.isEmpty() || !DoublyNonnegative.isZeroBesideZeroDiagonal(rest.get(), stop)) {
            return Optional.empty();
        }
        List<WeightedRay> terms = new ArrayList<>(known);
        for (int[] rows : Components.of(rest.get(), sign -> sign != 0, stop)) {
            ScaledMatrix part = ScaledMatrix.balanced(rest.get(), rows);
            PivotedCholesky triangle = new PivotedCholesky(part, stop);
            Optional<List<WeightedRay>> sum = factorFrom(new Fit(part, Columns.clipped(triangle.columns())), triangle)
                    .flatMap(fit -> new ExactFactorSearch(fit, triangle, rounds).find());
            if (sum.isEmpty()) {
                return sum;
            }
            terms.addAll(sum.get());
        }
        // The signal may have cut the list of components short.
        return stop.isRaised() ? Optional.empty() : Optional.of(terms);
    }

    /** A brief search, which asks no oracle. */
    private Optional<Fit> factorFrom(Fit start, PivotedCholesky triangle) {
        FactorSearch search = new FactorSearch(start.target, triangle, rounds);
        Fit fit = start;
        for (int effort = 1; effort <= 2 && !fit.isFactor(); effort++) {
            fit = search.narrowed(search.improve(fit, effort), effort);
        }
        return Optional.of(fit).filter(Fit::isFactor);
    }

    private boolean isWorkablySingular() {
        if (rank > MAX_SINGULAR_RANK) {
            obstacle = "it is singular, its rank is above " + MAX_SINGULAR_RANK + ", and no small integer rays fit it";
            return false;
        }
        if (balanced.provablyExceedsRank(stop)) {
            obstacle = "it is singular only to within rounding, so as it is written it may lie just outside the cone";
            return false;
        }
        return true;
    }

    private Optional<List<WeightedRay>> withDominantRemainder() {
        int order = target.order();
        if (rank < order) {
            return Optional.empty();
        }
        if ((double) (target.nonzeros() + order) * target.source.order() > MAX_NUMBERS) {
            obstacle = "the sum, with a vector for each nonzero entry, would be too large to write down";
            return Optional.empty();
        }
        SymmetricEigensolver solver = new SymmetricEigensolver(order);
        if (!solver.decompose(balanced.rounded().toArray(), work -> !stop.isRaised())) {
            return Optional.empty();
        }
        double least = solver.eigenvalue(0);
        for (double share : SumTolerances.RESERVES) {
            double room = Math.max(SumTolerances.LEAST_ROOM, share * least / order);
            Optional<List<WeightedRay>> sum = factorOf(DominantRemainder.reduced(balanced, room))
                    .flatMap(columns -> DominantRemainder.find(balanced, columns, room, stop));
            if (sum.isPresent()) {
                return unscaled(balanced, sum);
            }
        }
        return Optional.empty();
    }

    /** The columns of a factor of a matrix close to the balanced block, with exactly its zeros. */
    private Optional<List<double[]>> factorOf(SymmetricMatrix matrix) {
        ScaledMatrix nearby = ScaledMatrix.balanced(
                ExactMatrix.of(matrix), IntStream.range(0, matrix.order()).toArray());
        Fit start = new Fit(nearby, factor.columns()).descendOnFace(WINDOW, stop);
        return factorFrom(start, new PivotedCholesky(nearby, stop))
                .map(found -> found.onCliques(WINDOW, stop).columns().stream()
                        .map(nearby::unscaledColumn)
                        .toList());
    }

    private Optional<List<WeightedRay>> byRankReduction() {
        if (target.hasZero() || rank > MAX_SINGULAR_RANK) {
            return Optional.empty();
        }
        // A factor as narrow as the rank gives numbers half as long.
        for (int width : new int[] {rank, rank, rank + 2 + rank / 2, 3 * rank}) {
            for (double floor : SumTolerances.FLOORS) {
                if (!rounds.begin(factor)) {
                    return Optional.empty();
                }
                Fit fit = new Fit(
                        target,
                        Rotation.random(cholesky.columns(), width, floor / Math.sqrt(width), random)
                                .descend(WINDOW, stop));
                double least = fit.columns().stream()
                        .flatMapToDouble(Arrays::stream)
                        .min()
                        .orElseThrow();
                Optional<List<WeightedRay>> sum = least > SumTolerances.POSITIVITY_SAFETY * fit.error()
                        ? RankReduction.find(balanced, columns(balanced, fit), stop)
                        : Optional.empty();
                if (sum.isPresent()) {
                    return unscaled(balanced, sum);
                }
            }
        }
        return Optional.empty();
    }

    /** Columns that span all that the block's zeros and range allow can be rounded, if their weights change. */
    private Optional<List<WeightedRay>> fromManyColumns() {
        int unknowns = (int) Math.min(rank * (rank + 1L) / 2, target.nonzeros());
        int width = unknowns <= MAX_UNKNOWNS ? 2 * unknowns : 2 * rank;
        for (int restart = 1; restart <= RESTARTS && rank <= MAX_UNKNOWNS && rounds.begin(factor); restart++) {
            Fit fit = new Fit(
                    target,
                    Rotation.random(cholesky.columns(), width, 0, random).descend(restart * WINDOW, stop));
            if (fit.descendOnFace(restart * WINDOW, stop).error() < Tolerances.NEAR) {
                RoundedRays rays = rays(fit.onCliques(WINDOW, stop));
                Optional<List<WeightedRay>> sum = rays.small().or(rays::fine);
                if (sum.isPresent()) {
                    return unscaled(plain, sum);
                }
            }
        }
        return Optional.empty();
    }

    private RoundedRays rays(Fit fit) {
        return new RoundedRays(plain, columns(plain, fit), stop);
    }

    private List<double[]> columns(ExactBlock block, Fit fit) {
        return fit.columns().stream()
                .map(column -> target.columnOf(block, column))
                .toList();
    }

    private static Optional<List<WeightedRay>> unscaled(ExactBlock block, Optional<List<WeightedRay>> sum) {
        return sum.map(terms -> terms.stream().map(block::unscaled).toList());
    }
}
