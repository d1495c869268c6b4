package org.copos.numerics.search.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.Vectors;
import org.copos.numerics.Cholesky;
import org.copos.numerics.Kernels;
import org.copos.numerics.SemidefiniteProjection;
import org.copos.numerics.search.tree.Pass;
import org.copos.numerics.search.tree.ProofLog;
import org.copos.numerics.search.tree.Subtree;
import org.copos.numerics.search.tree.WarmStart;
import org.jspecify.annotations.Nullable;

/**
 * The doubly nonnegative bound of a subtree. A minimal witness x can be taken with (Ax)_i = 0 for every chosen i. So
 * there is none if some P ≤ A, entry by entry, is positive semidefinite on that subspace. Douglas–Rachford splitting,
 * which is ADMM for two sets, looks for P, and a Cholesky factorisation confirms it.
 *
 * <p>If the subtree holds a zero of A, then P must send it to zero, and lies on a face of the semidefinite cone. The
 * splitting would creep towards that face, so it is confined to it from the start.
 *
 * <p>Below the root, distances are measured in DMD, where D² is each vertex's weight in the parent's solution. The few
 * vertices that decide the bound then converge faster.
 *
 * <p>Triangle inequalities and their kin would add nothing. On the simplex, a nonnegative X with x = Xe is a
 * distribution over sets of at most two vertices, so it lies in the Boolean quadric polytope already.
 */
final class Relaxation {
    private static final double OVER_RELAXATION = 1.6;

    private static final int PATIENCE = 20;

    /** Below the root, a violation that stays this large is a gap, which branching closes sooner than waiting does. */
    private static final double WIDE_GAP = 1e-3;

    private static final int SHORT_PATIENCE = 8;

    /** Every vertex has at least this share of the largest weight. */
    private static final double LEAST_WEIGHT = 0.05;

    private static final int BOUND_ITERATIONS = 60;

    /** An eigensolver's multiplications in one unit of a pass's work. */
    private static final int MULTIPLICATIONS_PER_UNIT = 4;

    private final Pass pass;
    private final Pass.Worker worker;
    private final int order;
    private final int chosen;
    private final int[] vertices;
    private final int[] places;
    private final @Nullable ProofLog log;

    /** A on the subtree's vertices, the chosen first. */
    private final double[][] target;

    /** The splitting's own sequence M. */
    private final double[][] state;

    /** The least X that makes P = M + X semidefinite on the subspace, with the known zeros in its kernel there. */
    private final double[][] lift;

    private final double[][] scratch;
    private final Subspace subspace;

    /** The diagonal of D. */
    private final double[] scales;

    private final double[] inverseScales;

    /** The subspace in the coordinates of DMD. */
    private final Subspace scaled;

    /** The part of that which is orthogonal to the known zeros in it, if there are any. */
    private final @Nullable Subspace reduced;

    /** For each vertex, its weight in the negative part of M, which points at the witnesses. */
    private final double[] weights;

    private final SemidefiniteProjection projection;

    Relaxation(
            Face face,
            List<double[]> zeros,
            Pass pass,
            Subtree subtree,
            @Nullable WarmStart warmStart,
            Pass.Worker worker) {
        this.pass = pass;
        this.worker = worker;
        chosen = subtree.chosen.length;
        order = chosen + subtree.candidates.length;
        log = worker.log();
        vertices = subtree.vertices();
        places = new int[face.order()];
        target = new double[order][order];
        state = new double[order][order];
        lift = new double[order][order];
        scratch = new double[order][order];
        for (int i = 0; i < order; i++) {
            places[vertices[i]] = i;
            double[] row = face.row(vertices[i]);
            for (int j = 0; j < order; j++) {
                target[i][j] = row[vertices[j]] - pass.threshold;
                state[i][j] = warmStart == null ? target[i][j] : warmStart.at(vertices[i], vertices[j]);
            }
        }
        subspace = new Subspace(Arrays.asList(target).subList(0, chosen), order);
        scales = scalesFrom(warmStart);
        inverseScales = DoubleStream.of(scales).map(scale -> 1 / scale).toArray();
        List<double[]> normals = new ArrayList<>();
        IntStream.range(0, chosen).forEach(s -> normals.add(Kernels.entrywise(target[s], scales)));
        scaled = new Subspace(normals, order);
        for (double[] zero : zeros) {
            double[] own = new double[order];
            Kernels.gather(zero, vertices, own, order);
            if (liesInSubspace(own)) {
                normals.add(Kernels.entrywise(own, inverseScales));
            }
        }
        reduced = normals.size() > chosen ? new Subspace(normals, order) : null;
        weights = new double[order];
        projection = new SemidefiniteProjection(order);
    }

    private double[] scalesFrom(@Nullable WarmStart warmStart) {
        double[] inherited = IntStream.of(vertices)
                .mapToDouble(vertex -> warmStart == null ? 0 : Math.max(0, warmStart.weight(vertex)))
                .toArray();
        double largest = DoubleStream.of(inherited).reduce(0, Math::max);
        return IntStream.range(0, order)
                .mapToDouble(
                        i -> largest == 0 ? 1 : Math.sqrt((i < chosen ? 1 : inherited[i] / largest) + LEAST_WEIGHT))
                .toArray();
    }

    /** Multiplies each row and column by its factor. The result may be the matrix itself. */
    private void scale(double[][] matrix, double[] factors, double[][] result) {
        for (int i = 0; i < order; i++) {
            double[] from = matrix[i];
            double[] to = result[i];
            double factor = factors[i];
            for (int j = 0; j < order; j++) {
                to[j] = from[j] * (factor * factors[j]);
            }
        }
    }

    static long iterationCost(int order) {
        return (long) order * order * (order / 2 + 50);
    }

    /** Whether P was found. False also when the pass ends meanwhile. */
    boolean prunes() {
        double milestone = Double.POSITIVE_INFINITY;
        int idle = 0;
        while (true) {
            if (!project()) {
                return false;
            }
            double violation = violation();
            if (violation <= 0) {
                return log == null ? isConfirmed() : isProved(log);
            }
            if (violation < milestone / 2) {
                milestone = violation;
                idle = 0;
            } else if (++idle > patience(milestone)) {
                return false;
            }
            step(log == null ? pass.margin : Tolerances.RELAXATION_SLACK + log.room());
        }
    }

    /**
     * How long to wait for the violation to halve. One that is already small at the top of the tree suggests that P
     * exists but is hard to reach, as where zeros abound, and then branching would not help.
     */
    private double patience(double violation) {
        boolean isWhole = chosen == 0 && order == places.length;
        if (!isWhole && violation > WIDE_GAP) {
            return SHORT_PATIENCE;
        }
        return PATIENCE + (isWhole ? 100 * Math.min(3, Math.max(0, Math.log10(2e-3 / violation))) : 0);
    }

    /** With nothing chosen, a lower bound on the subtree's whole face: Q ≥ P + (t − violation)·E. */
    double bound() {
        return isConfirmed() ? pass.threshold - Math.max(0, violation()) : 0;
    }

    /**
     * After a failure with nothing chosen, goes on towards the best such bound, and gives each to the pass. Where no P
     * exists, X grows without end and the violation stays uneven. So each step now lowers the threshold by as much as
     * keeps the sum of X constant, which makes this the splitting for the largest t that has a P.
     */
    void maximiseBound() {
        // The failed attempt has let X grow to several times the size at which this converges best.
        double mass = Kernels.sum(weights) / 4;
        for (int iteration = 1; iteration <= BOUND_ITERATIONS; iteration++) {
            step(shiftForMass(mass));
            if (!project()) {
                return;
            } else if (iteration % 10 == 0) {
                pass.raiseBound(bound());
            }
        }
    }

    /** The s at which a step clips this much off the entries in all, by Newton's method on a convex function. */
    private double shiftForMass(double mass) {
        double shift = 0;
        for (int round = 0; round < 6; round++) {
            double clipped = 0;
            int count = 0;
            for (int i = 0; i < order; i++) {
                for (int j = 0; j < order; j++) {
                    double excess = state[i][j] + 2 * lift[i][j] - target[i][j] + shift;
                    clipped += Math.max(0, excess);
                    count += excess > 0 ? 1 : 0;
                }
            }
            shift -= (clipped - mass) / Math.max(order, count);
        }
        return shift;
    }

    /** The place among the subtree's candidates with the most weight. */
    int heaviestCandidate() {
        int heaviest = chosen;
        for (int i = chosen; i < order; i++) {
            heaviest = weights[i] > weights[heaviest] ? i : heaviest;
        }
        return heaviest - chosen;
    }

    WarmStart warmStart() {
        return new WarmStart(places, iterate(), weights.clone());
    }

    private double[][] iterate() {
        double[][] entries = new double[order][];
        for (int i = 0; i < order; i++) {
            entries[i] = Vectors.plus(state[i], 1, lift[i]);
        }
        return entries;
    }

    private boolean liesInSubspace(double[] point) {
        for (int s = 0; s < chosen; s++) {
            if (Kernels.dot(target[s], point, order) > 2 * Tolerances.NEAR_ZERO) {
                return false;
            }
        }
        return Kernels.sum(point) > 1 - 1e-12;
    }

    /** Computes X, unless the pass ends meanwhile. */
    private boolean project() {
        restrictScaled(Objects.requireNonNullElse(reduced, scaled));
        if (!projection.negativePart(scratch, lift, work -> worker.spend(work / MULTIPLICATIONS_PER_UNIT))) {
            return false;
        }
        for (int i = chosen; i < order; i++) {
            weights[i] = scales[i] * Kernels.dot(lift[i], scales, order);
        }
        if (reduced != null) {
            addRestricted(1, reduced);
            addRestricted(-1, scaled);
        }
        scale(lift, inverseScales, lift);
        return true;
    }

    private void restrictScaled(Subspace space) {
        scale(state, scales, scratch);
        space.restrict(scratch, scratch);
    }

    private void addRestricted(double sign, Subspace space) {
        restrictScaled(space);
        for (int i = 0; i < order; i++) {
            Kernels.addScaled(sign, scratch[i], lift[i], order);
        }
    }

    /** The largest entry of P − A, and the slack that a proof needs. */
    private double violation() {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                largest = Math.max(largest, state[i][j] + lift[i][j] - target[i][j]);
            }
        }
        return log == null ? largest : largest + Tolerances.RELAXATION_SLACK;
    }

    /** Reflects M in P and clips it a little under A, so that P gets under A after finitely many steps. */
    private void step(double margin) {
        for (int i = 0; i < order; i++) {
            double[] m = state[i];
            double[] x = lift[i];
            double[] a = target[i];
            for (int j = 0; j < order; j++) {
                m[j] += OVER_RELAXATION * Math.min(x[j], a[j] - margin - m[j] - x[j]);
            }
        }
    }

    /** Hands P to the log as FFᵀ − A_S·Yᵀ − Y·A_Sᵀ, where F factors P's part on the subspace. */
    private boolean isProved(ProofLog proof) {
        double[][] p = iterate();
        subspace.restrict(p, scratch);
        Cholesky factor = factorScratch(Tolerances.RELAXATION_SLACK / 2);
        return factor != null && proof.closeByFactor(vertices, SupportSpace.rowsOf(factor), subspace.multipliers(p));
    }

    /** Checks that P is semidefinite on the subspace, up to rounding, without trusting the eigenvalues. */
    private boolean isConfirmed() {
        subspace.restrict(iterate(), scratch);
        return factorScratch(Tolerances.finest(order) / 10) != null;
    }

    private @Nullable Cholesky factorScratch(double shift) {
        return Cholesky.of(order, worker::spend, (i, row) -> {
            System.arraycopy(scratch[i], 0, row, 0, i + 1);
            row[i] += shift;
        });
    }
}
