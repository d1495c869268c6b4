package org.copos.io.generate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.QuadraticProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProgramFamiliesTest {
    /** The point (1, x, slacks), or nothing if x is infeasible. */
    private static Optional<double[]> lift(QuadraticProgram program, double[] x) {
        DoubleStream bounds = IntStream.range(0, x.length)
                .mapToDouble(j -> program.upper()[j] - x[j])
                .filter(Double::isFinite);
        DoubleStream rows = program.constraints().stream()
                .filter(row -> row.lower() < row.upper())
                .mapToDouble(row -> row.upper() - row.valueAt(x));
        double[] z = Stream.of(DoubleStream.of(1), DoubleStream.of(x), bounds, rows)
                .flatMapToDouble(part -> part)
                .toArray();
        return DoubleStream.of(z).allMatch(entry -> entry >= 0) ? Optional.of(z) : Optional.empty();
    }

    /** zzᵀ meets the equations of the completely positive program just if x is feasible, and has its value. */
    @ParameterizedTest
    @EnumSource(BurerForm.class)
    void theDualsEncodeTheOriginals(BurerForm form) {
        for (QuadraticInstance instance : List.of(
                QuadraticInstance.boxQp(4, 1),
                QuadraticInstance.qubo(4, 2),
                QuadraticInstance.maxCut(4, 0.7, 3),
                QuadraticInstance.knapsack(4, 4),
                QuadraticInstance.assignment(2, 5))) {
            QuadraticProgram original = instance.original();
            CopositiveProgram dual = instance.dual(form);
            Block block = dual.constraints().get(0);
            int feasible = 0;
            for (int code = 0; code < 81; code++) {
                double[] x = {code % 3 / 2.0, code / 3 % 3 / 2.0, code / 9 % 3 / 2.0, code / 27 / 2.0};
                boolean allowed = original.constraints().stream().allMatch(row -> row.excessAt(x) <= 0)
                        && IntStream.of(original.binary()).allMatch(j -> x[j] != 0.5);
                for (double[] z : lift(original, x).stream().toList()) {
                    double[] sides = block.coefficients().stream()
                            .mapToDouble(a -> a.quadraticForm(z))
                            .toArray();
                    assertEquals(allowed, IntStream.range(0, sides.length).allMatch(i -> sides[i] == dual.cost()[i]));
                    assertEquals(original.objectiveAt(x), block.constant().quadraticForm(z));
                    feasible += allowed ? 1 : 0;
                }
            }
            assertTrue(feasible >= 2);
        }
    }

    @Test
    void aCutIsCounted() {
        assertEquals(-6, QuadraticInstance.maxCut(5, 1, 0).original().objectiveAt(new double[] {1, 0, 1, 0, 0}));
    }

    @Test
    void theSquareOfTheTotalGivesALyapunovMatrix() {
        CopositiveProgram program = Applications.lyapunov(2, 4, 1);
        assertEquals(5, program.constraints().size());
        for (Block block : program.constraints()) {
            SymmetricMatrix slack = block.slackAt(new double[] {33, 32, 33});
            assertTrue(slack.min() >= 0);
        }
    }

    /** Where the equations hold, the form is the bound less the loss, whatever the multipliers are. */
    @Test
    void theNewsvendorsFormsMeasureTheLoss() {
        Newsvendor data = Newsvendor.of(1, 7);
        double demand = data.leastDemands[0] + 0.5 * data.spreads[0];
        double loss = data.shortageCosts[0] * (demand - 2);
        CopositiveProgram robust = Newsvendor.of(1, 7).robust();
        double[] x =
                IntStream.range(0, robust.dimension()).mapToDouble(k -> k + 2).toArray();
        assertEquals(
                3 - loss, robust.constraints().get(0).slackAt(x).quadraticForm(new double[] {1, 0.5, 0, 1, 0.5, 0.5}));

        double move = demand - data.sample()[0];
        Block first = Newsvendor.of(1, 7).wasserstein(1).constraints().get(0);
        assertEquals(
                4 - loss + 3 * move * move,
                first.slackAt(new double[] {2, 3, 4, 5, 6}).quadraticForm(new double[] {1, demand, 0, 1}));
    }
}
