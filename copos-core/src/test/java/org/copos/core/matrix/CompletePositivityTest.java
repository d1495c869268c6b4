package org.copos.core.matrix;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.InvalidInputException;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.core.Method;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.matrix.CompletePositivity.Options;
import org.copos.core.matrix.CompletePositivityResult.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompletePositivityTest {
    private static final Settings SETTINGS = Settings.defaults().withPlugins(Plugins.discover());
    private static final Settings PAPER = SETTINGS.withMethod(Method.SUBGRADIENT);
    private static final int TRIALS = Integer.getInteger("copos.trials", 120);

    /** The verdict, once its certificate has been checked in exact arithmetic. */
    private static Verdict checked(ExactMatrix matrix, CompletePositivityResult result) {
        result.factor().ifPresent(b -> {
            assertTrue(Arrays.stream(b).flatMapToDouble(Arrays::stream).allMatch(entry -> entry >= 0));
            ExactMatrix error = ExactMatrix.lazy(
                    matrix.rounded(),
                    (i, j) -> IntStream.range(0, b[i].length)
                            .mapToObj(c -> Rational.ofBinary(b[i][c]).multiply(Rational.ofBinary(b[j][c])))
                            .reduce(matrix.get(i, j).negate(), Rational::add));
            assertTrue(Matrices.inner(error, error)
                            .compareTo(Matrices.inner(matrix, matrix).multiply(Rational.parse("1e-16")))
                    <= 0);
            assertEquals(Evidence.NUMERICAL, result.evidence());
        });
        result.separator().ifPresent(x -> {
            assertEquals(-1, Matrices.inner(matrix, x).signum());
            int[] rows = support(x);
            if (rows.length <= 7) {
                assertTrue(Matrices.minimum(ExactMatrix.of(rows.length, (i, j) -> x.get(rows[i], rows[j])))
                                .signum()
                        >= 0);
            }
            assertTrue(rows.length > 15 || result.evidence() == Evidence.PROVED);
        });
        return result.verdict();
    }

    private static int[] support(ExactMatrix x) {
        return IntStream.range(0, x.order())
                .filter(i ->
                        IntStream.range(0, x.order()).anyMatch(j -> x.get(i, j).signum() != 0))
                .toArray();
    }

    private static Verdict verdict(ExactMatrix matrix) {
        return checked(matrix, CompletePositivity.test(matrix, SETTINGS));
    }

    private static ExactMatrix product(int order, int columns, DoubleSupplier entries) {
        double[][] b = new double[order][];
        Arrays.setAll(b, i -> DoubleStream.generate(entries).limit(columns).toArray());
        return ExactMatrix.of(SymmetricMatrix.of(order, (i, j) -> Vectors.dot(b[i], b[j])));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "4",
                "0 0; 0 0",
                "1 0 1; 0 0 0; 1 0 1",
                "1e-400 1e-400; 1e-400 2e-400",
                "1e300 1; 1 1e-300",
                "0 1e-170; 1e-170 1",
                "1 1.000000001; 1.000000001 1"
            })
    void smallProductsAreFactored(String rows) {
        assertEquals(Verdict.COMPLETELY_POSITIVE, verdict(Matrices.parse(rows)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-1",
                "1 -1e-400; -1e-400 1",
                "0 1; 1 0",
                "0 1e-9; 1e-9 1",
                "1 2; 2 1",
                "1e-300 1e300; 1e300 1e-300",
                "1 1 0; 1 1 1; 0 1 1",
                "1 1.0000001; 1.0000001 1",
                "1e20 0 0; 0 1 2; 0 2 1"
            })
    void whatIsNotDoublyNonnegativeIsRefutedWithoutAnOracle(String rows) {
        ExactMatrix matrix = Matrices.parse(rows);
        assertEquals(
                Verdict.NOT_COMPLETELY_POSITIVE,
                checked(matrix, CompletePositivity.test(matrix, SETTINGS.withPlugins(Plugins.none()))));
    }

    @Test
    void productsAreNeverRefuted() {
        Random random = new Random(1);
        int factored = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            double density = 0.3 + random.nextDouble();
            double spread = trial % 3 == 0 ? 4 : 0;
            int order = 2 + trial % 9;
            ExactMatrix matrix = product(
                    order,
                    1 + random.nextInt(order + 3),
                    () -> random.nextDouble() < density
                            ? random.nextDouble() * Math.exp(spread * random.nextGaussian())
                            : 0);
            Verdict verdict = checked(matrix, CompletePositivity.test(matrix, SETTINGS.withMaxIterations(150)));
            assertNotEquals(Verdict.NOT_COMPLETELY_POSITIVE, verdict, "trial " + trial);
            factored += verdict == Verdict.COMPLETELY_POSITIVE ? 1 : 0;
            if (trial % 10 == 0) {
                assertTrue(CompletePositivity.test(
                                matrix, PAPER, Options.defaults().withT(8))
                        .separator()
                        .isEmpty());
            }
        }
        assertTrue(factored >= 0.95 * TRIALS, factored + " were factored");
    }

    @Test
    void factorsHaveFewColumns() {
        ExactMatrix matrix = product(20, 40, new Random(2)::nextDouble);
        CompletePositivityResult result = CompletePositivity.test(matrix, SETTINGS);
        assertEquals(Verdict.COMPLETELY_POSITIVE, checked(matrix, result));
        assertEquals(20, result.factor().orElseThrow()[0].length);
    }

    @Test
    void sparseProductsAreFactored() {
        Random random = new Random(3);
        assertEquals(
                Verdict.COMPLETELY_POSITIVE,
                verdict(product(20, 40, () -> random.nextInt(5) == 0 ? 1 + random.nextInt(5) : 0)));
        // A complete bipartite graph needs a column for each edge.
        ExactMatrix bipartite = ExactMatrix.of(16, (i, j) -> Rational.of(i == j ? 8 : (i + j) % 2));
        assertEquals(64, CompletePositivity.test(bipartite, SETTINGS).factor().orElseThrow()[0].length);
    }

    @Test
    void anExceptionalSubmatrixIsFoundAtAnyScale() {
        ExactMatrix whole = ExactMatrix.of(
                12, (i, j) -> i >= 7 ? Matrices.EXCEPTIONAL.get(i - 7, j - 7) : Rational.parse(i == j ? "1" : "0.05"));
        for (int spread : new int[] {0, 3, 100}) {
            ExactMatrix matrix = Matrices.rescaled(whole, spread, new Random(spread));
            CompletePositivityResult result = CompletePositivity.test(matrix, SETTINGS);
            assertEquals(Verdict.NOT_COMPLETELY_POSITIVE, checked(matrix, result));
            assertArrayEquals(
                    new int[] {7, 8, 9, 10, 11}, support(result.separator().orElseThrow()));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1.9999, NOT_COMPLETELY_POSITIVE",
        "1.999999, NOT_COMPLETELY_POSITIVE",
        "2, COMPLETELY_POSITIVE",
        "2.000001, COMPLETELY_POSITIVE"
    })
    void thePentagonChangesSidesAtTwo(String diagonal, Verdict expected) {
        assertEquals(
                expected,
                verdict(ExactMatrix.of(
                        5, (i, j) -> i == j ? Rational.parse(diagonal) : Matrices.EXCEPTIONAL.get(i, j))));
    }

    @Test
    void knownAnswersAreMatched() throws IOException {
        Matrices.answers("cp")
                .forEach((file, answer) ->
                        assertEquals(answer, verdict(Matrices.read(file)).id(), file));
    }

    @Test
    void knownDistancesAreMatched() throws IOException {
        Matrices.answers("cp-distance")
                .forEach((file, answer) ->
                        assertEquals(Double.parseDouble(answer), distance(Matrices.read(file)), 1e-6, file));
    }

    @Test
    void aDistanceWithManyColumnsIsFound() {
        ExactMatrix matrix = Matrices.read("strekelj-zalar/sz10.txt");
        ExactMatrix reversed = ExactMatrix.of(10, (i, j) -> matrix.get(9 - i, 9 - j));
        assertEquals(distance(matrix), distance(reversed), 1e-6);
    }

    @Test
    void distancesMatchClosedForms() {
        assertEquals(1, distance(Matrices.parse("-2")), 1e-6);
        assertEquals(1 / Math.sqrt(10), distance(Matrices.parse("1 2; 2 1")), 1e-6);
        assertEquals(Math.sqrt(0.2), distance(Matrices.parse("2 -1; -1 2")), 1e-6);
        assertEquals(0, distance(Matrices.parse("2 1; 1 2")), 1e-6);
        assertEquals(0, distance(Matrices.parse("0")));
    }

    private static double distance(ExactMatrix matrix) {
        return CompletePositivity.test(matrix, SETTINGS, Options.defaults().withDistance(true))
                .distance()
                .orElseThrow();
    }

    @Test
    void thePapersTestLeavesOnlyNumberFiveUnknown() {
        for (int number = 1; number <= 10; number++) {
            ExactMatrix matrix = Matrices.read("extremal-rand/extremal_rand_" + number + ".txt");
            CompletePositivityResult result =
                    CompletePositivity.test(matrix, PAPER, Options.defaults().withT(55));
            assertEquals(number == 5 ? Verdict.UNKNOWN : Verdict.NOT_COMPLETELY_POSITIVE, checked(matrix, result));
            assertEquals(number == 5, result.iterations() == 55 * 55 * 6 * 6);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 20, 30, 40})
    void thePapersTestRefutesStrekeljAndZalar(int order) {
        ExactMatrix matrix = Matrices.read("strekelj-zalar/sz" + order + ".txt");
        assertEquals(
                Verdict.NOT_COMPLETELY_POSITIVE,
                checked(
                        matrix,
                        CompletePositivity.test(
                                matrix, PAPER, Options.defaults().withT(15))));
    }

    @Test
    void alphaShortensTheStepsOfThePapersTest() {
        CompletePositivityResult result = CompletePositivity.test(
                Matrices.parse("2 1; 1 2"),
                PAPER.withAlpha(1),
                Options.defaults().withT(5));
        assertEquals(List.of(Verdict.UNKNOWN, 400L), List.of(result.verdict(), result.iterations()));
    }

    @Test
    void aLimitGivesUnknown() {
        CompletePositivityResult late =
                CompletePositivity.test(Matrices.EXCEPTIONAL, SETTINGS.withTimeLimit(Duration.ZERO));
        assertEquals(List.of(Verdict.UNKNOWN, Status.TIME_LIMIT), List.of(late.verdict(), late.status()));
        assertEquals(
                Status.ITERATION_LIMIT,
                CompletePositivity.test(Matrices.EXCEPTIONAL, SETTINGS.withMaxIterations(1))
                        .status());
        assertThrows(InvalidInputException.class, () -> Options.defaults().withT(1));
    }
}
