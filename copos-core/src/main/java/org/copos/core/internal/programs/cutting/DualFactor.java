package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.SymmetricEigensolver;

/**
 * One constraint's part in a {@link FactorPath}: its dual matrix as Σ vvᵀ over positive columns v, and for each column
 * an s that should equal Qv, where Q is the slack matrix. A linear inequality is a block of order 1.
 *
 * <p>A symmetric matrix is packed as its upper triangle, row by row.
 */
final class DualFactor {
    /** No step takes more than this share off an entry of v or s. */
    private static final double TO_BOUNDARY = 0.9;

    /**
     * Q + diag(s/v) need not be definite. In units of that diagonal, its eigenvalues are made positive and at least
     * this, which also keeps a column from drifting where Q is flat.
     */
    private static final double LEAST_CURVATURE = 2;

    /** The share of a cut's point that is spread over all entries, to make it positive. */
    private static final double SPREAD = 1e-3;

    private final int order;
    private final int[] variables;

    /** For each variable, its matrix in natural units. Entries off the diagonal count twice. */
    private final double[][] forms;

    private final double[] constant;
    private final int[][] places;
    private final List<Column> columns = new ArrayList<>();
    private final SymmetricEigensolver eigensolver;

    /** Q, less the margin in each entry. */
    private double[][] slack = {};

    private static final class Column {
        final double[] v;
        final double[] s;

        /** The inverse W of the curvature. */
        double[][] inverse = {};

        /** The step in v. */
        double[] move = {};

        Column(double[] v) {
            this.v = v;
            s = new double[v.length];
        }
    }

    private DualFactor(int order, int[] variables) {
        this.order = order;
        this.variables = variables;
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
        eigensolver = new SymmetricEigensolver(order);
    }

    static DualFactor of(Block block, Units units) {
        DualFactor factor = new DualFactor(block.order(), block.variables());
        factor.pack(block.constant(), 1, factor.constant);
        for (int k = 0; k < factor.variables.length; k++) {
            int variable = factor.variables[k];
            factor.pack(block.coefficients().get(variable), units.of(variable), factor.forms[k]);
        }
        return factor;
    }

    static DualFactor of(Inequality row) {
        DualFactor factor = new DualFactor(1, row.normal.indices());
        factor.constant[0] = -row.bound;
        Arrays.setAll(factor.forms, k -> new double[] {row.normal.values()[k]});
        return factor;
    }

    private void pack(SymmetricMatrix matrix, double unit, double[] form) {
        matrix.forEachNonzero((i, j, value) -> form[places[i][j]] = (i == j ? 1 : 2) * unit * value);
    }

    /** Adds a column near √weight · point. Its s is set by the next {@link #moveTo}. */
    void add(double[] point, double weight) {
        columns.add(new Column(Arrays.stream(point)
                .map(entry -> Math.sqrt(weight) * (entry + SPREAD / order))
                .toArray()));
    }

    List<double[]> columns() {
        return columns.stream().map(column -> column.v).toList();
    }

    /** The number of entries in all columns. */
    int size() {
        return order * columns.size();
    }

    /** The sum of the dual matrix's entries, which is the price of a margin. */
    double weight() {
        return columns.stream()
                .mapToDouble(column -> Math.pow(Kernels.sum(column.v), 2))
                .sum();
    }

    /** Sets Q, and gives each new column an s with vs at least μ. */
    void moveTo(double[] y, double margin, double mu) {
        slack = matrix(constant, y);
        for (double[] row : slack) {
            Arrays.setAll(row, j -> row[j] - margin);
        }
        for (Column column : columns) {
            if (column.s[0] == 0) {
                double[] product = Products.times(slack, column.v);
                Arrays.setAll(column.s, i -> Math.max(product[i], mu / column.v[i]));
            }
        }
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

    /** Σ v·s. */
    double complementarity() {
        return columns.stream()
                .mapToDouble(column -> Vectors.dot(column.v, column.s))
                .sum();
    }

    /** The same with |Qv| for s. */
    double trueComplementarity() {
        double sum = 0;
        for (Column column : columns) {
            for (int i = 0; i < order; i++) {
                sum += column.v[i] * Math.abs(Vectors.dot(slack[i], column.v));
            }
        }
        return sum;
    }

    /** Subtracts Σ vᵀA_i v from each entry of the cost. */
    void subtractFrom(double[] cost) {
        double[] sum = new double[constant.length];
        columns.forEach(column -> addProduct(column.v, column.v, sum));
        addForms(-1, sum, cost);
    }

    /**
     * Adds 2 Σ BᵀWB to the normal equations, where B has the columns A_i v. If μ is positive, each column also heads
     * for vs = μ, and what that does to the cost goes to the right-hand side.
     */
    void addNormalEquations(double mu, double[][] normal, double[] right) {
        if (columns.isEmpty()) {
            return;
        }
        double[][] squares = new double[columns.size()][constant.length];
        double[][] inverses = new double[columns.size()][constant.length];
        double[] sum = new double[constant.length];
        for (int k = 0; k < squares.length; k++) {
            Column column = columns.get(k);
            column.inverse = inverseCurvature(column);
            double[] aim = Products.times(slack, column.v);
            Arrays.setAll(aim, i -> mu > 0 ? mu / column.v[i] - aim[i] : 0);
            column.move = Products.times(column.inverse, aim);
            addProduct(column.v, column.move, sum);
            addProduct(column.v, column.v, squares[k]);
            for (int i = 0; i < order; i++) {
                System.arraycopy(column.inverse[i], i, inverses[k], places[i][i], order - i);
            }
        }
        addForms(2, sum, right);
        double[][] kernel = kernel(Products.times(Products.transposed(squares), inverses));
        double[][] part = Products.times(forms, Products.transposed(Products.times(forms, kernel)));
        for (int k = 0; k < variables.length; k++) {
            for (int l = 0; l < variables.length; l++) {
                normal[variables[k]][variables[l]] += part[k][l];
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

    private double[][] inverseCurvature(Column column) {
        double[] scale = new double[order];
        Arrays.setAll(scale, i -> Math.sqrt(column.v[i] / column.s[i]));
        double[][] rows = new double[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                rows[i][j] = scale[i] * slack[i][j] * scale[j];
            }
        }
        if (!eigensolver.decompose(rows, work -> true) || !eigensolver.eigenvectors(0, order, rows, work -> true)) {
            // Only an overflow does this. The column then stays where it is.
            return new double[order][order];
        }
        for (int k = 0; k < order; k++) {
            double root = 1 / Math.sqrt(Math.max(LEAST_CURVATURE, Math.abs(1 + eigensolver.eigenvalue(k))));
            for (int i = 0; i < order; i++) {
                rows[k][i] *= root * scale[i];
            }
        }
        return Products.gram(rows);
    }

    /** Completes each column's step, given that of y. Returns the largest change of a column, as a share of itself. */
    double follow(double[] change) {
        double[][] matrix = matrix(new double[constant.length], change);
        double largest = 0;
        for (Column column : columns) {
            Kernels.addScaled(-1, Products.times(column.inverse, Products.times(matrix, column.v)), column.move);
            largest = Math.max(largest, Vectors.norm(column.move) / Vectors.norm(column.v));
            for (int i = 0; i < order; i++) {
                largest = Math.max(largest, -column.move[i] / column.v[i]);
            }
        }
        return largest;
    }

    /** An entry that would reach its bound stops short by itself, and does not hold the others back. */
    void step(double length, double mu) {
        for (Column column : columns) {
            for (int i = 0; i < order; i++) {
                double v = column.v[i];
                double s = column.s[i];
                column.v[i] = Math.max((1 - TO_BOUNDARY) * v, v + length * column.move[i]);
                if (mu > 0) {
                    column.s[i] = Math.max((1 - TO_BOUNDARY) * s, s + length * ((mu - s * column.move[i]) / v - s));
                }
            }
        }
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
