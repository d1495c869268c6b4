package org.copos.core.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.Graph;
import org.copos.api.InvalidInputException;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.matrix.CopositivityResult.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CopositivityTest {
    private static final Settings SETTINGS = Settings.defaults().withPlugins(Plugins.discover());

    /** The proved standing of a matrix, once its witness or zero has been checked. */
    private static String standing(ExactMatrix matrix) {
        CopositivityResult result = Copositivity.test(matrix, SETTINGS);
        assertEquals(Evidence.PROVED, result.evidence());
        if (result.strict().orElseThrow()) {
            return "strict";
        }
        boolean refuted = result.verdict() == Verdict.NOT_COPOSITIVE;
        List<Rational> x = (refuted ? result.witness() : result.zero()).orElseThrow();
        assertEquals(1, x.stream().mapToInt(Rational::signum).max().orElseThrow());
        assertTrue(x.stream().allMatch(entry -> entry.signum() >= 0));
        assertEquals(refuted ? -1 : 0, Matrices.form(matrix, x).signum());
        return refuted ? "not-copositive" : "boundary";
    }

    @ParameterizedTest
    @CsvSource({"0, boundary", "1e-15, strict", "-1e-15, not-copositive", "1e-500, strict", "-1e-500, not-copositive"})
    void hornIsToldFromItsNeighbours(String shift, String expected) {
        assertEquals(expected, standing(Matrices.plus(Matrices.HORN, Rational.parse(shift))));
    }

    @Test
    void loweringAnyEntryOfHornRefutesIt() {
        for (int cell = 0; cell < 25; cell++) {
            Set<Integer> place = new HashSet<>(List.of(cell / 5, cell % 5));
            assertEquals(
                    "not-copositive",
                    standing(ExactMatrix.of(
                            5,
                            (i, j) -> Matrices.HORN
                                    .get(i, j)
                                    .subtract(Rational.parse(
                                            place.equals(new HashSet<>(List.of(i, j))) ? "1e-15" : "0")))));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, boundary",
        "3, strict",
        "-3, not-copositive",
        "0 0; 0 0, boundary",
        "0 1; 1 0, boundary",
        "0 -1; -1 0, not-copositive",
        "1 0; 0 0, boundary",
        "0.01 -0.1; -0.1 1, boundary",
        "1/9 -1/3; -1/3 1, boundary"
    })
    void smallMatricesAreOrdinary(String rows, String expected) {
        assertEquals(expected, standing(Matrices.parse(rows)));
    }

    @Test
    void doublesMeanTheirBinaryValues() {
        SymmetricMatrix matrix = SymmetricMatrix.of(new double[][] {{0.01, -0.1}, {-0.1, 1}});
        assertEquals(Verdict.NOT_COPOSITIVE, Copositivity.test(matrix).verdict());
    }

    @Test
    void witnessesAreSmallIntegers() {
        assertEquals(
                "[2, 1]",
                Copositivity.test(Matrices.parse("1 -2.01; -2.01 4"), SETTINGS)
                        .witness()
                        .orElseThrow()
                        .toString());
    }

    @Test
    void graphMatricesOfOrder200AreProvedUnderAnyScaling() {
        Random random = new Random(3);
        // Nine classes with no edge inside any, and a planted clique that takes one vertex from each.
        Graph graph = Graph.of(200, (i, j) -> i % 9 != j % 9 && (j < 9 || random.nextInt(5) < 3));
        for (int size = 8; size <= 10; size++) {
            Rational other = Rational.of(size - 1L);
            ExactMatrix matrix = ExactMatrix.of(200, (i, j) -> graph.joins(i, j) ? Rational.of(-1) : other);
            String expected = List.of("not-copositive", "boundary", "strict").get(size - 8);
            assertEquals(expected, standing(matrix));
            assertEquals(expected, standing(Matrices.rescaled(matrix, 3, random)));
        }
    }

    @Test
    void publishedAnswersAreProved() throws IOException {
        Matrices.answers("copositive")
                .forEach((file, answer) -> assertEquals(answer, standing(Matrices.read(file)), file));
    }

    @Test
    void publishedExactMinimaLieOnTheBoundary() throws IOException {
        Matrices.answers("stqp").forEach((file, minimum) -> {
            if (file.matches("cyclic/cyclic_n1?\\d_.*")) {
                assertEquals(
                        "boundary",
                        standing(Matrices.plus(
                                Matrices.read(file), Rational.parse(minimum).negate())),
                        file);
            }
        });
    }

    @Test
    void aLimitGivesUnknown() {
        CopositivityResult late = Copositivity.test(Matrices.HORN, SETTINGS.withTimeLimit(Duration.ZERO));
        assertEquals(List.of(Verdict.UNKNOWN, Status.TIME_LIMIT), List.of(late.verdict(), late.status()));
        assertEquals(
                Status.INTERRUPTED,
                Copositivity.test(Matrices.HORN, SETTINGS.withCancellation(() -> true))
                        .status());
    }

    @Test
    void aConeOfAnotherDimensionIsRefused() {
        assertThrows(InvalidInputException.class, () -> Copositivity.test(Matrices.HORN, Cone.orthant(4)));
    }
}
