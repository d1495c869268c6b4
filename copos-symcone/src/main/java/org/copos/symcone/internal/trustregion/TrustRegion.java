package org.copos.symcone.internal.trustregion;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;
import org.copos.numerics.SymmetricEigensolver;
import org.copos.symcone.internal.algebra.Tolerances;
import org.copos.symcone.internal.search.Stopped;

/**
 * The minimum of yᵀBy over y = (1, w) with ‖w‖ ≤ 1, that is, of c + 2gᵀw + wᵀHw on the unit ball. In the eigenbasis
 * of H, with eigenvalues λ₁ ≤ λ₂ ≤ …, a stationary point with the multiplier μ has w_i = −g_i / (λ_i + μ). The code
 * works with the shift s = λ₁ + μ, which keeps its relative accuracy near the hard case s = 0.
 */
public final class TrustRegion {
    private static final int MAX_STEPS = 200;

    private final double constant;
    private final double norm;
    private final SymmetricEigensolver basis;
    private final double[] gradient;
    private final double lowest;
    /** λ_i − λ₁. */
    private final double[] gaps;
    /** The shift of the global minimum. */
    private final double shift;

    /** B has order at least 2 and about unit size. */
    public TrustRegion(double[][] form, StopSignal stop) {
        int order = form.length;
        constant = form[0][0];
        norm = Kernels.frobeniusNorm(form);
        double[][] hessian = new double[order - 1][];
        Arrays.setAll(hessian, i -> Arrays.copyOfRange(form[i + 1], 1, order));
        basis = new SymmetricEigensolver(order - 1);
        Stopped.unless(basis.decompose(hessian, work -> !stop.isRaised()));
        gradient = basis.toEigenbasis(Arrays.copyOfRange(form[0], 1, order));
        gaps = basis.eigenvalues();
        lowest = gaps[0];
        Arrays.setAll(gaps, i -> gaps[i] - lowest);
        shift = globalShift();
    }

    /** The Lagrangian dual value, which bounds the minimum for every μ ≥ 0 with s > 0, less rounding errors. */
    public double lowerBound() {
        double dual = constant + Vectors.dot(gradient, stationary(shift)) - (shift - lowest);
        return dual - 2 * Tolerances.rounding(gaps.length) * norm;
    }

    /**
     * Points y of the ball: a global minimiser first, and one from each connected set of local minimisers among them.
     * Martínez (1994) showed that at most one local minimiser is not global.
     */
    public List<double[]> minimizers() {
        double[] global = stationary(shift);
        if (lowest >= 0) {
            return List.of(point(global));
        }
        fillToSphere(global);
        // In the hard case the mirror image is a second global minimiser.
        double[] mirror = global.clone();
        mirror[0] = -mirror[0];
        return List.of(point(global), point(otherLocalMinimizer().orElse(mirror)));
    }

    /** Newton's method on 1/‖w(s)‖ = 1, which is concave, so that the iterates rise to the root. */
    private double globalShift() {
        double s = Math.max(lowest, Math.max(Tolerances.LEAST_SHIFT * norm, Tolerances.TINY));
        for (int i = 0; i < gaps.length; i++) {
            s = Math.max(s, Math.abs(gradient[i]) - gaps[i]);
        }
        for (int step = 0; step < MAX_STEPS; step++) {
            double[] w = stationary(s);
            double squares = Vectors.dot(w, w);
            double next = s + (Math.sqrt(squares) - 1) * squares / decline(w, s);
            if (!(next > s)) {
                break;
            }
            s = next;
        }
        return s;
    }

    /** The root of ‖w(s)‖² = 1 nearest to the pole at 0 with λ₁ − λ₂ &lt; s &lt; 0, where the function is convex. */
    private Optional<double[]> otherLocalMinimizer() {
        double limit = gaps.length > 1 ? Math.max(lowest, -gaps[1]) : lowest;
        double s = -Math.abs(gradient[0]);
        for (int step = 0; s > limit && s < -Tolerances.TINY; step++) {
            double[] w = stationary(s);
            double slope = -2 * decline(w, s);
            double next = s - (Vectors.dot(w, w) - 1) / slope;
            if (slope <= 0 || next >= s || step == MAX_STEPS) {
                fillToSphere(w);
                return Optional.of(w);
            }
            s = next;
        }
        return Optional.empty();
    }

    private double[] stationary(double s) {
        double[] w = new double[gaps.length];
        Arrays.setAll(w, i -> -gradient[i] / (gaps[i] + s));
        return w;
    }

    /** Half the rate at which ‖w(s)‖² falls as s grows. */
    private double decline(double[] w, double s) {
        double sum = 0;
        for (int i = 0; i < w.length; i++) {
            sum += w[i] * w[i] / (gaps[i] + s);
        }
        return sum;
    }

    /** In the hard case, lengthens w along the first eigenvector until it reaches the sphere. */
    private static void fillToSphere(double[] w) {
        double missing = 1 - Vectors.dot(w, w);
        if (missing > Tolerances.rounding(w.length)) {
            w[0] = Math.copySign(Math.sqrt(w[0] * w[0] + missing), w[0]);
        }
    }

    private double[] point(double[] coordinates) {
        double[] w = basis.fromEigenbasis(coordinates);
        double length = Math.max(1, Vectors.norm(w));
        double[] y = new double[w.length + 1];
        Arrays.setAll(y, i -> i == 0 ? 1 : w[i - 1] / length);
        return y;
    }
}
