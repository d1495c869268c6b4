package org.copos.symcone;

import java.util.SplittableRandom;
import org.copos.api.InvalidInputException;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;
import org.copos.symcone.internal.search.LocalSearch;
import org.copos.symcone.internal.search.Minimization;
import org.copos.symcone.internal.search.Stopped;

/** The minimum on the slice as the largest λ for which Q − λ·eeᵀ is copositive. */
final class Bisection {
    /** Sizes of a random linear term that makes the minimiser unique. Too large a one favours a mere local minimum. */
    private static final double[] TIE_BREAKS = {1e-4, 1e-6, 1e-8};

    private final Minimization search;
    private final SymmetricCone cone;
    private final MembershipTest test;
    private final double[] identity;
    private final double[][] form;

    Bisection(Minimization search, MembershipTest test) {
        this.search = search;
        this.test = test;
        cone = SymmetricCone.of(search.request()).orElseThrow();
        identity = cone.identity();
        form = search.rows();
    }

    void run() {
        double low = Math.max(search.bound(), -2 * Kernels.frobeniusNorm(form));
        double high = search.value();
        // One test at the cutoff most often settles a request that has one.
        double level = search.target() < high ? search.target() - search.accuracy() / 3 : (low + high) / 2;
        while (!search.isComplete() && high - low > search.accuracy() / 4) {
            Membership membership = testAt(level, new double[form.length]);
            if (membership.verdict() == Membership.Verdict.UNKNOWN) {
                return;
            }
            if (membership.verdict() == Membership.Verdict.COPOSITIVE) {
                low = level;
                search.raiseBound(level - membership.tolerance() / search.unit() - shiftError(level));
            } else {
                membership.witnesses().forEach(this::offer);
                high = Math.min(level, search.value());
            }
            level = (low + high) / 2;
        }
        if (!search.isComplete() && search.value() > high) {
            recoverMinimizer(low, high);
        }
    }

    /** Rounding changes only entries where eeᵀ is 1, and the coordinates there are nonnegative with the sum 1. */
    private double shiftError(double level) {
        return 2 * Math.ulp(2 + Math.abs(level));
    }

    private void offer(double[] witness) {
        double[] point = Vectors.checkedCopy("the membership test's witness", witness, identity.length);
        double total = Vectors.dot(identity, point);
        if (!(total > 0)) {
            throw new InvalidInputException("the membership test's witness is 0 or lies outside the cone");
        }
        search.offer(Vectors.scaled(1 / total, point));
    }

    /** Tests the form that equals δᵀQδ + tilt·δ − level on the slice. */
    private Membership testAt(double level, double[] tilt) {
        search.step();
        SymmetricMatrix shifted = SymmetricMatrix.of(
                form.length,
                (i, j) -> search.unit()
                        * (form[i][j]
                                - level * identity[i] * identity[j]
                                + (tilt[i] * identity[j] + tilt[j] * identity[i]) / 2));
        StopSignal stop = search.request().stop();
        Membership membership = test.test(shifted, cone, stop);
        if (membership.verdict() == Membership.Verdict.UNKNOWN) {
            Stopped.check(stop);
        }
        return membership;
    }

    /**
     * Finds the minimiser when the tests name no witness. If local search fails, the tests still tell where it is: the
     * minimum of δᵀQδ + tilt·δ, as a function of the tilt, has the minimiser as its gradient.
     */
    private void recoverMinimizer(double low, double high) {
        LocalSearch local = new LocalSearch(search);
        local.explore(LocalSearch.FEW_STARTS);
        SplittableRandom random = new SplittableRandom(search.request().seed());
        for (double size : TIE_BREAKS) {
            if (search.value() > high + search.accuracy() / 2 && !search.isComplete()) {
                local.descend(
                        gradientAt(random.doubles(form.length, -size, size).toArray(), size / 100, low, high));
            }
        }
    }

    /** Forward differences of the minimum, which without a tilt lies between low and high. */
    private double[] gradientAt(double[] tilt, double step, double low, double high) {
        double reach = 2 * Vectors.norm(tilt);
        double base = minimumWith(tilt, low - reach, high + reach, step / 1000);
        double[] gradient = new double[form.length];
        for (int i = 0; i < gradient.length; i++) {
            double[] moved = tilt.clone();
            moved[i] += step;
            gradient[i] = (minimumWith(moved, base - 2 * step, base + 2 * step, step / 1000) - base) / step;
        }
        return gradient;
    }

    private double minimumWith(double[] tilt, double from, double to, double width) {
        double low = from;
        double high = to;
        while (high - low > Math.max(width, 4 * Math.ulp(high))) {
            double level = (low + high) / 2;
            if (testAt(level, tilt).verdict() == Membership.Verdict.COPOSITIVE) {
                low = level;
            } else {
                high = level;
            }
        }
        return (low + high) / 2;
    }
}
