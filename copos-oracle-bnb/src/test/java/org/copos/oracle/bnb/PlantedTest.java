package org.copos.oracle.bnb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.copos.api.Graph;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.io.generate.Graphs;
import org.copos.io.generate.RandomMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices that are too large for brute force, built around a known minimum. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PlantedTest {
    private static void check(double minimum, SymmetricMatrix matrix, double relativeAccuracy) {
        double accuracy = relativeAccuracy * (matrix.max() - matrix.min());
        for (int threads : new int[] {1, 3}) {
            OracleAnswer answer = new BnbOracle()
                    .minimize(OracleRequest.of(matrix).withAccuracy(accuracy).withThreads(threads));
            double value = matrix.quadraticForm(answer.point());
            assertEquals(minimum, value, accuracy);
            assertTrue(answer.lowerBound() <= minimum && answer.lowerBound() >= value - accuracy);
        }
    }

    /** A semidefinite matrix that sends a point on the first vertices to zero, plus entries ≥ 0 outside their face. */
    private static SymmetricMatrix withZero(int order, int rank, int support, double density, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] factor = new double[order][rank];
        for (int i = 1; i < order; i++) {
            Arrays.setAll(factor[i], k -> random.nextGaussian());
            factor[0] = Vectors.plus(factor[0], i < support ? -1.0 / support : 0, factor[i]);
        }
        return SymmetricMatrix.of(order, (i, j) -> {
            boolean noisy = i != j && j >= support && random.nextDouble() < density;
            return Vectors.dot(factor[i], factor[j]) / rank + (noisy ? random.nextDouble(0.5) : 0);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "300, 300, 200, 0",
        "200, 20, 100, 0",
        "50, 50, 12, 1",
        "60, 5, 20, 0.05",
        "60, 20, 20, 0.1",
        "60, 30, 20, 0.02"
    })
    void aZeroOnTheBoundaryOfTheCone(int order, int rank, int support, double density) {
        check(0, withZero(order, rank, support, density, 1), order > 100 ? 1e-11 : 1e-12);
    }

    @Test
    void scaledHornBlocksWithNoise() {
        check(0, Family.HORN_BLOCKS.draw(100, 1), 1e-12);
    }

    /** Scaling turns each pair of neighbours into a singular face, which the tolerance would make just definite. */
    @Test
    void aLargeScaledHornMatrix() {
        SymmetricMatrix horn = RandomMatrices.horn(61);
        double[] scales = new SplittableRandom(1).doubles(61, 0.5, 2).toArray();
        check(0, SymmetricMatrix.of(61, (i, j) -> horn.get(i, j) * scales[i] * scales[j]), 1e-12);
    }

    @Test
    void theCliqueProgramAtItsOptimum() {
        Graph graph = Graphs.johnson(8, 4, 4);
        check(0, SymmetricMatrix.of(graph.vertices(), (i, j) -> graph.joins(i, j) ? -1 : 13), 1e-12);
    }

    /** Noise under the tolerance, but over what the bitset path takes for a graph. */
    @Test
    void aNoisyGraphKeepsItsCliqueNumber() {
        SymmetricMatrix plain = Graphs.johnson(8, 4, 4).cliqueMatrix();
        SplittableRandom random = new SplittableRandom(1);
        check(1.0 / 14, SymmetricMatrix.of(plain.order(), (i, j) -> plain.get(i, j) + random.nextDouble(1e-7)), 1e-6);
    }

    /** A graph that 12 colours suffice for, with one vertex of each colour in a clique. */
    @Test
    void aHiddenClique() {
        SplittableRandom random = new SplittableRandom(1);
        SymmetricMatrix matrix = SymmetricMatrix.of(300, (i, j) -> {
            boolean planted = i % 25 == 7 && j % 25 == 7;
            return i / 25 != j / 25 && (planted || random.nextDouble() < 0.45) ? 0 : 1;
        });
        check(1.0 / 12, matrix, 1e-9);
    }

    /** Faint negative entries join all vertices into one component, and the minimum lies on a path of three. */
    @Test
    void aLongChainIsSearchedOnlyFromItsHeavyRows() {
        SymmetricMatrix matrix = SymmetricMatrix.of(3200, (i, j) -> {
            if (i == 7 && (j == 800 || j == 1400)) {
                return -0.6;
            } else if (i == 800 && j == 1400) {
                return 0.5;
            }
            return i == j ? 1 : j == i + 1 ? -0.001 : 2;
        });
        // At the weights (1 − 2b, b, b), the value is 1 − 6.4b + 11.8b².
        check(1 - 6.4 * 6.4 / (4 * 11.8), matrix, 1e-9);
        // Which rows are heavy depends on the first point, so that is given.
        double[] start = new double[matrix.order()];
        start[7] = 1;
        long nodes = new BnbOracle()
                .minimize(OracleRequest.of(matrix).withWarmStarts(List.of(start)))
                .work();
        assertTrue(nodes > 0 && nodes < 100, nodes + " nodes");
    }

    /** Only a triangle has entries under zero, and no descent from elsewhere leads to it. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNeedleInALargeMatrix(boolean sparse) {
        int order = sparse ? 50_000 : 1500;
        SymmetricMatrix.SparseBuilder builder = SymmetricMatrix.sparse(order);
        for (int i = 1; i < order; i++) {
            builder.add(i, i, 1);
        }
        SymmetricMatrix matrix = builder.add(7, 800, -0.8)
                .add(7, 1400, -0.8)
                .add(800, 1400, -0.8)
                .build();
        check(-0.2, sparse ? matrix : SymmetricMatrix.of(order, matrix::get), 1e-9);
    }
}
