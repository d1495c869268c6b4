package org.copos.core.internal.matrices.cp;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.Evidence;
import org.copos.api.Vectors;
import org.copos.core.internal.matrices.exact.Prover;
import org.copos.core.internal.runtime.Candidate;
import org.copos.core.internal.runtime.Finding;
import org.copos.core.internal.runtime.Run;

/** Improves a fit until its residual seems to separate, drops the rows that it can do without, and proves the rest. */
final class SeparatorSearch {
    /** Up to order 4 every doubly nonnegative matrix is completely positive. */
    private static final int SMALLEST = 5;

    private static final int WINDOW = 25;
    private static final int ROUNDS = 20;
    private static final int SINGLE_TRIES = 4;

    /** Dropping rows is not worth a fall in the distance by more than this. */
    private static final double MAX_LOSS = 30;

    private final Rounds rounds;
    private final Run run;
    private final int effort;

    /** A fit whose residual would separate if it fell short of copositive by no more than was seen. */
    private record NearSeparator(Fit fit, double shortfall) {}

    SeparatorSearch(Rounds rounds, int effort) {
        this.rounds = rounds;
        this.effort = effort;
        run = rounds.run;
    }

    /** A refutation, if one is found. The fit is improved either way, and may end as a factor. */
    Optional<Refutation> refute(Fit fit) {
        Deque<NearSeparator> found = new ArrayDeque<>();
        for (Optional<NearSeparator> near = settle(fit, 0);
                near.isPresent();
                near = smaller(near.get().fit())) {
            found.push(near.get());
        }
        for (NearSeparator near : found) {
            Optional<Refutation> refutation = certify(near);
            if (refutation.isPresent()) {
                return refutation;
            }
        }
        return Optional.empty();
    }

    /**
     * Adds columns and descends, until there is a near separator, a factor, an error below the floor, or no effort
     * left.
     */
    private Optional<NearSeparator> settle(Fit fit, double floor) {
        int widest = Math.max(fit.columns().size(), 3 * fit.target.order()) + effort * fit.target.order();
        for (int round = 0; round < ROUNDS * effort && fit.columns().size() <= widest && rounds.begin(fit); round++) {
            fit.descend(WINDOW * effort, run.stop());
            if (fit.isFactor() || fit.error() < floor || run.stop().isRaised()) {
                break;
            }
            List<Candidate> points = fit.lowPoints(run);
            double shortfall = Math.max(0, -points.get(0).value());
            if (shortfall * fit.target.mass() < -fit.target.dot(fit.residual()) / 2) {
                return Optional.of(new NearSeparator(fit, shortfall));
            }
            points.forEach(point -> fit.add(point.point()));
        }
        return Optional.empty();
    }

    /** A near separator without the rows where the residual is least: a fifth of them if that works, or else fewer. */
    private Optional<NearSeparator> smaller(Fit fit) {
        int order = fit.target.order();
        int[] byWeight = IntStream.range(0, order)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Vectors.norm(fit.residual()[i])))
                .mapToInt(i -> i)
                .toArray();
        Optional<NearSeparator> near = Optional.empty();
        for (int count = (order - SMALLEST) / 5; count > 1 && near.isEmpty(); count /= 2) {
            near = without(fit, byWeight, 0, count);
        }
        for (int k = 0; k < SINGLE_TRIES && order > SMALLEST && near.isEmpty(); k++) {
            near = without(fit, byWeight, k, k + 1);
        }
        return near;
    }

    private Optional<NearSeparator> without(Fit fit, int[] byWeight, int from, int to) {
        int[] kept = IntStream.range(0, byWeight.length)
                .filter(k -> k < from || k >= to)
                .map(k -> byWeight[k])
                .sorted()
                .toArray();
        return settle(fit.restrictedTo(kept), fit.error() / MAX_LOSS);
    }

    /** Rounds a near separator and proves it. A point that disproves it is a column that the fit lacked. */
    private Optional<Refutation> certify(NearSeparator first) {
        Fit fit = first.fit();
        Optional<NearSeparator> near = Optional.of(first);
        for (int attempt = 0; attempt < ROUNDS && near.isPresent(); attempt++) {
            Optional<RoundedSeparator> rounded =
                    RoundedSeparator.of(fit.target, fit.residual(), near.get().shortfall());
            if (rounded.isEmpty()) {
                break;
            }
            Prover prover = rounded.get().prove(run);
            if (prover.isProvedCopositive()) {
                return Optional.of(Refutation.proved(rounded.get().separator()));
            }
            if (prover.witness().isPresent()) {
                double[] point = prover.witness().get().direction(fit.target.order());
                Arrays.setAll(point, i -> point[i] * fit.target.scale(i));
                fit.add(point);
            } else {
                double lift = rounded.get().lift();
                double room = (lift - near.get().shortfall()) / 4;
                Finding finding = run.minimize(
                        fit.request(run).withCutoff(2 * room - lift).withAccuracy(room));
                if (finding.lowerBound() > -lift) {
                    return Optional.of(new Refutation(
                            rounded.get().separator(), finding.evidence().and(Evidence.NUMERICAL)));
                }
                if (finding.best().value() >= 2 * room - lift) {
                    break;
                }
                fit.add(finding.best().point());
            }
            near = settle(fit, 0);
        }
        return Optional.empty();
    }
}
