package org.copos.core.internal.programs.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.Parameters;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.core.Claims;
import org.copos.core.Copos;
import org.copos.core.Plugins;
import org.copos.core.Sets;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.verify.SolveCheck;
import org.copos.core.verify.Verification;
import org.copos.io.Inputs;
import org.copos.io.ProgramInput;
import org.copos.io.Resolver;
import org.copos.io.generate.BurerForm;
import org.copos.io.generate.QuadraticInstance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FacialReductionTest {
    private static final Plugins PLUGINS = Plugins.discover();
    private static final Settings SETTINGS =
            Settings.defaults().withPlugins(PLUGINS).withThreads(1);
    private static final QuadraticInstance QUBO = QuadraticInstance.qubo(3, 5);
    private static final CopositiveProgram DUAL = QUBO.dual(BurerForm.PUBLISHED);
    private static final double OPTIMUM = -Enumeration.binary(QUBO.original());

    private static SolveResult confirmed(CopositiveProgram program, Settings settings) {
        SolveResult result = Copos.solve(program, settings);
        Verification verification = SolveCheck.check(program, result, SETTINGS);
        assertTrue(verification.confirmed(), () -> result + "\n" + verification);
        return result;
    }

    private static void assertSolves(double optimum, CopositiveProgram program) {
        SolveResult result = confirmed(program, SETTINGS);
        assertEquals(Status.SOLVED, result.status(), () -> result + " " + result.notes());
        assertEquals(optimum, result.objective().orElseThrow(), 1e-6 * Math.max(1, Math.abs(optimum)));
        assertTrue(result.lowerBound().orElseThrow() <= optimum + 1e-8 * Math.max(1, Math.abs(optimum)));
    }

    /** The shared programs but the largest, with their answers. */
    static Stream<String> published() throws IOException {
        Path list = Path.of(System.getProperty("copos.data", ""), "challenges.csv");
        return Files.exists(list)
                ? Files.readAllLines(list).stream()
                        .filter(line -> line.startsWith("programs/") && !line.matches(".*(spar0[3-9]|temporal).*"))
                : Stream.of("");
    }

    @ParameterizedTest
    @MethodSource("published")
    void solvesTheProgramsOfTheLiterature(String line) {
        assumeTrue(!line.isEmpty(), "the data folder is absent");
        String[] fields = line.split(",", 4);
        CopositiveProgram program = ((ProgramInput) Inputs.read(Path.of(System.getProperty("copos.data"), fields[0])))
                .builder(new Resolver() {
                    @Override
                    public Cone cone(Optional<String> text, int order) {
                        return Cone.orthant(order);
                    }

                    @Override
                    public Projection set(int dimension, Parameters set) {
                        return PLUGINS.set(dimension, set);
                    }
                })
                .build();
        if (fields[2].equals("unbounded")) {
            assertEquals(Status.UNBOUNDED, confirmed(program, SETTINGS).status());
        } else {
            assertSolves(Double.parseDouble(fields[2]), program);
        }
    }

    @Test
    void saysThatTheOptimumMayNotBeAttainedAndGivesTheDirections() {
        SolveResult result = confirmed(DUAL, SETTINGS);
        assertTrue(result.notes().stream().anyMatch(note -> note.contains("attained")));
        assertTrue(result.notes().stream().anyMatch(note -> note.contains("rounding")));
        assertFalse(result.directions().isEmpty());
        result.directions().forEach(d -> assertEquals(0, DUAL.objective(d), 1e-12 * Vectors.norm(d)));
        assertTrue(result.violation().orElseThrow() < 1e-3 && BurerSweepTest.violationHolds(DUAL, result));
        assertEquals(1, SolveCheck.check(DUAL, result, SETTINGS).assumptions().size());
    }

    /** Each has an optimal choice that fills the knapsack exactly, which rounding moves just off the face. */
    @ParameterizedTest
    @ValueSource(ints = {182, 854, 2126})
    void roundedDataLoseNoPointOfTheFace(int seed) {
        QuadraticInstance knapsack = QuadraticInstance.knapsack(2 + seed / 12 % 6, seed);
        assertSolves(
                -Enumeration.binary(knapsack.original()),
                BurerSweepTest.disguised(knapsack.dual(BurerForm.PENALTY), new Random(seed), true));
    }

    @Test
    void mendsTheBoundsThatADirectionMakesSlack() {
        CopositiveProgram penalty = QUBO.dual(BurerForm.PENALTY);
        CopositiveProgram.Builder bounded = CopositiveProgram.minimize(penalty.cost())
                .subjectTo(penalty.constraints().get(0));
        double inf = Double.POSITIVE_INFINITY;
        assertSolves(
                OPTIMUM,
                bounded.over(Sets.box(new double[] {-inf, 1e6}, new double[] {inf, inf}))
                        .build());
        assertSolves(
                OPTIMUM + 5,
                bounded.subjectTo(LinearConstraint.atLeast(penalty.cost(), OPTIMUM + 5))
                        .build());
    }

    @Test
    void findsInfeasibilityOnAFace() {
        CopositiveProgram capped = CopositiveProgram.minimize(DUAL.cost())
                .subjectTo(DUAL.constraints().get(0))
                .subjectTo(LinearConstraint.atMost(DUAL.cost(), OPTIMUM - 1))
                .build();
        assertEquals(Status.INFEASIBLE, confirmed(capped, SETTINGS).status());
    }

    @Test
    void everyEarlyEndIsConfirmedAndNearTheBestSeen() {
        for (int limit = 1; limit < 16; limit++) {
            SolveResult result = confirmed(DUAL, SETTINGS.withMaxIterations(limit));
            assertTrue(result.lowerBound().orElse(OPTIMUM) <= OPTIMUM + 1e-9);
            assertTrue(BurerSweepTest.violationHolds(DUAL, result));
        }
    }

    /** An oracle from before polyhedral cones, which takes every quadratic subproblem for the simplex. */
    @Test
    void withoutAnOracleForTheFacesTheBestPointIsKept() {
        Oracle exact = PLUGINS.oracle("bnb");
        Oracle simplexOnly = new Oracle() {
            @Override
            public String id() {
                return "old";
            }

            @Override
            public String description() {
                return "knows only the simplex";
            }

            @Override
            public Offer assess(OracleRequest request) {
                return request.subproblem() instanceof QuadraticSubproblem
                        ? Offer.of(Guarantee.EXACT, 1)
                        : Offer.decline("unknown");
            }

            @Override
            public OracleAnswer minimize(OracleRequest request) {
                assertTrue(((QuadraticSubproblem) request.subproblem()).cone().isOrthant());
                return exact.minimize(request);
            }
        };
        for (int seed = 1; seed <= 8; seed++) {
            QuadraticInstance box = QuadraticInstance.boxQp(3, seed);
            double optimum = -Enumeration.box(box.original());
            SolveResult result =
                    confirmed(box.dual(BurerForm.PUBLISHED), Settings.defaults().withOracle(simplexOnly));
            assertEquals(
                    optimum,
                    result.objective().orElseThrow(),
                    (result.status() == Status.SOLVED ? 1e-6 : 1e-2) * Math.max(1, Math.abs(optimum)),
                    result::toString);
            assertTrue(
                    result.lowerBound().orElse(optimum) <= optimum + 1e-9 * Math.max(1, Math.abs(optimum)),
                    result::toString);
        }
    }

    /** A result as a file holds it. */
    private static Map<String, Object> saved(SolveResult result) {
        Map<String, Object> fields = new HashMap<>(
                Map.of("status", "solved", "evidence", "numerical", "method", "cutting-plane", "eps", result.eps()));
        fields.put("x", list(result.x().orElseThrow()));
        fields.put("objective", result.objective().orElseThrow());
        fields.put("lowerBound", result.lowerBound().orElseThrow());
        fields.put("violation", result.violation().orElseThrow());
        fields.put(
                "cuts",
                result.cuts().stream()
                        .map(cut -> Map.of("point", list(cut.point()), "weight", cut.weight()))
                        .toList());
        fields.put(
                "directions",
                result.directions().stream().map(FacialReductionTest::list).toList());
        fields.put("reduction", result.reduction().orElseThrow());
        return fields;
    }

    private static List<Double> list(double... vector) {
        return DoubleStream.of(vector).boxed().toList();
    }

    private static boolean confirms(Map<String, Object> fields, Map<String, ?> changes) {
        Map<String, Object> changed = new HashMap<>(fields);
        changed.putAll(changes);
        return SolveCheck.check(DUAL, Parameters.of("", changed), SETTINGS).confirmed();
    }

    @Test
    void theCheckerTakesNoPartOfAReductionOnTrust() {
        SolveResult result = Copos.solve(DUAL, SETTINGS);
        Map<String, Object> fields = saved(result);
        assertTrue(confirms(fields, Map.of()));
        assertFalse(confirms(fields, Map.of("violation", 0)));
        assertFalse(confirms(fields, Map.of("lowerBound", OPTIMUM + 1e-6)));
        assertFalse(confirms(
                fields,
                Map.of(
                        "directions",
                        result.directions().stream()
                                .map(d -> list(Vectors.scaled(-1, d)))
                                .toList())));
        Map<String, Object> reduction = result.reduction().orElseThrow();
        for (List<?> forged : List.of(
                List.of(Map.of("block", 0, "equalities", List.of(list(1, 0, 0, 0, 0, 0, 0)), "pairs", List.of())),
                List.of(Map.of("block", 0, "equalities", List.of(), "pairs", List.of(list(1, 2, 1e-14)))),
                List.of(Map.of("block", 3, "equalities", List.of(), "pairs", List.of())))) {
            Map<String, Object> longer = new HashMap<>(reduction);
            longer.put(
                    "steps",
                    Stream.concat(((List<?>) reduction.get("steps")).stream(), Stream.of(Map.of("faces", forged)))
                            .toList());
            List<?> directions = Stream.concat(
                            result.directions().stream(),
                            Stream.of(result.directions().get(0)))
                    .map(FacialReductionTest::list)
                    .toList();
            assertFalse(confirms(fields, Map.of("reduction", longer, "directions", directions)), forged::toString);
        }
    }

    @Test
    void theCheckerRejectsAnObjectiveBelowTheOptimum() {
        SolveResult result = Copos.solve(DUAL, SETTINGS);
        Map<String, Object> reduction = new HashMap<>(result.reduction().orElseThrow());
        double[] shift = Vectors.scaled(
                -DUAL.objective(Parameters.of("", reduction).vector("point")) / Vectors.dot(DUAL.cost(), DUAL.cost()),
                DUAL.cost());
        double[] x = Vectors.plus(Parameters.of("", reduction).vector("point"), 1, shift);
        reduction.putAll(Map.of("point", list(x), "anchor", list(x), "length", 0));
        Map<String, Object> fields = saved(result);
        // The choice of nothing has the value 0, and gives a true but weak bound.
        fields.put("cuts", List.of(Map.of("point", list(0.25, 0, 0, 0, 0.25, 0.25, 0.25), "weight", 16)));
        fields.putAll(Map.of(
                "reduction",
                reduction,
                "x",
                list(x),
                "objective",
                DUAL.objective(x),
                "lowerBound",
                0,
                "violation",
                1e4));
        assertEquals(
                List.of("reduced point"),
                SolveCheck.check(DUAL, Parameters.of("", fields), SETTINGS).checks().stream()
                        .filter(check -> check.outcome() == Verification.Outcome.FAILED)
                        .map(Verification.Check::name)
                        .toList());
    }

    /**
     * (δ₀ − δ₁)² is the free direction. A cut just off its zeros has a tiny reduced cost, and a bound 0.2% too high.
     */
    @Test
    void aSquaredResidualDoesNotCountAsZero() {
        CopositiveProgram program = CopositiveProgram.minimize(1, 0)
                .subjectTo(
                        SymmetricMatrix.of(new double[][] {{-1000, 500}, {500, -1}}),
                        SymmetricMatrix.of(new double[][] {{1, 0}, {0, 0}}),
                        SymmetricMatrix.of(new double[][] {{1, -1}, {-1, 1}}))
                .build();
        assertSolves(1, program);
        double[] cut = {0.5 + 5e-7, 0.5 - 5e-7};
        double weight = 1 / cut[0] / cut[0];
        double bound = -weight * program.constraints().get(0).constant().quadraticForm(cut);
        assertTrue(bound > 1.001);
        Map<String, ?> fields = Map.of(
                "violation",
                0,
                "x",
                list(bound, 1.3e8),
                "objective",
                bound,
                "lowerBound",
                bound,
                "cuts",
                List.of(Map.of("point", list(cut), "weight", weight)));
        assertFalse(SolveCheck.check(program, Claims.solved(fields), SETTINGS).confirmed());
    }
}
