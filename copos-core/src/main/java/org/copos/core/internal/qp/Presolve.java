package org.copos.core.internal.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.copos.api.InvalidInputException;
import org.copos.api.StopSignal;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;

/** A finite box around a program's feasible set, and those of its bounds and inequalities that can bind. */
final class Presolve {
    /** The search is dense, and needs memory in the square of this. */
    private static final int LARGEST_SIZE = 2000;

    /** sign·aᵀx ≤ limit, where the difference is at most the room. */
    record Inequality(LinearConstraint constraint, int sign, double limit, double room) {}

    final double[] lower;
    final double[] upper;

    /** The variables whose upper bound follows from the rest. */
    final BitSet hasLooseUpper = new BitSet();

    final BitSet binary = new BitSet();
    final List<LinearConstraint> equalities = new ArrayList<>();
    final List<Inequality> inequalities = new ArrayList<>();

    private final QuadraticProgram program;
    private final StopSignal stop;
    private boolean isInfeasible;

    /** Void if the signal was raised, unless it {@link #isInfeasible}. */
    Presolve(QuadraticProgram program, StopSignal stop) {
        this.program = program;
        this.stop = stop;
        int size = program.variables() + program.constraints().size();
        if (size > LARGEST_SIZE) {
            throw new InvalidInputException("the problem has " + size
                    + " variables and constraints, but the global search takes at most " + LARGEST_SIZE);
        }
        lower = program.lower();
        upper = program.upper();
        for (int j : program.binary()) {
            binary.set(j);
            lower[j] = Math.max(0, Math.ceil(lower[j]));
            upper[j] = Math.min(1, Math.floor(upper[j]));
        }
        for (int j = 0; j < lower.length; j++) {
            isInfeasible |= lower[j] > upper[j];
        }
        if (!isInfeasible && !program.constraints().isEmpty()) {
            LinearRelaxation relaxation = new LinearRelaxation(program.constraints(), lower, upper, stop);
            isInfeasible = relaxation.isEmpty();
            if (!isInfeasible) {
                narrowBounds(relaxation);
                program.constraints().forEach(constraint -> sort(constraint, relaxation));
            }
        }
        if (!isInfeasible && !stop.isRaised()) {
            requireBounded();
        }
    }

    /** Whether there is no point even if the binaries may lie between 0 and 1. */
    boolean isInfeasible() {
        return isInfeasible;
    }

    /** The first constraint that x violates beyond rounding, counted from 0; or −1. */
    int violatedConstraint(double[] x) {
        for (int k = 0; k < program.constraints().size(); k++) {
            LinearConstraint constraint = program.constraints().get(k);
            double[] coefficients = constraint.coefficients();
            double allowed = 0;
            for (int j : constraint.variables()) {
                double size = Math.max(Math.abs(lower[j]), Math.abs(upper[j]));
                allowed += Math.abs(coefficients[j])
                        * (Tolerances.VIOLATION * Math.abs(x[j]) + Tolerances.ROUNDING * size);
            }
            if (!(constraint.excessAt(x) <= allowed)) {
                return k;
            }
        }
        return -1;
    }

    private void narrowBounds(LinearRelaxation relaxation) {
        for (int j = binary.nextClearBit(0); j < lower.length && !stop.isRaised(); j = binary.nextClearBit(j + 1)) {
            double[] form = new double[lower.length];
            form[j] = 1;
            double low = -relaxation.greatest(form, -1);
            double high = relaxation.greatest(form, 1);
            double size = Math.max(Math.abs(low), Math.abs(high)) + relaxation.unit(j);
            double margin = Tolerances.WIDENING * Math.max(high - low, Tolerances.WIDENING * size);
            if (Double.isFinite(margin)) {
                lower[j] = Math.max(lower[j], low - margin);
                hasLooseUpper.set(j, high + margin < upper[j]);
                upper[j] = Math.min(upper[j], high + margin);
            } else {
                lower[j] = Math.max(lower[j], low);
                upper[j] = Math.min(upper[j], high);
            }
        }
    }

    private void sort(LinearConstraint constraint, LinearRelaxation relaxation) {
        if (constraint.lower() == constraint.upper()) {
            equalities.add(constraint);
            return;
        }
        double[] coefficients = constraint.coefficients();
        double size = 0;
        for (int j : constraint.variables()) {
            size += Math.abs(coefficients[j]) * Math.max(Math.abs(lower[j]), Math.abs(upper[j]));
        }
        double margin = Tolerances.REDUNDANT * size;
        for (int sign = -1; sign <= 1 && !stop.isRaised(); sign += 2) {
            double limit = sign * (sign > 0 ? constraint.upper() : constraint.lower());
            boolean hasVariable = Arrays.stream(constraint.variables()).anyMatch(j -> lower[j] < upper[j]);
            if (hasVariable && Double.isFinite(limit) && relaxation.greatest(coefficients, sign) >= limit - margin) {
                inequalities.add(new Inequality(
                        constraint, sign, limit, limit + relaxation.greatest(coefficients, -sign) + margin));
            }
        }
    }

    private void requireBounded() {
        for (int j = 0; j < lower.length; j++) {
            if (!Double.isFinite(upper[j] - lower[j])) {
                throw new InvalidInputException("the feasible set is unbounded: nothing bounds " + nameOf(program, j)
                        + " from " + (Double.isFinite(upper[j]) ? "below" : "above")
                        + ", and the global search needs a bounded set; give that variable a bound");
            }
        }
    }

    static String nameOf(QuadraticProgram program, int j) {
        return program.names().isEmpty()
                ? "variable " + (j + 1)
                : "the variable '" + program.names().get(j) + "'";
    }
}
