package org.copos.core.internal.programs.cutting;

import static org.copos.core.internal.programs.cutting.Programs.SETTINGS;
import static org.copos.core.internal.programs.cutting.Programs.upper;
import static org.copos.core.internal.programs.cutting.Programs.verified;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.InvalidInputException;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Copos;
import org.copos.core.Sets;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.internal.programs.outcome.SolveStage;
import org.copos.core.verify.SolveCheck;
import org.copos.core.verify.Verification;
import org.copos.io.generate.Applications;
import org.copos.io.generate.PlantedProgram;
import org.copos.numerics.sparse.SparseVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each stage is seen to do its own work, so that no later one hides a fault in it. */
class StagesTest {
    private final List<String> log = new ArrayList<>();
    private final Settings logged = SETTINGS.withLog(log::add);

    private void assertLogged(String stage, String words) {
        assertTrue(
                log.stream().anyMatch(line -> line.startsWith(stage) && line.contains(words)),
                () -> String.join("\n", log));
    }

    private static void assertBracket(double optimum, SolveResult result) {
        assertTrue(
                result.optimum().low().orElseThrow() <= optimum
                        && optimum <= result.optimum().high().orElseThrow(),
                result.optimum()::toString);
    }

    @Test
    void anyOptionalStageCanBeLeftOut() {
        PlantedProgram planted = PlantedProgram.of(6, 5, 1);
        for (SolveStage stage : SolveStage.values()) {
            if (stage.isOptional()) {
                SolveResult result = verified(planted.program(), SETTINGS.withoutStages(stage.id()));
                assertEquals(planted.optimum(), result.objective().orElseThrow(), 1e-6 * Math.abs(planted.optimum()));
            } else {
                assertThrows(
                        InvalidInputException.class,
                        () -> Copos.solve(planted.program(), SETTINGS.withoutStages(stage.id())));
            }
        }
    }

    @Test
    void aTimeLimitThatIsNotReachedChangesNothing() {
        CopositiveProgram program = Applications.lyapunov(5, 2, 1);
        assertArrayEquals(
                Copos.solve(program, SETTINGS).x().orElseThrow(),
                Copos.solve(program, SETTINGS.withTimeLimit(Duration.ofHours(1)))
                        .x()
                        .orElseThrow());
    }

    /** A cycle with loops has the largest eigenvalue 3, which no shift of its diagonal with trace 0 lowers. */
    @Test
    void aSemidefiniteBlockIsSolvedByTheKernel() {
        int order = 12;
        List<SymmetricMatrix> matrices = new ArrayList<>(List.of(SymmetricMatrix.identity(order)));
        IntStream.range(1, order)
                .forEach(i -> matrices.add(SymmetricMatrix.sparse(order)
                        .add(i - 1, i - 1, 1)
                        .add(i, i, -1)
                        .build()));
        double[] cost = SparseVector.unit(0, 1).toDense(order);
        SymmetricMatrix cycle = SymmetricMatrix.of(order, (i, j) -> j - i <= 1 || j - i == order - 1 ? -1 : 0);
        SolveResult result = verified(
                CopositiveProgram.minimize(cost)
                        .subjectTo(new Block(cycle, matrices, Cone.wholeSpace(order)))
                        .build(),
                logged);
        assertEquals(Status.SOLVED, result.status());
        assertBracket(3, result);
    }

    @Test
    void aFeasiblePointOfTheInnerApproximationIsCheckedWithNoSearch() {
        CopositiveProgram program = Applications.lyapunov(8, 3, 1);
        SolveResult result =
                Copos.solve(program, logged.withMaxIterations(16).withoutStages("second-order", "feasible-point"));
        assertLogged("inner-approximation", "a feasible point");
        Verification checks = SolveCheck.check(program, result, SETTINGS);
        assertTrue(
                checks.confirmed()
                        && checks.oracles().isEmpty()
                        && result.optimum().high().isPresent(),
                checks::toString);
    }

    @Test
    void theSecondOrderStepsTurnItsDualMatricesIntoABound() {
        assertEquals(
                Status.SOLVED, verified(Applications.lyapunov(8, 3, 1), logged).status());
        assertLogged("second-order", "the bound");
    }

    @ParameterizedTest
    @ValueSource(strings = {"inner-approximation", "feasible-point"})
    void aStoppedRunHasABracketFromEitherStage(String other) {
        CopositiveProgram program = Applications.lyapunov(8, 3, 2);
        SolveResult whole = verified(program);
        SolveResult stopped =
                verified(program, SETTINGS.withEps(1e-10).withMaxIterations(60).withoutStages(other, "second-order"));
        assertEquals(Status.ITERATION_LIMIT, stopped.status());
        assertTrue(stopped.optimum().low().orElseThrow() <= whole.objective().orElseThrow());
        assertTrue(stopped.optimum().high().orElseThrow() >= whole.lowerBound().orElseThrow());
        assertEquals(stopped.objective(), stopped.optimum().high());
    }

    /** Minimise x with xy ≥ 1. */
    @Test
    void anOptimumThatIsNotAttainedComesWithAFeasiblePointOfModerateSize() {
        SolveResult result = verified(CopositiveProgram.minimize(1, 0)
                .subjectTo(upper(-1, -1, 0), upper(1, 0, 0), upper(0, 0, 1))
                .build());
        assertBracket(1, result);
        double[] x = result.feasibleX().orElseThrow();
        assertTrue((x[0] - 1) * x[1] >= 1 && x[0] < 1.01 && x[1] <= 2000, Arrays.toString(x));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void aCostlyVariableIsSetFreeOnlyIfItIsNeeded(double upperBound) {
        // Minimise x + 1e9 y with x + y ≥ 0.5 from the block, x at most the bound, and y ≥ 0.
        CopositiveProgram program = CopositiveProgram.minimize(1, 1e9)
                .subjectTo(upper(-0.5, 0, 1), upper(1, 0, 1), upper(1, 0, 1))
                .over(Sets.box(
                        new double[] {Double.NEGATIVE_INFINITY, 0},
                        new double[] {upperBound, Double.POSITIVE_INFINITY}))
                .build();
        double optimum = upperBound > 0 ? 0.5 : 1.5e9 - 1;
        assertEquals(optimum, verified(program, logged).objective().orElseThrow(), 1e-6 * optimum);
        assertLogged("costly-variables", upperBound > 0 ? "held at" : "set free");
    }

    /** On δ₁ = δ₂ the form is x δ₁δ₃ + (y − 1) δ₃² − δ₁δ₃, so the optimum of x + y is 2. */
    @Test
    void aRayOnWhichABlockVanishesIsTakenOut() {
        Cone cone = PolyhedralCone.of(3).withEqualities(new double[] {1, -1, 0});
        Block block = new Block(
                upper(0, 0, -0.5, 0, 0, -1), List.of(upper(0, 0, 0.5, 0, 0, 0), upper(0, 0, 0, 0, 0, 1)), cone);
        SolveResult result =
                verified(CopositiveProgram.minimize(1, 1).subjectTo(block).build(), logged);
        assertLogged("common-zeros", "meet the tolerance");
        assertEquals(Status.SOLVED, result.status());
        assertEquals(2, result.objective().orElseThrow(), 2e-6);
    }

    /** [[0, x], [x, y]] needs x ≥ 0, though on the face δ₂ = 0 only the third row binds, with x ≥ −1. */
    @Test
    void aDualityGapOnAFaceIsNoAnswer() {
        SolveResult result = verified(
                CopositiveProgram.minimize(1, 0)
                        .subjectTo(upper(0, 0, 0, 0, 0, 1), upper(0, 1, 0, 0, 0, 1), upper(0, 0, 0, 1, 0, 0))
                        .build(),
                logged);
        assertTrue(
                result.status() != Status.SOLVED || Math.abs(result.objective().orElseThrow()) < 1e-6,
                result::toString);
        assertTrue(result.optimum().high().orElse(0) >= 0);
    }
}
