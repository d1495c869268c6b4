package org.copos.oracle.milp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;

/**
 * The mixed-integer program for a matrix Q with nonnegative entries: minimise v subject to
 *
 * <pre>
 * (Qδ)_j ≤ v + M_j (1 − y_j),   δ_j ≤ y_j,   Σ δ_j = 1,   δ ≥ 0,   y binary,   floor ≤ v ≤ ceiling,
 * </pre>
 *
 * where M_j is the largest entry of row j less the closed-form bound {@code floor}. This is the paper's program with
 * its slack z_j at its upper end, and with bounds on v, without which the solvers are ten times slower. The columns
 * are δ, then y, then v.
 *
 * @param gap the distance between value and bound at which to stop
 * @param target a value that is good enough to stop at
 * @param feasibility by how much a solution may miss a constraint
 */
record Milp(SymmetricMatrix matrix, double floor, double ceiling, double gap, double target, double feasibility) {
    /** Both solvers take this as infinite. */
    private static final double UNBOUNDED = 1e20;

    /** Receives the constraint lower ≤ Σ values[k] · column[k] ≤ upper over k below size. The arrays are reused. */
    @FunctionalInterface
    interface RowVisitor {
        void visit(double lower, int[] columns, double[] values, int size, double upper);
    }

    int order() {
        return matrix.order();
    }

    int columns() {
        return 2 * order() + 1;
    }

    boolean isBinary(int column) {
        return column >= order() && !isObjective(column);
    }

    boolean isObjective(int column) {
        return column == 2 * order();
    }

    double lower(int column) {
        return isObjective(column) ? floor : 0;
    }

    double upper(int column) {
        return isObjective(column) ? ceiling : 1;
    }

    void forEachRow(RowVisitor visitor) {
        int order = order();
        int[] columns = IntStream.range(0, order + 2).toArray();
        double[] values = new double[order + 2];
        columns[order + 1] = 2 * order;
        values[order + 1] = -1;
        for (int j = 0; j < order; j++) {
            matrix.copyRow(j, values);
            double slack = Math.max(0, Arrays.stream(values, 0, order).max().orElseThrow() - floor);
            columns[order] = order + j;
            values[order] = slack;
            visitor.visit(-UNBOUNDED, columns, values, order + 2, slack);
            visitor.visit(-UNBOUNDED, new int[] {j, order + j}, new double[] {1, -1}, 2, 0);
        }
        Arrays.fill(values, 1);
        visitor.visit(1, columns, values, order, 1);
    }
}
