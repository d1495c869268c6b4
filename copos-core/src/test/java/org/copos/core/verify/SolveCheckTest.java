package org.copos.core.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.copos.api.Cone;
import org.copos.api.Parameters;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Claims;
import org.copos.core.Copos;
import org.copos.core.Method;
import org.copos.core.Plugins;
import org.copos.core.Sets;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.io.generate.PlantedProgram;
import org.copos.io.generate.RandomPrograms;
import org.junit.jupiter.api.Test;

class SolveCheckTest {
    private static final Settings SETTINGS =
            Settings.defaults().withPlugins(Plugins.discover()).withThreads(1);
    private static final CopositiveProgram PLANTED = PlantedProgram.of(10, 6, 1).program();
    private static final SolveResult SOLVED = Copos.solve(PLANTED, SETTINGS);

    /** The fields of a result as a file holds them. */
    private static Map<String, Object> saved(SolveResult result) {
        Map<String, Object> fields = new HashMap<>();
        fields.put("status", result.status().id());
        fields.put("evidence", result.evidence().id());
        fields.put("method", result.method().id());
        fields.put("eps", result.eps());
        result.x().ifPresent(x -> fields.put("x", list(x)));
        result.ray().ifPresent(ray -> fields.put("ray", list(ray)));
        result.objective().ifPresent(value -> fields.put("objective", value));
        result.lowerBound().ifPresent(value -> fields.put("lowerBound", value));
        result.violation().ifPresent(value -> fields.put("violation", value));
        result.radius().ifPresent(value -> fields.put("radius", value));
        fields.put("multipliers", list(result.multipliers()));
        fields.put("cuts", cuts(result, 1));
        return fields;
    }

    private static List<Map<String, Object>> cuts(SolveResult result, double factor) {
        return result.cuts().stream()
                .map(cut -> Map.<String, Object>of(
                        "block", cut.block(), "point", list(cut.point()), "weight", factor * cut.weight()))
                .toList();
    }

    private static List<Double> list(double... vector) {
        return Arrays.stream(vector).boxed().toList();
    }

    /** The names of the checks that fail once these fields are changed. */
    private static List<String> failures(SemiInfiniteProblem problem, SolveResult result, Map<String, ?> changes) {
        return ending(Verification.Outcome.FAILED, problem, result, changes);
    }

    /** A certificate that falls short refutes nothing. */
    private static List<String> doubts(SemiInfiniteProblem problem, SolveResult result, Map<String, ?> changes) {
        return ending(Verification.Outcome.UNCONFIRMED, problem, result, changes);
    }

    private static List<String> ending(
            Verification.Outcome outcome, SemiInfiniteProblem problem, SolveResult result, Map<String, ?> changes) {
        Map<String, Object> fields = saved(result);
        fields.putAll(changes);
        return SolveCheck.check(problem, Parameters.of("", fields), SETTINGS).checks().stream()
                .filter(check -> check.outcome() == outcome)
                .map(Verification.Check::name)
                .toList();
    }

    private static SymmetricMatrix diagonal(double first, double second) {
        return SymmetricMatrix.of(new double[][] {{first, 0}, {0, second}});
    }

    @Test
    void confirmsASavedResult() {
        assertTrue(SolveCheck.check(PLANTED, Parameters.of("", saved(SOLVED)), SETTINGS)
                .confirmed());
    }

    @Test
    void rejectsChangedNumbers() {
        double objective = SOLVED.objective().orElseThrow();
        assertEquals(List.of("objective"), failures(PLANTED, SOLVED, Map.of("objective", objective - 1e-7)));
        assertEquals(List.of("lower bound"), doubts(PLANTED, SOLVED, Map.of("lowerBound", objective + 1e-5)));
        assertEquals(List.of("gap"), failures(PLANTED, SOLVED, Map.of("lowerBound", objective - 1e-3)));
        assertEquals(List.of("lower bound"), doubts(PLANTED, SOLVED, Map.of("cuts", cuts(SOLVED, 1 + 1e-8))));
        assertEquals(List.of("lower bound"), doubts(PLANTED, SOLVED, Map.of("cuts", List.of())));
    }

    @Test
    void rejectsFieldsThatDoNotFit() {
        List<Map<String, ?>> changes = List.of(
                Map.of("cuts", cuts(SOLVED, -1)),
                Map.of("cuts", List.of(Map.of("point", list(2, -1, 0, 0, 0, 0, 0, 0, 0, 0), "weight", 1))),
                Map.of("cuts", List.of(Map.of("block", 1, "point", list(1), "weight", 1))),
                Map.of("evidence", "proved"),
                Map.of("status", "infeasible"),
                Map.of("status", "unbounded"),
                Map.of("x", list(1)));
        changes.forEach(change -> assertEquals(List.of("fields"), failures(PLANTED, SOLVED, change), change::toString));
    }

    @Test
    void rejectsAnInfeasiblePointWhateverViolationItAdmits() {
        double[] x = Vectors.plus(SOLVED.x().orElseThrow(), -1e-3, PLANTED.cost());
        for (double admitted : new double[] {0, 100}) {
            Map<String, ?> changes = Map.of(
                    "x",
                    list(x),
                    "objective",
                    PLANTED.objective(x),
                    "violation",
                    admitted,
                    "lowerBound",
                    PLANTED.objective(x));
            assertEquals(List.of("gap"), failures(PLANTED, SOLVED, changes));
        }
        Map<String, ?> stopped =
                Map.of("x", list(x), "objective", PLANTED.objective(x), "violation", 0, "status", "time-limit");
        assertEquals(List.of("violation"), failures(PLANTED, SOLVED, stopped));
    }

    @Test
    void aCutJustOffItsConeProvesNothing() {
        Cone line = PolyhedralCone.of(2).withEqualities(new double[] {1, -1});
        CopositiveProgram feasible = CopositiveProgram.minimize(0)
                .subjectTo(new Block(diagonal(-1, 1), List.of(SymmetricMatrix.zero(2)), line))
                .build();
        Map<String, ?> fields = Map.of(
                "status",
                "infeasible",
                "evidence",
                "numerical",
                "method",
                "cutting-plane",
                "eps",
                1e-6,
                "cuts",
                List.of(Map.of("point", list(0.5 + 2e-10, 0.5 - 2e-10), "weight", 1)));
        assertFalse(
                SolveCheck.check(feasible, Parameters.of("", fields), SETTINGS).confirmed());
    }

    /** (δ₀ − δ₁)² is free, and the program is bounded: x₁ ≥ 0 is needed at its zero. */
    @Test
    void aFreeDirectionWithATinySlopeIsNoRay() {
        CopositiveProgram bounded = CopositiveProgram.minimize(1, 0)
                .subjectTo(SymmetricMatrix.zero(2), diagonal(1, 0), SymmetricMatrix.of(new double[][] {{1, -1}, {-1, 1}
                }))
                .build();
        for (double slope : new double[] {1e-9, 1e-10, 1e-11, 1e-13}) {
            Map<String, ?> fields = Map.of(
                    "status",
                    "unbounded",
                    "evidence",
                    "numerical",
                    "method",
                    "cutting-plane",
                    "eps",
                    1e-6,
                    "violation",
                    0,
                    "x",
                    list(0, 0),
                    "objective",
                    0,
                    "ray",
                    list(-slope, 1));
            assertFalse(SolveCheck.check(bounded, Parameters.of("", fields), SETTINGS)
                    .confirmed());
        }
    }

    @Test
    void rejectsTheResultOfAnotherInput() {
        assertTrue(SolveCheck.check(PlantedProgram.of(10, 6, 2).program(), SOLVED, SETTINGS)
                .refuted());
        assertTrue(SolveCheck.check(PlantedProgram.of(15, 6, 1).program(), SOLVED, SETTINGS)
                .refuted());
        CopositiveProgram boxed = CopositiveProgram.minimize(PLANTED.cost())
                .subjectTo(PLANTED.constraints().get(0))
                .over(Sets.box(new double[6], new double[6]))
                .build();
        assertTrue(failures(boxed, SOLVED, Map.of()).contains("x in S"));
    }

    @Test
    void rejectsAContradictionThatDoesNotHold() {
        IntFunction<CopositiveProgram> upTo = top -> CopositiveProgram.minimize(1)
                .subjectTo(diagonal(-2, top), diagonal(1, -1))
                .build();
        SolveResult infeasible = Copos.solve(upTo.apply(1), SETTINGS);
        assertEquals(List.of(), failures(upTo.apply(1), infeasible, Map.of()));
        assertEquals(List.of("infeasibility"), doubts(upTo.apply(2), infeasible, Map.of()));
    }

    @Test
    void rejectsARayThatEndsFarAway() {
        Function<Double, CopositiveProgram> shrinking = rate -> CopositiveProgram.minimize(-1)
                .subjectTo(diagonal(1, 1), diagonal(1, -rate))
                .build();
        SolveResult unbounded = Copos.solve(shrinking.apply(0.0), SETTINGS);
        assertEquals(List.of(), failures(shrinking.apply(0.0), unbounded, Map.of()));
        assertEquals(List.of("ray"), failures(shrinking.apply(1e-14), unbounded, Map.of()));
        assertEquals(List.of("ray"), failures(shrinking.apply(0.0), unbounded, Map.of("ray", list(-1))));
    }

    @Test
    void largePositiveEntriesDoNotHideWhereARayEnds() {
        // The last two rows need 1 + x ≥ (1e-7 x)².
        IntFunction<CopositiveProgram> coupled = sign -> CopositiveProgram.minimize(-1)
                .subjectTo(SymmetricMatrix.identity(3), SymmetricMatrix.of(new double[][] {
                    {1, 1, 1}, {1, 1, sign * 1e-7}, {1, sign * 1e-7, 0}
                }))
                .build();
        SolveResult unbounded = Copos.solve(coupled.apply(1), SETTINGS);
        assertEquals(Status.UNBOUNDED, unbounded.status());
        assertEquals(List.of("ray"), failures(coupled.apply(-1), unbounded, Map.of()));
        assertNotEquals(
                Status.UNBOUNDED, Copos.solve(coupled.apply(-1), SETTINGS).status());
    }

    /** The names of the checks that do not pass for a result that claims to be solved, with no violation. */
    private static List<String> doubts(
            CopositiveProgram program, double[] x, double bound, double[] cut, double weight) {
        Map<String, ?> fields = Map.of(
                "violation",
                0,
                "x",
                list(x),
                "objective",
                program.objective(x),
                "lowerBound",
                bound,
                "cuts",
                List.of(Map.of("point", list(cut), "weight", weight)));
        return SolveCheck.check(program, Claims.solved(fields), SETTINGS).checks().stream()
                .filter(check -> check.outcome() != Verification.Outcome.PASSED)
                .map(Verification.Check::name)
                .toList();
    }

    @Test
    void aHugeWeightOnAnEmptyCutExcusesNothing() {
        SymmetricMatrix square = SymmetricMatrix.of(new double[][] {{1, -1}, {-1, 1}});
        double[] zero = {0.5, 0.5};
        CopositiveProgram fromMinusOne =
                CopositiveProgram.minimize(1).subjectTo(square, square).build();
        assertEquals(List.of(), doubts(fromMinusOne, new double[] {-1}, -1, new double[] {1, 0}, 1));
        assertEquals(List.of("lower bound"), doubts(fromMinusOne, new double[] {5}, 5, zero, 1e12));
        CopositiveProgram unbounded = CopositiveProgram.minimize(-1)
                .subjectTo(SymmetricMatrix.zero(2), square)
                .build();
        assertEquals(List.of("rounding"), doubts(unbounded, new double[] {0}, 0, zero, 1e12));
    }

    @Test
    void aHugeWeightMakesNoFeasibleProgramInfeasible() {
        CopositiveProgram fromOne = CopositiveProgram.minimize(1)
                .subjectTo(SymmetricMatrix.zero(2), SymmetricMatrix.of(new double[][] {{1, -1}, {-1, 1}}))
                .subjectTo(LinearConstraint.atMost(new double[] {-1}, -1))
                .build();
        for (double weight : new double[] {1e12, 1e20}) {
            Map<String, ?> fields = Map.of(
                    "status",
                    "infeasible",
                    "evidence",
                    "numerical",
                    "method",
                    "cutting-plane",
                    "eps",
                    1e-6,
                    "multipliers",
                    list(1),
                    "cuts",
                    List.of(Map.of("point", list(0.5, 0.5), "weight", weight)));
            Verification checks = SolveCheck.check(fromOne, Parameters.of("", fields), SETTINGS);
            assertEquals(
                    Verification.Outcome.UNCONFIRMED, checks.checks().get(0).outcome());
        }
    }

    @Test
    void hugeEntriesThatCancelMakeNoRay() {
        // x₁ ≤ 1 + x₂ − x₃ and x₂ ≤ x₃, so the optimum is −1.
        CopositiveProgram bounded = CopositiveProgram.minimize(-1, 0, 0)
                .subjectTo(diagonal(1, 0), diagonal(-1, 0), diagonal(1, -1), diagonal(-1, 1))
                .build();
        Map<String, ?> fields = Map.of(
                "status",
                "unbounded",
                "evidence",
                "numerical",
                "method",
                "cutting-plane",
                "eps",
                1e-6,
                "violation",
                0,
                "x",
                list(0, 0, 0),
                "objective",
                0,
                "ray",
                list(1, 1e12, 1e12));
        Verification checks = SolveCheck.check(bounded, Parameters.of("", fields), SETTINGS);
        assertFalse(checks.confirmed() || checks.refuted(), checks::toString);
    }

    @Test
    void aHugePointExcusesNothing() {
        double[] vertex = {1, 0};
        CopositiveProgram difference = CopositiveProgram.minimize(1, -1)
                .subjectTo(SymmetricMatrix.zero(2), diagonal(1, 1), diagonal(-1, -1))
                .build();
        assertEquals(List.of(), doubts(difference, new double[] {3, 3}, 0, vertex, 1));
        assertEquals(List.of("gap"), doubts(difference, new double[] {1e13 + 50, 1e13}, 0, vertex, 1));

        // Both ask for x₂ − x₃ ≥ 1.
        SymmetricMatrix none = SymmetricMatrix.zero(2);
        CopositiveProgram inBlock = CopositiveProgram.minimize(1, 0, 0)
                .subjectTo(diagonal(0, -1), diagonal(1, 0), diagonal(0, 1), diagonal(0, -1))
                .build();
        CopositiveProgram inRow = CopositiveProgram.minimize(1, 0, 0)
                .subjectTo(none, diagonal(1, 0), none, none)
                .subjectTo(LinearConstraint.atMost(new double[] {0, -1, 1}, -1))
                .build();
        for (CopositiveProgram program : List.of(inBlock, inRow)) {
            assertEquals(List.of(), doubts(program, new double[] {0, 1e13 + 1, 1e13}, 0, vertex, 1));
            assertEquals(List.of("violation"), doubts(program, new double[] {0, 1e13 - 50, 1e13}, 0, vertex, 1));
        }
    }

    @Test
    void checksTheBoundOfAlgorithmOneWithinItsRadius() {
        Settings settings = SETTINGS.withMethod(Method.SUBGRADIENT).withEps(0.2);
        CopositiveProgram program = RandomPrograms.paper(10, 1);
        SolveResult result = Copos.solve(program, settings);
        assertTrue(SolveCheck.check(program, result, SETTINGS).confirmed());
        assertEquals(List.of("lower bound"), doubts(program, result, Map.of("radius", 1e6)));
    }

    @Test
    void leavesWhatItCannotCheckUnconfirmed() {
        SemiInfiniteProblem curved = SemiInfiniteProblem.minimize(
                        1, x -> Math.abs(x[0]), x -> new double[] {x[0] < 0 ? -1 : 1})
                .start(0.95)
                .radius(1)
                .build();
        Verification checks = SolveCheck.check(curved, Copos.solve(curved, SETTINGS.withEps(0.1)), SETTINGS);
        assertFalse(checks.refuted(), checks::toString);
        assertFalse(checks.confirmed(), checks::toString);
    }
}
