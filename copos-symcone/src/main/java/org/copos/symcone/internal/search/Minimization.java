package org.copos.symcone.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.copos.api.Evidence;
import org.copos.api.Progress;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.symcone.internal.algebra.ProductCone;
import org.copos.symcone.internal.algebra.Tolerances;

/**
 * One oracle call: the best points and the best bound so far. Q is divided by a power of two that brings it to unit
 * size, and every value and bound here is in that unit.
 */
public final class Minimization {
    private static final int KEPT_POINTS = 8;
    private static final long REPORT_NANOS = 100_000_000;

    @SuppressWarnings("ArrayRecordComponent")
    private record Found(double[] point, double value) {}

    private final OracleRequest request;
    private final ProductCone cone;
    /** Q at unit size is this matrix times {@link #scale}. */
    private final SymmetricMatrix matrix;

    private final double scale;
    private final double unit;
    private final double accuracy;
    private final double cutoff;
    /** The lowest value first. */
    private final List<Found> found = new ArrayList<>();

    private double bound = Double.NEGATIVE_INFINITY;
    private long work;
    private long reported = System.nanoTime();

    public Minimization(OracleRequest request, ProductCone cone) {
        this.request = request;
        this.cone = cone;
        SymmetricMatrix given = ((QuadraticSubproblem) request.subproblem()).matrix();
        unit = powerOfTwoBelow(given.maxAbs());
        // Scaling the vectors spares a copy of Q, unless they would then leave the range of doubles.
        boolean extreme = unit < 1e-250 || unit > 1e250;
        matrix = extreme ? SymmetricMatrix.of(given.order(), (i, j) -> given.get(i, j) / unit) : given;
        scale = extreme ? 1 : 1 / unit;
        double size = matrix.maxAbs() * scale;
        double spread = cone.isOrthant() ? (matrix.max() - matrix.min()) * scale : size;
        double asked = request.accuracy() == 0 ? Tolerances.OWN_ACCURACY * spread : request.accuracy() / unit;
        accuracy = Math.max(asked, Tolerances.FINEST_ACCURACY * size);
        cutoff = request.cutoff().orElse(Double.POSITIVE_INFINITY) / unit;
        offer(cone.centre());
        request.warmStarts().forEach(this::offer);
    }

    private static double powerOfTwoBelow(double size) {
        if (size >= Double.MIN_NORMAL) {
            return Math.scalb(1.0, Math.getExponent(size));
        }
        return size == 0 ? 1 : Double.longBitsToDouble(Long.highestOneBit(Double.doubleToLongBits(size)));
    }

    public OracleRequest request() {
        return request;
    }

    public ProductCone cone() {
        return cone;
    }

    /** What 1 stands for in the request's own numbers. */
    public double unit() {
        return unit;
    }

    /** The gap allowed between {@link #target} and the bound. */
    public double accuracy() {
        return accuracy;
    }

    public double[] times(double[] x) {
        return matrix.times(Vectors.scaled(scale, x));
    }

    /** A new dense copy of Q. */
    public double[][] rows() {
        double[][] rows = new double[matrix.order()][];
        double[] row = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            Stopped.check(request.stop());
            matrix.copyRow(i, row);
            rows[i] = Vectors.scaled(scale, row);
        }
        return rows;
    }

    /** Moves a point onto the slice, keeps it if it is among the best, and returns its value there. */
    public double offer(double[] near) {
        double[] point = cone.projectOntoSlice(near);
        double value = Vectors.dot(point, times(point));
        Predicate<Found> same = other -> Vectors.norm(Vectors.plus(point, -1, other.point())) < Tolerances.SAME_POINT;
        if (found.stream().noneMatch(same.and(other -> other.value() <= value))) {
            found.removeIf(same);
            found.add(new Found(point, value));
            found.sort(Comparator.comparingDouble(Found::value));
            found.subList(Math.min(KEPT_POINTS, found.size()), found.size()).clear();
        }
        return value;
    }

    public List<double[]> points() {
        return found.stream().map(Found::point).toList();
    }

    public double value() {
        return found.get(0).value();
    }

    public double bound() {
        return bound;
    }

    /** Takes a lower bound whose rounding errors are already taken off. */
    public void raiseBound(double valid) {
        if (valid > bound) {
            bound = valid;
        }
    }

    /** What the bound has to reach: the best value, or the cutoff if that is lower. */
    public double target() {
        return Math.min(value(), cutoff);
    }

    boolean isBelowCutoff() {
        // The margin keeps the point below the cutoff when the caller evaluates it with other rounding errors.
        return request.cutoff().isPresent() && value() < cutoff - accuracy / 4;
    }

    public boolean isComplete() {
        return isBelowCutoff() || bound >= target() - accuracy;
    }

    /** Counts one step of work, reports now and then, and throws {@link Stopped} if the signal is raised. */
    public void step() {
        Stopped.check(request.stop());
        work++;
        if (System.nanoTime() - reported > REPORT_NANOS) {
            reported = System.nanoTime();
            request.listener().accept(Progress.of(work, "steps").withBounds(value() * unit, bound * unit));
        }
    }

    /** Runs a method, unless the warm starts or the plainest bound settle the request. */
    public OracleAnswer answerAfter(Runnable method) {
        raiseBound((cone.isOrthant() ? matrix.min() : -cone.formBound(matrix)) * scale);
        boolean stopped = !isComplete() && isStoppedIn(method);
        double scaledBack = bound * unit;
        return OracleAnswer.of(points())
                .withLowerBound(scaledBack / unit > bound ? Math.nextDown(scaledBack) : scaledBack, Evidence.NUMERICAL)
                .withStopped(stopped)
                .withWork(work);
    }

    /** Runs a method for its points alone. */
    public List<double[]> pointsAfter(Runnable method) {
        isStoppedIn(method);
        return points();
    }

    private static boolean isStoppedIn(Runnable method) {
        try {
            method.run();
            return false;
        } catch (Stopped e) {
            return true;
        }
    }
}
