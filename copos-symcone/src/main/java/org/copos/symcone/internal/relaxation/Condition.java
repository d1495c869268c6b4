package org.copos.symcone.internal.relaxation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.symcone.internal.algebra.Factor;
import org.copos.symcone.internal.algebra.Part;
import org.copos.symcone.internal.algebra.Tolerances;

/**
 * A convex condition that X = δδᵀ meets for every δ in the cone: some entries of X are linear functions of a vector T
 * that lies in a cone of its own. The functions, called links, are orthogonal to each other.
 */
public abstract class Condition {
    /** X[row][column] = Σ weights[k] · T[places[k]]. */
    @SuppressWarnings("ArrayRecordComponent")
    record Link(int row, int column, int[] places, double[] weights, double squaredNorm) {
        Link(int row, int column, int[] places, double[] weights) {
            this(row, column, places, weights, Vectors.dot(weights, weights));
        }

        static Link copy(int row, int column, int place) {
            return new Link(row, column, new int[] {place}, new double[] {1});
        }

        double of(double[] t) {
            double sum = 0;
            for (int k = 0; k < places.length; k++) {
                sum += weights[k] * t[places[k]];
            }
            return sum;
        }

        /** Moves T the shortest way that raises this function by {@code amount}. */
        void raise(double[] t, double amount) {
            for (int k = 0; k < places.length; k++) {
                t[places[k]] += weights[k] * amount / squaredNorm;
            }
        }
    }

    private final List<Link> links;
    private final int[] left;
    private final int[] right;

    /** The sums of δ over {@code left} and over {@code right} are nonnegative on the cone. */
    Condition(List<Link> links, int[] left, int[] right) {
        this.links = links;
        this.left = left;
        this.right = right;
    }

    final List<Link> links() {
        return links;
    }

    /** The length of T. */
    public int size() {
        return links.size();
    }

    /** The nearest point in T's cone. */
    abstract double[] project(double[] t, StopSignal stop);

    /** The nearest point in a subspace that holds T and the links. It may be the argument. */
    double[] symmetrized(double[] t) {
        return t;
    }

    /**
     * A multiplier Y stands for the form Σ z·δ_row·δ_column, with z = link(Y) / ‖link‖². This is an s, for any Y, such
     * that the form plus s·(sum over left)(sum over right) is nonnegative on the cone. It is about 0 for a good Y.
     */
    abstract double shortfall(double[] multiplier, StopSignal stop);

    /** Subtracts the multiplier's form, made nonnegative on the cone, and returns the size of what was subtracted. */
    public final double subtractFrom(double[][] form, double[] multiplier, StopSignal stop) {
        double shortfall = Math.max(0, shortfall(multiplier, stop));
        double squares = 0;
        for (Link link : links) {
            double coefficient = link.of(multiplier) / link.squaredNorm();
            subtract(form, link.row(), link.column(), coefficient);
            squares += coefficient * coefficient;
        }
        for (int i : left) {
            for (int j : right) {
                subtract(form, i, j, shortfall);
            }
        }
        return Math.sqrt(squares) + shortfall;
    }

    private static void subtract(double[][] form, int i, int j, double coefficient) {
        form[i][j] -= coefficient / 2;
        form[j][i] -= coefficient / 2;
    }

    /** δ_row ≥ 0, so this row of X, within one factor, lies in that factor. */
    public static final class Row extends Condition {
        private final Factor factor;

        public Row(int row, Part part) {
            super(
                    IntStream.range(part.start(), part.end())
                            .mapToObj(j -> Link.copy(row, j, j - part.start()))
                            .toList(),
                    new int[] {row},
                    part.identitySupport());
            factor = part.factor();
        }

        @Override
        double[] project(double[] t, StopSignal stop) {
            return factor.project(t);
        }

        @Override
        double shortfall(double[] multiplier, StopSignal stop) {
            return Tolerances.rounding(size()) * Vectors.norm(multiplier) - factor.leastEigenvalue(multiplier);
        }
    }

    /** t² ≥ ‖w‖² on a Lorentz factor. With X semidefinite, this describes that factor's block of X exactly. */
    public static final class LorentzTrace extends Condition {
        public LorentzTrace(Part part) {
            super(
                    IntStream.range(part.start(), part.end())
                            .mapToObj(j -> Link.copy(j, j, j - part.start()))
                            .toList(),
                    part.identitySupport(),
                    part.identitySupport());
        }

        @Override
        double[] project(double[] t, StopSignal stop) {
            double move = Math.max(0, Arrays.stream(t).sum() - 2 * t[0]) / t.length;
            double[] nearest = new double[t.length];
            Arrays.setAll(nearest, i -> i == 0 ? t[i] + move : t[i] - move);
            return nearest;
        }

        @Override
        double shortfall(double[] multiplier, StopSignal stop) {
            return -multiplier[0] - Arrays.stream(multiplier).skip(1).reduce(0, Math::min);
        }
    }
}
