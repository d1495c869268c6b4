package org.copos.oracle.bnb;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.copos.api.Graph;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.io.generate.Graphs;
import org.copos.numerics.search.graph.Orbits;
import org.copos.numerics.search.support.RelaxedExplorer;
import org.junit.jupiter.api.Test;

/** Orbits against all permutations, and the searches that use them against those that cannot. */
class SymmetryTest {
    /** Has the same entry all along each cycle of a random permutation, whose cycles have so many vertices. */
    private static SymmetricMatrix invariant(int order, int cycle, Random random, DoubleSupplier entries) {
        List<Integer> shuffled =
                new ArrayList<>(IntStream.range(0, order).boxed().toList());
        Collections.shuffle(shuffled, random);
        int[] next = new int[order];
        for (int k = 0; k < order; k++) {
            boolean isLeftOver = k >= order - order % cycle;
            next[shuffled.get(k)] = shuffled.get(isLeftOver ? k : k - k % cycle + (k + 1) % cycle);
        }
        double[][] matrix = new double[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                double entry = i == j ? 1 : entries.getAsDouble();
                for (int turn = 0, a = i, b = j; turn < cycle; turn++, a = next[a], b = next[b]) {
                    matrix[a][b] = entry;
                    matrix[b][a] = entry;
                }
            }
        }
        return SymmetricMatrix.of(matrix);
    }

    private static int[] orbits(SymmetricMatrix matrix, int fixed) {
        return Orbits.of(matrix::get, matrix.order(), fixed, work -> true);
    }

    /** Extends the images of the first vertices in every way, and lowers each label to the least image. */
    private static void permute(SymmetricMatrix matrix, int fixed, int[] images, int placed, int[] labels) {
        for (int i = fixed; i < placed && placed == images.length; i++) {
            labels[i] = Math.min(labels[i], images[i]);
        }
        for (int image = 0; image < images.length && placed < images.length; image++) {
            images[placed] = image;
            if ((placed < fixed) == (image < fixed)
                    && IntStream.rangeClosed(0, placed)
                            .allMatch(i -> (i == placed || images[i] != images[placed])
                                    && matrix.get(i, placed) == matrix.get(images[i], images[placed]))) {
                permute(matrix, fixed, images, placed + 1, labels);
            }
        }
    }

    @Test
    void orbitsAreThoseOfAllPermutations() {
        for (int seed = 0; seed < 600; seed++) {
            Random random = new Random(seed);
            int order = 1 + seed % 8;
            SymmetricMatrix matrix = invariant(order, 1 + random.nextInt(order), random, () -> random.nextInt(2));
            int fixed = random.nextInt(Math.min(3, order));
            int[] labels = IntStream.range(0, order).toArray();
            permute(matrix, fixed, new int[order], 0, labels);
            assertArrayEquals(labels, orbits(matrix, fixed), "seed " + seed);
        }
    }

    /** No refinement of colours tells a hexagon's vertices from those of two triangles. */
    @Test
    void verticesThatOnlyLookAlikeStayApart() {
        Graph graph = Graph.of(12, (i, j) -> j < 6 ? j - i == 1 || j - i == 5 : i / 3 == j / 3);
        assertArrayEquals(new int[] {0, 0, 0, 0, 0, 0, 6, 6, 6, 6, 6, 6}, orbits(graph.cliqueMatrix(), 0));
    }

    @Test
    void theLastDigitBreaksASymmetry() {
        SymmetricMatrix path = SymmetricMatrix.of(new double[][] {{1, 0.3, 0}, {0.3, 1, 0.3}, {0, 0.3, 1}});
        assertArrayEquals(new int[] {0, 1, 0}, orbits(path, 0));
        assertFalse(Orbits.areAny(orbits(
                SymmetricMatrix.of(3, (i, j) -> i + j == 1 ? Math.nextUp(0.3) : path.get(i, j)), 0)));
    }

    @Test
    void aStoppedSearchForOrbitsClaimsNoFalseOne() {
        SymmetricMatrix matrix = invariant(30, 5, new Random(1), new Random(2)::nextDouble);
        int[] whole = orbits(matrix, 0);
        assertEquals(6, Arrays.stream(whole).distinct().count());
        for (int polls = 0; polls < 12; polls++) {
            AtomicLong left = new AtomicLong(polls);
            int[] labels = Orbits.of(matrix::get, 30, 0, work -> left.decrementAndGet() >= 0);
            assertTrue(IntStream.range(0, 30).allMatch(i -> whole[labels[i]] == whole[i]));
        }
    }

    @Test
    void aSymmetricGraphKeepsItsLargestClique() {
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            double density = 0.4 + 0.4 * random.nextDouble();
            SymmetricMatrix matrix =
                    invariant(20 + seed / 3, 2 + seed % 11, random, () -> random.nextDouble() < density ? 0 : 1);
            CliqueTest.checkEachSize(Graph.of(matrix.order(), (i, j) -> matrix.get(i, j) == 0), 1 + seed % 2);
        }
        CliqueTest.checkEachSize(Graphs.paley(61), 1);
        CliqueTest.checkEachSize(Graphs.hamming(6, 3), 2);
    }

    /** It has 3e11 largest cliques, all alike. */
    @Test
    void aJohnsonGraphTakesFewNodes() {
        SymmetricMatrix matrix = Graphs.johnson(24, 2, 4).cliqueMatrix();
        OracleAnswer answer = new BnbOracle().minimize(OracleRequest.of(matrix).withThreads(1));
        assertEquals(1.0 / 12, answer.lowerBound(), 1e-8);
        assertTrue(answer.work() < 200_000, answer.work() + " nodes");
    }

    @Test
    void relaxationsBranchOnOrbits() {
        long symmetric = jobsToClear(0);
        long perturbed = jobsToClear(1e-9);
        assertTrue(symmetric < 0.8 * perturbed, symmetric + " jobs against " + perturbed);
    }

    private static long jobsToClear(double noise) {
        AtomicLong jobs = new AtomicLong();
        ExplorerTest.nodesToClear(
                seed -> {
                    Random random = new Random(seed);
                    // A pentagon's sign pattern is what the relaxation misses.
                    SymmetricMatrix matrix =
                            invariant(10 + seed % 3, 5, random, () -> random.nextInt(2) + 0.1 * random.nextDouble());
                    return SymmetricMatrix.of(matrix.order(), (i, j) -> matrix.get(i, j) + noise * random.nextDouble());
                },
                1,
                (face, pass) -> {
                    pass.mergeRoots();
                    AtomicLong credit = new AtomicLong(Long.MAX_VALUE / 2);
                    pass.run(worker ->
                            ExplorerTest.counted(jobs, new RelaxedExplorer(face, List.of(), pass, worker, credit, 0)));
                });
        return jobs.get();
    }
}
