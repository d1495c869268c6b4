package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.core.internal.cones.ConeShape;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.conic.NormalEquations;
import org.copos.numerics.sparse.SparseVector;

/**
 * One constraint's part in a {@link FactorPath}: its dual matrix as Σ vvᵀ over columns v inside the cone, and its slack
 * matrix Q. Newton's step for a column is W(aim − ΔQ·v), and the kind of cone gives W and the aim.
 *
 * <p>A symmetric matrix is packed as its upper triangle, row by row.
 */
abstract class DualFactor {
    /** No step goes more than this share of the way to the boundary. */
    static final double TO_BOUNDARY = 0.9;

    final int order;
    final List<Column> columns = new ArrayList<>();

    /** Q, less the margin. */
    double[][] slack = {};

    private final int[] variables;

    /** For each variable, its matrix in natural units. Entries off the diagonal count twice. */
    private final double[][] forms;

    private final double[] constant;
    private final int[][] places;

    /** A column, with what Newton's method knows of it. */
    static final class Column {
        final double[] v;

        /** The multipliers of the forms that keep it in the cone. Empty until the next {@link #moveTo}. */
        double[] s = {};

        /** The inverse W of the curvature. */
        double[][] inverse = {};

        /** The step in v. */
        double[] move = {};

        Column(double[] v) {
            this.v = v;
        }
    }

    /** For Q = constant + Σ y_i matrices(i), where y is in natural units. */
    DualFactor(SymmetricMatrix first, SparseVector units, IntFunction<SymmetricMatrix> matrices) {
        order = first.order();
        variables = units.indices();
        places = new int[order][order];
        int size = 0;
        for (int i = 0; i < order; i++) {
            for (int j = i; j < order; j++) {
                places[i][j] = size;
                places[j][i] = size++;
            }
        }
        forms = new double[variables.length][size];
        constant = new double[size];
        pack(first, 1, constant);
        for (int k = 0; k < variables.length; k++) {
            pack(matrices.apply(variables[k]), units.values()[k], forms[k]);
        }
    }

    /** Whether there is a kind of factor for this cone. */
    static boolean exists(ConeShape shape) {
        return shape.isSubspace()
                || (shape.hasOnly(ConeShape.Kind.ORTHANT) && shape.pairs.length == 0 && shape.span().basis.length > 0);
    }

    /**
     * With columns for the dual matrix Σ vvᵀ of these vectors, which need lie in the cone only roughly. Each gets this
     * share of an interior point.
     */
    static DualFactor of(Block block, Units units, List<double[]> vectors, double spread) {
        int[] variables = block.variables();
        SparseVector sizes = new SparseVector(
                variables, IntStream.of(variables).mapToDouble(units::of).toArray());
        ConeShape shape = ConeShape.of(block.cone());
        return shape.isSubspace()
                ? new SemidefiniteFactor(block, sizes, shape, vectors)
                : new PolyhedralFactor(block.constant(), sizes, block.coefficients()::get, shape, vectors, spread);
    }

    /** A linear inequality is a block of order 1. */
    static DualFactor of(Inequality row, double weight) {
        return new PolyhedralFactor(
                SymmetricMatrix.of(1, (i, j) -> -row.bound),
                row.normal,
                variable -> SymmetricMatrix.of(1, (i, j) -> 1),
                ConeShape.of(Cone.orthant(1)),
                List.of(new double[] {Math.sqrt(weight)}),
                0);
    }

    private void pack(SymmetricMatrix matrix, double unit, double[] form) {
        matrix.forEachNonzero((i, j, value) -> form[places[i][j]] = (i == j ? 1 : 2) * unit * value);
    }

    /** The number of products that the barrier holds at μ. */
    abstract int size();

    /** The size of a column, whose square is its weight on the slice. */
    abstract double size(double[] column);

    /** Takes the margin off {@link #slack}, and gives what is new multipliers that fit μ. */
    abstract void prepare(double margin, double mu);

    /** The sum of those products. */
    abstract double complementarity();

    /** The same with Q in place of the multipliers that should equal it. */
    abstract double trueComplementarity();

    /**
     * Sets each column's W, and its move to W times the aim for μ. For μ = 0 there is no aim. The damping is added to
     * the curvature.
     */
    abstract void linearise(double mu, double damping);

    /** The largest change of a column, as a share of itself. */
    abstract double relativeMove();

    /** Takes a step. For μ = 0 the multipliers stay. */
    abstract void step(double length, double mu, double[][] slackChange);

    /** Adds a column near √weight · point, if the cone needs further ones. */
    abstract void add(double[] point, double weight);

    /** Adds to the dual matrix in every direction, each at most for this cost, so that it is free to move in all. */
    abstract void fill(double cost);

    /** The price of a margin. */
    final double weight() {
        return columns.stream()
                .mapToDouble(column -> Math.pow(size(column.v), 2))
                .sum();
    }

    final void moveTo(double[] y, double margin, double mu) {
        slack = matrix(constant, y);
        prepare(margin, mu);
    }

    private double[][] matrix(double[] first, double[] y) {
        double[] form = first.clone();
        for (int k = 0; k < variables.length; k++) {
            Kernels.addScaled(y[variables[k]], forms[k], form);
        }
        double[][] matrix = new double[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                matrix[i][j] = form[places[i][j]] / (i == j ? 1 : 2);
            }
        }
        return matrix;
    }

    /** Subtracts Σ vᵀA_i v from each entry of the cost. */
    final void subtractFrom(double[] cost) {
        double[] sum = new double[constant.length];
        columns.forEach(column -> addProduct(column.v, column.v, sum));
        addForms(-1, sum, cost);
    }

    /**
     * Adds 2 Σ BᵀWB to the normal equations, where B has the columns A_i v. What the aims do to the cost goes to the
     * right-hand side.
     */
    final void addNormalEquations(double mu, double damping, NormalEquations normal, double[] right) {
        if (columns.isEmpty()) {
            return;
        }
        linearise(mu, damping);
        double[][] squares = new double[columns.size()][constant.length];
        double[][] inverses = new double[columns.size()][constant.length];
        double[] sum = new double[constant.length];
        for (int k = 0; k < squares.length; k++) {
            Column column = columns.get(k);
            addProduct(column.v, column.move, sum);
            addProduct(column.v, column.v, squares[k]);
            for (int i = 0; i < order; i++) {
                System.arraycopy(column.inverse[i], i, inverses[k], places[i][i], order - i);
            }
        }
        addForms(2, sum, right);
        double[][] kernel = kernel(Products.times(Products.transposed(squares), inverses));
        double[][] part = Products.times(forms, Products.transposed(Products.times(forms, kernel)));
        NormalEquations.View view = normal.view(variables, -1);
        for (int k = 0; k < variables.length; k++) {
            for (int l = 0; l <= k; l++) {
                view.add(k, l, part[k][l]);
            }
        }
    }

    /** From the sums of v_a v_c W_bd, the bilinear form 2 Σ (Av)ᵀW(A′v) on two packed matrices A and A′. */
    private double[][] kernel(double[][] sums) {
        double[][] kernel = new double[constant.length][];
        for (int a = 0; a < order; a++) {
            for (int b = a; b < order; b++) {
                kernel[places[a][b]] = kernelRow(sums, places[a], places[b]);
            }
        }
        return kernel;
    }

    private double[] kernelRow(double[][] sums, int[] a, int[] b) {
        double[] row = new double[constant.length];
        for (int c = 0; c < order; c++) {
            for (int d = c; d < order; d++) {
                row[places[c][d]] = (sums[a[c]][b[d]] + sums[b[c]][a[d]] + sums[a[d]][b[c]] + sums[b[d]][a[c]]) / 2;
            }
        }
        return row;
    }

    /** Completes each column's step, given that of y. Returns the change of Q. */
    final double[][] follow(double[] change) {
        double[][] matrix = matrix(new double[constant.length], change);
        for (Column column : columns) {
            Kernels.addScaled(-1, Products.times(column.inverse, Products.times(matrix, column.v)), column.move);
        }
        return matrix;
    }

    /** Adds the symmetric part of abᵀ to a packed matrix. */
    private void addProduct(double[] a, double[] b, double[] sum) {
        for (int i = 0; i < order; i++) {
            for (int j = i; j < order; j++) {
                sum[places[i][j]] += (a[i] * b[j] + a[j] * b[i]) / 2;
            }
        }
    }

    private void addForms(double weight, double[] matrix, double[] target) {
        IntStream.range(0, variables.length)
                .forEach(k -> target[variables[k]] += weight * Vectors.dot(forms[k], matrix));
    }
}
