package org.copos.core.qp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Evidence;
import org.copos.api.InvalidInputException;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.Bracket;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.internal.judge.qp.ExactEnumeration;
import org.copos.core.internal.judge.qp.ExactProgram;
import org.copos.core.verify.QpCheck;
import org.copos.core.verify.Verification;
import org.copos.io.Inputs;
import org.copos.io.ReadOptions;
import org.junit.jupiter.api.Test;

class QuadraticProgrammingTest {
    private static final Settings SETTINGS = Settings.defaults().withThreads(1);
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** x₁x₂ − x₁ − x₂ over the triangle with corners (0, 0), (2, 0) and (0, 3) is least, at −3, in the last. */
    private static QuadraticProgram.Builder triangle() {
        return QuadraticProgram.minimize(SymmetricMatrix.of(new double[][] {{0, 0.5}, {0.5, 0}}))
                .linear(-1, -1)
                .subjectTo(LinearConstraint.atMost(new double[] {3, 2}, 6));
    }

    @Test
    void agreesWithBruteForceHoweverTheProgramIsWritten() {
        int infeasible = 0;
        for (int seed = 0; seed < Integer.getInteger("copos.seeds", 400); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            SmallProgram small = new SmallProgram(random);
            double minimum = small.minimum();
            infeasible += minimum == INFINITY ? 1 : 0;
            assertEquals(
                    minimum,
                    ExactEnumeration.optimum(ExactProgram.inBinary(small.plain()), StopSignal.never())
                            .orElseThrow(),
                    1e-9);
            for (QuadraticProgram program : List.of(small.plain(), small.disguised(random))) {
                QpResult result = QuadraticProgramming.solve(program, SETTINGS);
                String facts = "seed " + seed + ": " + result + " for " + minimum + " " + result.notes();
                assertEquals(minimum == INFINITY ? Status.INFEASIBLE : Status.SOLVED, result.status(), facts);
                if (minimum < INFINITY) {
                    int sign = program.maximizes() ? -1 : 1;
                    double bound = (sign > 0 ? result.lowerBound() : result.upperBound()).orElseThrow();
                    assertEquals(minimum, sign * result.objective().orElseThrow(), 1e-6, facts);
                    assertTrue(minimum - 1e-5 <= sign * bound && sign * bound <= minimum + 1e-9, facts);
                }
                Verification verification = QpCheck.check(program, result, SETTINGS);
                assertTrue(verification.confirmed(), facts + "\n" + verification);
            }
        }
        assertTrue(infeasible > 10, "only " + infeasible + " were infeasible");
    }

    @Test
    void solvesPublishedProgramsToTheirKnownOptima() throws IOException {
        Path data = Path.of(System.getProperty("copos.data", "../shared/data"));
        assumeTrue(Files.exists(data.resolve("challenges.csv")), "no data folder");
        List<String> rows = Files.readAllLines(data.resolve("challenges.csv")).stream()
                .filter(row -> row.matches("(globallib/(?!st_rv8)|randqp/qp20|spar/spar0[23]).*"))
                .toList();
        assertFalse(rows.isEmpty());
        for (String row : rows) {
            String[] cells = row.split(",", -1);
            String[] ends = cells[2].split("\\.\\.", -1);
            QuadraticProgram program = Inputs.readQuadratic(data.resolve(cells[0]), ReadOptions.defaults())
                    .program();
            QpResult result = QuadraticProgramming.solve(program, SETTINGS);
            double objective = result.objective().orElseThrow();
            double digits = 2e-6 * (1 + Math.abs(objective));
            assertEquals(Status.SOLVED, result.status(), row);
            assertTrue(objective >= Double.parseDouble(ends[0]) - digits, row + ": " + result);
            assertTrue(objective <= Double.parseDouble(ends[ends.length - 1]) + digits, row + ": " + result);
        }
    }

    @Test
    void solvesAProgramWhoseVariablesAreAllFixed() {
        QpResult result =
                QuadraticProgramming.solve(triangle().bounds(1, 1).constant(5).build());
        assertEquals(Status.SOLVED, result.status());
        assertArrayEquals(new double[] {1, 1}, result.x().orElseThrow());
        assertEquals(4, result.objective().orElseThrow());
    }

    /** The largest cut of a complete graph on 21 vertices has 110 edges, and every relaxation allows 110.25. */
    @Test
    void roundsTheBoundOfAnIntegerObjective() {
        QuadraticProgram program = QuadraticProgram.maximize(SymmetricMatrix.of(21, (i, j) -> i == j ? 20 : -1))
                .binary(IntStream.range(0, 21).toArray())
                .constant(0.1)
                .build();
        QpResult result = QuadraticProgramming.solve(program, SETTINGS);
        assertEquals(110.1, result.objective().orElseThrow(), 1e-12);
        assertEquals(110.1, result.upperBound().orElseThrow(), 1e-12);
        assertTrue(result.work() < 100);
        assertTrue(QpCheck.check(program, result, SETTINGS).confirmed());
    }

    /** Many dense rows leave rounding in the tableau, which must not pass for curvature. */
    @Test
    void solvesALinearProgramAtTheRoot() {
        SplittableRandom random = new SplittableRandom(2);
        QuadraticProgram.Builder builder = QuadraticProgram.maximize(SymmetricMatrix.zero(120))
                .linear(random.doubles(120).toArray());
        for (int k = 0; k < 60; k++) {
            builder.subjectTo(LinearConstraint.atMost(random.doubles(120).toArray(), 10));
        }
        QpResult result = QuadraticProgramming.solve(builder.build(), SETTINGS);
        assertEquals(Status.SOLVED, result.status());
        assertEquals(1, result.work());
    }

    /** y² − 6y + 5b with 0 ≤ y ≤ M·b is least, at −4, for b = 1 and y = 3. */
    @Test
    void aBigMHidesNoOptimum() {
        for (double big = 1e3; big < 1e10; big *= 100) {
            for (double upper : new double[] {9, INFINITY}) {
                QuadraticProgram program = QuadraticProgram.minimize(SymmetricMatrix.of(2, (i, j) -> i * j))
                        .linear(5, -6)
                        .binary(0)
                        .upper(new double[] {1, upper})
                        .subjectTo(LinearConstraint.atMost(new double[] {-big, 1}, 0))
                        .build();
                QpResult result = QuadraticProgramming.solve(program, SETTINGS);
                assertEquals(Status.SOLVED, result.status(), big + ": " + result);
                assertEquals(-4, result.objective().orElseThrow(), 1e-5);
                assertEquals(-4, result.lowerBound().orElseThrow(), 1e-5);
                assertTrue(QpCheck.check(program, result, SETTINGS).confirmed());
                QpCheck.Claim loose = new QpCheck.Claim(
                        Status.SOLVED,
                        Evidence.NUMERICAL,
                        Optional.of(new double[2]),
                        OptionalDouble.of(0),
                        OptionalDouble.of(-5),
                        OptionalDouble.empty());
                assertTrue(QpCheck.check(program, loose, SETTINGS).refuted());
            }
        }
    }

    /** The two equalities meet the box in (0, 0, 3) alone. */
    @Test
    void nearlyParallelRowsLoseNoPoint() {
        for (double big = 1e3; big <= 1e7; big *= 10) {
            QuadraticProgram program = QuadraticProgram.minimize(SymmetricMatrix.identity(3))
                    .upper(new double[] {1, 2, 3})
                    .binary(0)
                    .subjectTo(LinearConstraint.equalTo(new double[] {3 * big - 1, big + 1, -3 * big}, -9 * big))
                    .subjectTo(LinearConstraint.equalTo(new double[] {-3, -1, 3}, 9))
                    .build();
            assertEquals(
                    9, QuadraticProgramming.solve(program, SETTINGS).objective().orElseThrow(), 1e-6);
        }
    }

    @Test
    void findsEachKindOfInfeasibility() {
        for (QuadraticProgram.Builder builder : List.of(
                triangle().bounds(2, 1),
                triangle().bounds(2, 2),
                triangle().bounds(0.2, 0.8).binary(0),
                triangle().subjectTo(LinearConstraint.atLeast(new double[2], 1)),
                triangle().binary(0, 1).subjectTo(LinearConstraint.equalTo(new double[] {1, 1}, 0.5)))) {
            QpResult result = QuadraticProgramming.solve(builder.build());
            assertEquals(Status.INFEASIBLE, result.status());
            assertTrue(result.x().isEmpty() && result.lowerBound().isEmpty());
        }
    }

    @Test
    void anUnboundedProgramHasARayThatIsChecked() {
        QuadraticProgram program = triangle()
                .lower(new double[] {0, -INFINITY})
                .upper(new double[] {2, 9})
                .build();
        QpResult result = QuadraticProgramming.solve(program, SETTINGS);
        assertEquals(Status.UNBOUNDED, result.status());
        assertArrayEquals(new double[] {0, -1}, result.ray().orElseThrow());
        assertTrue(result.optimum().low().isEmpty());
        assertTrue(QpCheck.check(program, result, SETTINGS).confirmed());
        QpCheck.Claim claim = new QpCheck.Claim(
                Status.UNBOUNDED,
                Evidence.NUMERICAL,
                result.x(),
                result.objective(),
                OptionalDouble.empty(),
                OptionalDouble.empty());
        for (double[] ray : new double[][] {{0, 1}, {0, 0}, {1e-20, -1}}) {
            assertTrue(QpCheck.check(program, claim, Bracket.UNKNOWN, Optional.of(ray), SETTINGS)
                    .refuted());
        }
    }

    /** The form is ‖x‖² plus products that are never negative, so one variable at ½ and its neighbours at 0 is best. */
    @Test
    void solvesAStrictlyCopositiveProgramOnTheOrthant() {
        double[] linear = new double[30];
        Arrays.fill(linear, -1);
        QuadraticProgram program = QuadraticProgram.minimize(
                        SymmetricMatrix.of(30, (i, j) -> i == j ? 1 : i / 5 == j / 5 ? 2 : 0))
                .linear(linear)
                .build();
        QpResult result = QuadraticProgramming.solve(program, SETTINGS);
        assertEquals(Status.SOLVED, result.status());
        assertEquals(-1.5, result.objective().orElseThrow(), 1e-9);
    }

    /** With fewer equations than unknowns the residual is 0, though the rounded Gram matrix is indefinite. */
    @Test
    void solvesSingularLeastSquares() {
        SplittableRandom random = new SplittableRandom(1);
        for (int size : new int[] {3, 4, 12, 25, 60}) {
            double[][] rows = new double[size / 2][];
            Arrays.setAll(rows, i -> random.doubles(size, -1, 1).toArray());
            QuadraticProgram program = QuadraticProgram.minimize(SymmetricMatrix.of(
                            size,
                            (i, j) -> Stream.of(rows)
                                    .mapToDouble(row -> row[i] * row[j])
                                    .sum()))
                    .linear(Stream.of(rows).reduce(new double[size], (sum, row) -> Vectors.plus(sum, -2, row)))
                    .constant(rows.length)
                    .bounds(-INFINITY, INFINITY)
                    .build();
            QpResult result = QuadraticProgramming.solve(program, SETTINGS);
            assertEquals(Status.SOLVED, result.status());
            assertEquals(0, result.objective().orElseThrow(), 1e-10);
            assertTrue(QpCheck.check(program, result, SETTINGS).confirmed());
        }
    }

    /** The equality meets x₁ = 1 just where x₂ reaches its limit, after a step that magnifies rounding 2e7 times. */
    @Test
    void reachesADegenerateVertexAlongANearlyFlatEdge() {
        QuadraticProgram program = QuadraticProgram.minimize(SymmetricMatrix.of(new double[][] {{-6, -4}, {-4, 2}}))
                .linear(-5, -1)
                .bounds(0, 1)
                .subjectTo(LinearConstraint.atMost(new double[] {0, 2}, 1))
                .subjectTo(LinearConstraint.equalTo(new double[] {1, -20000001}, -9999999.5))
                .build();
        QpResult result = QuadraticProgramming.solve(program, SETTINGS);
        assertEquals(Status.SOLVED, result.status());
        assertEquals(-15, result.objective().orElseThrow(), 1e-12);
    }

    @Test
    void saysWhereItCannotTell() {
        QuadraticProgram program = QuadraticProgram.minimize(SymmetricMatrix.of(2, (i, j) -> j - i))
                .build();
        QpResult result = QuadraticProgramming.solve(program, SETTINGS.withoutStages("faces"));
        assertEquals(Status.INCONCLUSIVE, result.status());
        assertTrue(result.notes().get(0).contains("cannot tell whether the objective is bounded"));
        assertTrue(result.notes().contains("The stage conic-form gave up: variable 1 is unbounded."));
    }

    /** (x − 1000.4)² + (y + 7.6)² is least at the nearest whole numbers. */
    @Test
    void solvesForWholeNumbersWithNoBounds() {
        QuadraticProgram program = QuadraticProgram.minimize(SymmetricMatrix.identity(2))
                .linear(-2000.8, 15.2)
                .bounds(-INFINITY, INFINITY)
                .integer(0, 1)
                .build();
        assertArrayEquals(
                new double[] {1000, -8},
                QuadraticProgramming.solve(program, SETTINGS).x().orElseThrow());
    }

    @Test
    void rowsThatHoldAsWrittenHold() {
        QuadraticProgram program = QuadraticProgram.maximize(SymmetricMatrix.identity(2))
                .binary(0, 1)
                .subjectTo(LinearConstraint.atMost(new double[] {0.1, 0.2}, 0.3))
                .build();
        assertEquals(
                2, QuadraticProgramming.solve(program, SETTINGS).objective().orElseThrow());
    }

    @Test
    void refusesALargeProgramAndNamesItsKindOfSolver() {
        QuadraticProgram program =
                QuadraticProgram.minimize(SymmetricMatrix.identity(5000)).build();
        String message = assertThrows(InvalidInputException.class, () -> QuadraticProgramming.solve(program))
                .getMessage();
        assertTrue(message.contains("a large sparse convex program is for an interior-point"), message);
    }

    @Test
    void theCheckRefutesABracketThatNothingBacks() {
        QpCheck.Claim claim = new QpCheck.Claim(
                Status.TIME_LIMIT,
                Evidence.HEURISTIC,
                Optional.of(new double[] {2, 0}),
                OptionalDouble.of(-2),
                OptionalDouble.of(-4),
                OptionalDouble.empty());
        assertTrue(QpCheck.check(triangle().build(), claim, Bracket.of(-4, -2), Optional.empty(), SETTINGS)
                .confirmed());
        for (Bracket wrong : List.of(Bracket.of(-2.5, -2), Bracket.of(-4, -3.5))) {
            assertTrue(QpCheck.check(triangle().build(), claim, wrong, Optional.empty(), SETTINGS)
                    .refuted());
        }
    }

    @Test
    void anUnreachableEpsIsNotCalledSolved() {
        QpResult result = QuadraticProgramming.solve(triangle().build(), SETTINGS.withEps(1e-20));
        assertEquals(Status.INCONCLUSIVE, result.status());
        assertEquals(-3, result.objective().orElseThrow(), 1e-12);
    }

    @Test
    void solvesPublishedConvexProgramsOnUnboundedSets() throws IOException {
        Path data = Path.of(System.getProperty("copos.data", "../shared/data"));
        assumeTrue(Files.exists(data.resolve("open.csv")), "no data folder");
        for (String row : Files.readAllLines(data.resolve("open.csv"))) {
            String[] cells = row.split(",", -1);
            if (row.startsWith("maros-meszaros/")) {
                QpResult result = QuadraticProgramming.solve(
                        Inputs.readQuadratic(data.resolve(cells[0]), ReadOptions.defaults())
                                .program(),
                        SETTINGS);
                double published = Double.parseDouble(cells[2]);
                assertEquals(Status.SOLVED, result.status(), row);
                assertEquals(published, result.objective().orElseThrow(), 1e-6 * Math.abs(published), row);
            }
        }
    }

    @Test
    void aStoppedRunClaimsOnlyWhatItsCheckConfirms() {
        SplittableRandom random = new SplittableRandom(1);
        QuadraticProgram program = QuadraticProgram.maximize(SymmetricMatrix.of(16, (i, j) -> random.nextDouble(-1, 1)))
                .bounds(-1, 1)
                .build();
        AtomicLong polls = new AtomicLong(600);
        QpResult result =
                QuadraticProgramming.solve(program, SETTINGS.withCancellation(() -> polls.decrementAndGet() < 0));
        assertEquals(Status.INTERRUPTED, result.status());
        assertEquals(Evidence.HEURISTIC, result.evidence());
        assertTrue(result.objective().orElseThrow() < result.upperBound().orElseThrow());
        assertTrue(QpCheck.check(program, result, SETTINGS).confirmed());
    }

    @Test
    void theCheckRefutesEachFalseClaim() {
        assertTrue(check(triangle(), Status.SOLVED, new double[] {0, 3}, -3, -3 - 1e-8)
                .confirmed());
        for (Verification wrong : List.of(
                check(triangle(), Status.SOLVED, new double[] {2, 0}, -2, -2),
                check(triangle(), Status.SOLVED, new double[] {2, 0}, -2, -3),
                check(triangle(), Status.SOLVED, new double[] {2, 0}, -3, -3),
                check(triangle(), Status.SOLVED, new double[] {0, 3.00001}, -3.00001, -3.00001),
                check(triangle(), Status.TIME_LIMIT, new double[] {-1, 0}, 1, -9),
                check(triangle(), Status.TIME_LIMIT, new double[] {0, 0}, 0, -2.99999),
                check(triangle().binary(1), Status.SOLVED, new double[] {0, 3}, -3, -3),
                check(triangle(), Status.INFEASIBLE, new double[] {0, 0}, 0, 0))) {
            assertTrue(wrong.refuted(), wrong.toString());
        }
    }

    private static Verification check(
            QuadraticProgram.Builder builder, Status status, double[] x, double objective, double bound) {
        Evidence evidence = status.isAnswer() ? Evidence.NUMERICAL : Evidence.HEURISTIC;
        return QpCheck.check(
                builder.build(),
                new QpCheck.Claim(
                        status,
                        evidence,
                        Optional.of(x),
                        OptionalDouble.of(objective),
                        OptionalDouble.of(bound),
                        OptionalDouble.empty()),
                SETTINGS);
    }
}
