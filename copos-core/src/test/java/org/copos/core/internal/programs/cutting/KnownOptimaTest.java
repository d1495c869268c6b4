package org.copos.core.internal.programs.cutting;

import static org.copos.core.internal.programs.cutting.Programs.SETTINGS;
import static org.copos.core.internal.programs.cutting.Programs.assertOptimum;
import static org.copos.core.internal.programs.cutting.Programs.scaled;
import static org.copos.core.internal.programs.cutting.Programs.verified;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.copos.api.Graph;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Method;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.io.GraphInput;
import org.copos.io.Input;
import org.copos.io.Inputs;
import org.copos.io.ProgramInput;
import org.copos.io.Resolver;
import org.copos.io.generate.Graphs;
import org.copos.io.generate.PlantedProgram;
import org.copos.io.generate.RandomPrograms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KnownOptimaTest {
    @ParameterizedTest
    @CsvSource({"5,1", "5,3", "10,5", "12,12", "20,20", "10,25", "50,60"})
    void findsPlantedOptima(int order, int variables) {
        for (long seed = 1; seed <= 3; seed++) {
            PlantedProgram planted = PlantedProgram.of(order, variables, seed);
            SolveResult result = assertOptimum(planted.optimum(), planted.program());
            assertEquals(Method.CUTTING_PLANE, result.method());
            assertTrue(result.violation().orElseThrow() <= 1e-6);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 10, 100})
    void solvesThePapersFamily(int order) {
        for (long seed = 1; seed <= 5; seed++) {
            assertOptimum(0, RandomPrograms.paper(order, seed));
        }
    }

    /** Up to order 4 a copositive matrix is P + N. A positive vector in the kernel of P makes P + x·E tight at 0. */
    @Test
    void findsWhereASemidefinitePlusNonnegativeMatrixLeavesTheCone() {
        Random random = new Random(1);
        for (int trial = 0; trial < 30; trial++) {
            int order = 2 + trial % 3;
            int support = 2 + random.nextInt(order - 1);
            double[] zero = new double[order];
            Arrays.setAll(zero, i -> i < support ? 0.1 + random.nextDouble() : 0);
            double[] unit = Vectors.scaled(1 / Vectors.norm(zero), zero);
            double shift = random.nextGaussian();
            SymmetricMatrix constant = SymmetricMatrix.of(
                    order,
                    (i, j) -> (i == j ? 1 : 0) - unit[i] * unit[j] + (j < support ? 0 : random.nextDouble()) - shift);
            assertOptimum(
                    shift,
                    CopositiveProgram.minimize(1)
                            .subjectTo(constant, SymmetricMatrix.of(order, (i, j) -> 1))
                            .build());
        }
    }

    @Test
    void theHeaviestCutOfACliqueProgramIsAMaximumClique() {
        for (long seed = 1; seed <= 20; seed++) {
            Graph graph = Graphs.random(14, 0.04 * seed, seed);
            SymmetricMatrix apart = graph.cliqueMatrix();
            int largest = IntStream.range(1, 1 << 14)
                    .filter(members -> isClique(
                            apart, BitSet.valueOf(new long[] {members}).stream().toArray()))
                    .map(Integer::bitCount)
                    .max()
                    .orElseThrow();
            double[] point = assertOptimum(largest, CopositiveProgram.cliqueNumber(graph))
                    .cuts()
                    .get(0)
                    .point();
            int[] support = IntStream.range(0, 14).filter(i -> point[i] > 0).toArray();
            assertEquals(largest, support.length);
            assertTrue(isClique(apart, support));
        }
    }

    private static boolean isClique(SymmetricMatrix apart, int[] members) {
        return Arrays.stream(members)
                .allMatch(i -> Arrays.stream(members).allMatch(j -> i == j || apart.get(i, j) == 0));
    }

    @ParameterizedTest
    @CsvSource({"1e6,1,1", "1e-6,1,1", "1,1e6,1", "1,1e-6,1", "1,1,1e6", "1,1,1e-6", "1e6,1e-6,1e-6", "1e-6,1e6,1e6"})
    void scalingDoesNotChangeTheAnswer(double variable, double matrices, double objective) {
        PlantedProgram planted = PlantedProgram.of(15, 12, 4);
        Block block = planted.program().constraints().get(0);
        double[] cost = planted.program().cost();
        SymmetricMatrix[] coefficients = new SymmetricMatrix[cost.length];
        for (int i = 0; i < cost.length; i++) {
            double factor = i % 3 == 0 ? 1 / variable : variable;
            cost[i] *= factor * objective;
            coefficients[i] = scaled(factor * matrices, block.coefficients().get(i));
        }
        SolveResult result = verified(CopositiveProgram.minimize(cost)
                .subjectTo(scaled(matrices, block.constant()), coefficients)
                .build());
        assertEquals(Status.SOLVED, result.status());
        assertEquals(1, result.objective().orElseThrow() / objective / planted.optimum(), 2e-6);
    }

    @Test
    void agreesWithAlgorithmOneWithinItsEps() {
        CopositiveProgram program = CopositiveProgram.cliqueNumber(Graphs.cycle(5));
        SolveResult coarse =
                verified(program, SETTINGS.withMethod(Method.SUBGRADIENT).withEps(0.02));
        double fine = assertOptimum(2, program).objective().orElseThrow();
        assertEquals(Status.SOLVED, coarse.status());
        assertTrue(coarse.lowerBound().orElseThrow() <= fine);
        // A violation of ε lowers the objective by ε times the dual weight, which is 2 here.
        assertEquals(fine, coarse.objective().orElseThrow(), 2 * 0.02);
    }

    @ParameterizedTest
    @CsvSource({"graph.clq,4", "portfolio.json,-1.3333333333", "lyapunov.json,3.001083"})
    void solvesTheExamplesOfTheManual(String name, double optimum) {
        Input input = Inputs.read(Path.of(System.getProperty("copos.root"), "examples", name));
        assertOptimum(
                optimum,
                input instanceof GraphInput graph
                        ? CopositiveProgram.cliqueNumber(graph.graph())
                        : ((ProgramInput) input).builder(Resolver.plain()).build());
    }

    @Test
    void solvesTheSdplibInstances() {
        assertOptimum(134.5, sdplib("mcp100"));
        assertOptimum(23, sdplib("theta1"));
        assertEquals(Status.UNBOUNDED, verified(sdplib("truss1")).status());
        assertEquals(Status.SOLVED, verified(sdplib("control1")).status());
    }

    private static CopositiveProgram sdplib(String name) {
        Path file = Path.of(System.getProperty("copos.data", ""), "sdplib", name + ".dat-s");
        assumeTrue(Files.exists(file), "the data folder is absent");
        return ((ProgramInput) Inputs.read(file)).builder(Resolver.plain()).build();
    }
}
