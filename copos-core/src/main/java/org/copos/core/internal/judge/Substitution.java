package org.copos.core.internal.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.copos.numerics.sparse.Accumulator;
import org.copos.numerics.sparse.SparseVector;

/**
 * Linear equations, solved for some of their variables by sparse Gaussian elimination. A vector has one more entry than
 * there are variables, for the constant 1, and an equation says that its product with (x, 1) is 0.
 */
public final class Substitution {
    /** A sum below this share of its terms is what rounding left of a zero. */
    public static final double CANCELLED = 1e-13;

    /** In natural units, a pivot is at least this share of the largest entry in its row. */
    private static final double THRESHOLD = 1.0 / 64;

    private final double[] units;
    private final Accumulator sum;
    private final int[] stepOf;
    private final List<Step> steps = new ArrayList<>();
    private long work;

    /** An equation less multiples of the earlier steps' rows, and the variable that it is solved for. */
    private record Step(int equation, SparseVector row, SparseVector multiples, int pivot) {}

    public Substitution(double[] units) {
        this.units = units;
        sum = new Accumulator(units.length + 1, CANCELLED);
        stepOf = new int[units.length + 1];
        Arrays.fill(stepOf, -1);
    }

    /**
     * Solves an equation for its variable of least cost, where the cost may depend on the number of entries in the row.
     * False if every cost is infinite, or if no variable is left in it.
     */
    public boolean add(int index, SparseVector equation, PivotCost cost) {
        TreeMap<Integer, Double> multiples = new TreeMap<>();
        SparseVector row = reduced(equation, multiples);
        int entries = row.size() - (row.get(units.length) == 0 ? 0 : 1);
        IntToDoubleFunction size = k -> Math.abs(row.values()[k]) * units[row.indices()[k]];
        double least = THRESHOLD * IntStream.range(0, entries).mapToDouble(size).reduce(0, Math::max);
        int pivot = -1;
        double lowest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < entries; k++) {
            double price = cost.of(row.indices()[k], row.values()[k], entries);
            if (size.applyAsDouble(k) >= least && price < lowest) {
                pivot = row.indices()[k];
                lowest = price;
            }
        }
        if (pivot >= 0) {
            stepOf[pivot] = steps.size();
            steps.add(new Step(index, row, SparseVector.of(multiples), pivot));
        }
        return pivot >= 0;
    }

    /** What it costs to solve a row of so many entries for a variable with this coefficient. */
    public interface PivotCost {
        double of(int variable, double coefficient, int entries);
    }

    public boolean isEliminated(int variable) {
        return stepOf[variable] >= 0;
    }

    /** The entries that it has added up so far. */
    long work() {
        return work;
    }

    /** The same affine function of the variables that are left. */
    public SparseVector reduced(SparseVector function) {
        return reduced(function, new TreeMap<>());
    }

    private SparseVector reduced(SparseVector function, SortedMap<Integer, Double> multiples) {
        TreeSet<Integer> pending = new TreeSet<>();
        SparseVector row = function;
        double weight = 1;
        while (true) {
            sum.add(row, weight);
            work += row.size();
            int last = multiples.isEmpty() ? -1 : multiples.lastKey();
            IntStream.of(row.indices())
                    .map(i -> stepOf[i])
                    .filter(step -> step > last)
                    .forEach(pending::add);
            Integer next = pending.pollFirst();
            if (next == null) {
                return withoutPivots(sum.take());
            }
            Step step = steps.get(next);
            row = step.row;
            weight = -sum.get(step.pivot) / row.get(step.pivot);
            multiples.put(next, weight);
        }
    }

    private SparseVector withoutPivots(SparseVector vector) {
        int[] kept = IntStream.of(vector.indices()).filter(i -> stepOf[i] < 0).toArray();
        return new SparseVector(
                kept, IntStream.of(kept).mapToDouble(vector::get).toArray());
    }

    /**
     * Fills in the eliminated entries of (x, 1), or of a direction (d, 0), which must be zero.
     *
     * @param preferred the value that a variable should take in place of one that is within rounding of it
     */
    public void complete(double[] point, Preference preferred) {
        for (int k = steps.size() - 1; k >= 0; k--) {
            Step step = steps.get(k);
            double pivot = step.row.get(step.pivot);
            double value = 0 - Accurate.dot(step.row, point) / pivot;
            double other = preferred.of(step.pivot, value);
            point[step.pivot] =
                    Math.abs((other - value) * pivot) <= CANCELLED / 2 * step.row.absoluteDot(point) ? other : value;
        }
    }

    /** Gives a variable another value. */
    public interface Preference {
        double of(int variable, double value);
    }

    /**
     * Writes the multipliers of the equations that remove the eliminated entries from a slope, which is overwritten.
     */
    public void solveMultipliers(double[] slope, double[] multipliers) {
        double[] weights = new double[steps.size()];
        for (int k = 0; k < weights.length; k++) {
            Step step = steps.get(k);
            weights[k] = -slope[step.pivot] / step.row.get(step.pivot);
            step.row.addTo(slope, weights[k]);
        }
        for (int k = weights.length - 1; k >= 0; k--) {
            multipliers[steps.get(k).equation] = weights[k] + 0;
            steps.get(k).multiples.addTo(weights, weights[k]);
        }
    }
}
