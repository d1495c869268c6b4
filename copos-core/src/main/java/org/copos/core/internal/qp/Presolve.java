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

    /** Boxes that still shrink after so many rounds are closing in on 0. */
    private static final int ROUNDS = 8;

    /** sign·aᵀx ≤ limit. */
    record Inequality(LinearConstraint constraint, int sign, double limit) {}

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
        if (program.integer().length > 0) {
            throw new InvalidInputException("the problem has general integers, which copos does not solve");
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
            zoomIn();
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

    /** Finds each variable's range within a box, and shrinks the box about those ranges, until that reveals no more. */
    private void zoomIn() {
        double[] low = lower.clone();
        double[] high = upper.clone();
        double[] margins = new double[low.length];
        for (int round = 1; !stop.isRaised(); round++) {
            LinearRelaxation relaxation = new LinearRelaxation(program.constraints(), low, high, stop);
            isInfeasible = relaxation.isEmpty();
            if (isInfeasible) {
                return;
            }
            boolean hasShrunk = false;
            for (int j = 0; j < low.length && !stop.isRaised(); j++) {
                double before = high[j] - low[j];
                if (before > 0 && !binary.get(j)) {
                    margins[j] = narrow(relaxation, j, low, high);
                    hasShrunk |= high[j] - low[j] < before / 16;
                }
            }
            if (!hasShrunk || round == ROUNDS) {
                program.constraints().forEach(constraint -> keep(constraint, relaxation));
                break;
            }
        }
        for (int j = 0; j < low.length; j++) {
            lower[j] = Math.max(lower[j], low[j] - margins[j]);
            hasLooseUpper.set(j, high[j] + margins[j] < upper[j]);
            upper[j] = Math.min(upper[j], high[j] + margins[j]);
        }
    }

    /** Shrinks the interval of variable j, and returns the margin to add if this round is the last. */
    private static double narrow(LinearRelaxation relaxation, int j, double[] low, double[] high) {
        double[] form = new double[low.length];
        form[j] = 1;
        LinearRelaxation.Extreme down = relaxation.greatest(form, -1);
        LinearRelaxation.Extreme up = relaxation.greatest(form, 1);
        double range = up.value() + down.value();
        double terms = Math.max(down.terms(), up.terms());
        double blur = Tolerances.RESOLUTION * terms;
        low[j] = Math.max(low[j], -down.value() - 16 * blur);
        high[j] = Math.min(high[j], up.value() + 16 * blur);
        return Tolerances.WIDENING * (Double.isFinite(range) && range > blur ? range : terms);
    }

    private void keep(LinearConstraint constraint, LinearRelaxation relaxation) {
        if (constraint.lower() == constraint.upper()) {
            equalities.add(constraint);
        } else if (Arrays.stream(constraint.variables()).anyMatch(j -> lower[j] < upper[j])) {
            for (int sign = -1; sign <= 1 && !stop.isRaised(); sign += 2) {
                double limit = sign * (sign > 0 ? constraint.upper() : constraint.lower());
                if (Double.isFinite(limit)) {
                    LinearRelaxation.Extreme most = relaxation.greatest(constraint.coefficients(), sign);
                    if (most.value() >= limit - Tolerances.RESOLUTION * most.terms()) {
                        inequalities.add(new Inequality(constraint, sign, limit));
                    }
                }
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
