package org.copos.oracle.bnb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.OracleRequest;
import org.copos.numerics.search.support.Face;
import org.copos.numerics.search.support.RelaxedExplorer;
import org.copos.numerics.search.support.SupportExplorer;
import org.copos.numerics.search.support.SupportSpace;
import org.copos.numerics.search.tree.Explorer;
import org.copos.numerics.search.tree.Pass;
import org.copos.numerics.search.tree.SearchSpace;
import org.copos.oracle.bnb.scale.UnitMatrix;
import org.copos.testkit.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Forces each way of searching onto small matrices, where the oracle would not bother with it. Just above the
 * brute-force minimum it must find a witness, and just below it must clear the space.
 */
class ExplorerTest {
    private static final double NEAR = 1e-12;
    private static final int SEEDS = 60;

    interface Strategy {
        void search(Face face, Pass pass);
    }

    private static final Strategy PLAIN = (face, pass) -> pass.run(w -> new SupportExplorer(face, pass, w));

    @Test
    void signBranchingVisitsFewOfTheFaces() {
        long nodes = nodesToClear(Family.NEARLY_CONVEX, 1, PLAIN);
        assertTrue(nodes < SEEDS * 1024L / 4, nodes + " nodes");
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void colouringIsSoundAndPrunesGraphs(Family family) {
        long coloured = nodesToClear(
                family,
                1,
                (face, pass) -> pass.run(worker -> {
                    // The colouring is set up once a worker has been busy for a while.
                    worker.spend(1_000_000);
                    return new SupportExplorer(face, pass, worker);
                }));
        long plain = nodesToClear(family, 1, PLAIN);
        assertTrue(family != Family.WEIGHTED_GRAPH || coloured < plain / 2, coloured + " nodes against " + plain);
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void relaxationsAreSoundAndPrune(Family family) {
        checkRelaxations(family, false);
        checkRelaxations(family, true);
    }

    private static void checkRelaxations(Family family, boolean knowsZero) {
        AtomicLong explored = new AtomicLong();
        AtomicLong whole = new AtomicLong();
        nodesToClear(family, 1, (face, pass) -> {
            pass.mergeRoots();
            AtomicLong credit = new AtomicLong(Long.MAX_VALUE / 2);
            AtomicLong jobs = new AtomicLong();
            List<double[]> zeros = knowsZero
                    ? List.of(BruteForce.minimizer(SymmetricMatrix.of(face.order(), (i, j) -> face.row(i)[j])))
                    : List.of();
            pass.run(worker -> counted(jobs, new RelaxedExplorer(face, zeros, pass, worker, credit, 0)));
            explored.addAndGet(jobs.get() - 1);
            whole.addAndGet(jobs.get() == 1 && pass.witness() == null ? 1 : 0);
        });
        assertTrue(family != Family.NEARLY_CONVEX || (whole.get() > 0 && explored.get() > 0));
    }

    @Test
    void aPathThatIsTooLongIsHandedBack() {
        AtomicLong jobs = new AtomicLong();
        nodesToClear(Family.CONVEX, 1, (face, pass) -> {
            pass.mergeRoots();
            pass.run(worker -> counted(jobs, new SupportExplorer(face, pass, worker, 0)));
        });
        assertTrue(jobs.get() > 4L * SEEDS, jobs + " jobs");
    }

    @Test
    void sharingLosesNoSupport() {
        AtomicLong shared = new AtomicLong();
        nodesToClear(
                Family.NEARLY_CONVEX,
                2,
                (face, pass) -> shared.addAndGet(runShared(pass, w -> new SupportExplorer(face, pass, w))));
        assertTrue(shared.get() > 0);
    }

    /** Holds the first job back until the second thread asks for work, and returns the number of jobs shared. */
    static long runShared(Pass pass, Function<Pass.Worker, Explorer> explorers) {
        AtomicLong jobs = new AtomicLong();
        pass.mergeRoots();
        pass.run(worker -> subtree -> {
            boolean first = jobs.getAndIncrement() == 0;
            while (first && !worker.isHelpOffered()) {
                Thread.yield();
            }
            return explorers.apply(worker).explore(subtree);
        });
        return jobs.get() - 1;
    }

    static Explorer counted(AtomicLong jobs, Explorer explorer) {
        return subtree -> {
            jobs.incrementAndGet();
            return explorer.explore(subtree);
        };
    }

    private static long nodesToClear(Family family, int threads, Strategy strategy) {
        return nodesToClear(seed -> family.draw(10, seed), threads, strategy);
    }

    static long nodesToClear(IntFunction<SymmetricMatrix> matrices, int threads, Strategy strategy) {
        long nodes = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            UnitMatrix unit = new UnitMatrix(matrices.apply(seed));
            SymmetricMatrix matrix = SymmetricMatrix.of(unit.order(), unit);
            double minimum = BruteForce.minimum(matrix);
            Pass below = pass(matrix, minimum - NEAR, threads, strategy);
            assertEquals(matrix.order(), below.cleared(), "seed " + seed);
            assertTrue(below.bound() <= minimum, "seed " + seed);
            nodes += below.nodes();
            double leastVertex = IntStream.range(0, matrix.order())
                    .mapToDouble(i -> matrix.get(i, i))
                    .min()
                    .orElseThrow();
            if (minimum + 2 * NEAR < leastVertex) {
                Pass above = pass(matrix, minimum + NEAR, threads, strategy);
                double[] witness = above.witness();
                assertNotNull(witness, "seed " + seed);
                double[] point = Vectors.scaled(1 / Arrays.stream(witness).sum(), witness);
                assertEquals(minimum, matrix.quadraticForm(point), 2 * NEAR, "seed " + seed);
                assertTrue(above.cleared() < matrix.order(), "seed " + seed);
                assertTrue(above.bound() <= minimum + 1e-13, "seed " + seed);
            }
        }
        return nodes;
    }

    private static Pass pass(SymmetricMatrix matrix, double threshold, int threads, Strategy strategy) {
        UnitMatrix unit = new UnitMatrix(matrix);
        int[] vertices = IntStream.range(0, matrix.order()).toArray();
        SearchSpace space = new SupportSpace(unit, vertices, 0);
        OracleRequest request = OracleRequest.of(matrix).withThreads(threads);
        Pass pass = new Pass(space, threshold, NEAR / 4, Pass.UNLIMITED, request, (running, work) -> true);
        strategy.search(new Face(unit, vertices, 0), pass);
        return pass;
    }
}
