package org.copos.io.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;
import org.copos.io.internal.scan.Limits;

/** Writes the copositive dual of a quadratic program, by Burer's theorem. */
final class BurerDual {
    private final QuadraticProgram original;
    private final int order;

    /** Each row a has aᵀz = 0, where z is 1, then x, then the slacks. */
    private final List<double[]> rows = new ArrayList<>();

    /** Where in z the slack of each variable's upper bound stands, or 0 if it has none. */
    private final int[] slacks;

    private final List<Double> cost = new ArrayList<>();
    private final List<SymmetricMatrix> coefficients = new ArrayList<>();

    /** The program must be a minimum over x ≥ 0, with equalities and rows aᵀx ≤ b that keep each binary within 1. */
    private BurerDual(QuadraticProgram original) {
        this.original = original;
        double[] upper = original.upper();
        int next = 1 + upper.length;
        order = Limits.order(next
                + Arrays.stream(upper).filter(Double::isFinite).count()
                + original.constraints().stream()
                        .filter(row -> row.lower() < row.upper())
                        .count());
        slacks = new int[upper.length];
        for (int j = 0; j < upper.length; j++) {
            if (Double.isFinite(upper[j])) {
                double[] row = newRow(upper[j]);
                slacks[j] = next++;
                row[1 + j] = 1;
                row[slacks[j]] = 1;
            }
        }
        for (LinearConstraint constraint : original.constraints()) {
            double[] row = newRow(constraint.upper());
            System.arraycopy(constraint.coefficients(), 0, row, 1, upper.length);
            if (constraint.lower() < constraint.upper()) {
                row[next++] = 1;
            }
        }
    }

    static CopositiveProgram of(QuadraticProgram original, BurerForm form) {
        BurerDual dual = new BurerDual(original);
        dual.addMultiplier(1, dual.form().add(-1, 0, 0));
        if (form == BurerForm.PENALTY) {
            dual.addPenalty();
        } else {
            dual.addRows(form == BurerForm.SQUARES);
        }
        return CopositiveProgram.minimize(
                        dual.cost.stream().mapToDouble(Double::doubleValue).toArray())
                .subjectTo(Block.of(dual.objective(), dual.coefficients))
                .build();
    }

    private double[] newRow(double bound) {
        double[] row = new double[order];
        row[0] = 0 - bound;
        rows.add(row);
        return row;
    }

    private SymmetricMatrix objective() {
        Form objective = form().add(original.constant(), 0, 0);
        original.quadratic().forEachNonzero((i, j, value) -> objective.add(i == j ? value : 2 * value, 1 + i, 1 + j));
        double[] linear = original.linear();
        for (int j = 0; j < linear.length; j++) {
            objective.add(linear[j], 0, 1 + j);
        }
        return objective.matrix();
    }

    private void addRows(boolean homogeneous) {
        for (double[] row : rows) {
            if (homogeneous) {
                addMultiplier(0, form().add(1, 0, row));
                addMultiplier(0, form().addSquare(1, row));
            } else {
                double[] left = row.clone();
                left[0] = 0;
                addMultiplier(0 - row[0], form().add(-1, 0, left));
                addMultiplier(row[0] * row[0], form().addSquare(-1, left));
            }
        }
        for (int j : original.binary()) {
            addMultiplier(0, form().add(1, 0, 1 + j).add(-1, 1 + j, 1 + j));
        }
    }

    /** Every term is nonnegative on the orthant, so their sum is 0 only where each is. */
    private void addPenalty() {
        Form penalty = form();
        rows.forEach(row -> penalty.addSquare(1, row));
        for (int j : original.binary()) {
            if (slacks[j] > 0) {
                penalty.add(1, 1 + j, slacks[j]);
            } else {
                double[] slack = rows.stream()
                        .filter(row -> row[0] == -1
                                && row[1 + j] == 1
                                && IntStream.range(1, order).allMatch(k -> row[k] >= 0))
                        .findFirst()
                        .orElseThrow()
                        .clone();
                // The rest of a row x_j + … = 1 is a slack of x_j ≤ 1.
                slack[0] = 0;
                slack[1 + j] = 0;
                penalty.add(1, 1 + j, slack);
            }
        }
        addMultiplier(0, penalty);
    }

    /** The dual maximises Σ gain · y. */
    private void addMultiplier(double gain, Form form) {
        cost.add(0 - gain);
        coefficients.add(form.matrix());
    }

    private Form form() {
        return new Form(order);
    }
}
