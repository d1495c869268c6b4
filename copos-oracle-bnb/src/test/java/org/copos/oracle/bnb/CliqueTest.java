package org.copos.oracle.bnb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.copos.api.Graph;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.io.generate.Graphs;
import org.copos.io.generate.RandomMatrices;
import org.copos.numerics.search.graph.CliqueBound;
import org.copos.numerics.search.graph.CliqueExplorer;
import org.copos.numerics.search.graph.CliqueSpace;
import org.copos.numerics.search.graph.CliqueTabu;
import org.copos.numerics.search.graph.Subgraph;
import org.copos.numerics.search.tree.Pass;
import org.copos.numerics.search.tree.SearchSpace;
import org.copos.oracle.bnb.scale.UnitMatrix;
import org.junit.jupiter.api.Test;

/** The bitset searches against the enumeration of all cliques, and what a stopped search holds. */
class CliqueTest {
    private static long[][] neighbours(Graph graph) {
        long[][] neighbours = new long[graph.vertices()][1];
        for (int i = 0; i < neighbours.length; i++) {
            for (int j = 0; j < neighbours.length; j++) {
                neighbours[i][0] |= graph.joins(i, j) ? 1L << j : 0;
            }
        }
        return neighbours;
    }

    private static int cliqueNumber(long[][] neighbours, long set) {
        if (set == 0) {
            return 0;
        }
        long rest = set & (set - 1);
        long adjacent = neighbours[Long.numberOfTrailingZeros(set)][0];
        return Math.max(cliqueNumber(neighbours, rest), 1 + cliqueNumber(neighbours, rest & adjacent));
    }

    @Test
    void whatIsNotBranchedOnHoldsNoLargerClique() {
        long all = (1L << 24) - 1;
        for (int seed = 0; seed < 300; seed++) {
            long[][] neighbours = neighbours(Graphs.random(24, 0.3 + seed / 500.0, seed));
            Subgraph graph = Subgraph.whole(neighbours);
            for (int colours = 0; colours < 14; colours++) {
                long[] branches = graph.everything();
                new CliqueBound(graph).leaveBranches(graph.everything(), colours, branches);
                assertTrue(cliqueNumber(neighbours, all & ~branches[0]) <= colours, "seed " + seed);
            }
        }
    }

    @Test
    void thePentagonIsCoveredThoughItNeedsThreeColours() {
        Subgraph graph = Subgraph.whole(neighbours(Graphs.cycle(5)));
        long[] branches = graph.everything();
        new CliqueBound(graph).leaveBranches(graph.everything(), 2, branches);
        assertEquals(0, branches[0]);
    }

    @Test
    void theSearchDecidesEachSizeAloneOrShared() {
        long shared = 0;
        for (int seed = 0; seed < 60; seed++) {
            Graph graph = Graphs.random(60, 0.5, seed);
            long[][] neighbours = neighbours(graph);
            int largest = cliqueNumber(neighbours, (1L << 60) - 1);
            OracleRequest request = OracleRequest.of(graph.cliqueMatrix());
            SearchSpace space = CliqueSpace.of(60, graph.cliqueMatrix()::copyRow, 0, request.stop())
                    .orElseThrow();
            for (int size : new int[] {largest, largest + 1}) {
                Pass alone = new Pass(space, 1 / (size - 0.5), 0, Pass.UNLIMITED, request, (pass, work) -> true);
                space.search(alone, List.of());
                Pass both = new Pass(space, 0, 0, Pass.UNLIMITED, request.withThreads(2), (pass, work) -> true);
                shared += ExplorerTest.runShared(
                        both, worker -> new CliqueExplorer(Subgraph.whole(neighbours), size, worker, false));
                for (Pass pass : List.of(alone, both)) {
                    assertEquals(size > largest, pass.cleared() == 60, "seed " + seed);
                    assertEquals(size > largest, pass.witness() == null, "seed " + seed);
                }
            }
        }
        assertTrue(shared > 0);
    }

    /** Graphs of one to six words, whose nodes move to smaller graphs. */
    @Test
    void theSearchDecidesEachSizeOfLargerGraphs() {
        for (int seed = 0; seed < 40; seed++) {
            checkEachSize(Graphs.random(50 + 8 * seed, 0.68 - seed / 100.0, seed), 1 + seed % 2);
        }
    }

    /** With no local search to help, a pass finds a largest clique, and clears the next size. */
    static void checkEachSize(Graph graph, int threads) {
        int order = graph.vertices();
        int largest = largestClique(graph, IntStream.range(0, order).toArray(), 0, 0);
        OracleRequest request = OracleRequest.of(graph.cliqueMatrix()).withThreads(threads);
        SearchSpace space = CliqueSpace.of(order, graph.cliqueMatrix()::copyRow, 0, request.stop())
                .orElseThrow();
        Pass above = new Pass(space, 1 / (largest + 0.5), 0, Pass.UNLIMITED, request, (pass, work) -> true);
        space.search(above, List.of());
        assertEquals(order, above.cleared());
        Pass at = new Pass(space, 1 / (largest - 0.5), 0, Pass.UNLIMITED, request, (pass, work) -> true);
        space.search(at, List.of());
        double[] point = new double[order];
        for (int i = 0; i < order; i++) {
            point[space.vertices[i]] = at.witness()[i] / largest;
        }
        assertEquals(1.0 / largest, graph.cliqueMatrix().quadraticForm(point), 1e-12);
    }

    private static int largestClique(Graph graph, int[] candidates, int chosen, int known) {
        int best = Math.max(known, chosen);
        for (int k = candidates.length - 1; chosen + k + 1 > best; k--) {
            int vertex = candidates[k];
            int[] joined = Arrays.stream(candidates, 0, k)
                    .filter(other -> graph.joins(other, vertex))
                    .toArray();
            best = largestClique(graph, joined, chosen + 1, best);
        }
        return best;
    }

    @Test
    void tabuSearchFindsLargestCliques() {
        for (int seed = 0; seed < 20; seed++) {
            long[][] neighbours = neighbours(Graphs.random(3 * seed + 1, 0.5, seed));
            CliqueTabu tabu = new CliqueTabu(neighbours, seed);
            tabu.explore(1_000_000);
            long clique = Arrays.stream(tabu.best()).mapToLong(v -> 1L << v).sum();
            assertEquals(tabu.best().length, cliqueNumber(neighbours, clique));
            assertEquals(tabu.best().length, cliqueNumber(neighbours, (1L << neighbours.length) - 1));
        }
    }

    /** Forty classes of eight without an edge, and a clique through all. Greedy colouring misses the classes. */
    @Test
    void aHiddenColouringOrdersTheSearch() {
        Random random = new Random(1);
        SymmetricMatrix matrix = Graph.of(320, (i, j) -> i % 40 != j % 40 && (j < 40 || random.nextDouble() < 0.93))
                .cliqueMatrix();
        OracleAnswer answer = new BnbOracle().minimize(OracleRequest.of(matrix).withThreads(1));
        assertEquals(1.0 / 40, matrix.quadraticForm(answer.point()), 1e-9);
        assertTrue(answer.work() < 20_000, answer.work() + " nodes");
    }

    /** The stop comes after so many polls, which is a fixed amount of work on one thread. */
    private static OracleAnswer stoppedAfter(int polls, SymmetricMatrix matrix) {
        AtomicInteger left = new AtomicInteger(polls);
        OracleAnswer answer = new BnbOracle()
                .minimize(OracleRequest.of(matrix)
                        .withThreads(1)
                        .withStop(StopSignal.never().orWhen(() -> left.decrementAndGet() < 0)));
        assertTrue(answer.stopped());
        return answer;
    }

    @Test
    void aStoppedSearchHoldsAHiddenClique() {
        Random random = new Random(1);
        SymmetricMatrix matrix = Graph.of(490, (i, j) -> (i % 7 == 0 && j % 7 == 0) || random.nextDouble() < 0.9)
                .cliqueMatrix();
        assertTrue(1 / matrix.quadraticForm(stoppedAfter(3000, matrix).point()) > 69.5);
    }

    @Test
    void aStoppedSearchOfANearlyConvexMatrixHasACloseBound() {
        SymmetricMatrix matrix = RandomMatrices.wishart(160, 1);
        OracleAnswer answer = stoppedAfter(5000, matrix);
        double share = answer.lowerBound() / matrix.quadraticForm(answer.point());
        assertTrue(share > 0.9 && share < 0.99, () -> "the bound is " + share + " of the value");
    }

    @Test
    void onlyAGraphIsTakenForOne() {
        for (Family family : Family.values()) {
            UnitMatrix matrix = new UnitMatrix(family.draw(10, 1));
            assertEquals(
                    family == Family.GRAPH,
                    CliqueSpace.of(10, matrix::copyRow, 1e-13, StopSignal.never())
                            .isPresent());
        }
    }
}
