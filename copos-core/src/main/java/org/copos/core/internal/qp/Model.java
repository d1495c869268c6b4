package org.copos.core.internal.qp;

import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.internal.judge.qp.QpJudge;
import org.copos.numerics.sparse.SparseVector;
import org.hipparchus.util.ArithmeticUtils;

/**
 * A program in sparse rows, as a minimum. Its <i>cost</i> is the objective without the constant, negated if that is
 * maximised. A binary is a whole number from 0 to 1.
 */
final class Model {
    /** lower ≤ a·x ≤ upper. */
    record Row(SparseVector a, double lower, double upper) {}

    final QuadraticProgram program;
    final QpJudge judge;
    final int sign;
    final int variables;
    final SparseVector[] quadratic;
    final double[] linear;
    final SparseVector[] rows;
    final BitSet whole = new BitSet();
    final Box box;

    /** Every cost is a multiple of this; 0 if nothing is known. */
    final double step;

    private final SparseVector[] lastBits;
    private final List<Row> distinctRows = new ArrayList<>();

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
        step = step();
    }

    /** The rows that are not empty, where those that are the same but for their sign and ends are one. */
    synchronized List<Row> distinctRows() {
        if (distinctRows.isEmpty()) {
            Map<List<Buffer>, Row> merged = new LinkedHashMap<>();
            for (int i = 0; i < rows.length; i++) {
                if (rows[i].size() > 0) {
                    int side = rows[i].values()[0] > 0 ? 1 : -1;
                    SparseVector a = side > 0 ? rows[i] : rows[i].scaled(-1);
                    merged.merge(
                            List.of(IntBuffer.wrap(a.indices()), DoubleBuffer.wrap(a.values())),
                            new Row(a, side * end(i, -side), side * end(i, side)),
                            (p, q) -> new Row(a, Math.max(p.lower, q.lower), Math.min(p.upper, q.upper)));
                }
            }
            distinctRows.addAll(merged.values());
        }
        return distinctRows;
    }

    /** Whether the reflection in the centre of the box keeps the cost and the rows, as it does for max-cut. */
    boolean isSymmetric() {
        WideVector centre = WideVector.of(Vectors.scaled(0.5, Vectors.plus(box.lower(), 1, box.upper())));
        return DoubleStream.concat(Arrays.stream(box.lower()), Arrays.stream(box.upper()))
                        .allMatch(end -> end == (int) end)
                && IntStream.range(0, variables).allMatch(j -> slope(j, centre).signum() == 0)
                && distinctRows().stream()
                        .allMatch(row -> Arrays.stream(row.a.values()).allMatch(value -> value == (int) value)
                                && centre.dot(row.a)
                                                .times(2)
                                                .plus(-row.lower)
                                                .plus(-row.upper)
                                                .high()
                                        == 0);
    }

    /** The greatest common divisor of the coefficients, if they are all integers on whole numbers. */
    private double step() {
        long divisor = 0;
        for (int j = 0; j < variables; j++) {
            // With x² = x + x(x − 1), the second part is even, and 0 on a binary.
            double square = quadratic[j].get(j);
            boolean isBinary = whole.get(j) && box.lower()[j] >= 0 && box.upper()[j] <= 1;
            for (int k = -1; k < quadratic[j].size(); k++) {
                DoubleDouble exact = k < 0
                        ? DoubleDouble.of(square).plus(linear[j])
                        : DoubleDouble.of(
                                isBinary && quadratic[j].indices()[k] == j
                                        ? 0
                                        : 2 * quadratic[j].values()[k]);
                int coefficient = (int) exact.high();
                if (exact.plus(-(double) coefficient).signum() != 0 || (coefficient != 0 && !whole.get(j))) {
                    return 0;
                }
                divisor = ArithmeticUtils.gcd(divisor, coefficient);
            }
        }
        return (double) divisor;
    }

    boolean hasWholes(Box within, double widerThan) {
        return whole.stream().anyMatch(j -> within.width(j) > widerThan);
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

    /** A bound on the cost, raised to the next multiple of the {@link #step}. */
    DoubleDouble roundedUp(DoubleDouble bound) {
        double steps = Math.ceil(Math.nextDown(bound.roundedDown() / step));
        return Math.abs(steps) < 0x1p50 ? bound.max(DoubleDouble.of(steps).times(step)) : bound;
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
