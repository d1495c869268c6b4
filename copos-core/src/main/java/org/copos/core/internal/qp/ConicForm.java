package org.copos.core.internal.qp;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.InvalidInputException;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.PolyhedralSubproblem;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;
import org.copos.numerics.Kernels;

/**
 * A program as the minimum of a form on a polyhedral cone. Its coordinates are a multiple of z = (1, t, slacks), where
 * x = lower + (upper − lower)·t. A binary is complementary to its slack. A last slack, where one is needed, gives every
 * z the same sum, so that the form on the simplex is the objective up to a factor and a constant.
 *
 * <p>Values called <i>costs</i> are the objective, negated if it is to be maximised.
 */
final class ConicForm {
    final PolyhedralSubproblem subproblem;

    private final Presolve presolve;

    /** The variables that are not fixed. Coordinate k + 1 belongs to free[k]. */
    private final int[] free;

    private final double[] ranges;

    /** For each of those, the coordinate 1 − t; or 0 if it has none. */
    private final int[] slacks;

    private final int order;
    private final double sum;

    /** The cost at t = 0. */
    private final double base;

    /** The largest term of the base, whose terms may cancel. */
    private final double baseTerm;

    private final double spread;

    /** Every cost is the base plus a multiple of this: +∞ if the cost is constant, and 0 if nothing is known. */
    private final double step;

    ConicForm(QuadraticProgram program, Presolve presolve) {
        this.presolve = presolve;
        free = IntStream.range(0, program.variables())
                .filter(j -> presolve.lower[j] < presolve.upper[j])
                .toArray();
        ranges = Arrays.stream(free)
                .mapToDouble(j -> presolve.upper[j] - presolve.lower[j])
                .toArray();
        slacks = new int[free.length];
        int next = 1 + free.length;
        for (int k = 0; k < free.length; k++) {
            slacks[k] = presolve.hasLooseUpper.get(free[k]) ? 0 : next++;
        }
        int unpaired = presolve.hasLooseUpper.cardinality() + presolve.inequalities.size();
        order = next + presolve.inequalities.size() + (unpaired > 0 ? 1 : 0);
        sum = 1 + (next - 1 - free.length) + (unpaired > 0 ? unpaired + 1 : 0);

        int sign = program.maximizes() ? -1 : 1;
        base = sign * program.objectiveAt(presolve.lower);
        baseTerm = largestTerm(program, presolve.lower);
        double[] slopes = Vectors.plus(program.quadratic().times(presolve.lower), 0.5, program.linear());
        double[][] entries = new double[order][order];
        for (int k = 0; k < free.length; k++) {
            entries[0][k + 1] = sign * slopes[free[k]] * ranges[k];
            for (int l = k; l < free.length; l++) {
                entries[k + 1][l + 1] = sign * program.quadratic().get(free[k], free[l]) * ranges[k] * ranges[l];
            }
        }
        spread = 2
                * Arrays.stream(entries)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .sum();
        if (!Double.isFinite(base + spread)) {
            throw new InvalidInputException("the objective overflows within the bounds; scale the problem down");
        }
        step = stepOf(entries);
        subproblem = new PolyhedralSubproblem(SymmetricMatrix.of(order, (i, j) -> entries[i][j]), cone(next));
    }

    /** The largest absolute term of xᵀQx + cᵀx. */
    static double largestTerm(QuadraticProgram program, double[] x) {
        double[] linear = program.linear();
        double[] largest = {0};
        for (int j = 0; j < x.length; j++) {
            largest[0] = Math.max(largest[0], Math.abs(linear[j] * x[j]));
        }
        program.quadratic()
                .forEachNonzero((i, j, value) -> largest[0] = Math.max(largest[0], Math.abs(value * x[i] * x[j])));
        return largest[0];
    }

    double costOf(double value) {
        return base + value * sum * sum;
    }

    /** The bound on the cost that a bound on the value gives. */
    double boundOf(double value) {
        double excess = value * sum * sum - evaluationError();
        if (step == 0 || Double.isInfinite(excess)) {
            return base + excess;
        }
        return Double.isInfinite(step) ? base : base + step * Math.ceil(excess / step);
    }

    /** Most of the distance from a cost down to the next that can occur. A search need be no more accurate. */
    double roomUnder(double cost) {
        if (step == 0 || Double.isInfinite(step) || Double.isInfinite(cost)) {
            return 0;
        }
        double steps = (cost - base - evaluationError()) / step;
        return 0.99 * step * (steps - Math.ceil(steps) + 1);
    }

    /** The value of a cost, kept within what the form can reach. */
    double cutoffOf(double cost) {
        double ceiling = 2 * largestCoefficient() + 1;
        return Math.max(-ceiling, Math.min(ceiling, (cost - base) / sum / sum));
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

    /** How far rounding may keep a bound from the optimum. */
    double rounding() {
        return Tolerances.ORACLE_ROUNDING * largestCoefficient() * sum * sum + 2 * evaluationError();
    }

    /** The rounding in a cost. */
    private double evaluationError() {
        return Math.ulp(Math.abs(base) + baseTerm + spread) * (1 + free.length);
    }

    /** The x of a point of the cone. A bound that it meets, it meets exactly. */
    double[] variablesAt(double[] point) {
        double[] x = presolve.lower.clone();
        for (int k = 0; k < free.length; k++) {
            int j = free[k];
            double share = presolve.binary.get(j) ? Math.rint(point[k + 1] / point[0]) : point[k + 1] / point[0];
            boolean isAtUpper = share >= 1 || (slacks[k] > 0 && point[slacks[k]] <= 0);
            x[j] = isAtUpper ? presolve.upper[j] : Math.min(presolve.upper[j], x[j] + ranges[k] * Math.max(0, share));
        }
        return x;
    }

    /** The greatest common divisor of the coefficients, if they are all integers on binaries. */
    private double stepOf(double[][] entries) {
        BigInteger divisor = BigInteger.ZERO;
        for (int k = 0; k < free.length; k++) {
            for (int l = k; l < free.length; l++) {
                boolean isBinary = presolve.binary.get(free[k]) && presolve.binary.get(free[l]);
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

    private PolyhedralCone cone(int firstRowSlack) {
        List<double[]> rows = new ArrayList<>();
        List<int[]> pairs = new ArrayList<>();
        double[] total = new double[order];
        Arrays.fill(total, 1);
        total[0] -= sum;
        for (int k = 0; k < free.length; k++) {
            if (slacks[k] > 0) {
                double[] row = new double[order];
                row[0] = -1;
                row[k + 1] = 1;
                row[slacks[k]] = 1;
                rows.add(row);
                Kernels.addScaled(-1, row, total);
            }
            if (presolve.binary.get(free[k])) {
                pairs.add(new int[] {k + 1, slacks[k]});
            }
        }
        rows.addAll(independentEqualities());
        int slack = firstRowSlack;
        for (Presolve.Inequality inequality : presolve.inequalities) {
            double[] row = rowOf(inequality.constraint(), inequality.sign(), inequality.limit());
            shrinkBigCoefficients(row, constantTerms(inequality.constraint(), inequality.limit()));
            // In this unit the slack is at most 1.
            row[slack++] = Arrays.stream(row).map(Math::abs).sum();
            rows.add(row);
        }
        if (slack < order) {
            rows.add(total);
        }
        return PolyhedralCone.of(order)
                .withEqualities(rows.toArray(double[][]::new))
                .withComplementary(pairs.toArray(int[][]::new));
    }

    /** Where one value of a binary makes row·z ≤ 0 hold by far, its coefficient shrinks to what just suffices. */
    private void shrinkBigCoefficients(double[] row, double constantTerms) {
        for (int k = 1; k <= free.length; k++) {
            if (presolve.binary.get(free[k - 1])) {
                double others = 0;
                for (int l = 1; l <= free.length; l++) {
                    others += l == k ? 0 : Math.max(0, row[l]);
                }
                double atZero = row[0] + others;
                double atOne = atZero + row[k];
                // The new coefficient is a difference, and must keep its digits.
                double least = Tolerances.RESOLUTION * (constantTerms + others);
                if (atZero > least && atOne < -atZero) {
                    row[k] = -atZero;
                } else if (atOne > least && atZero < -atOne) {
                    row[0] = -others;
                    row[k] = atOne;
                }
            }
        }
    }

    /** The presolve has found the others consistent, but their right sides may disagree by rounding. */
    private List<double[]> independentEqualities() {
        List<double[]> rows = new ArrayList<>();
        List<double[]> basis = new ArrayList<>();
        for (LinearConstraint equality : presolve.equalities) {
            double[] row = rowOf(equality, 1, equality.upper());
            double[] rest = Arrays.copyOfRange(row, 1, 1 + free.length);
            double length = Vectors.norm(rest);
            for (int twice = 0; twice < 2; twice++) {
                basis.forEach(unit -> Kernels.addScaled(-Vectors.dot(unit, rest), unit, rest));
            }
            if (Vectors.norm(rest) > Tolerances.DEPENDENT * length) {
                basis.add(Vectors.scaled(1 / Vectors.norm(rest), rest));
                rows.add(row);
            }
        }
        return rows;
    }

    /** The size of the terms of aᵀx − limit at t = 0. */
    private double constantTerms(LinearConstraint constraint, double limit) {
        double[] coefficients = constraint.coefficients();
        return Math.abs(limit)
                + Arrays.stream(constraint.variables())
                        .mapToDouble(j -> Math.abs(coefficients[j] * presolve.lower[j]))
                        .sum();
    }

    /** sign·aᵀx − limit. */
    private double[] rowOf(LinearConstraint constraint, int sign, double limit) {
        double[] coefficients = constraint.coefficients();
        double[] row = new double[order];
        double constant = sign * constraint.valueAt(presolve.lower) - limit;
        row[0] = Math.abs(constant) <= 4 * Math.ulp(constantTerms(constraint, limit)) ? 0 : constant;
        for (int k = 0; k < free.length; k++) {
            row[k + 1] = sign * coefficients[free[k]] * ranges[k];
        }
        return row;
    }
}
