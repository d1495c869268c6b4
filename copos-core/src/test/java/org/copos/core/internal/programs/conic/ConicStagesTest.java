package org.copos.core.internal.programs.conic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.copos.api.Progress;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.ConicProgram;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.ConicResult;
import org.copos.core.ConicResult.Point;
import org.copos.core.ConicSolver;
import org.copos.core.Copos;
import org.copos.core.Cut;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.internal.judge.Measures;
import org.copos.core.internal.judge.conic.ConicJudge;
import org.copos.core.internal.judge.conic.Duality;
import org.copos.core.internal.runtime.Run;
import org.copos.core.internal.runtime.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each step of the method for completely positive blocks, alone. */
class ConicStagesTest {
    private static final Settings SETTINGS = Settings.defaults().withThreads(1);

    private static SymmetricMatrix matrix(double first, double off, double last) {
        return SymmetricMatrix.of(new double[][] {{first, off}, {off, last}});
    }

    /** Maximise a with [[4, 2a], [2a, b + c]] completely positive, b = 1 and 0 ≤ c ≤ 3. That gives (2, 1, 3). */
    private static CopositiveProgram.Builder data(double unit) {
        return CopositiveProgram.minimize(-unit, 0, 0)
                .subjectTo(matrix(4, 0, 0), matrix(0, 2, 0), matrix(0, 0, 1), matrix(0, 0, 1))
                .subjectTo(LinearConstraint.equalTo(new double[] {0, 1, 0}, 1))
                .subjectTo(LinearConstraint.between(0, new double[] {0, 0, 1}, 3));
    }

    private static ConicProgram conic(CopositiveProgram.Builder data) {
        return new ConicProgram(data.build(), Set.of(0));
    }

    /** With [[1, −a], [−a, 1]] copositive too, a is at most 1. */
    private static ConicProgram mixed() {
        return conic(data(1).subjectTo(matrix(1, 0, 1), matrix(0, -1, 0), matrix(0, 0, 0), matrix(0, 0, 0)));
    }

    @Test
    void theDualGoesThereAndBack() {
        Dualization dual = Dualization.apply(conic(data(1)), List.of(), false);
        // The equation, the two ends of c, and the two entries that are no multiple of a variable.
        assertEquals(5, dual.problem().dimension());
        var result = Copos.solve(dual.problem(), SETTINGS.withEps(1e-9));
        assertEquals(2, result.objective().orElseThrow(), 1e-8);
        assertArrayEquals(
                new double[] {2, 1, 3}, dual.invert(result).orElseThrow().x(), 1e-7);
        // The optimum is −√(b + c), whose slope at 4 is −1/4.
        assertArrayEquals(
                new double[] {0.25, 0.25},
                dual.multipliersAt(result.x().orElseThrow()).rows(),
                1e-3);
    }

    @Test
    void theRelaxationKeepsOnlyItsCuts() {
        // The point (1/4, 3/4) asks that a ≤ 5/3.
        List<Cut> cuts = List.of(Cut.of(1, new double[] {0.25, 0.75}, 1));
        Dualization dual = Dualization.apply(mixed(), cuts, false);
        assertEquals(5.0 / 3, Copos.solve(dual.problem(), SETTINGS).objective().orElseThrow(), 1e-5);
        assertTrue(dual.claim().holdsFor(mixed(), new Measures(mixed().data())));
    }

    @Test
    void theRestrictionUsesOnlyItsColumns() {
        // The matrix is (4 − 64t) e₁e₁ᵀ + t (8, 1)(8, 1)ᵀ + s e₂e₂ᵀ, so 2a = 8t is at most 1/2.
        List<Cut> columns = List.of(
                Cut.of(0, new double[] {1, 0}, 1),
                Cut.of(0, new double[] {8, 1}, 1),
                Cut.of(0, new double[] {0, 1}, 1));
        Restriction restriction = Restriction.apply(mixed(), columns);
        Point point =
                restriction.invert(Copos.solve(restriction.problem(), SETTINGS)).orElseThrow();
        assertEquals(0.25, point.x()[0], 1e-5);
        assertEquals(Optional.empty(), judge(mixed()).offerPoint(point, 1e-6).doubt());
    }

    private static ConicJudge judge(ConicProgram program) {
        return new ConicJudge(program, new Run(SETTINGS), 0);
    }

    @Test
    void theJudgeRefusesTheDualOfAnotherProgram() {
        ConicProgram program = conic(data(1));
        assertTrue(
                Dualization.apply(program, List.of(), false).claim().holdsFor(program, new Measures(program.data())));
        for (CopositiveProgram.Builder other : List.of(
                CopositiveProgram.minimize(-1, 0, 0)
                        .subjectTo(matrix(4, 0, 0), matrix(0, 2.001, 0), matrix(0, 0, 1), matrix(0, 0, 1)),
                CopositiveProgram.minimize(-1, 0, 0)
                        .subjectTo(matrix(4, 0, 0), matrix(0, 2, 0), matrix(0, 0, 1.001), matrix(0, 0, 1)),
                CopositiveProgram.minimize(-1, 0, 0)
                        .subjectTo(matrix(3.999, 0, 0), matrix(0, 2, 0), matrix(0, 0, 1), matrix(0, 0, 1)))) {
            program.data().linearConstraints().forEach(other::subjectTo);
            Duality claim = Dualization.apply(conic(other), List.of(), false).claim();
            assertFalse(claim.holdsFor(program, new Measures(program.data())));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void aResidualCountsInAnyUnits(double unit) {
        // The second coordinate is in another unit, so that its entries may be tiny beside the first one's.
        ConicProgram program = conic(CopositiveProgram.minimize(1)
                .subjectTo(matrix(1, unit, 0), matrix(0, 0, unit * unit))
                .subjectTo(LinearConstraint.atMost(new double[] {1}, 1e15)));
        Map<Integer, List<double[]>> factors = Map.of(0, List.of(new double[] {1, unit}));
        assertFalse(judge(program)
                .offerPoint(new Point(new double[] {1}, factors), 1e-6)
                .refuted());
        assertTrue(judge(program)
                .offerPoint(new Point(new double[] {1 - 1e-8}, factors), 1e-6)
                .refuted());
    }

    @Test
    void aFeasiblePointTellsUnboundedOnlyWithItsStage() {
        ConicProgram program = conic(CopositiveProgram.minimize(-1).subjectTo(matrix(1, 0, -1), matrix(0, 0, 1)));
        assertEquals(Status.UNBOUNDED, ConicSolver.solve(program, SETTINGS).status());
        assertEquals(
                Status.INCONCLUSIVE,
                ConicSolver.solve(program, SETTINGS.withoutStages("feasible-point"))
                        .status());
    }

    @Test
    void withoutTheRestrictionOnlyTheBoundIsLeft() {
        List<String> log = new ArrayList<>();
        ConicResult result =
                ConicSolver.solve(mixed(), SETTINGS.withoutStages("restrict").withLog(log::add));
        assertEquals(Status.INCONCLUSIVE, result.status());
        assertEquals(-2, result.lowerBound().orElseThrow(), 1e-5);
        assertTrue(result.point().isEmpty() && result.optimum().high().isEmpty());
        assertTrue(log.get(0).startsWith("dualize") && log.toString().contains("left out on request"), log::toString);
    }

    @Test
    void aCoarseDualIsSolvedAgain() {
        for (boolean tightens : List.of(true, false)) {
            Run run = new Run(tightens ? SETTINGS : SETTINGS.withoutStages("tighten"));
            // This solver reports a feasible value that is too high by ten times its tolerance.
            ConicResult result = new ConicMethod(conic(data(1)), run, (dual, settings) -> {
                        double eps = settings.eps().orElse(1e-6);
                        var exact = Copos.solve(dual, settings.withEps(1e-9));
                        var coarse = new Solution(run.finish(exact.status(), exact.evidence()), exact.method(), eps, 1);
                        coarse.setPoint(
                                exact.x().orElseThrow(), exact.objective().orElseThrow() + 10 * eps, 0);
                        coarse.setDual(exact.cuts(), exact.multipliers());
                        return coarse;
                    })
                    .solve();
            assertEquals(tightens ? Status.SOLVED : Status.INCONCLUSIVE, result.status());
        }
    }

    @Test
    void theLimitsAreSpentOnceAndProgressIsTheProgramsOwn() {
        List<Duration> limits = new ArrayList<>();
        List<Progress> reports = new ArrayList<>();
        Run run = new Run(SETTINGS.withTimeLimit(Duration.ofHours(1)).withListener(reports::add));
        ConicResult result = new ConicMethod(mixed(), run, (program, settings) -> {
                    limits.add(settings.timeLimit().orElseThrow());
                    return Copos.solve(program, settings);
                })
                .solve();
        assertEquals(-1, result.objective().orElseThrow(), 1e-5);
        assertTrue(limits.size() >= 2);
        for (int k = 1; k < limits.size(); k++) {
            assertTrue(limits.get(k).compareTo(limits.get(k - 1)) < 0);
        }
        for (Progress report : reports) {
            assertTrue(
                    report.value().orElse(0) >= -1 - 1e-5 && report.lowerBound().orElse(-2) <= -1 + 1e-5);
        }
        assertEquals(result.objective(), reports.get(reports.size() - 1).value());
    }
}
