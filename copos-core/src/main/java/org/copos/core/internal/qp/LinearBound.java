package org.copos.core.internal.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.numerics.sparse.SparseVector;

/**
 * A bound from the linear relaxation in which each product is replaced by McCormick's planes, on a finite box. Any
 * multipliers give one, and with none it is the sum of the terms' least values. They are improved by the primal–dual
 * method of Chambolle and Pock, whose steps take time in the number of entries.
 */
final class LinearBound {
    /** A step that moves the point and the scaled multipliers by no more has solved the relaxation. */
    private static final double SETTLED = 1e-10;

    /** The term y·(a·t − b) of the Lagrangian, for y from 0 to {@code most} and t in the unit box. */
    private record Term(SparseVector a, double b, double most, double scale) {}

    private final List<Term> terms = new ArrayList<>();
    private final double[] slopes;

    private LinearBound(Model model, Box box) {
        WideVector corner = WideVector.of(box.lower());
        slopes = new double[model.variables];
        Arrays.setAll(slopes, j -> model.slope(j, corner).high() * box.width(j));
        box.free().forEach(j -> {
            SparseVector row = model.quadratic[j];
            for (int k = 0; k < row.size() && row.indices()[k] <= j; k++) {
                int i = row.indices()[k];
                double weight = (i == j ? 1 : 2) * row.values()[k] * box.width(i) * box.width(j);
                addProduct(i, j, weight, model.whole.get(j) && box.width(j) == 1);
            }
        });
        double typical = (terms.stream().mapToDouble(Term::scale).sum()
                        + Arrays.stream(slopes).map(Math::abs).sum())
                / Math.max(model.variables, model.rows.length);
        for (int i = 0; i < model.rows.length; i++) {
            SparseVector row = model.rows[i];
            double[] entries = new double[row.size()];
            Arrays.setAll(entries, k -> row.values()[k] * box.width(row.indices()[k]));
            double largest = Arrays.stream(entries).map(Math::abs).max().orElse(0);
            // A point that the judge would accept must not be cut off.
            double tolerance = 4 * (model.judge.tolerance(i, box.lower()) + model.judge.tolerance(i, box.upper()));
            for (int side = -1; side <= 1 && largest > 0; side += 2) {
                double b = side
                                * corner.dot(row)
                                        .times(-1)
                                        .plus(model.end(i, side))
                                        .high()
                        + tolerance;
                if (Double.isFinite(b)) {
                    SparseVector a = new SparseVector(row.indices(), entries).scaled(side);
                    terms.add(new Term(a, b, Double.POSITIVE_INFINITY, typical / largest));
                }
            }
        }
    }

    /** A bound on the cost after so many steps; −∞ if the box is not finite. */
    static DoubleDouble of(Model model, Box box, int steps, StopSignal stop) {
        double rise = box.isFinite() ? new LinearBound(model, box).rise(steps, stop) : Double.NaN;
        DoubleDouble bound = model.cost(WideVector.of(box.lower())).plus(rise).plus(-model.costRounding(box));
        return Double.isFinite(bound.high()) ? bound : DoubleDouble.INFINITY.times(-1);
    }

    /** Uses t_i t_j ≥ max(0, t_i + t_j − 1), and t_i t_j ≤ t_j − max(0, t_j − t_i). */
    private void addProduct(int i, int j, double weight, boolean isBinary) {
        boolean isLinear = i == j && (isBinary || weight < 0);
        slopes[j] += isLinear || weight < 0 ? weight : 0;
        if (!isLinear && weight != 0) {
            SparseVector a = i == j
                    ? SparseVector.unit(j, 2)
                    : new SparseVector(new int[] {i, j}, new double[] {Math.signum(weight), 1});
            terms.add(new Term(a, weight > 0 ? 1 : 0, Math.abs(weight), Math.abs(weight)));
        }
    }

    private double rise(int steps, StopSignal stop) {
        int size = slopes.length;
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        double[] columnSums = new double[size];
        double[] rowSums =
                terms.stream().mapToDouble(term -> term.a.absoluteDot(ones)).toArray();
        for (Term term : terms) {
            for (int k = 0; k < term.a.size(); k++) {
                columnSums[term.a.indices()[k]] += term.scale * Math.abs(term.a.values()[k]);
            }
        }
        double[] t = Vectors.scaled(0.5, ones);
        double[] ahead = t.clone();
        double[] y = new double[terms.size()];
        double slopeSum = SparseVector.of(slopes).absoluteDot(ones);
        double best = Double.NEGATIVE_INFINITY;
        double motion = 1;
        for (int step = 0; step <= steps && (step == 0 || !stop.isRaised()) && motion > SETTLED; step++) {
            motion = step == 0 ? 1 : 0;
            double[] reduced = slopes.clone();
            double value = 0;
            double absoluteSum = slopeSum;
            for (int r = 0; r < y.length; r++) {
                Term term = terms.get(r);
                double change = step == 0 ? 0 : term.scale / rowSums[r] * (term.a.dot(ahead) - term.b);
                double next = y[r] + change < 0 ? 0 : y[r] + change < term.most ? y[r] + change : term.most;
                motion += Math.abs(next - y[r]) / term.scale;
                y[r] = next;
                term.a.addTo(reduced, y[r]);
                value -= y[r] * term.b;
                absoluteSum += y[r] * (rowSums[r] + Math.abs(term.b)) + (Double.isFinite(term.most) ? term.most : 0);
            }
            for (int j = 0; j < size; j++) {
                value += Math.min(0, reduced[j]);
                double next = columnSums[j] == 0 ? 0 : Math.max(0, Math.min(1, t[j] - reduced[j] / columnSums[j]));
                ahead[j] = 2 * next - t[j];
                motion += Math.abs(next - t[j]);
                t[j] = next;
            }
            value -= (size + y.length + 10) * Math.ulp(absoluteSum);
            best = value > best ? value : best;
        }
        return best;
    }
}
