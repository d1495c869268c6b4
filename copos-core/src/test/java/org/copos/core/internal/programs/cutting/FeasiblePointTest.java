package org.copos.core.internal.programs.cutting;

import static org.copos.core.internal.programs.cutting.Programs.SETTINGS;
import static org.copos.core.internal.programs.cutting.Programs.upper;
import static org.copos.core.internal.programs.cutting.Programs.verified;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Claims;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.verify.SolveCheck;
import org.copos.core.verify.Verification;
import org.junit.jupiter.api.Test;

/** An answer's objective is that of a feasible point, or else the result and its check say that it is not. */
class FeasiblePointTest {
    /** A0 is 1e7 vvᵀ plus a small semidefinite part, and vanishes at a positive point. So the optimum is 0. */
    private static final CopositiveProgram STIFF = CopositiveProgram.minimize(10)
            .subjectTo(
                    upper(
                            40_000_058,
                            19_999_980,
                            -40_000_007,
                            -40_000_014,
                            10,
                            10_000_008,
                            -19_999_998,
                            -19_999_996,
                            -4,
                            40_000_001,
                            40_000_002,
                            -1,
                            40_000_004,
                            -2,
                            2),
                    SymmetricMatrix.identity(5))
            .build();

    private record Planted(CopositiveProgram program, double optimum) {}

    /** At an integer x the slack is a sum of squares that vanish at u, one of them large, and uuᵀ is the dual. */
    private static Planted planted(long seed) {
        Random random = new Random(seed);
        int order = 2 + random.nextInt(5);
        double[] zero = random.ints(order, 0, 4).asDoubleStream().toArray();
        zero[0] = 1;
        SymmetricMatrix constant = SymmetricMatrix.zero(order);
        for (int k = random.nextInt(order); k >= 0; k--) {
            double[] v = random.ints(order, -2, 3).asDoubleStream().toArray();
            v[0] -= Vectors.dot(v, zero);
            double weight = k == 0 ? Math.pow(10, random.nextInt(7)) : 1;
            constant = constant.plus(new double[] {weight}, List.of(SymmetricMatrix.of(order, (i, j) -> v[i] * v[j])));
        }
        List<SymmetricMatrix> matrices = new ArrayList<>(List.of(SymmetricMatrix.identity(order)));
        for (int k = random.nextInt(5); k > 0; k--) {
            matrices.add(upper(
                    random.ints(order * (order + 1) / 2, -3, 4).asDoubleStream().toArray()));
        }
        double[] cost = matrices.stream()
                .mapToDouble(matrix -> matrix.quadraticForm(zero))
                .toArray();
        double[] x = random.ints(cost.length, -5, 6).asDoubleStream().toArray();
        Block block = Block.of(constant.plus(Vectors.scaled(-1, x), matrices), matrices);
        return new Planted(CopositiveProgram.minimize(cost).subjectTo(block).build(), Vectors.dot(cost, x));
    }

    private static boolean assumesViolation(Verification checks) {
        return checks.assumptions().stream().anyMatch(clause -> clause.endsWith("counts as none"));
    }

    private static void assertBrackets(double optimum, CopositiveProgram program, SolveResult result) {
        assertEquals(Status.SOLVED, result.status(), result::toString);
        assertTrue(result.lowerBound().orElseThrow() <= optimum, result::toString);
        assertTrue(result.optimum().high().orElseThrow() >= optimum, result::toString);
        assertFalse(result.notes().contains(Results.NEARLY_FEASIBLE), result::toString);
        assertFalse(assumesViolation(SolveCheck.check(program, result, SETTINGS)), result::toString);
    }

    @Test
    void theOptimumLiesBetweenTheBoundAndTheObjectiveBesideALargeTerm() {
        for (int seed = 0; seed < 150; seed++) {
            Planted planted = planted(seed);
            SolveResult result = verified(planted.program);
            assertBrackets(planted.optimum, planted.program, result);
            assertEquals(
                    planted.optimum, result.objective().orElseThrow(), 1e-6 * Math.max(1, Math.abs(planted.optimum)));
        }
    }

    @Test
    void aViolationBelowTheOraclesResolutionBuysNothing() {
        SolveResult result = verified(STIFF, SETTINGS.withEps(1e-5));
        assertBrackets(0, STIFF, result);
        assertEquals(0, result.objective().orElseThrow(), 1e-5);
        SolveResult finer = verified(STIFF);
        assertEquals(0, finer.objective().orElseThrow(), finer.status() == Status.SOLVED ? 1e-6 : 1e-5);
    }

    @Test
    void theCheckNamesAViolationThatCouldHaveBoughtTheObjective() {
        // The corner makes x ≥ 0 necessary, but x = −1e-4 violates the block by only 1e-8.
        CopositiveProgram program = CopositiveProgram.minimize(0)
                .subjectTo(upper(0, 0, 1), upper(0, 1, 0))
                .build();
        for (double x : new double[] {-1e-4, 0}) {
            Map<String, Object> result = Map.of("x", List.of(x), "objective", 0, "lowerBound", 0, "violation", 2e-8);
            Verification checks = SolveCheck.check(program, Claims.solved(result), SETTINGS);
            assertTrue(checks.confirmed());
            assertEquals(x < 0, assumesViolation(checks));
        }
    }

    @Test
    void saysSoWhereNoFloatIsFeasible() {
        // The diagonal leaves only x = 1/3.
        CopositiveProgram program = CopositiveProgram.minimize(1)
                .subjectTo(upper(-1, 0, 1), upper(3, 0, -3))
                .build();
        SolveResult result = verified(program);
        assertEquals(Status.SOLVED, result.status());
        assertEquals(1 / 3.0, result.objective().orElseThrow(), 1e-6);
        assertTrue(result.notes().contains(Results.NEARLY_FEASIBLE));
        assertTrue(assumesViolation(SolveCheck.check(program, result, SETTINGS)));
    }

    @Test
    void aFeasiblePointNeedsNoInterior() {
        // The slack is (δ1 − δ2)² on the first two rows whatever x is, and x ≥ 2 on the third.
        CopositiveProgram program = CopositiveProgram.minimize(1)
                .subjectTo(upper(1, -1, 0, 1, 0, -2), upper(0, 0, 0, 0, 0, 1))
                .build();
        assertBrackets(2, program, verified(program));
    }

    @Test
    void aBlockThatIsNotReducedIsFeasibleToo() {
        // x1·x2 ≥ 1 has the free direction x2, and the second block asks for x3 ≥ √2.
        CopositiveProgram program = CopositiveProgram.minimize(1, 0, 1)
                .subjectTo(upper(0, -1, 0), upper(1, 0, 0), upper(0, 0, 1), upper(0, 0, 0))
                .subjectTo(upper(0, -2, 0), upper(0, 0, 0), upper(0, 0, 0), upper(1, 0, 2))
                .build();
        SolveResult result = verified(program);
        assertFalse(result.directions().isEmpty());
        assertBrackets(Math.sqrt(2), program, result);
    }
}
