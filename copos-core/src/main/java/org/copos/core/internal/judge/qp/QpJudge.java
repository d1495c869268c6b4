package org.copos.core.internal.judge.qp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.internal.judge.Accurate;
import org.copos.core.internal.judge.Criteria;
import org.copos.numerics.sparse.SparseVector;

/** Judges a point, a gap or a ray by arithmetic on the user's quadratic program. */
public final class QpJudge {
    /** The widest relative gap that passes for solved by default. */
    private static final double GAP = 1e-6;

    /** What rounding x may do to a sum, as a share of its absolute terms. It is half of what a row may miss by. */
    private static final double ROUNDING = 5e-14;

    /** A curvature below this share of its absolute terms is what rounding a ray leaves of zero. */
    private static final double FLAT = 2e-15;

    private final QuadraticProgram program;
    private final List<SparseVector> rows;
    private final double[] lower;
    private final double[] upper;
    private final double[] linear;
    private final BitSet whole = new BitSet();

    public QpJudge(QuadraticProgram program) {
        this.program = program;
        rows = program.constraints().stream().map(SparseVector::of).toList();
        lower = program.lower();
        upper = program.upper();
        linear = program.linear();
        IntStream.of(program.integer()).forEach(whole::set);
        for (int j : program.binary()) {
            whole.set(j);
            lower[j] = Math.max(0, lower[j]);
            upper[j] = Math.min(1, upper[j]);
        }
    }

    /** Why x is not feasible, if it is not. */
    public Optional<String> objection(double[] x) {
        return objectionToVariables(x).or(() -> objectionToRows(x));
    }

    /** The first variable that is outside its bounds or should be whole. There is no tolerance. */
    public Optional<String> objectionToVariables(double[] x) {
        for (int j = 0; j < x.length; j++) {
            if (!(Double.isFinite(x[j]) && lower[j] <= x[j] && x[j] <= upper[j])) {
                return Optional.of(nameOf(j) + " is " + x[j] + ", outside its bounds");
            } else if (whole.get(j) && x[j] != Math.rint(x[j])) {
                return Optional.of(nameOf(j) + " is " + x[j] + ", but must be a whole number");
            }
        }
        return Optional.empty();
    }

    /** The first row that does not hold on what is left of it with the whole numbers fixed. */
    public Optional<String> objectionToRows(double[] x) {
        return IntStream.range(0, rows.size())
                .filter(i -> !Criteria.holds(excess(i, x) - dataRounding(i, x), roundedTerms(i, x)))
                .mapToObj(i -> "constraint " + (i + 1) + " is violated by " + excess(i, x))
                .findFirst();
    }

    /** A violation of row i that surely passes near x. */
    public double tolerance(int i, double[] x) {
        return ROUNDING * roundedTerms(i, x) + dataRounding(i, x) / 2;
    }

    /** Whether x meets the rows to eight digits, as a saved result with no bracket may. That is not feasibility. */
    public boolean isNearlyFeasible(double[] x) {
        double largest = Math.max(1, DoubleStream.of(x).map(Math::abs).max().orElse(0));
        double[] sizes = new double[x.length];
        Arrays.setAll(sizes, j -> whole.get(j) ? 0 : 1e-8 * Math.abs(x[j]) + 1e-12 * largest);
        return IntStream.range(0, rows.size())
                .allMatch(i -> excess(i, x) - dataRounding(i, x) <= rows.get(i).absoluteDot(sizes));
    }

    /** The objective, rounded once. */
    public double objective(double[] x) {
        return objective(x, program.constant());
    }

    /** Whether the bound is near enough to the objective at x for {@code solved}. */
    public boolean closesGap(double[] x, double bound, OptionalDouble eps) {
        double objective = objective(x);
        return Math.abs(objective - bound) <= eps.orElseGet(() -> allowedGap(x) + 2 * Math.ulp(objective));
    }

    /** The default gap. It is relative to the objective with or without its constant, whichever is less. */
    public double allowedGap(double[] x) {
        double size = Math.min(Math.abs(objective(x)), Math.abs(objective(x, 0)));
        double[] gradient = Vectors.plus(linear, 2, program.quadratic().times(x));
        double sensitivity = 0;
        for (int j = whole.nextClearBit(0); j < x.length; j = whole.nextClearBit(j + 1)) {
            sensitivity += Math.abs(gradient[j] * x[j]);
        }
        return Criteria.allowedGap(GAP, size, floor(x), 0) + ROUNDING * sensitivity;
    }

    /** How far the objective at x may be off if it was added up in plain arithmetic. */
    public double plainRounding(double[] x) {
        return ROUNDING * absoluteSum(x) + 2 * Math.ulp(objective(x));
    }

    /** The widest gap that a saved result with no bracket may call solved. That does not make x optimal. */
    public double savedGap(double[] x) {
        double[] widths = new double[x.length];
        Arrays.setAll(widths, j -> Math.min(1, upper[j] - lower[j]));
        return GAP * Math.max(absoluteSum(widths), Math.abs(objective(x)));
    }

    /**
     * Why the objective does not improve without end on x + t·ray, for a feasible x. Doubles are fractions, so the
     * whole numbers are whole again at infinitely many t.
     */
    public Optional<String> objectionToRay(double[] x, double[] ray) {
        for (int j = 0; j < ray.length; j++) {
            if (!Double.isFinite(ray[j]) || (ray[j] != 0 && Double.isFinite(ray[j] > 0 ? upper[j] : lower[j]))) {
                return Optional.of("it leaves the bounds of " + nameOf(j));
            }
        }
        for (int i = 0; i < rows.size(); i++) {
            LinearConstraint row = program.constraints().get(i);
            double rate = Accurate.dot(rows.get(i), ray);
            if (Double.isFinite(rate > 0 ? row.upper() : row.lower())
                    && !Criteria.holds(Math.abs(rate), rows.get(i).absoluteDot(ray))) {
                return Optional.of("it leaves constraint " + (i + 1));
            }
        }
        int sign = program.maximizes() ? -1 : 1;
        double curvature = sign * Accurate.form(program.quadratic(), ray);
        double flat = FLAT * absoluteForm(ray, ray);
        double slope =
                sign * Vectors.dot(Vectors.plus(linear, 2, program.quadratic().times(x)), ray);
        double level = ROUNDING * (SparseVector.of(linear).absoluteDot(ray) + 2 * absoluteForm(x, ray));
        return curvature < -flat || (curvature <= flat && slope < -level)
                ? Optional.empty()
                : Optional.of("the objective does not improve along it without end");
    }

    public String nameOf(int j) {
        return program.names().isEmpty()
                ? "variable " + (j + 1)
                : "the variable '" + program.names().get(j) + "'";
    }

    private double objective(double[] x, double constant) {
        Accurate sum = new Accurate(1);
        sum.addForm(0, 1, program.quadratic(), x);
        for (int j = 0; j < x.length; j++) {
            sum.add(0, linear[j], x[j]);
        }
        sum.add(0, constant, 1);
        return sum.get(0);
    }

    /** The right side is taken off before the sum is rounded, so that a big M cancels exactly. */
    private double excess(int i, double[] x) {
        LinearConstraint row = program.constraints().get(i);
        return Accurate.excess(rows.get(i), x, row.lower(), row.upper());
    }

    private boolean isExact(int j, double[] x) {
        return whole.get(j) && x[j] == Math.rint(x[j]);
    }

    private double roundedTerms(int i, double[] x) {
        SparseVector row = rows.get(i);
        double sum = 0;
        for (int k = 0; k < row.size(); k++) {
            sum += isExact(row.indices()[k], x) ? 0 : Math.abs(row.values()[k] * x[row.indices()[k]]);
        }
        return sum;
    }

    /** The last bits of those data that are not whole numbers, without which 0.1 + 0.2 ≤ 0.3 would be false. */
    private double dataRounding(int i, double[] x) {
        SparseVector row = rows.get(i);
        LinearConstraint ends = program.constraints().get(i);
        double value = row.dot(x);
        double sum = lastBit(value - ends.lower() < ends.upper() - value ? ends.lower() : ends.upper());
        for (int k = 0; k < row.size(); k++) {
            sum += isExact(row.indices()[k], x) ? lastBit(row.values()[k]) * Math.abs(x[row.indices()[k]]) : 0;
        }
        return 2 * sum;
    }

    private static double lastBit(double value) {
        return value == Math.rint(value) ? 0 : Math.ulp(value);
    }

    /**
     * The size below which an objective counts as zero. It is what rounding in all the terms calls for, but no more
     * than the median linear term or the median product, which a huge cost or penalty does not move.
     */
    private double floor(double[] x) {
        double[] sizes = sizes(x);
        DoubleStream.Builder products = DoubleStream.builder();
        program.quadratic().forEachNonzero((i, j, value) -> products.add(value * sizes[i] * sizes[j]));
        DoubleSummaryStatistics medians = Stream.of(
                        products.build(), IntStream.range(0, x.length).mapToDouble(j -> linear[j] * sizes[j]))
                .map(terms ->
                        terms.map(Math::abs).filter(term -> term > 0).sorted().toArray())
                .filter(terms -> terms.length > 0)
                .mapToDouble(terms -> terms[(terms.length - 1) / 2])
                .summaryStatistics();
        double rounding = 1e-3 * medians.getMax() + 1e-5 * (absoluteSum(sizes) + absoluteSum(x));
        return medians.getCount() == 0 ? 0 : Math.min(medians.getMin(), rounding);
    }

    /**
     * A variable counts as the least of 1, its range, its value unless that is 0, what makes its square cost as much as
     * its linear term, and what doubles a row's terms.
     */
    private double[] sizes(double[] x) {
        double[] sizes = new double[x.length];
        Arrays.setAll(sizes, j -> Math.min(Math.min(1, upper[j] - lower[j]), x[j] == 0 ? 1 : Math.abs(x[j])));

        Arrays.setAll(
                sizes,
                j -> linear[j] == 0
                        ? sizes[j]
                        : Math.min(
                                sizes[j],
                                Math.abs(linear[j] / program.quadratic().get(j, j))));
        for (int i = 0; i < rows.size(); i++) {
            SparseVector row = rows.get(i);
            LinearConstraint ends = program.constraints().get(i);
            double end = Math.min(Math.abs(ends.lower()), Math.abs(ends.upper()));
            double terms = Math.max(row.absoluteDot(x), end);
            for (int k = 0; k < row.size() && terms > 0; k++) {
                sizes[row.indices()[k]] = Math.min(sizes[row.indices()[k]], terms / Math.abs(row.values()[k]));
            }
        }
        return sizes;
    }

    private double absoluteSum(double[] x) {
        return absoluteForm(x, x) + SparseVector.of(linear).absoluteDot(x);
    }

    /** |a|ᵀ|Q||b|. */
    private double absoluteForm(double[] a, double[] b) {
        double[] sum = {0};
        program.quadratic()
                .forEachNonzero((i, j, value) ->
                        sum[0] += Math.abs(value) * (Math.abs(a[i] * b[j]) + (i == j ? 0 : Math.abs(a[j] * b[i]))));
        return sum[0];
    }
}
