package org.copos.core.internal.qp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.internal.judge.qp.QpJudge;
import org.copos.numerics.sparse.SparseVector;

/**
 * A program in sparse rows, as a minimum. Its <i>cost</i> is the objective without the constant, negated if that is
 * maximised. A binary is a whole number from 0 to 1.
 */
final class Model {
    final QuadraticProgram program;
    final QpJudge judge;
    final int sign;
    final int variables;
    final SparseVector[] quadratic;
    final double[] linear;
    final SparseVector[] rows;
    final BitSet whole = new BitSet();
    final Box box;

    private final SparseVector[] lastBits;

    Model(QuadraticProgram program) {
        this.program = program;
        judge = new QpJudge(program);
        sign = program.maximizes() ? -1 : 1;
        variables = program.variables();
        quadratic = new SparseVector[variables];
        lastBits = new SparseVector[variables];
        double[] row = new double[variables];
        for (int j = 0; j < variables; j++) {
            program.quadratic().copyRow(j, row);
            quadratic[j] = SparseVector.of(row).scaled(sign);
            lastBits[j] =
                    SparseVector.of(Arrays.stream(row).map(Model::lastBits).toArray());
        }
        linear = Vectors.scaled(sign, program.linear());
        rows = program.constraints().stream().map(SparseVector::of).toArray(SparseVector[]::new);
        double[] lower = program.lower();
        double[] upper = program.upper();
        IntStream.of(program.integer()).forEach(whole::set);
        for (int j : program.binary()) {
            whole.set(j);
            lower[j] = Math.max(0, lower[j]);
            upper[j] = Math.min(1, upper[j]);
        }
        whole.stream().forEach(j -> {
            lower[j] = Math.ceil(lower[j]) + 0.0;
            upper[j] = Math.floor(upper[j]);
        });
        box = new Box(lower, upper);
    }

    /** The lower end of row i for the side −1, and its upper end for 1. */
    double end(int i, int side) {
        LinearConstraint row = program.constraints().get(i);
        return side < 0 ? row.lower() : row.upper();
    }

    DoubleDouble cost(WideVector x) {
        DoubleDouble cost = DoubleDouble.ZERO;
        for (int j = 0; j < variables; j++) {
            cost = x.high[j] == 0
                    ? cost
                    : cost.plus(x.dot(quadratic[j]).plus(linear[j]).times(x.get(j)));
        }
        return cost;
    }

    DoubleDouble slope(int j, WideVector x) {
        return x.dot(quadratic[j]).times(2).plus(linear[j]);
    }

    /** The absolute sum of the terms of {@link #slope}. */
    double slopeTerms(int j, double[] x) {
        return 2 * quadratic[j].absoluteDot(x) + Math.abs(linear[j]);
    }

    /** For each variable, how far the last bits of Q can move its entry of 2Qd. The array is new. */
    double[] productNoise(double[] direction) {
        double[] noise = new double[variables];
        Arrays.setAll(noise, j -> 2 * lastBits[j].absoluteDot(direction));
        return noise;
    }

    /** How far the last bits of the data can move the slope at x along a direction. */
    double slopeNoise(double[] x, double[] direction) {
        double[] noise = productNoise(x);
        Arrays.setAll(noise, j -> noise[j] + lastBits(linear[j]));
        return SparseVector.of(noise).absoluteDot(direction);
    }

    /** A number of at most 40 bits is taken to be exact, and any other to be the rounded result of a short sum. */
    private static double lastBits(double value) {
        return Long.numberOfTrailingZeros(Double.doubleToLongBits(value)) > 12
                ? 0
                : Tolerances.LAST_BITS * Math.abs(value);
    }

    /** At least the absolute sum of the terms of the cost, and at most twice that. */
    double costTerms(double[] x) {
        return IntStream.range(0, variables)
                .mapToDouble(j -> slopeTerms(j, x) * Math.abs(x[j]))
                .sum();
    }

    /** The rounding in a cost on a box: that of the arithmetic, and of fixing a variable at the nearest double. */
    double costRounding(Box within) {
        double[] extents = within.extents();
        return Tolerances.ARITHMETIC * costTerms(within.lower())
                + IntStream.range(0, variables)
                        .filter(j -> !whole.get(j) && within.width(j) == 0 && box.width(j) > 0)
                        .mapToDouble(j -> 2 * Tolerances.LAST_BITS * extents[j] * slopeTerms(j, extents))
                        .sum();
    }

    /** The user's objective at a cost, rounded towards the side of a bound. */
    double objectiveOf(DoubleDouble cost) {
        return sign * cost.plus(sign * program.constant()).roundedDown() + 0.0;
    }

    /** The box with each whole number fixed at that nearest to x. */
    Box fixedNear(double[] x) {
        Box fixed = box.copy();
        double[] inside = box.nearest(x);
        whole.stream().forEach(j -> {
            fixed.lower()[j] = Math.rint(inside[j]);
            fixed.upper()[j] = Math.rint(inside[j]);
        });
        return fixed;
    }
}
