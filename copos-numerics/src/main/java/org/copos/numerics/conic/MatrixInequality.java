package org.copos.numerics.conic;

import org.copos.api.StopSignal;
import org.copos.numerics.Cholesky;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.Squares;
import org.jspecify.annotations.Nullable;

/**
 * The constraint that E F(x) Eᵀ is positive semidefinite, with the direction of Helmberg, Kojima and Monteiro. The rows
 * of E span a subspace, so that F can stay sparse in the coordinates that it was written in.
 */
public final class MatrixInequality extends Constraint {
    private final Pencil pencil;
    private final double @Nullable [][] basis;
    private final double @Nullable [][] transposed;
    private final int order;

    private double[][] slack = {};
    private double[][] dual = {};
    private double[][] slackRoot = {};
    private double[][] dualRoot = {};
    private double[][] inverse = {};
    private double[][] residual = {};
    private double[][] target = {};
    private double[][] removed = {};
    private double[][] slackChange;
    private double[][] dualChange;

    /** With null for E = I. */
    public MatrixInequality(Pencil pencil, double @Nullable [][] basis, int group) {
        super(pencil.variables, group);
        this.pencil = pencil;
        this.basis = basis;
        transposed = basis == null ? null : Products.transposed(basis);
        order = basis == null ? pencil.order : basis.length;
        slackChange = new double[order][order];
        dualChange = slackChange;
    }

    /**
     * That the variables from {@code first} on lie in the second-order cone, which is that their arrow matrix is ⪰ 0.
     */
    public static MatrixInequality secondOrder(int first, int length, int group) {
        Pencil.Builder arrow = new Pencil.Builder().add(first, 0, 0, 1);
        for (int i = 1; i < length; i++) {
            arrow.add(first, i, i, 1).add(first + i, 0, i, 1);
        }
        return new MatrixInequality(arrow.build(length), null, group);
    }

    /** EᵀXE. */
    public double[][] dual() {
        return expanded(dual);
    }

    /** E F(x) Eᵀ. */
    public double[][] valueAt(double[] x) {
        return restricted(pencil.at(1, x));
    }

    private double[][] restricted(double[][] matrix) {
        return transposed == null ? matrix : Squares.congruent(matrix, transposed);
    }

    private double[][] expanded(double[][] matrix) {
        return basis == null ? matrix : Squares.congruent(matrix, basis);
    }

    @Override
    protected int degree() {
        return order;
    }

    @Override
    protected void start(double[] x, double least, double weight) {
        double size = Math.max(least, Kernels.frobeniusNorm(valueAt(x)));
        slack = Squares.affine(0, slackChange, size);
        dual = Squares.affine(0, slackChange, weight * least / size);
    }

    @Override
    protected boolean linearise(double[] x, NormalEquations.View normal, StopSignal stop) {
        double[][] ofSlack = Squares.inverseRoot(slack);
        double[][] ofDual = Squares.inverseRoot(dual);
        if (ofSlack == null || ofDual == null) {
            return false;
        }
        slackRoot = ofSlack;
        dualRoot = ofDual;
        inverse = Products.timesTransposed(slackRoot, slackRoot);
        residual = Squares.plus(valueAt(x), -1, slack);
        pencil.addNormalEquations(expanded(dual), expanded(inverse), normal, stop);
        return true;
    }

    @Override
    protected void addAdjoint(double weight, double length, double[] sums) {
        pencil.addAdjoint(weight, expanded(Squares.plus(dual, length, dualChange)), sums);
    }

    @Override
    protected void aim(double mu, double share, double correction) {
        target = Squares.affine(-correction, correction == 0 ? dual : Products.times(dualChange, slackChange), mu);
        removed = Squares.affine(share, residual, 0);
    }

    @Override
    protected void follow(double[] change) {
        slackChange = Squares.plus(removed, 1, restricted(pencil.at(0, change)));
        double[][] next = Products.times(Squares.plus(target, -1, Products.times(dual, slackChange)), inverse);
        dualChange = Squares.plus(Squares.symmetrised(next), -1, dual);
    }

    /** By bisection on whether a factorisation exists, which costs less than the eigenvalues. */
    @Override
    protected double longestStep(boolean ofDual) {
        double[][] rate = Squares.congruent(ofDual ? dualChange : slackChange, ofDual ? dualRoot : slackRoot);
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        for (double length = 1.2; high - low > 0.01 * high || Double.isInfinite(high); ) {
            if (Cholesky.of(Squares.affine(length, rate, 1)) != null) {
                low = length;
            } else {
                high = length;
            }
            if (Double.isInfinite(high) || high < 1e-9) {
                break;
            }
            length = (low + high) / 2;
        }
        return low;
    }

    @Override
    protected double complementarity(double primal, double length) {
        return Squares.inner(Squares.plus(slack, primal, slackChange), Squares.plus(dual, length, dualChange));
    }

    @Override
    protected void move(double primal, double length) {
        slack = Squares.symmetrised(Squares.plus(slack, primal, slackChange));
        dual = Squares.plus(dual, length, dualChange);
    }
}
