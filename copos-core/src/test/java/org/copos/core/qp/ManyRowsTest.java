package org.copos.core.qp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs whose rows stay out of the matrices, against enumeration. */
class ManyRowsTest {
    private static final Settings SETTINGS = Settings.defaults().withThreads(1);

    /** Empty rows change nothing in a program but the methods that it gets. */
    @ParameterizedTest
    @ValueSource(ints = {120, 2100})
    void makesNoFalseClaimWithEmptyRows(int rows) {
        int seeds = Integer.getInteger("copos.seeds", 8);
        int open = 0;
        for (Family family : Family.values()) {
            for (int seed = 0; seed < seeds; seed++) {
                QuadraticProgram program = family.program(seed, 4);
                QpResult result = QuadraticProgramming.solve(padded(program, rows), SETTINGS);
                assertEquals("", SweepTest.fault(program, result), family + " " + seed + ": " + result);
                open += result.status().isAnswer() ? 0 : 1;
            }
        }
        assertTrue(open <= 0.05 * seeds * Family.values().length, open + " stayed open");
    }

    private static QuadraticProgram padded(QuadraticProgram program, int rows) {
        QuadraticProgram.Builder builder = (program.maximizes()
                        ? QuadraticProgram.maximize(program.quadratic())
                        : QuadraticProgram.minimize(program.quadratic()))
                .linear(program.linear())
                .constant(program.constant())
                .lower(program.lower())
                .upper(program.upper())
                .binary(program.binary())
                .integer(program.integer());
        program.constraints().forEach(builder::subjectTo);
        for (int i = 0; i < rows; i++) {
            builder.subjectTo(LinearConstraint.atMost(new double[program.variables()], 1));
        }
        return builder.build();
    }

    /** With no linear term in ±1 variables, an order and its reverse cost the same. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void findsTheBestOrderOfEightItems(int seed) {
        int items = 8;
        int size = items * (items - 1) / 2;
        SplittableRandom random = new SplittableRandom(seed);
        SymmetricMatrix form = SymmetricMatrix.of(size, (i, j) -> random.nextInt(-9, 10));
        double[] ones = new double[size];
        Arrays.fill(ones, -1);
        double[] linear = form.times(ones);
        linear[0] += seed % 2;
        QuadraticProgram.Builder builder = QuadraticProgram.minimize(form)
                .linear(linear)
                .binary(IntStream.range(0, size).toArray());
        for (int c = 0; c < items; c++) {
            for (int b = 0; b < c; b++) {
                for (int a = 0; a < b; a++) {
                    Map<Integer, Double> row = Map.of(pair(a, b), 1.0, pair(b, c), 1.0, pair(a, c), -1.0);
                    builder.subjectTo(LinearConstraint.between(0, size, row, Double.POSITIVE_INFINITY));
                    builder.subjectTo(LinearConstraint.between(Double.NEGATIVE_INFINITY, size, row, 1));
                }
            }
        }
        QuadraticProgram program = builder.build();
        QpResult result = QuadraticProgramming.solve(program, SETTINGS.withThreads(1 + seed / 2));
        assertEquals(Status.SOLVED, result.status());
        assertTrue(result.oracle().isEmpty());
        assertEquals(
                bestOrder(program, new int[items], 0, 0), result.objective().orElseThrow());
    }

    private static int pair(int a, int b) {
        return b * (b - 1) / 2 + a;
    }

    private static double bestOrder(QuadraticProgram program, int[] places, int item, int taken) {
        if (item == places.length) {
            double[] x = new double[program.variables()];
            for (int b = 0; b < item; b++) {
                for (int a = 0; a < b; a++) {
                    x[pair(a, b)] = places[a] < places[b] ? 1 : 0;
                }
            }
            return program.objectiveAt(x);
        }
        double best = Double.POSITIVE_INFINITY;
        for (int place = 0; place < places.length; place++) {
            if ((taken >> place & 1) == 0) {
                places[item] = place;
                best = Math.min(best, bestOrder(program, places, item + 1, taken | 1 << place));
            }
        }
        return best;
    }

    /** The point of a regular polygon that is furthest from a given one is a vertex, and the nearest is on a side. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void searchesAPolygonOfManySides(boolean isFurthest) {
        int sides = isFurthest ? 301 : 5001;
        SymmetricMatrix form = SymmetricMatrix.of(2, (i, j) -> i == j ? 1 : 0);
        QuadraticProgram.Builder builder = (isFurthest
                        ? QuadraticProgram.maximize(form)
                        : QuadraticProgram.minimize(form))
                .linear(-6, 0)
                .constant(9)
                .bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        for (int k = 0; k < sides; k++) {
            double angle = 2 * Math.PI * k / sides;
            builder.subjectTo(LinearConstraint.atMost(new double[] {Math.cos(angle), Math.sin(angle)}, 1));
        }
        QpResult result = QuadraticProgramming.solve(builder.build(), SETTINGS);
        double distance = isFurthest ? 3 + 1 / Math.cos(Math.PI / sides) : 2;
        assertEquals(Status.SOLVED, result.status());
        assertEquals(distance * distance, result.objective().orElseThrow(), 1e-5);
    }

    /** The oracle, which gives each row a coordinate, is the second opinion. */
    @Test
    void agreesWithTheOracleOnContinuousVariables() {
        for (int seed = 0; seed < 3; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            QuadraticProgram.Builder builder = QuadraticProgram.minimize(
                            SymmetricMatrix.of(4, (i, j) -> random.nextDouble(-1, 1)))
                    .linear(random.doubles(4, -1, 1).toArray())
                    .bounds(-1, 1);
            for (int i = 0; i < 130; i++) {
                builder.subjectTo(
                        LinearConstraint.atMost(random.doubles(4, -1, 1).toArray(), 0.5));
            }
            QpResult own = QuadraticProgramming.solve(builder.build(), SETTINGS);
            QpResult other = QuadraticProgramming.solve(builder.build(), SETTINGS.withoutStages("semidefinite-bound"));
            assertEquals(Status.SOLVED, own.status());
            assertEquals(other.objective().orElseThrow(), own.objective().orElseThrow(), 1e-6);
        }
    }

    /** The same set with its equation as two inequalities is not seen to be a simplex. */
    @Test
    void aSimplexHasTheSameOptimumEitherWay() {
        for (int seed = 0; seed < 20; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            SymmetricMatrix form = SymmetricMatrix.of(8, (i, j) -> random.nextDouble(-1, i == j ? 4 : 1));
            double[] linear = random.doubles(8, -1, 1).toArray();
            double[] row = random.doubles(8, 0.5, 3).toArray();
            double[] optima = new double[2];
            for (int way = 0; way < 2; way++) {
                QuadraticProgram.Builder builder = QuadraticProgram.minimize(form)
                        .linear(linear)
                        .bounds(0.05, seed % 2 == 0 ? Double.POSITIVE_INFINITY : 2)
                        .subjectTo(LinearConstraint.between(2, row, way == 0 ? 2 : Double.POSITIVE_INFINITY))
                        .subjectTo(LinearConstraint.atMost(row, way == 0 ? 100 : 2));
                QpResult result = QuadraticProgramming.solve(builder.build(), SETTINGS);
                assertEquals(Status.SOLVED, result.status());
                optima[way] = result.objective().orElseThrow();
            }
            assertEquals(optima[1], optima[0], 1e-6);
        }
    }
}
