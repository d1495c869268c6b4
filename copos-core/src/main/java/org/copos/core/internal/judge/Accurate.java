package org.copos.core.internal.judge;

import java.util.Arrays;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.numerics.sparse.SparseVector;

/**
 * Sums of products as if in twice the working precision (Ogita, Rump and Oishi). Large terms that cancel then leave no
 * error behind, so no check needs a tolerance that grows with them.
 */
public final class Accurate {
    private final double[] sums;
    private final double[] errors;

    public Accurate(int length) {
        sums = new double[length];
        errors = new double[length];
    }

    public void add(int index, double a, double b) {
        double product = a * b;
        double sum = sums[index] + product;
        double added = sum - sums[index];
        errors[index] += (sums[index] - (sum - added)) + (product - added) + Math.fma(a, b, -product);
        sums[index] = sum;
    }

    /** Adds weight · δᵀAδ. */
    public void addForm(int index, double weight, SymmetricMatrix matrix, double[] point) {
        Accurate form = new Accurate(1);
        AbsoluteSums.forEachEntry(matrix, point, (i, j, value) -> {
            double product = point[i] * point[j];
            form.add(0, i == j ? value : 2 * value, product);
            form.errors[0] += (i == j ? value : 2 * value) * Math.fma(point[i], point[j], -product);
        });
        add(index, weight, form.sums[0]);
        errors[index] += weight * form.errors[0];
    }

    /** The sums, with all their digits, times a vector. */
    double dot(double[] vector) {
        Accurate total = new Accurate(1);
        for (int i = 0; i < sums.length; i++) {
            total.add(0, sums[i], vector[i]);
            total.add(0, errors[i], vector[i]);
        }
        return total.get(0);
    }

    public double get(int index) {
        return sums[index] + errors[index];
    }

    public static double dot(SparseVector a, double[] b) {
        Accurate sum = new Accurate(1);
        for (int k = 0; k < a.size(); k++) {
            sum.add(0, a.values()[k], b[a.indices()[k]]);
        }
        return sum.get(0);
    }

    /** δᵀAδ. */
    public static double form(SymmetricMatrix matrix, double[] point) {
        Accurate sum = new Accurate(1);
        sum.addForm(0, 1, matrix, point);
        return sum.get(0);
    }

    public static double objective(SemiInfiniteProblem problem, double[] x) {
        return problem instanceof CopositiveProgram program
                ? dot(SparseVector.of(program.cost()), x)
                : problem.objective(x);
    }

    /** By how much a·x lies outside a row's ends; at most 0 inside. */
    public static double excess(LinearConstraint row, double[] x) {
        return excess(SparseVector.of(row), x, row.lower(), row.upper());
    }

    public static double excess(SparseVector a, double[] x, double lower, double upper) {
        return Math.max(-beyond(a, x, lower), beyond(a, x, upper));
    }

    /** a·x − end. The end is taken off before anything is rounded, as it may hold a big M. */
    static double beyond(SparseVector a, double[] x, double end) {
        if (Double.isInfinite(end)) {
            return -end;
        }
        Accurate sum = new Accurate(1);
        sum.add(0, -1, end);
        for (int k = 0; k < a.size(); k++) {
            sum.add(0, a.values()[k], x[a.indices()[k]]);
        }
        return sum.get(0);
    }

    /** A0 + Σ x_i A_i, with each entry rounded once. */
    public static SymmetricMatrix slack(Block block, double[] x) {
        int order = block.order();
        Accurate[] rows = new Accurate[order];
        Arrays.setAll(rows, i -> new Accurate(order - i));
        block.constant().forEachNonzero((i, j, value) -> rows[i].add(j - i, value, 1));
        for (int variable : block.variables()) {
            block.coefficients().get(variable).forEachNonzero((i, j, value) -> rows[i].add(j - i, value, x[variable]));
        }
        return SymmetricMatrix.of(order, (i, j) -> rows[i].get(j - i));
    }
}
