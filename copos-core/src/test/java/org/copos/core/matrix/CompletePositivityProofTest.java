package org.copos.core.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.matrix.CompletePositivity.Options;
import org.copos.core.matrix.CompletePositivityResult.Verdict;
import org.copos.core.verify.CompletePositivityCheck;
import org.copos.core.verify.Verification;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompletePositivityProofTest {
    private static final Settings SETTINGS =
            Settings.defaults().withPlugins(Plugins.discover()).withThreads(1);
    private static final Options PROVE = Options.defaults().withProof(true);

    /** The pentagon's Gram matrix of the rays (1, 2, 1, 0, 0), which are zeros of the Horn matrix. */
    private static final String ON_HORNS_FACE = "6 4 1 1 4; 4 6 4 1 1; 1 4 6 4 1; 1 1 4 6 4; 4 1 1 4 6";

    /** BBᵀ for a B of integers up to {@code largest}, which doubles hold exactly. */
    private static ExactMatrix product(int order, int columns, double density, int largest, Random random) {
        double[][] b = new double[order][columns];
        for (double[] row : b) {
            Arrays.setAll(row, j -> random.nextDouble() < density ? 1 + random.nextInt(largest) : 0);
        }
        return ExactMatrix.of(SymmetricMatrix.of(order, (i, j) -> Vectors.dot(b[i], b[j])));
    }

    private static void assertExact(ExactMatrix matrix, ExactFactor factor) {
        List<Rational> weights = factor.weights();
        List<List<BigInteger>> vectors = List.copyOf(factor.vectors());
        assertTrue(weights.stream().allMatch(weight -> weight.signum() > 0));
        assertTrue(vectors.stream().flatMap(List::stream).allMatch(entry -> entry.signum() >= 0));
        for (int i = 0; i < matrix.order(); i++) {
            for (int j = 0; j <= i; j++) {
                Rational sum = Rational.ZERO;
                for (int k = 0; k < weights.size(); k++) {
                    BigInteger product =
                            vectors.get(k).get(i).multiply(vectors.get(k).get(j));
                    sum = product.signum() == 0 ? sum : sum.add(weights.get(k).multiply(Rational.of(product)));
                }
                assertEquals(matrix.get(i, j), sum);
            }
        }
    }

    private static void assertProved(ExactMatrix matrix) {
        CompletePositivityResult result = CompletePositivity.test(matrix, SETTINGS, PROVE);
        assertEquals(Evidence.PROVED, result.evidence(), result.notes().toString());
        assertExact(matrix, result.exactFactor().orElseThrow());
        assertTrue(check(matrix, fields(result)).confirmed());
    }

    private static Map<String, Object> fields(CompletePositivityResult result) {
        Map<String, Object> fields = new HashMap<>(Map.of(
                "verdict", result.verdict().id(), "evidence", result.evidence().id()));
        result.factor().ifPresent(b -> fields.put("factor", lists(b)));
        result.nearestFactor().ifPresent(b -> fields.put("nearestFactor", lists(b)));
        result.residual().ifPresent(value -> fields.put("residual", value));
        result.distance().ifPresent(value -> fields.put("distance", value));
        result.margin().ifPresent(value -> fields.put("margin", value));
        result.exactFactor()
                .ifPresent(
                        sum -> fields.put("exactFactor", Map.of("weights", sum.weights(), "vectors", sum.vectors())));
        result.separator()
                .ifPresent(x -> fields.put(
                        "separator",
                        IntStream.range(0, x.order())
                                .mapToObj(i -> IntStream.range(0, x.order())
                                        .mapToObj(j -> x.get(i, j))
                                        .toList())
                                .toList()));
        return fields;
    }

    private static List<List<Double>> lists(double[][] rows) {
        return Arrays.stream(rows)
                .map(row -> Arrays.stream(row).boxed().toList())
                .toList();
    }

    private static Verification check(ExactMatrix matrix, Map<String, Object> fields) {
        return CompletePositivityCheck.check(matrix, Parameters.of("", fields), SETTINGS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "1/3",
                "1 0 1; 0 0 0; 1 0 1",
                "1e-400 1e-400; 1e-400 2e-400",
                "1e300 1; 1 1e-300",
                "1 1e-30; 1e-30 1",
                "1 1e-400; 1e-400 1",
                "1 1/2 1/3 1/4; 1/2 1/3 1/4 1/5; 1/3 1/4 1/5 1/6; 1/4 1/5 1/6 1/7",
                "2 1 0 0 1; 1 2 1 0 0; 0 1 2 1 0; 0 0 1 2 1; 1 0 0 1 2",
                ON_HORNS_FACE
            })
    void smallMatricesAreProved(String rows) {
        assertProved(Matrices.parse(rows));
    }

    @ParameterizedTest
    @CsvSource({
        "inside, 25, 50, 1, 1000",
        "inside a face with zeros, 16, 32, 0.2, 1000",
        "singular and positive, 16, 6, 1, 1000",
        "singular with zeros, 8, 4, 0.6, 5",
        "square and sparse, 40, 40, 0.2, 5",
        "small and mixed, 6, 6, 0.6, 5"
    })
    void productsAreProvedAtAnyScale(String kind, int order, int columns, double density, int largest) {
        Random random = new Random(kind.hashCode());
        for (int trial = 0; trial < 100 / order; trial++) {
            assertProved(product(order, columns, density, largest, random));
        }
        if (density == 1) {
            assertProved(Matrices.rescaled(product(order, columns, density, largest, random), 30, random));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1 1.000000001; 1.000000001 1, singular only to within rounding",
        "0 1e-170; 1e-170 1, 0 on the diagonal",
        "1.99999999999 1 0 0 1; 1 2 1 0 0; 0 1 2 1 0; 0 0 1 2 1; 1 0 0 1 2, boundary"
    })
    void whatIsJustOutsideTheConeStaysNumericalAndSaysWhy(String rows, String reason) {
        CompletePositivityResult result = CompletePositivity.test(Matrices.parse(rows), SETTINGS, PROVE);
        assertEquals("completely-positive (numerical)", result.toString());
        assertEquals(Status.SOLVED, result.status());
        assertTrue(result.exactFactor().isEmpty());
        assertTrue(result.notes().toString().contains(reason), result.notes().toString());
    }

    @Test
    void rigidRaysAreProvedBesideColumnsThatAreFree() {
        assertProved(product(30, 30, 0.15, 5, new Random(23758)));
    }

    @Test
    void aSeparatorIsCheckedByItsProofFile(@TempDir Path folder) {
        CompletePositivityResult result = CompletePositivity.test(Matrices.EXCEPTIONAL, SETTINGS, PROVE);
        Parameters saved = Parameters.of("", fields(result));
        Path own = folder.resolve("own");
        Path other = folder.resolve("other");
        Copositivity.prove(result.separator().orElseThrow(), SETTINGS, own);
        Copositivity.prove(Matrices.EXCEPTIONAL, SETTINGS, other);
        assertTrue(CompletePositivityCheck.check(Matrices.EXCEPTIONAL, saved, own, SETTINGS)
                .confirmed());
        assertFalse(CompletePositivityCheck.check(Matrices.EXCEPTIONAL, saved, other, SETTINGS)
                .confirmed());
    }

    @Test
    void onlyATrueSumPassesTheCheck() {
        ExactMatrix matrix = Matrices.parse("2 1; 1 2");
        List<List<Integer>> rays = List.of(List.of(1, 1), List.of(1, 0), List.of(0, 1));
        assertTrue(checkSum(matrix, List.of(1, 1, 1), rays).confirmed());
        assertTrue(checkSum(matrix, List.of(1, 1, "1.000000000000000000000001"), rays)
                .refuted());
        assertTrue(checkSum(matrix, List.of(1, 1), rays).refuted());
        assertTrue(checkSum(matrix, List.of(), List.of()).refuted());
        assertTrue(checkSum(matrix, List.of(1), List.of(List.of(1, 1, 0))).refuted());
        // These add up, but for a negative weight, a negative entry, and a fraction's denominator.
        assertTrue(
                checkSum(Matrices.parse("1 2; 2 1"), List.of(2, -1, -1), rays).refuted());
        assertTrue(checkSum(Matrices.parse("1 -1; -1 1"), List.of(1), List.of(List.of(1, -1)))
                .refuted());
        assertTrue(checkSum(Matrices.parse("1"), List.of(1), List.of(List.of("1/2")))
                .refuted());
    }

    private static Verification checkSum(ExactMatrix matrix, List<?> weights, List<?> vectors) {
        return check(
                matrix,
                Map.of(
                        "verdict",
                        "completely-positive",
                        "evidence",
                        "proved",
                        "exactFactor",
                        Map.of("weights", weights, "vectors", vectors)));
    }

    @Test
    void whateverIsClaimedIsConfirmed() {
        Random random = new Random(4);
        int[] verdicts = new int[Verdict.values().length];
        for (int trial = 0; trial < Integer.getInteger("copos.trials", 70); trial++) {
            int order = 1 + trial % 7;
            ExactMatrix base = product(order, 1 + random.nextInt(2 * order), 0.3 + random.nextDouble(), 9, random);
            Rational shrink = Rational.parse(trial % 3 == 0 ? "1" : "0." + "9".repeat(1 + random.nextInt(11)));
            ExactMatrix matrix = Matrices.rescaled(
                    ExactMatrix.of(order, (i, j) -> base.get(i, j).multiply(i == j ? shrink : Rational.ONE)),
                    trial % 5 == 0 ? 60 : trial % 2,
                    random);
            CompletePositivityResult result = CompletePositivity.test(
                    matrix,
                    SETTINGS.withMaxIterations(60),
                    Options.defaults().withProof(random.nextBoolean()).withDistance(random.nextBoolean()));
            Verification checks = check(matrix, fields(result));
            assertFalse(checks.refuted(), trial + ": " + checks);
            assertEquals(result.verdict() != Verdict.UNKNOWN, checks.confirmed(), trial + ": " + checks);
            verdicts[result.verdict().ordinal()]++;
        }
        assertTrue(verdicts[0] > 10 && verdicts[1] > 10, Arrays.toString(verdicts));
    }

    @ParameterizedTest
    @CsvSource({
        "3 0 0; 0 1 2; 0 2 1, false",
        "1 0 0; 0 1 -1e-20; 0 -1e-20 1, false",
        "1.5 1 0 0 1.1; 1 2 1 0 0; 0 1 2 1 0; 0 0 1 2 1; 1.1 0 0 1 2, false",
        "5 0 0; 0 2.7182818 1.4142135; 0 1.4142135 3.1415926, true",
        "101 1007 913; 1007 10049 9091; 913 9091 8269, true"
    })
    void aSignalAtAnyOnePollMakesNoFalseClaim(String rows, boolean inside) {
        ExactMatrix matrix = Matrices.parse(rows);
        AtomicInteger polls = new AtomicInteger();
        CompletePositivityResult whole =
                CompletePositivity.test(matrix, SETTINGS.withCancellation(() -> polls.incrementAndGet() < 0), PROVE);
        assertEquals(
                List.of(Evidence.PROVED, inside),
                List.of(whole.evidence(), whole.factor().isPresent()));
        for (int k = 0; k < polls.get(); k++) {
            AtomicInteger left = new AtomicInteger(k);
            CompletePositivityResult result = CompletePositivity.test(
                    matrix, SETTINGS.withCancellation(() -> left.getAndDecrement() == 0), PROVE);
            assertNotEquals(inside ? Verdict.NOT_COMPLETELY_POSITIVE : Verdict.COMPLETELY_POSITIVE, result.verdict());
            assertEquals(result.evidence() == Evidence.PROVED ? Status.SOLVED : Status.INTERRUPTED, result.status());
            result.exactFactor().ifPresent(sum -> assertExact(matrix, sum));
            assertFalse(check(matrix, fields(result)).refuted(), "poll " + k);
        }
    }

    @Test
    void aRefutationThatRoundingMadeSaysSo() {
        assertRoundingIsNoted(0x1p-24, entry -> Rational.ofBinary((float) entry));
        assertRoundingIsNoted(5e-6, entry -> Rational.of(new BigDecimal(entry, new MathContext(6))));
    }

    private static void assertRoundingIsNoted(double precision, DoubleFunction<Rational> rounding) {
        Random random = new Random(5);
        int refuted = 0;
        for (int trial = 0; trial < 8; trial++) {
            SymmetricMatrix exact =
                    product(9, 3, trial % 2 == 0 ? 1 : 0.7, 1_000_000, random).rounded();
            ExactMatrix matrix = ExactMatrix.of(9, (i, j) -> rounding.apply(exact.get(i, j)));
            CompletePositivityResult result = CompletePositivity.test(
                    matrix, SETTINGS.withMaxIterations(5), Options.defaults().withPrecision(precision));
            if (result.separator().isPresent()) {
                refuted++;
                assertTrue(result.margin().orElseThrow() <= precision);
                assertTrue(result.notes().toString().contains("would undo"), trial + ": " + result.notes());
            }
        }
        assertTrue(refuted >= 2);
    }

    @Test
    void aFirmRefutationHasNoSuchNote() {
        ExactMatrix matrix = Matrices.parse("1 2; 2 1");
        CompletePositivityResult result =
                CompletePositivity.test(matrix, SETTINGS, Options.defaults().withPrecision(1e-3));
        assertEquals(List.of(), result.notes());
        assertEquals(1.0 / 3, result.margin().orElseThrow(), 1e-15);
        Map<String, Object> boasting = fields(result);
        boasting.put("margin", 0.34);
        assertTrue(check(matrix, boasting).refuted());
        assertThrows(InvalidInputException.class, () -> Options.defaults().withPrecision(Double.NaN));
    }
}
