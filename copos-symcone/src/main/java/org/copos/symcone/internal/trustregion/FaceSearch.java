package org.copos.symcone.internal.trustregion;

import java.util.Arrays;
import java.util.function.Consumer;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;
import org.copos.symcone.internal.algebra.Tolerances;
import org.copos.symcone.internal.search.Minimization;

/**
 * The global minimum over an orthant times a Lorentz cone, face by face.
 *
 * <p>With t just below the best value, A = Q − t·eeᵀ has a witness, a nonzero (x, y) in the cone with a value of at
 * most 0, unless the minimum exceeds t. Take one whose x has a minimal support S, with y = 0 if that is possible.
 *
 * <ul>
 *   <li>If y = 0, then A is positive definite on S without its last ray, whose pivot is not positive and gives x.
 *   <li>Otherwise A is positive definite on S, and x may be taken as the unconstrained best reply to y. That reply
 *       stays positive while y moves downhill on the Schur complement, or S would not be minimal. So y may be taken as
 *       a local minimiser of a trust-region problem.
 * </ul>
 *
 * The search visits every positive definite S and tries those points. Each success lowers t and starts it again.
 */
public final class FaceSearch {
    private final Minimization search;
    private final RaysAndBall basis;
    private final double[][] form;
    private final int rays;
    private final int order;
    /** The rays of S, and the row of the Schur complement by which each was eliminated. */
    private final int[] pivots;

    private final double[][] pivotRows;
    /** A point with a lower value than this is a success. */
    private double enough;

    public FaceSearch(Minimization search, RaysAndBall basis) {
        this.search = search;
        this.basis = basis;
        form = basis.formOf(search);
        rays = basis.rays();
        order = form.length;
        pivots = new int[rays];
        pivotRows = new double[rays][];
    }

    /** {@code polish} may offer the search a better point near each success. */
    public void run(Consumer<double[]> polish) {
        while (!search.isComplete()) {
            // Witnesses have values up to t, so the distance to `enough` leaves room for rounding errors.
            double level = search.target() - 0.75 * search.accuracy();
            enough = search.target() - 0.25 * search.accuracy();
            if (succeeds(shifted(level), 0, 0)) {
                polish.accept(search.points().get(0));
            } else {
                search.raiseBound(level - Tolerances.rounding(order) * Kernels.frobeniusNorm(form));
                return;
            }
        }
    }

    private double[][] shifted(double level) {
        int identitySupport = Math.min(rays + 1, order);
        double[][] shifted = new double[order][];
        Arrays.setAll(shifted, i -> form[i].clone());
        for (int i = 0; i < identitySupport; i++) {
            for (int j = 0; j < identitySupport; j++) {
                shifted[i][j] -= level;
            }
        }
        return shifted;
    }

    /** Searches the supports that add rays from {@code next} on to the first {@code depth} pivots. */
    private boolean succeeds(double[][] schur, int depth, int next) {
        search.step();
        if (order > rays && succeedsOnBall(schur, depth)) {
            return true;
        }
        for (int ray = next; ray < rays; ray++) {
            double[] direction = new double[order];
            direction[ray] = 1;
            // A pivot that is positive by rounding alone must not hide its witness, so every pivot's point is tried.
            if (isSuccess(direction, depth)) {
                return true;
            }
            if (schur[ray][ray] > Tolerances.rounding(depth)) {
                pivots[depth] = ray;
                pivotRows[depth] = schur[ray];
                if (succeeds(eliminate(schur, ray), depth + 1, ray + 1)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean succeedsOnBall(double[][] schur, int depth) {
        double[][] block = new double[order - rays][];
        Arrays.setAll(block, i -> Arrays.copyOfRange(schur[rays + i], rays, order));
        TrustRegion region = new TrustRegion(block, search.request().stop());
        if (region.lowerBound() > 0) {
            return false;
        }
        for (double[] y : region.minimizers()) {
            double[] point = new double[order];
            System.arraycopy(y, 0, point, rays, y.length);
            if (isSuccess(point, depth)) {
                return true;
            }
        }
        return false;
    }

    /** The Schur complement, in the rows and columns after the pivot. */
    private double[][] eliminate(double[][] schur, int pivot) {
        double[] column = Vectors.scaled(1 / Math.sqrt(schur[pivot][pivot]), schur[pivot]);
        double[][] complement = schur.clone();
        for (int i = pivot + 1; i < order; i++) {
            complement[i] = Vectors.plus(schur[i], -column[i], column);
        }
        return complement;
    }

    /** Completes a point by the best reply on the pivots, cut off at 0, and offers it if it may be good enough. */
    private boolean isSuccess(double[] point, int depth) {
        for (int d = depth - 1; d >= 0; d--) {
            point[pivots[d]] = -Vectors.dot(pivotRows[d], point) / pivotRows[d][pivots[d]];
        }
        double total = order > rays ? point[rays] : 0;
        for (int ray = 0; ray < rays; ray++) {
            point[ray] = Math.max(0, point[ray]);
            total += point[ray];
        }
        double[] onSlice = Vectors.scaled(1 / total, point);
        double value = 0;
        for (int i = 0; i < order; i++) {
            value += onSlice[i] == 0 ? 0 : onSlice[i] * Vectors.dot(form[i], onSlice);
        }
        if (value < enough) {
            search.offer(basis.original(onSlice));
        }
        return search.value() < enough;
    }
}
