package org.copos.core.internal.qp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.core.internal.runtime.Reformulation;
import org.copos.numerics.sparse.SparseVector;

/**
 * The range of each variable over the rows, and the bounds and inequalities that can bind. Each range is a
 * {@link DualBound}. What is dropped is slack on the whole polyhedron, so dropping all of it adds no point.
 */
final class Presolve implements Reformulation<Box, double[], double[]> {
    /** In entries of a basis. After that the remaining inequalities are kept unseen. */
    private static final double WORK_ON_ROWS = 1e7;

    /**
     * side·aᵀx ≤ side·end, for one end of a row.
     *
     * @param greatestSlack on the polyhedron; or some slack that is not small
     */
    record Inequality(int row, int side, double greatestSlack) {}

    /** The variables whose upper bound follows from the rest. */
    final BitSet hasLooseUpper = new BitSet();

    final List<Integer> equalities = new ArrayList<>();
    final List<Inequality> inequalities = new ArrayList<>();

    private final Model model;
    private final Box box;

    private Presolve(Model model, Box given) {
        this.model = model;
        box = given.copy();
    }

    /** Keeps every bound and row as it is. */
    static Presolve none(Model model, Box box) {
        Presolve presolve = new Presolve(model, box);
        presolve.sortRows((row, side) -> Double.POSITIVE_INFINITY);
        return presolve;
    }

    /**
     * From a feasible basis in the box, which is left as it is.
     *
     * @param preferred ranges to take where they hold the true ones and are not much wider
     * @param isCheckpointed whether to take them even for a variable with one value, and to look at every row
     */
    static Presolve apply(Basis start, Box box, Optional<Box> preferred, boolean isCheckpointed, StopSignal stop) {
        Model model = start.model;
        if (model.rows.length == 0) {
            return none(model, box);
        }
        Presolve presolve = new Presolve(model, box);
        Basis basis = new Basis(start);
        Simplex simplex = new Simplex(basis, stop);
        int[] wide = box.free()
                .filter(j -> !(model.whole.get(j) && box.width(j) == 1))
                .toArray();

        for (int k = 0; k < wide.length && !stop.isRaised(); k++) {
            presolve.narrow(
                    wide[k], -simplex.greatest(wide[k], -1), simplex.greatest(wide[k], 1), preferred, isCheckpointed);
        }
        double mostWork = isCheckpointed ? Double.POSITIVE_INFINITY : basis.work + WORK_ON_ROWS;
        presolve.sortRows((row, side) -> {
            int c = model.variables + row;
            double end = side * model.end(row, side);
            double enough = Tolerances.RESOLUTION * presolve.width(row);
            if (basis.work > mostWork || stop.isRaised()) {
                return Double.POSITIVE_INFINITY;
            }
            double slack = basis.slack(c, side).high();
            if (slack > enough && simplex.greatest(c, side) < end - enough - Tolerances.RESIDUAL * Math.abs(end)) {
                return Double.NaN;
            }
            slack = Math.max(slack, start.slack(c, side).high());
            return slack > enough ? slack : end + simplex.greatest(c, -side);
        });
        return presolve;
    }

    @Override
    public Box problem() {
        return box;
    }

    @Override
    public double[] invert(double[] x) {
        return x;
    }

    /** How much a row varies over the box. */
    double width(int i) {
        SparseVector row = model.rows[i];
        return IntStream.range(0, row.size())
                .mapToDouble(k -> Math.abs(row.values()[k]) * box.width(row.indices()[k]))
                .sum();
    }

    private void narrow(int j, double least, double most, Optional<Box> preferred, boolean isCheckpointed) {
        double last = Tolerances.RESIDUAL * Math.max(Math.abs(least), Math.abs(most));
        double margin = Tolerances.WIDENING * (most - least) + last;
        double low = model.whole.get(j) ? Math.ceil(least - margin) : least - margin;
        double high = model.whole.get(j) ? Math.floor(most + margin) : most + margin;
        if (!model.whole.get(j) && most - least <= Tolerances.LAST_BITS * Math.abs(least) && Double.isFinite(least)) {
            low = Math.max(box.lower()[j], Math.min(box.upper()[j], least));
            high = low;
        }

        if (preferred.isPresent() && !model.whole.get(j)) {
            Box other = preferred.orElseThrow();
            if (other.lower()[j] < least
                    && most < other.upper()[j]
                    && (low == high ? isCheckpointed : other.width(j) < 2 * (high - low))) {
                low = other.lower()[j];
                high = other.upper()[j];
            }
        }
        if (low <= high) {
            hasLooseUpper.set(j, low < high && high < box.upper()[j] && !model.whole.get(j));
            box.lower()[j] = Math.max(box.lower()[j], low);
            box.upper()[j] = Math.min(box.upper()[j], high);
        }
    }

    /** The function gives an inequality's greatest slack, or NaN if it cannot bind. */
    private void sortRows(ToDoubleBiFunction<Integer, Integer> slackOf) {
        for (int i = 0; i < model.rows.length; i++) {
            if (width(i) > 0 && model.end(i, -1) == model.end(i, 1)) {
                equalities.add(i);
            } else if (width(i) > 0) {
                for (int side = -1; side <= 1; side += 2) {
                    double slack = Double.isFinite(model.end(i, side)) ? slackOf.applyAsDouble(i, side) : Double.NaN;
                    if (!Double.isNaN(slack)) {
                        inequalities.add(new Inequality(i, side, slack));
                    }
                }
            }
        }
    }
}
