package org.copos.core.internal.programs.cutting;

import java.util.List;
import java.util.stream.Stream;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.core.internal.cones.ConeShape;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.Squares;
import org.copos.numerics.SymmetricEigensolver;
import org.copos.numerics.conic.Subspace;
import org.copos.numerics.sparse.SparseVector;

/**
 * A {@link DualFactor} on a subspace, whose columns span it. With X = Σ vvᵀ, a definite Z that should equal Q, and
 * W = (2Z)⁻¹, its step is that of Helmberg, Kojima and Monteiro.
 */
final class SemidefiniteFactor extends DualFactor {
    /** The least eigenvalue of the first X, as a share of the largest. */
    private static final double SPREAD = 1e-10;

    /** Moves whose squares are below this share of X change it linearly, but for rounding. */
    private static final double TINY = 1e-16;

    private final Subspace span;
    private final double[][] basis;
    private final double[][] transposed;

    /** In the basis. Empty until the first {@link #moveTo}. */
    private double[][] z = {};

    SemidefiniteFactor(Block block, SparseVector units, ConeShape shape, List<double[]> vectors) {
        super(block.constant(), units, block.coefficients()::get);
        span = shape.span();
        basis = span.basis;
        transposed = Products.transposed(basis);
        if (basis.length > 0) {
            double[][] x = vectors.isEmpty() ? new double[basis.length][basis.length] : moments(vectors);
            double least = SPREAD * (vectors.isEmpty() ? 1 : Kernels.frobeniusNorm(x));
            setColumns(raised(x, Squares.affine(0, x, least), 1));
        }
    }

    private void setColumns(double[][] root) {
        columns.clear();
        Stream.of(Products.times(root, basis))
                .map(span::refined)
                .map(Column::new)
                .forEach(columns::add);
    }

    private double[][] moments(List<double[]> vectors) {
        return Products.gram(Products.times(vectors.toArray(double[][]::new), transposed));
    }

    private double[][] moments() {
        return moments(columns.stream().map(column -> column.v).toList());
    }

    @Override
    void add(double[] point, double weight) {
        // The columns span the cone already.
    }

    @Override
    void fill(double cost) {
        if (basis.length > 0) {
            double[][] inverse = Squares.inverseRoot(Squares.affine(1, z, FactorPath.DAMPING));
            double[][] more = inverse == null
                    ? new double[basis.length][basis.length]
                    : Products.timesTransposed(inverse, inverse);
            setColumns(raised(Squares.plus(moments(), cost, more), moments(), 1));
        }
    }

    @Override
    int size() {
        return basis.length;
    }

    @Override
    double size(double[] column) {
        return Vectors.norm(column);
    }

    /** At the start, each eigenvalue of XZ is made at least μ. */
    @Override
    void prepare(double margin, double mu) {
        slack = Squares.affine(1, slack, -margin);
        if (z.length == 0 && basis.length > 0) {
            double[][] inverse = Squares.inverseRoot(moments());
            double[][] least = inverse == null
                    ? Squares.identity(basis.length)
                    : Squares.affine(mu, Products.timesTransposed(inverse, inverse), 0);
            z = Products.gram(raised(Squares.congruent(slack, transposed), least, 1));
        }
    }

    /** The root of a matrix in which each eigenvalue is raised to a share of a definite matrix's form on its vector. */
    private static double[][] raised(double[][] matrix, double[][] floor, double share) {
        SymmetricEigensolver spectrum = SymmetricEigensolver.of(matrix);
        double[][] rows = spectrum.eigenvectors(0, matrix.length);
        for (int k = 0; k < rows.length; k++) {
            double least = share * Vectors.dot(rows[k], Products.times(floor, rows[k]));
            Kernels.scale(Math.sqrt(Math.max(Math.abs(least), spectrum.eigenvalue(k))), rows[k], rows.length);
        }
        return rows;
    }

    @Override
    double complementarity() {
        return columns.isEmpty() ? 0 : Squares.inner(moments(), z);
    }

    @Override
    double trueComplementarity() {
        return columns.stream()
                .mapToDouble(column -> Math.abs(Vectors.dot(column.v, Products.times(slack, column.v))))
                .sum();
    }

    private double[][] inverseOf(double[][] definite) {
        double[][] root = Squares.inverseRoot(definite);
        return root == null
                ? new double[order][order]
                : Products.gram(Products.times(Products.transposed(root), basis));
    }

    @Override
    void linearise(double mu, double damping) {

        double[][] inverse = Squares.affine(0.5, inverseOf(Squares.affine(1, z, damping)), 0);
        double[][] aim = mu > 0
                ? Squares.plus(Squares.affine(mu, inverseOf(moments()), 0), -1, slack)
                : new double[order][order];
        for (Column column : columns) {
            column.inverse = inverse;
            column.move = Products.times(inverse, Products.times(aim, column.v));
        }
    }

    /** ΔX, which is linear in the moves. The columns themselves do not take them: the short ones would move far. */
    private double[][] change() {
        double[][] moves = columns.stream()
                .map(column -> Products.times(basis, column.move))
                .toArray(double[][]::new);
        double[][] points =
                columns.stream().map(column -> Products.times(basis, column.v)).toArray(double[][]::new);
        return Squares.affine(2, Squares.symmetrised(Products.times(Products.transposed(moves), points)), 0);
    }

    @Override
    double relativeMove() {
        return columns.isEmpty() ? 0 : Kernels.frobeniusNorm(change()) / Kernels.frobeniusNorm(moments());
    }

    @Override
    void step(double length, double mu, double[][] slackChange) {
        if (columns.stream()
                        .mapToDouble(column -> Vectors.dot(column.move, column.move))
                        .sum()
                <= TINY * weight()) {
            // These last moves are tiny, and a new eigendecomposition would round more than they mend.
            columns.forEach(column -> Kernels.addScaled(length, span.refined(column.move), column.v));
            return;
        }
        setColumns(raised(Squares.plus(moments(), length, change()), moments(), 1 - TO_BOUNDARY));
        if (mu > 0) {
            double[][] next = Squares.congruent(Squares.plus(slack, 1, slackChange), transposed);
            z = Products.gram(raised(Squares.plus(z, length, Squares.plus(next, -1, z)), z, 1 - TO_BOUNDARY));
        }
    }
}
