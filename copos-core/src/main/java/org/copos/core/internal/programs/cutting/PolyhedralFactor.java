package org.copos.core.internal.programs.cutting;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.core.internal.cones.ConeShape;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.Squares;
import org.copos.numerics.SymmetricEigensolver;
import org.copos.numerics.conic.InteriorPoint;
import org.copos.numerics.conic.LinearInequality;
import org.copos.numerics.conic.Subspace;
import org.copos.numerics.sparse.SparseVector;

/**
 * A {@link DualFactor} on a polyhedral cone. Each column v keeps the cone's equalities, and the forms F that are
 * nonnegative on it stay positive there, with multipliers s for which Fᵀs should equal Qv.
 */
final class PolyhedralFactor extends DualFactor {
    /**
     * Q plus the barrier's curvature need not be definite. In units of the latter, its eigenvalues are made positive
     * and at least this, which also keeps a column from drifting where Q is flat.
     */
    private static final double LEAST_CURVATURE = 2;

    /** The share of a new column that is an interior point. */
    static final double SPREAD = 1e-3;

    /** On the orthant, F and the basis of the equalities are identities, and are left out. */
    private final boolean orthant;

    private final double[][] signs;
    private final Subspace span;
    private final double[][] basis;
    private final double[] interior;
    private final SymmetricEigensolver eigensolver;

    PolyhedralFactor(
            SymmetricMatrix constant,
            SparseVector units,
            IntFunction<SymmetricMatrix> matrices,
            ConeShape shape,
            List<double[]> vectors,
            double spread) {
        super(constant, units, matrices);
        orthant = !shape.hasRows();
        span = shape.span();
        basis = span.basis;
        signs = signsOf(shape);
        eigensolver = new SymmetricEigensolver(basis.length);
        interior = orthant ? Vectors.scaled(1.0 / order, shape.cone.identity()) : centre();
        vectors.stream()
                .filter(vector -> size(vector) > 0)
                .forEach(vector -> add(Vectors.scaled(1 / size(vector), vector), Math.pow(size(vector), 2), spread));
    }

    /** The coordinates, and then the slack of each inequality, at length 1. */
    static double[][] signsOf(ConeShape shape) {
        return Stream.concat(
                        Stream.of(Squares.identity(shape.dimension())),
                        Stream.of(shape.inequalities).map(row -> Vectors.scaled(-1 / Vectors.norm(row), row)))
                .toArray(double[][]::new);
    }

    /** The point of the slice whose least form is largest. That is about 0 if the cone has no interior. */
    private double[] centre() {
        InteriorPoint kernel = new InteriorPoint();
        IntStream.range(0, basis.length).forEach(k -> kernel.addVariable(0));
        int least = kernel.addVariable(-1);
        Stream.of(signs)
                .forEach(form -> kernel.add(new LinearInequality(
                        SparseVector.of(Products.times(basis, form)).append(least, -1), 0, -1)));
        double[] sums =
                Stream.of(basis).mapToDouble(vector -> -Kernels.sum(vector)).toArray();
        kernel.add(new LinearInequality(SparseVector.of(sums), 1, -1));
        kernel.start(false, 1);
        boolean going = true;
        while (going && kernel.gap() + kernel.primalResidual() > 1e-5) {
            going = kernel.step(StopSignal.never());
        }
        return Products.times(Products.transposed(basis), Arrays.copyOf(kernel.x(), least));
    }

    private double[] values(double[] v) {
        return orthant ? v : Products.times(signs, v);
    }

    @Override
    void add(double[] point, double weight) {
        add(point, weight, SPREAD);
    }

    private void add(double[] point, double weight, double spread) {
        double[] values = values(point);
        double[] inside = values(interior);
        double[] v = point.clone();
        double share = spread;
        for (int i = 0; i < values.length; i++) {
            if (orthant) {
                v[i] = Math.max(0, v[i]);
            } else {
                share = inside[i] > 1e-5 ? Math.max(share, spread - values[i] / inside[i]) : Double.NaN;
            }
        }
        if (Double.isFinite(share)) {
            columns.add(new Column(Vectors.scaled(Math.sqrt(weight), span.refined(Vectors.plus(v, share, interior)))));
        }
    }

    @Override
    void fill(double cost) {
        for (int i = 0; i < order && order > 1; i++) {
            int before = columns.size();
            add(span.refined(signs[i]), 1, 0.1);
            for (Column column : columns.subList(before, columns.size())) {
                double value = Vectors.dot(column.v, Products.times(slack, column.v));
                Kernels.scale(Math.sqrt(cost / (Math.abs(value) + FactorPath.DAMPING)), column.v, order);
            }
        }
    }

    @Override
    int size() {
        return signs.length * columns.size();
    }

    @Override
    double size(double[] column) {
        return Kernels.sum(column);
    }

    @Override
    void prepare(double margin, double mu) {
        for (double[] row : slack) {
            Arrays.setAll(row, j -> row[j] - margin);
        }
        for (Column column : columns) {
            if (column.s.length == 0) {
                double[] product = orthant ? Products.times(slack, column.v) : new double[signs.length];
                double[] values = values(column.v);
                column.s = IntStream.range(0, values.length)
                        .mapToDouble(i -> Math.max(product[i], mu / values[i]))
                        .toArray();
            }
        }
    }

    @Override
    double complementarity() {
        return columns.stream()
                .mapToDouble(column -> Vectors.dot(values(column.v), column.s))
                .sum();
    }

    @Override
    double trueComplementarity() {
        double sum = 0;
        for (Column column : columns) {
            double[] product = Products.times(slack, column.v);
            sum += orthant ? SparseVector.of(product).absoluteDot(column.v) : Math.abs(Vectors.dot(product, column.v));
        }
        return sum;
    }

    @Override
    void linearise(double mu, double damping) {
        for (Column column : columns) {
            double[] values = values(column.v);
            double[] aim = new double[order];
            if (mu > 0) {
                aim = Vectors.scaled(-1, Products.times(slack, column.v));
                for (int i = 0; i < values.length; i++) {
                    Kernels.addScaled(mu / values[i], signs[i], aim);
                }
            }
            column.inverse = inverseCurvature(barrierRoot(values, Vectors.plus(column.s, damping, values)));
            column.move = Products.times(column.inverse, aim);
        }
    }

    /** Rows T that span the equalities' null space, and in which the barrier's curvature is the identity. */
    private double[][] barrierRoot(double[] values, double[] s) {
        if (orthant) {
            return IntStream.range(0, order)
                    .mapToObj(i -> Vectors.scaled(Math.sqrt(values[i] / s[i]), signs[i]))
                    .toArray(double[][]::new);
        }
        double[][] weighted = IntStream.range(0, signs.length)
                .mapToObj(i -> Vectors.scaled(Math.sqrt(s[i] / values[i]), Products.times(basis, signs[i])))
                .toArray(double[][]::new);
        double[][] root = Squares.inverseRoot(Products.gram(weighted));
        return root == null ? new double[basis.length][order] : Products.times(Products.transposed(root), basis);
    }

    private double[][] inverseCurvature(double[][] root) {
        double[][] rows = Products.times(root, Products.transposed(Products.times(root, slack)));
        if (!eigensolver.decompose(rows, work -> true)
                || !eigensolver.eigenvectors(0, rows.length, rows, work -> true)) {
            // Only an overflow does this. The column then stays where it is.
            return new double[order][order];
        }
        for (int k = 0; k < rows.length; k++) {
            Kernels.scale(
                    1 / Math.sqrt(Math.max(LEAST_CURVATURE, Math.abs(1 + eigensolver.eigenvalue(k)))),
                    rows[k],
                    rows.length);
        }
        return Products.gram(Products.transposed(Products.times(Products.transposed(root), Products.transposed(rows))));
    }

    @Override
    double relativeMove() {
        return columns.stream()
                .mapToDouble(
                        column -> Math.max(Vectors.norm(column.move) / Vectors.norm(column.v), fastestFall(column)))
                .reduce(0, Math::max);
    }

    private double fastestFall(Column column) {
        double[] values = values(column.v);
        double[] change = values(column.move);
        return IntStream.range(0, values.length)
                .mapToDouble(i -> -change[i] / values[i])
                .reduce(0, Math::max);
    }

    /** What would reach its bound stops short by itself: an entry on the orthant, and otherwise the column. */
    @Override
    void step(double length, double mu, double[][] slackChange) {
        for (Column column : columns) {
            double[] values = values(column.v);
            double[] change = values(column.move);
            double[] s = column.s;
            for (int i = 0; i < s.length && mu > 0; i++) {
                s[i] = Math.max((1 - TO_BOUNDARY) * s[i], s[i] + length * ((mu - s[i] * change[i]) / values[i] - s[i]));
            }
            double[] v = column.v;
            if (orthant) {
                Arrays.setAll(v, i -> Math.max((1 - TO_BOUNDARY) * v[i], v[i] + length * column.move[i]));
            } else {
                Kernels.addScaled(
                        Math.min(length, TO_BOUNDARY / Math.max(Double.MIN_NORMAL, fastestFall(column))),
                        column.move,
                        v);
                System.arraycopy(span.refined(v), 0, v, 0, order);
            }
        }
    }
}
