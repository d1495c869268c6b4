package org.copos.core.internal.qp;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.copos.api.InvalidInputException;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.PolyhedralSubproblem;
import org.copos.core.internal.runtime.Reformulation;
import org.copos.numerics.Kernels;

/**
 * A program on a finite box as the minimum of a form on a polyhedral cone. Its coordinates are a multiple of
 * z = (1, t, slacks), where x = lower + (upper − lower)·t. A whole number is a sum of binaries, each complementary to
 * its slack. A last slack, where one is needed, gives every z the same sum, so that the form on the simplex is the cost
 * up to a factor and a constant. A checkpoint resumes only on the very same form.
 */
final class ConicForm implements Reformulation<PolyhedralSubproblem, double[], double[]> {
    /** A wider whole number is split by branching first. */
    static final double WIDEST_WHOLE = 1024;

    final ConeRows rows;

    private final PolyhedralSubproblem subproblem;
    private final Model model;
    private final Box box;

    /** Coordinate k + 1 adds ranges[k] times its value to the variable owners[k]. */
    private final int[] owners;

    private final double[] ranges;

    /** For each of those, the coordinate 1 − t; or 0 if it has none. */
    private final int[] slacks;

    private final int order;
    private final double sum;

    /** The cost at t = 0. */
    private final DoubleDouble base;

    private final double spread;

    /** Every cost is the base plus a multiple of this: +∞ if the cost is constant, and 0 if nothing is known. */
    private final double step;

    /** If the feasible set is a simplex, t_k at each of its vertices, which are then the coordinates. Else empty. */
    private final double[] vertices;

    private ConicForm(Model model, Presolve presolve, boolean mayBeSimplex) {
        this.model = model;
        box = presolve.problem();
        owners = box.free().flatMap(j -> parts(j).mapToInt(part -> j)).toArray();
        ranges = box.free().boxed().flatMapToDouble(this::parts).toArray();
        rows = new ConeRows(model, presolve, owners, ranges);
        slacks = new int[owners.length];
        int next = 1 + owners.length;
        for (int k = 0; k < owners.length; k++) {
            slacks[k] = presolve.hasLooseUpper.get(owners[k]) ? 0 : next++;
        }
        int unpaired = presolve.hasLooseUpper.cardinality() + rows.inequalities.size();
        order = next + rows.inequalities.size() + (unpaired > 0 ? 1 : 0);
        vertices = mayBeSimplex ? vertices() : new double[0];
        sum = vertices.length > 0 ? 1 : 1 + (next - 1 - owners.length) + (unpaired > 0 ? unpaired + 1 : 0);

        WideVector corner = WideVector.of(box.lower());
        base = model.cost(corner);
        double[] slopes = Vectors.plus(model.program.quadratic().times(box.lower()), 0.5, model.program.linear());
        double[] widths = Vectors.plus(box.upper(), -1, box.lower());
        double[][] entries = new double[1 + owners.length][1 + owners.length];
        for (int k = 0; k < owners.length; k++) {
            int j = owners[k];
            double exact = model.slope(j, corner).high() / 2;
            entries[0][k + 1] = plainIfClose(
                            model.sign * slopes[j], exact, Math.abs(exact) + model.quadratic[j].absoluteDot(widths))
                    * ranges[k];
            for (int l = k; l < owners.length; l++) {
                entries[k + 1][l + 1] = model.quadratic[owners[k]].get(owners[l]) * ranges[k] * ranges[l];
            }
        }
        spread = 2
                * Arrays.stream(entries)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .sum();
        if (!Double.isFinite(base.high() + spread)) {
            throw new InvalidInputException("the objective overflows within the bounds; scale the problem down");
        }
        step = stepOf(entries);
        subproblem = vertices.length > 0
                ? onSimplex(entries)
                : new PolyhedralSubproblem(
                        SymmetricMatrix.of(order, (i, j) -> j < entries.length ? entries[i][j] : 0), cone(next));
    }

    static ConicForm apply(Model model, Presolve presolve, boolean mayBeSimplex) {
        return new ConicForm(model, presolve, mayBeSimplex);
    }

    /** Saved checkpoints have sums in plain arithmetic. Such a sum is kept unless it lost digits of the given size. */
    static double plainIfClose(double plain, double exact, double size) {
        return Math.abs(plain - exact) <= Tolerances.LAST_BITS * size ? plain : exact;
    }

    @Override
    public PolyhedralSubproblem problem() {
        return subproblem;
    }

    /** The x of a point of the cone. A bound that it meets, it meets exactly. */
    @Override
    public double[] invert(double[] point) {
        double[] x = box.lower().clone();
        for (int k = 0; k < owners.length; k++) {
            int j = owners[k];
            if (vertices.length > 0) {
                x[j] += ranges[k] * vertices[k] * point[k];
                continue;
            }
            double share = point[0] > 0 ? point[k + 1] / point[0] : 0;
            if (model.whole.get(j)) {
                x[j] += share > 0.5 ? ranges[k] : 0;
            } else {
                boolean isAtUpper = share >= 1 || (slacks[k] > 0 && point[slacks[k]] <= 0);
                x[j] = isAtUpper ? box.upper()[j] : x[j] + ranges[k] * share;
            }
        }
        return box.nearest(x);
    }

    DoubleDouble costOf(double value) {
        return base.plus(value * sum * sum);
    }

    /** The bound on the cost that a bound on the value gives, if that may be off by so much. */
    DoubleDouble boundOf(double value, double error) {
        double excess = value * sum * sum - error - evaluationError();
        if (step == 0 || Double.isInfinite(excess)) {
            return base.plus(excess);
        }
        return Double.isInfinite(step) ? base : base.plus(step * Math.ceil(excess / step));
    }

    /** Most of the distance from a cost down to the next that can occur. A search need be no more accurate. */
    double roomUnder(DoubleDouble cost) {
        if (step == 0 || Double.isInfinite(step)) {
            return 0;
        }
        double steps = (cost.minus(base).high() - evaluationError()) / step;
        return 0.99 * step * (steps - Math.ceil(steps) + 1);
    }

    /** The value of a cost, kept within what the form can reach. */
    double cutoffOf(DoubleDouble cost) {
        double ceiling = 2 * largestCoefficient() + 1;
        return Math.max(-ceiling, Math.min(ceiling, cost.minus(base).high() / sum / sum));
    }

    /** A difference of costs as one of values. It is positive, as 0 would ask an oracle for its default. */
    double accuracyOf(double gap) {
        return Math.max(Double.MIN_NORMAL, gap / sum / sum);
    }

    /** On the unit box. */
    double largestCoefficient() {
        return subproblem.matrix().maxAbs();
    }

    /** No two costs in the box differ by more. */
    double spread() {
        return spread;
    }

    /** A whole number has the parts 1, 2, 4 and so on, and a last one that makes up its range. */
    private DoubleStream parts(int j) {
        double range = box.width(j);
        return model.whole.get(j)
                ? DoubleStream.iterate(1, part -> part <= range, part -> 2 * part)
                        .map(part -> Math.min(part, range - part + 1))
                : DoubleStream.of(range);
    }

    /** The rounding in a cost. */
    private double evaluationError() {
        return Math.ulp(spread) * (1 + owners.length) + model.costRounding(box);
    }

    /** The greatest common divisor of the coefficients, if they are all integers on binaries. */
    private double stepOf(double[][] entries) {
        BigInteger divisor = BigInteger.ZERO;
        for (int k = 0; k < owners.length; k++) {
            for (int l = k; l < owners.length; l++) {
                boolean isBinary = model.whole.get(owners[k]) && model.whole.get(owners[l]);
                double linear = k == l ? 2 * entries[0][k + 1] : 0;
                double quadratic = (k == l ? 1 : 2) * entries[k + 1][l + 1];
                double coefficient = linear + quadratic;
                if (isBinary ? coefficient != (int) coefficient : linear != 0 || quadratic != 0) {
                    return 0;
                }
                divisor = divisor.gcd(BigInteger.valueOf((long) coefficient));
            }
        }
        return divisor.signum() == 0 ? Double.POSITIVE_INFINITY : divisor.doubleValue();
    }

    /** The set is a simplex if its only row is an equation that keeps each t_k at most 1. */
    private double[] vertices() {
        if (rows.equalities.size() != 1
                || !rows.inequalities.isEmpty()
                || Arrays.stream(owners).anyMatch(model.whole::get)) {
            return new double[0];
        }
        double[] row = rows.equalities.get(0);
        double[] heights =
                Arrays.stream(row, 1, row.length).map(entry -> -row[0] / entry).toArray();
        return Arrays.stream(heights).allMatch(height -> height > 0 && height <= 1) ? heights : new double[0];
    }

    /** The weights of the vertices add up to 1, which makes the linear terms quadratic. */
    private PolyhedralSubproblem onSimplex(double[][] entries) {
        SymmetricMatrix form = SymmetricMatrix.of(
                vertices.length,
                (k, l) -> entries[k + 1][l + 1] * vertices[k] * vertices[l]
                        + entries[0][k + 1] * vertices[k]
                        + entries[0][l + 1] * vertices[l]);
        return new PolyhedralSubproblem(form, PolyhedralCone.of(vertices.length));
    }

    private PolyhedralCone cone(int firstRowSlack) {
        List<double[]> all = new ArrayList<>();
        List<int[]> pairs = new ArrayList<>();
        double[] total = new double[order];
        Arrays.fill(total, 1);
        total[0] -= sum;
        for (int k = 0; k < owners.length; k++) {
            if (slacks[k] > 0) {
                double[] row = new double[order];
                row[0] = -1;
                row[k + 1] = 1;
                row[slacks[k]] = 1;
                all.add(row);
                Kernels.addScaled(-1, row, total);
            }
            if (model.whole.get(owners[k])) {
                pairs.add(new int[] {k + 1, slacks[k]});
            }
        }
        rows.equalities.forEach(equality -> all.add(Arrays.copyOf(equality, order)));
        int slack = firstRowSlack;
        for (double[] inequality : rows.inequalities) {
            double[] row = Arrays.copyOf(inequality, order);
            // In this unit the slack is at most 1.
            row[slack++] = Arrays.stream(row).map(Math::abs).sum();
            all.add(row);
        }
        if (slack < order) {
            all.add(total);
        }
        return PolyhedralCone.of(order)
                .withEqualities(all.toArray(double[][]::new))
                .withComplementary(pairs.toArray(int[][]::new));
    }
}
