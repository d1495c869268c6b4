package org.copos.oracle.sampling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.FunctionSubproblem;
import org.copos.api.oracle.IndexSet;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seeds are fixed, and each threshold is five standard deviations out. */
class SamplingStatisticsTest {
    /** A request for one sample returns that sample. */
    private static Stream<double[]> samples(Oracle oracle, int order, double accuracy, int count) {
        OracleRequest request = OracleRequest.of(SymmetricMatrix.identity(order))
                .withAccuracy(accuracy)
                .withSamples(1);
        return IntStream.range(0, count)
                .mapToObj(seed -> oracle.minimize(request.withSeed(seed)).point());
    }

    private static void assertUniform(Stream<String> draws, int cells) {
        Map<String, Long> counts = draws.collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
        assertEquals(cells, counts.size());
        double expected =
                counts.values().stream().mapToDouble(count -> count).average().orElseThrow();
        double chiSquare = counts.values().stream()
                .mapToDouble(count -> Math.pow(count - expected, 2) / expected)
                .sum();
        assertEquals(cells - 1, chiSquare, 5 * Math.sqrt(2.0 * (cells - 1)));
    }

    /** The last two grids are drawn as bars, the others from the urn. */
    @ParameterizedTest
    @CsvSource({"4,3,20", "10,2,55", "3,9,55", "3,13,105", "4,17,1140"})
    void gridSamplesAreUniform(int order, int resolution, int points) {
        double accuracy = (1 - 1.0 / order) / (resolution - 0.5);
        assertUniform(samples(new GridSamplingOracle(), order, accuracy, 20_000).map(Arrays::toString), points);
    }

    /** The partial sums of a uniform point are the order statistics of uniform variables, which this undoes. */
    @Test
    void simplexSamplesAreUniform() {
        assertUniform(
                samples(new SimplexSamplingOracle(), 4, 1, 20_000)
                        .map(x ->
                                (int) (4 * Math.pow(1 - x[0], 3)) + " " + (int) (4 * Math.pow(1 - x[1] / (1 - x[0]), 2))
                                        + " " + (int) (4 * x[2] / (x[2] + x[3]))),
                64);
    }

    private static double failureRate(Oracle oracle, OracleRequest request, double minimum) {
        return IntStream.range(0, 4000)
                        .filter(seed -> oracle.minimize(request.withSeed(seed)).lowerBound() > minimum + 1e-12)
                        .count()
                / 4000.0;
    }

    /** At the end of an interval, and with one best point in a finite set, the analysis has no slack. */
    @Test
    void whereTheBoundIsTightItFailsWithProbabilityPhi() {
        IndexSet finite = IndexSet.finite(
                IntStream.range(0, 100).mapToObj(k -> new double[] {k}).toList());
        for (IndexSet set : List.of(IndexSet.interval(0, 1), finite)) {
            OracleRequest request = OracleRequest.of(new FunctionSubproblem(set, t -> t[0], OptionalDouble.of(1)))
                    .withAccuracy(0.01)
                    .withFailureProbability(0.2);
            assertEquals(0.2, failureRate(new SimplexSamplingOracle(), request, 0), 0.032);
            assertEquals(0.2, failureRate(new SimplexSamplingOracle(), request.withSamples(161), 0), 0.032);
        }
    }

    @Test
    void onTheSimplexItFailsLessOftenThanPhi() {
        SymmetricMatrix matrix = SymmetricMatrix.of(new double[][] {{-0.5, -0.6, 1}, {-0.6, -0.5, 1}, {1, 1, 1}});
        OracleRequest request = OracleRequest.of(matrix).withFailureProbability(0.3);
        for (Oracle oracle : List.of(new SimplexSamplingOracle(), new GridSamplingOracle())) {
            for (OracleRequest asked : List.of(
                    request.withAccuracy(0.3), request.withAccuracy(0.01).withSamples(30))) {
                assertTrue(failureRate(oracle, asked, -0.55) <= 0.3);
            }
        }
    }
}
