package org.copos.core.internal.programs.cutting;

import static org.copos.core.internal.programs.cutting.Programs.SETTINGS;
import static org.copos.core.internal.programs.cutting.Programs.assertOptimum;
import static org.copos.core.internal.programs.cutting.Programs.upper;
import static org.copos.core.internal.programs.cutting.Programs.vector;
import static org.copos.core.internal.programs.cutting.Programs.verified;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Copos;
import org.copos.core.Method;
import org.copos.core.Plugins;
import org.copos.core.Sets;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.verify.SolveCheck;
import org.copos.io.generate.PlantedProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HardCasesTest {
    @Test
    void certifiesInfeasibility() {
        // x ≥ 0 and 1 − x ≥ 0 on the diagonal, but x(1 − x) ≥ 1 is needed for the corner.
        SolveResult result = verified(CopositiveProgram.minimize(1)
                .subjectTo(upper(0, -1, 1), upper(1, 0, -1))
                .build());
        assertEquals(Status.INFEASIBLE, result.status());
        assertTrue(result.x().isEmpty());
        assertFalse(result.cuts().isEmpty());
    }

    @Test
    void certifiesUnboundedness() {
        SolveResult result = verified(CopositiveProgram.minimize(-1, 0)
                .subjectTo(upper(-1, 0, -1), upper(1, -2, 0), upper(0, 0, 1))
                .build());
        assertEquals(Status.UNBOUNDED, result.status());
        double[] ray = result.ray().orElseThrow();
        assertTrue(ray[0] > 0 && ray[1] >= 4 * ray[0] * (1 - 1e-9));
    }

    @Test
    void aRayDoesNotMakeAnInfeasibleProgramUnbounded() {
        CopositiveProgram program = CopositiveProgram.minimize(-1, 0)
                .subjectTo(upper(0), upper(1), upper(0))
                .subjectTo(upper(0, -0.501, 1), upper(0, 0, 0), upper(1, 0, -1))
                .build();
        assertEquals(Status.INFEASIBLE, verified(program).status());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e8, 1e12})
    void aDistantOptimumIsNotUnbounded(double far) {
        assertOptimum(
                -far,
                CopositiveProgram.minimize(-1)
                        .subjectTo(upper(1, 0, 1), upper(-1 / far, 0, 1))
                        .build());
        assertOptimum(
                -far,
                CopositiveProgram.minimize(-1)
                        .subjectTo(upper(far, 0, 1), upper(-1, 0, 1))
                        .build());
        assertOptimum(
                far,
                CopositiveProgram.minimize(1)
                        .subjectTo(upper(0, -1, 1 / far), upper(1, 0, 0))
                        .build());
    }

    @Test
    void aTinyCostAlongARayIsNotTakenForZero() {
        CopositiveProgram program = CopositiveProgram.minimize(1, -1e-12)
                .subjectTo(upper(1, 0, 1), upper(1, 0, 0), upper(0, 0, 1))
                .build();
        assertTrue(verified(program).lowerBound().isEmpty());
    }

    @Test
    void approachesAnOptimumThatIsNotAttained() {
        // x1·x2 ≥ 1.
        assertOptimum(
                0,
                CopositiveProgram.minimize(1, 0)
                        .subjectTo(upper(0, -1, 0), upper(1, 0, 0), upper(0, 0, 1))
                        .build());
    }

    @Test
    void aSmallViolationDoesNotBuyALargeGain() {
        // x ≥ 0, but x = −0.001 violates the block by only 1e-6.
        assertOptimum(
                0,
                CopositiveProgram.minimize(1)
                        .subjectTo(upper(0, 0, 1), upper(0, 1, 0))
                        .build());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e6, 1e8, 1e10})
    void aLargeConstantExcusesNoViolation(double large) {
        // At the zero of the large square, x₁ ≥ 21 is needed.
        SymmetricMatrix constant = upper(large - 21, -large, large);
        SolveResult result = verified(CopositiveProgram.minimize(1)
                .subjectTo(constant, upper(1, 0, 0))
                .build());
        assertTrue(
                result.status() != Status.SOLVED || Math.abs(result.objective().orElseThrow() - 21) <= 21e-6,
                result::toString);
        SolveResult infeasible = verified(CopositiveProgram.minimize(-1)
                .subjectTo(constant, upper(0, 0, 0))
                .build());
        assertEquals(
                Status.INFEASIBLE == infeasible.status(), infeasible.status().isAnswer(), infeasible::toString);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void weakInfeasibilityIsNeverSolved(double cost) {
        List<Block> blocks = List.of(
                Block.of(upper(0, -1, 0), List.of(upper(1, 0, 0))),
                Block.of(upper(1, 0, -1), List.of(upper(1, -1, 1))));
        for (Block block : blocks) {
            CopositiveProgram program =
                    CopositiveProgram.minimize(cost).subjectTo(block).build();
            SolveResult result = Copos.solve(program, SETTINGS);
            // The weights grow without bound here, until a check cannot tell their bound from rounding.
            assertFalse(SolveCheck.check(program, result, SETTINGS).refuted());
            assertEquals(Status.INCONCLUSIVE, result.status());
            assertFalse(result.notes().isEmpty());
        }
    }

    @Test
    void aDualityGapIsNotClosedByAViolation() {
        // The optimum is 0, but x1 = −1 has an arbitrarily small violation as x2 grows.
        SolveResult result = verified(CopositiveProgram.minimize(1, 0)
                .subjectTo(upper(0, 0, 0, 0, 0, 1), upper(0, 1, 0, 0, 0, 1), upper(0, 0, 0, 1, 0, 0))
                .build());
        assertEquals(Status.INCONCLUSIVE, result.status());
        assertTrue(result.lowerBound().orElseThrow() <= 0);
    }

    @Test
    void unboundedWithoutARayIsInconclusive() {
        // x2 ≥ x1².
        SolveResult result = verified(CopositiveProgram.minimize(-1, 0)
                .subjectTo(upper(1, 0, 0), upper(0, -1, 0), upper(0, 0, 1))
                .build());
        assertEquals(Status.INCONCLUSIVE, result.status());
        assertTrue(result.lowerBound().isEmpty());
    }

    @Test
    void solvesLinearProgramsAndFeasibilityProblems() {
        SolveResult linear = assertOptimum(
                -2.8,
                CopositiveProgram.minimize(-1, -1)
                        .subjectTo(LinearConstraint.atMost(vector(1, 2), 4))
                        .subjectTo(LinearConstraint.atLeast(vector(-3, -1), -6))
                        .build());
        assertArrayEquals(vector(0.4, -0.2), linear.multipliers(), 1e-12);
        SolveResult feasible = assertOptimum(
                0,
                CopositiveProgram.minimize(0)
                        .subjectTo(upper(0, -3, 0), upper(1, 0, 1))
                        .build());
        assertTrue(feasible.x().orElseThrow()[0] >= 3 - 2e-6);
    }

    @Test
    void respectsEveryKindOfSet() {
        Projection ball = Sets.ball(vector(3, 3), 2);
        Map<Projection, Double> optima = Map.of(
                Sets.orthant(2),
                2.0,
                Sets.box(vector(2, 0), vector(5, 5)),
                2.5,
                Sets.halfSpace(vector(0, 1), 0.5),
                2.5,
                Sets.affine(new double[][] {{1, -4}}, vector(0)),
                2.5,
                Sets.simplex(2, 3),
                3.0,
                ball,
                6 - Math.sqrt(8),
                ball::project,
                6 - Math.sqrt(8));
        optima.forEach((set, optimum) -> {
            double[] x =
                    assertOptimum(optimum, hyperbola().over(set).build()).x().orElseThrow();
            assertArrayEquals(x, set.project(x), 1e-12);
        });
        assertEquals(
                Status.INFEASIBLE,
                verified(hyperbola().over(Sets.ball(vector(0, 0), 1)).build()).status());
    }

    /** Minimise x1 + x2 with x ≥ 0 and x1·x2 ≥ 1. */
    private static CopositiveProgram.Builder hyperbola() {
        return CopositiveProgram.minimize(1, 1).subjectTo(upper(0, -1, 0), upper(1, 0, 0), upper(0, 0, 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 10, 15})
    void boundsAreValidAtALimit(int iterations) {
        PlantedProgram planted = PlantedProgram.of(30, 40, 1);
        SolveResult result = verified(planted.program(), SETTINGS.withMaxIterations(iterations));
        assertEquals(Status.ITERATION_LIMIT, result.status());
        assertEquals(Evidence.HEURISTIC, result.evidence());
        assertEquals(iterations, result.iterations());
        assertTrue(result.lowerBound().orElse(Double.NEGATIVE_INFINITY) <= planted.optimum());
        assertEquals(iterations >= 10, result.lowerBound().isPresent());
        assertTrue(result.violation().isPresent());
    }

    @Test
    void aPoorStartDoesNoHarm() {
        assertOptimum(2, hyperbola().start(1e20, -1e20).build());
    }

    @Test
    void stopsWhenCancelled() {
        SolveResult result = verified(hyperbola().build(), SETTINGS.withCancellation(() -> true));
        assertEquals(Status.INTERRUPTED, result.status());
    }

    @Test
    void aHeuristicOracleGivesAHeuristicAnswer() {
        Oracle exact = Plugins.discover().oracle("bnb");
        Oracle boundless = new Oracle() {
            @Override
            public String id() {
                return "boundless";
            }

            @Override
            public String description() {
                return "finds the minimum and does not say so";
            }

            @Override
            public Offer assess(OracleRequest request) {
                return Offer.of(Guarantee.NONE, 1);
            }

            @Override
            public OracleAnswer minimize(OracleRequest request) {
                return OracleAnswer.of(exact.minimize(request).points());
            }
        };
        SolveResult result =
                Copos.solve(hyperbola().build(), Settings.defaults().withOracle(boundless));
        assertEquals(Evidence.HEURISTIC, result.evidence());
        assertTrue(result.violation().isEmpty());
        assertEquals(2, result.objective().orElseThrow(), 1e-5);
    }

    @Test
    void aGeneralProblemGoesToAlgorithmOne() {
        SemiInfiniteProblem general = SemiInfiniteProblem.minimize(1, x -> x[0] * x[0], x -> vector(2 * x[0]))
                .build();
        SolveResult result = Copos.solve(general, SETTINGS);
        assertEquals(Method.SUBGRADIENT, result.method());
        assertTrue(result.notes().get(0).contains("general semi-infinite problem"));
        assertEquals(
                Method.CUTTING_PLANE,
                Copos.solve(general, SETTINGS.withMethod(Method.CUTTING_PLANE)).method());
    }
}
