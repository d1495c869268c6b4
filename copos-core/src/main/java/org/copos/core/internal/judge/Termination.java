package org.copos.core.internal.judge;

import java.util.stream.IntStream;
import org.copos.api.problem.CopositiveProgram;
import org.copos.numerics.sparse.SparseVector;

/**
 * The termination criteria of cutting planes, which say what {@code solved} means. Every size in them comes from the
 * problem's {@link NaturalUnits}. A result's own x can make an allowance for rounding smaller, but never larger.
 *
 * @param unit an objective within eps times this of 0 counts as zero, and has no digits to get right
 * @param largestTerm the natural size of the objective's largest term
 * @param offset what a reformulation has taken out of the objective
 * @param termLeft the natural size of the terms that it has left
 */
public record Termination(double eps, double unit, double largestTerm, double offset, double termLeft) {
    /** Any other objective gets its digits down to this share of the unit. */
    private static final double FLOOR = 1e-4;

    public static Termination of(CopositiveProgram program, NaturalUnits units, double eps) {
        double[] cost = program.cost();
        double largest = IntStream.range(0, cost.length)
                .mapToDouble(i -> Math.abs(cost[i]) * units.variables()[i])
                .reduce(0, Math::max);
        // A big M makes the natural size large, so that may only lower the unit.
        return largest == 0 ? absolute(eps) : new Termination(eps, Math.min(1, units.objective()), largest, 0, largest);
    }

    /** For a problem whose data suggest no size. */
    public static Termination absolute(double eps) {
        return new Termination(eps, 1, 1, 0, 1);
    }

    public Termination withEps(double other) {
        return new Termination(other, unit, largestTerm, offset, termLeft);
    }

    public Termination withOffset(double other, double largestLeft) {
        return new Termination(eps, unit, largestTerm, other, largestLeft);
    }

    /** The distance allowed between an objective whose terms have this absolute sum and the lower bound. */
    public double gap(double objective, double absoluteSum) {
        // An offset, like a constant, must not take the digits of the rest.
        double value = Math.min(Math.abs(objective + offset), Math.max(Math.abs(objective), termLeft));
        return Criteria.allowedGap(
                eps, value, value <= eps * unit ? unit : FLOOR * unit, Math.min(absoluteSum, largestTerm));
    }

    /** What rounding may add to the violation of a constraint with a constant and coefficients of these sizes. */
    public static double rounding(double constant, SparseVector coefficients, double[] units, double[] x) {
        double natural = constant
                + IntStream.range(0, coefficients.size())
                        .mapToDouble(k -> Math.abs(coefficients.values()[k])
                                * units[coefficients.indices()[k]])
                        .reduce(0, Math::max);
        return CheckTolerances.DATA * Math.min(constant + coefficients.absoluteDot(x), natural);
    }
}
