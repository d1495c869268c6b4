package org.copos.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.copos.api.Parameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small programs with an optimum in closed form, in which a large number hides a small one. */
class BigMTest {

    /** x₁x₂ ≥ 1, beside a third variable. */
    private static final String HYPERBOLA =
            "'A0': [[0, -1], [-1, 0]], 'A': [[[1, 0], [0, 0]], [[0, 0], [0, 1]], [[0, 0], [0, 0]]], ";

    private static final String FIRST_ENTRY = "'c': [1], 'A': [[[1, 0, 0], [0, 0, 0], [0, 0, 0]]], ";

    private static final String BALL_IN_KELVINS =
            difference(273) + "'set': {'type': 'ball', 'center': [278, 278], 'radius': 1}";

    @TempDir
    Path folder;

    record Case(String name, double optimum, boolean mustSolve, String fields) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Case> cases() {
        return Stream.of(
                bigRow(1e8, 14, true),
                bigRow(1e9, 14, true),
                bigRow(1e10, 17, true),
                bigRow(1e12, 10, true),
                new Case(
                        "a half-space with 1e15",
                        2.5,
                        false,
                        HYPERBOLA + "'c': [1, 1, 0],"
                                + " 'set': {'type': 'half-space', 'normal': [1, 0, 1], 'offset': 1000000000000000.5},"
                                + " 'inequalities': {'A': [[0, 0, -1]], 'b': [-1e15]}"),
                farBall(1e9, true),
                farBall(1e12, false),
                scarf(1e3, true),
                scarf(1e6, false),
                scarf(1e7, false),
                switched(1e6, true),
                switched(1e8, false),
                switched(1e10, false),
                new Case(
                        "a fixed variable and a constant that cancel",
                        2,
                        true,
                        HYPERBOLA + "'c': [1, 1, 1], 'constant': -1e9, 'equalities': {'A': [[0, 0, 1]], 'b': [1e9]}"),
                new Case(
                        "an offset in two equalities",
                        2.5,
                        true,
                        HYPERBOLA
                                + "'c': [1, 1, 0], 'equalities': {'A': [[0, 0, 1], [1, 0, 1]],"
                                + " 'b': [1e9, 1000000000.5]}"),
                new Case(
                        "an offset in the matrix",
                        2,
                        true,
                        "'c': [0, 1], 'A0': [[-1e7, -1], [-1, 0]], 'A': [[[1, 0], [0, 0]], [[0, 0], [0, 1]]],"
                                + " 'inequalities': {'A': [[1, 0]], 'b': [10000000.5]}"),
                new Case(
                        "a redundant equality in a ball",
                        2.5,
                        true,
                        HYPERBOLA
                                + "'c': [1, 1, 0], 'set': {'type': 'ball', 'radius': 10},"
                                + " 'equalities': {'A': [[1, -4, 0], [0.1, -0.4, 0]], 'b': [0, 0]}"),
                new Case(
                        "a loose box and an equality",
                        2.5,
                        true,
                        HYPERBOLA
                                + "'c': [1, 1, 0], 'set': {'type': 'box', 'lower': [-1e15, -1e15, -1e15],"
                                + " 'upper': [1e15, 1e15, 1e15]},"
                                + " 'equalities': {'A': [[1, -4, 0]], 'b': [0]}"),
                new Case(
                        "a row that only touches a Lorentz cone",
                        -1,
                        true,
                        FIRST_ENTRY
                                + "'A0': [[1, 0, 100], [0, 0, 0], [100, 0, 0]], 'cone': 'lorentz:3',"
                                + " 'on': {'inequalities': [[1, -1, 0]]}"),
                new Case(
                        "a pair on the axis of a Lorentz cone",
                        0,
                        true,
                        FIRST_ENTRY
                                + "'A0': [[0, 0, 0], [0, -1, -5], [0, -5, 0]], 'cone': 'lorentz:3',"
                                + " 'on': {'complementary': [[0, 1]]}"));
    }

    /** The large number cancels at a point other than 0. */
    static Stream<Case> offsets() {
        return Stream.of(
                bigEntry(1e6, "semidefinite"),
                bigEntry(1e12, "copositive"),
                bigEntry(1e8, "completely-positive"),
                fixedSwitch(1e6, true),
                fixedSwitch(1e10, true),
                fixedSwitch(1e12, false),
                new Case(
                        "a big M on a variable that a block bounds",
                        2,
                        false,
                        "'c': [1, 0, 0], 'inequalities': {'A': [[0, 1, 1e14], [0, 1, 0]],"
                                + " 'b': [100000000000000.5, 1]}, 'blocks': [{" + HYPERBOLA + "'kind': 'copositive'},"
                                + " {'A0': [[-1]], 'A': {'2': [[1]]}}]"),
                new Case(
                        "a big M that stays switched off",
                        1e-6,
                        true,
                        "'c': [1, 1], 'A0': [[1e7, -1], [-1, 1e7]], 'A': [[[1, 0], [0, 1]], [[-1e7, 0], [0, -1e7]]],"
                                + " 'set': {'type': 'box', 'lower': [1e-6, 0], 'upper': [null, 1]}"),
                new Case(
                        "a loose cap in the matrix",
                        0.3,
                        true,
                        "'c': [1], 'A0': [[1e10, -1], [-1, 1e10]], 'A': [[[-1, 0], [0, -1]]],"
                                + " 'inequalities': {'A': [[-1]], 'b': [-0.3]}"),
                new Case("a ball in kelvins", -Math.sqrt(2), true, BALL_IN_KELVINS),
                new Case(
                        "a half-space among dates",
                        1.0 / 3,
                        false,
                        difference(1699999995) + "'set': {'type': 'half-space', 'normal': [-3, 3], 'offset': -1}"),
                new Case(
                        "an affine set among dates",
                        2.0 / 3,
                        false,
                        difference(1699999995)
                                + "'set': {'type': 'affine', 'A': [[3, 0], [0, 1]], 'b': [5100000002, 1700000000]}"),
                new Case(
                        "a row among dates",
                        1.0 / 3,
                        false,
                        difference(1699999995) + "'inequalities': {'A': [[-3, 3]], 'b': [-1]}"),
                new Case(
                        "an offset of 1e12 in the matrix",
                        2,
                        true,
                        "'c': [0, 1], 'A0': [[-1e12, -1], [-1, 0]], 'A': [[[1, 0], [0, 0]], [[0, 0], [0, 1]]],"
                                + " 'inequalities': {'A': [[1, 0]], 'b': [1000000000000.5]}"));
    }

    /** x₂ + M·y ≤ M + d with y ≥ 1 holds x₂ below d. */
    private static Case bigRow(double big, int bits, boolean mustSolve) {
        double d = 1 - Math.scalb(1.0, -bits);
        return new Case(
                "a row with " + big,
                1 / d,
                mustSolve,
                HYPERBOLA
                        + "'c': [1, 0, 0], 'set': {'type': 'box', 'lower': [0, 0, 1], 'upper': [null, 1, 2]},"
                        + " 'inequalities': {'A': [[0, 1, " + big + "]], 'b': [" + (big + d) + "]}");
    }

    /** The least x₁ − x₂, where the product of their excesses over an offset is at least 1. */
    private static String difference(long offset) {
        return "'c': [1, -1], 'A0': [[" + -offset + ", -1], [-1, " + -offset
                + "]], 'A': [[[1, 0], [0, 0]], [[0, 0], [0, 1]]], ";
    }

    /** x times 0.5 + M(1 − y) is at least 1, with y ≥ 1. */
    private static Case bigEntry(double big, String kind) {
        int off = kind.equals("copositive") ? -1 : 1;
        return new Case(
                "a " + kind + " entry with " + big,
                2,
                true,
                "'c': [1, 0], 'kind': '" + kind + "', 'A0': [[0, " + off + "], [" + off + ", " + (big + 0.5) + "]],"
                        + " 'A': [[[1, 0], [0, 0]], [[0, 0], [0, " + -big + "]]],"
                        + " 'set': {'type': 'box', 'lower': [0, 1], 'upper': [null, 2]}");
    }

    /** In the dual, the rounding of an equality is worth M times as much in the objective. */
    private static Case fixedSwitch(double big, boolean mustSolve) {
        return new Case(
                "a completely positive block beside " + big,
                2,
                mustSolve,
                switchedRow(big) + "'kind': 'completely-positive'");
    }

    /** x₁x₂ ≥ 1, x₂ + M·y ≤ M + 0.5 and y = 1. */
    private static String switchedRow(double big) {
        return HYPERBOLA.replace("-1", "1") + "'c': [1, 0, 0], 'equalities': {'A': [[0, 0, 1]], 'b': [1]},"
                + " 'inequalities': {'A': [[0, 1, " + big + "], [0, 1, 0]], 'b': [" + (big + 0.5) + ", 1]}, ";
    }

    /** The ball ends at (2, 0.5). */
    private static Case farBall(double big, boolean mustSolve) {
        return new Case(
                "a ball of " + big,
                2.5,
                mustSolve,
                HYPERBOLA + "'c': [1, 1, 0], 'set': {'type': 'ball', 'center': [" + (big + 2) + ", 0.5, 0], 'radius': "
                        + big + "}");
    }

    /** Scarf's bound for a standard deviation of 2, and an order 1.5 above the mean. */
    private static Case scarf(double mean, boolean mustSolve) {
        String moments = "'A': [[[1, 0], [0, 0]], [[0, 1], [1, 0]], [[0, 0], [0, 1]]]";
        return new Case(
                "a mean of " + mean,
                0.5,
                mustSolve,
                "'c': [1, " + 2 * mean + ", " + (mean * mean + 4) + "], 'blocks': [{'A0': [[0, 0], [0, 0]], " + moments
                        + "}, {'A0': [[" + (mean + 1.5) + ", -0.5], [-0.5, 0]], " + moments + "}]");
    }

    /** The greatest u with u ≤ 1 + M(v − 1), v ≤ 1 and u ≤ 2. */
    private static Case switched(double big, boolean mustSolve) {
        return new Case(
                "a cone with " + big,
                1,
                mustSolve,
                FIRST_ENTRY
                        + "'A0': [[0, -0.5, 0], [-0.5, 0, 0], [0, 0, 0]], 'on': {'inequalities': [[" + (big - 1)
                        + ", 1, " + -big
                        + "], [-1, 0, 1], [-2, 1, 0]]}");
    }

    private static String json(String fields) {
        return "{" + fields.replace('\'', '"') + "}";
    }

    @ParameterizedTest
    @MethodSource({"cases", "offsets"})
    void theBracketHoldsTheOptimum(Case each) throws IOException {
        Invocation run = Invocation.piped(json(each.fields), "solve - --json");
        Parameters result = run.result(folder);
        String[] ends =
                run.out().replaceAll("(?s).*?\"optimum\": ?\\[([^]]*)].*", "$1").split(",", -1);
        assertTrue(ends[0].contains("null") || Double.parseDouble(ends[0].trim()) <= each.optimum + 1e-12, run.out());
        assertTrue(ends[1].contains("null") || Double.parseDouble(ends[1].trim()) >= each.optimum - 1e-12, run.out());
        if (each.mustSolve || run.code() == 0) {
            assertEquals(0, run.code(), run.out());
            assertEquals(each.optimum, result.number("objective"), 2e-6 * Math.max(1, each.optimum));
            Invocation check = Invocation.piped(json(each.fields), "verify - " + run.savedIn(folder));
            assertEquals(0, check.code(), check.out());
        }
    }

    /** The optimum is 1, and x misses the constraint by 1. */
    @Test
    void largeEntriesThatCancelDoNotMakeAPointFeasible() throws IOException {
        Path result = Files.writeString(
                folder.resolve("result.json"),
                json("'format': 'copos-result/1', 'command': 'solve', 'evidence': 'numerical',"
                        + " 'method': 'cutting-plane',"
                        + " 'eps': 1e-6, 'iterations': 1, 'status': 'inconclusive', 'x': [1e14, 1e14],"
                        + " 'objective': 0,"
                        + " 'optimum': [null, 0]"));
        for (String constraint : new String[] {
            "'set': {'type': 'half-space', 'normal': [-1, 1], 'offset': -1}", "'equalities': {'A': [[1, -1]], 'b': [1]}"
        }) {
            Invocation check = Invocation.piped(
                    json("'c': [1, -1], 'A0': [[1]], 'A': [[[0]], [[0]]], " + constraint), "verify - " + result);
            assertNotEquals(0, check.code(), check.out());
            assertTrue(check.out().contains("no point was shown to be feasible"), check.out() + check.err());
        }
    }

    /** The point lies below the optimum. It misses the row, or the value of y, by a tiny share of their terms. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1 - 5e-14})
    void aBigMDoesNotMakeACompletelyPositivePointFeasible(double y) throws IOException {
        String problem = json(switchedRow(1e10) + "'kind': 'completely-positive'");
        double high = 0.5 + 0x1p-12;
        String point = "'objective': " + 1 / high + ", 'optimum': [null, " + 1 / high + "], 'x': [" + 1 / high + ", "
                + high + ", " + y + "], 'violation': 1, 'residual': 1," + " 'factors': [{'block': 0, 'factor': [["
                + Math.sqrt(1 / high) + "], [" + Math.sqrt(high) + "]]}]";
        Path result = Files.writeString(
                folder.resolve("result.json"),
                json("'format': 'copos-result/1', 'command': 'solve', 'evidence': 'heuristic', 'eps': 1e-6,"
                        + " 'method': 'cutting-plane', 'iterations': 1, 'status': 'inconclusive', " + point
                        + ", 'dual': {'status': 'inconclusive', 'evidence': 'heuristic', 'method': 'cutting-plane',"
                        + " 'eps': 1e-6, 'iterations': 1, 'x': [0, 0, 0, 0], 'objective': 0}"));
        Invocation check = Invocation.piped(problem, "verify - " + result);
        assertNotEquals(0, check.code(), check.out());
        assertTrue(check.out().contains("linear constraint"), check.out() + check.err());
    }

    /** The optimum is −√2, which is below this bound. */
    @Test
    void aFarBallDoesNotSupportAFalseBound() throws IOException {
        Path result = Files.writeString(
                folder.resolve("result.json"),
                json("'format': 'copos-result/1', 'command': 'solve', 'evidence': 'heuristic', 'eps': 1e-6,"
                        + " 'method': 'cutting-plane', 'iterations': 1, 'status': 'inconclusive', 'x': [278, 278],"
                        + " 'objective': 0, 'lowerBound': -1.41419, 'cuts': [], 'multipliers': []"));
        Invocation check = Invocation.piped(json(BALL_IN_KELVINS), "verify - " + result);
        assertNotEquals(0, check.code(), check.out());
        assertTrue(check.out().contains("the cuts give only -1.414213"), check.out() + check.err());
    }

    @Test
    void aNoteSaysWhenTheConstantCancelsTheDigits() {
        Invocation run = Invocation.piped(
                json(HYPERBOLA + "'c': [1e7, 1e7, 0], 'constant': -2e7"),
                "solve - --json --without inner-approximation");
        assertTrue(run.out().contains("The constant cancels most of the objective"), run.out());
    }

    /** The claim of a release, which has no `optimum`, with a bound that is off in its last digits. */
    @Test
    void aReleasedResultOnAFarBallIsStillConfirmed() throws IOException {
        Path result = Files.writeString(
                folder.resolve("result.json"),
                json("'format': 'copos-result/1', 'command': 'solve', 'evidence': 'numerical', 'eps': 1e-6,"
                        + " 'method': 'cutting-plane', 'iterations': 1, 'status': 'solved', 'violation': 0,"
                        + " 'x': [277.2928932188135, 278.7071067811865], 'objective': -1.4142135623730,"
                        + " 'lowerBound': -1.414213562373095, 'cuts': [], 'multipliers': []"));
        Invocation check = Invocation.piped(json(BALL_IN_KELVINS), "verify - " + result);
        assertEquals(0, check.code(), check.out() + check.err());
    }
}
