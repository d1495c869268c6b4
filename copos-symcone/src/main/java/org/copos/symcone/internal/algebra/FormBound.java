package org.copos.symcone.internal.algebra;

import java.util.List;
import org.copos.api.SymmetricMatrix;

/**
 * Bounds |δᵀAδ| on a slice in one pass over the nonzero entries of A.
 *
 * <p>The slice is the convex hull of the slices of the atoms: the factors, with an orthant split into its rays. So
 * |δᵀAδ| is at most the largest |uᵀAv| with u and v on the slices of two atoms. There each group of coordinates has a
 * norm of at most 1, where a Lorentz cone has two groups, its axis and the rest, and any other atom has one. Hence the
 * sum of the spectral norms of A's blocks is a bound. On the simplex it is the largest |A_ij|.
 */
final class FormBound {
    private final double unit;
    /** For each coordinate, the first coordinate of its group, and of its atom. These stand for them. */
    private final int[] groupOf;

    private final int[] atomOf;
    /** The blocks in the current group of rows, from the diagonal on, and the columns met there. */
    private final Tally squares;

    private final Tally largestRowSums;
    private final Tally columnSums;
    private final Tally largestColumnSums;
    /** For each group, in the current row. */
    private final Tally rowSums;
    /** For each atom, the bound so far on its pair with the current one. */
    private final Tally pairs;

    private int row;
    private double largest;

    /** Nonnegative numbers that are cleared in time proportional to how many are not 0. */
    private static final class Tally {
        final double[] values;
        final int[] used;
        int count;

        Tally(int length) {
            values = new double[length];
            used = new int[length];
        }

        double add(int place, double amount) {
            raise(place, values[place] + amount);
            return values[place];
        }

        void raise(int place, double value) {
            if (value > values[place]) {
                if (values[place] == 0) {
                    used[count++] = place;
                }
                values[place] = value;
            }
        }

        void clear() {
            while (count > 0) {
                values[used[--count]] = 0;
            }
        }
    }

    private FormBound(int order, double unit, List<Part> parts) {
        this.unit = unit;
        groupOf = new int[order];
        atomOf = new int[order];
        for (Part part : parts) {
            for (int i = part.start(); i < part.end(); i++) {
                atomOf[i] = part.factor() instanceof OrthantFactor ? i : part.start();
                groupOf[i] = part.factor() instanceof LorentzFactor ? Math.min(i, part.start() + 1) : atomOf[i];
            }
        }
        squares = new Tally(order);
        largestRowSums = new Tally(order);
        columnSums = new Tally(order);
        largestColumnSums = new Tally(order);
        rowSums = new Tally(order);
        pairs = new Tally(order);
    }

    static double of(SymmetricMatrix matrix, List<Part> parts) {
        FormBound bound = new FormBound(matrix.order(), matrix.maxAbs(), parts);
        matrix.forEachNonzero(bound::visit);
        bound.finishGroup();
        return bound.unit * (bound.largest * (1 + Tolerances.rounding(matrix.order())));
    }

    private void visit(int i, int j, double entry) {
        if (i != row) {
            rowSums.clear();
            if (groupOf[i] != groupOf[row]) {
                finishGroup();
            }
            if (atomOf[i] != atomOf[row]) {
                pairs.clear();
            }
            row = i;
        }
        double size = Math.abs(entry) / unit;
        int group = groupOf[j];
        squares.add(group, size * size);
        largestRowSums.raise(group, rowSums.add(group, size));
        largestColumnSums.raise(group, columnSums.add(j, size));
        if (i != j && group == groupOf[i]) {
            squares.add(group, size * size);
            largestColumnSums.raise(group, columnSums.add(i, size));
        }
    }

    /** Each block B has ‖B‖₂ ≤ min(‖B‖_F, √(‖B‖₁‖B‖_∞)). */
    private void finishGroup() {
        for (int k = 0; k < squares.count; k++) {
            int group = squares.used[k];
            boolean diagonal = group == groupOf[row];
            double columns = largestColumnSums.values[group];
            double rows = diagonal ? columns : largestRowSums.values[group];
            double norm = Math.sqrt(Math.min(squares.values[group], rows * columns));
            // Within one atom, a block above the diagonal has its mirror image below.
            int copies = !diagonal && atomOf[group] == atomOf[row] ? 2 : 1;
            largest = Math.max(largest, pairs.add(atomOf[group], copies * norm));
        }
        squares.clear();
        largestRowSums.clear();
        columnSums.clear();
        largestColumnSums.clear();
    }
}
