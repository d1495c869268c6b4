package org.copos.core.internal.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;
import org.copos.numerics.sparse.SparseVector;

/**
 * The rows of a presolved program in the coordinates (1, t) of its {@link ConicForm}. An oracle trusts rows to nine
 * digits, so what it could not resolve is relaxed here, which only adds points, or else the rows are declared unfit.
 */
final class ConeRows {
    /** Each is row·(1, t) = 0. */
    final List<double[]> equalities = new ArrayList<>();

    /** Each is row·(1, t) ≤ 0. */
    final List<double[]> inequalities = new ArrayList<>();

    private final Model model;
    private final Box box;
    private final int[] owners;
    private final double[] ranges;
    private Optional<String> objection = Optional.empty();
    private int culprit = -1;

    /** Coordinate k + 1 adds ranges[k] times its value to the variable owners[k]. */
    ConeRows(Model model, Presolve presolve, int[] owners, double[] ranges) {
        this.model = model;
        this.owners = owners;
        this.ranges = ranges;
        box = presolve.problem();
        List<double[]> orthonormal = new ArrayList<>();
        for (int i : presolve.equalities) {
            double[] row = rowOf(i, 1);
            if (smallEntries(i, row) > Tolerances.DEPENDENT * width(row)) {
                addInequality(i, row, 0);
                addInequality(i, rowOf(i, -1), 0);
            } else if (isIndependent(i, row, orthonormal)) {
                equalities.add(row);
            }
        }
        for (Presolve.Inequality inequality : presolve.inequalities) {
            double[] row = rowOf(inequality.row(), inequality.side());
            shrinkBigCoefficients(row);
            addInequality(inequality.row(), row, inequality.greatestSlack());
        }
    }

    /** Why an oracle's bound on these rows could not be trusted. */
    Optional<String> objection() {
        return objection;
    }

    /** A whole number whose coefficient dwarfs another of its row; or −1. */
    int culprit() {
        return culprit;
    }

    private static double width(double[] row) {
        return Arrays.stream(row, 1, row.length).map(Math::abs).sum();
    }

    private static double resolution(double[] row) {
        return Tolerances.RESOLUTION
                * Arrays.stream(row, 1, row.length).map(Math::abs).max().orElse(0);
    }

    /** The sum of the entries that an oracle could not resolve. If a big M dwarfs them, that is an objection. */
    private double smallEntries(int i, double[] row) {
        double resolution = resolution(row);
        double sum = 0;
        int largest = 1;
        for (int k = 1; k < row.length; k++) {
            sum += Math.abs(row[k]) < resolution ? Math.abs(row[k]) : 0;
            largest = Math.abs(row[k]) > Math.abs(row[largest]) ? k : largest;
        }
        if (sum > 0 && model.whole.get(owners[largest - 1])) {
            culprit = owners[largest - 1];
            objection = Optional.of("constraint " + (i + 1) + " has a big M on " + model.judge.nameOf(culprit));
        }
        return sum;
    }

    /** Moves the worst case of each small entry into the constant, and widens a slack that is small but not 0. */
    private void addInequality(int i, double[] row, double greatestSlack) {
        double resolution = resolution(row);
        boolean isThin = smallEntries(i, row) > 0 || greatestSlack > Tolerances.DEPENDENT * width(row);
        for (int k = 1; k < row.length; k++) {
            if (row[k] != 0 && Math.abs(row[k]) < resolution) {
                row[0] += Math.min(0, row[k]);
                row[k] = 0;
            }
        }
        row[0] -= isThin && greatestSlack < resolution ? resolution : 0;
        row[0] = row[0] < 0 ? Math.min(row[0], -resolution) : row[0] < resolution ? 0 : row[0];
        inequalities.add(row);
    }

    /** Where one value of a binary makes row·z ≤ 0 hold by far, its coefficient shrinks to what just suffices. */
    private void shrinkBigCoefficients(double[] row) {
        double constant = Math.abs(row[0]);
        for (int k = 1; k < row.length; k++) {
            if (model.whole.get(owners[k - 1]) && row[k] != 0) {
                double others = 0;
                for (int l = 1; l < row.length; l++) {
                    others += l == k ? 0 : Math.max(0, row[l]);
                }
                double atZero = row[0] + others;
                double atOne = atZero + row[k];
                // The new coefficient is a difference, and must keep its digits.
                double least = Tolerances.RESOLUTION * (constant + others);
                if (atZero > least && atOne < -atZero) {
                    row[k] = -atZero;
                } else if (atOne > least && atZero < -atOne) {
                    row[0] = -others;
                    row[k] = atOne;
                }
            }
        }
    }

    /** Leaving out an equality only adds points. One that nearly follows from the others is an objection. */
    private boolean isIndependent(int i, double[] row, List<double[]> orthonormal) {
        double[] rest = Arrays.copyOfRange(row, 1, row.length);
        double length = Vectors.norm(rest);
        for (int twice = 0; twice < 2; twice++) {
            orthonormal.forEach(unit -> Kernels.addScaled(-Vectors.dot(unit, rest), unit, rest));
        }
        double left = Vectors.norm(rest);
        if (left <= Tolerances.DEPENDENT * length) {
            return false;
        } else if (left <= Tolerances.RESOLUTION * length) {
            objection = Optional.of("constraint " + (i + 1) + " nearly follows from the equalities before it");
        }
        return orthonormal.add(Vectors.scaled(1 / left, rest));
    }

    /** side·(aᵀx − end). */
    private double[] rowOf(int i, int side) {
        SparseVector given = model.rows[i];
        double[] row = new double[1 + owners.length];
        Arrays.setAll(row, k -> k == 0 ? 0 : side * given.get(owners[k - 1]) * ranges[k - 1]);
        double constant = ConicForm.plainIfClose(
                side * model.program.constraints().get(i).valueAt(box.lower()) - side * model.end(i, side),
                side
                        * WideVector.of(box.lower())
                                .dot(given)
                                .plus(-model.end(i, side))
                                .high(),
                width(row));
        row[0] = Math.abs(constant) <= Tolerances.LAST_BITS * width(row) ? 0 : constant;
        if (model.judge.tolerance(i, box.lower()) > Tolerances.ROW_NOISE * width(row)) {
            objection = Optional.of("constraint " + (i + 1) + " varies too little beside its terms");
        }
        return row;
    }
}
