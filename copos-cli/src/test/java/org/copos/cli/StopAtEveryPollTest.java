package org.copos.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.Parameters;
import org.copos.api.PolyhedralCone;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.Copos;
import org.copos.core.Method;
import org.copos.core.Minimum;
import org.copos.core.Plugins;
import org.copos.core.Result;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.matrix.CompletePositivity;
import org.copos.core.matrix.Copositivity;
import org.copos.core.matrix.ExactMinimum;
import org.copos.core.qp.QuadraticProgramming;
import org.copos.core.verify.CopositivityCheck;
import org.copos.core.verify.MinimumCheck;
import org.copos.core.verify.SolveCheck;
import org.copos.io.generate.Graphs;
import org.copos.io.generate.RandomMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Asks each question with a cancellation that holds at the k-th poll alone, for every k. The result must be the right
 * answer, or say that it was interrupted, and any bound in it must be true. It lives here, with all the oracles.
 */
class StopAtEveryPollTest {
    private static final Plugins PLUGINS = Plugins.discover();
    private static final Settings SETTINGS =
            Settings.defaults().withPlugins(PLUGINS).withThreads(1);
    private static final String HORN = "1 -1 1 1 -1;-1 1 -1 1 1;1 -1 1 -1 1;1 1 -1 1 -1;-1 1 1 -1 1";
    private static final double CLOSE = 1e-5;

    @TempDir
    Path folder;

    private static ExactMatrix matrix(String rows) {
        String[][] cells =
                Stream.of(rows.split(";", -1)).map(row -> row.split(" ", -1)).toArray(String[][]::new);
        return ExactMatrix.of(cells.length, (i, j) -> Rational.parse(cells[i][j]));
    }

    /** Ends with the first run that no longer reaches its k-th poll, and returns the number of polls. */
    private static <T> int atEveryPoll(Function<Settings, T> question, Predicate<T> isSound) {
        for (int k = 1; ; k++) {
            AtomicInteger left = new AtomicInteger(k);
            T result = question.apply(SETTINGS.withCancellation(() -> left.decrementAndGet() == 0));
            assertTrue(isSound.test(result), "poll " + k + ": " + result);
            if (left.get() > 0) {
                return k - 1;
            }
        }
    }

    private static <T extends Result> void answers(
            Function<Settings, T> question, Predicate<T> isRight, Predicate<T> claimsNothingFalse) {
        T unstopped = question.apply(SETTINGS);
        assertTrue(unstopped.status().isAnswer() && isRight.test(unstopped), unstopped::toString);
        int polls = atEveryPoll(
                question,
                result -> result.status().isAnswer()
                        ? isRight.test(result)
                        : result.status() == Status.INTERRUPTED
                                && result.evidence() != Evidence.PROVED
                                && claimsNothingFalse.test(result));
        assertTrue(polls > 0, () -> "it never polled: " + unstopped);
    }

    private static void minimises(Function<Settings, Minimum> question, double minimum) {
        Predicate<Minimum> brackets = result ->
                result.value() >= minimum - 1e-8 && result.lowerBound().orElse(minimum) <= minimum + 1e-8;
        answers(question, brackets.and(result -> result.value() < minimum + CLOSE), brackets);
    }

    @ParameterizedTest
    @CsvSource({
        "1 -2;-2 1, , not-copositive",
        "1 0 0 0;0 1 -0.6 -0.6;0 -0.6 1 -0.6;0 -0.6 -0.6 1, , not-copositive",
        "4 -2 -2 1;-2 4 -2 -1.0000000001;-2 -2 4 0;1 -1.0000000001 0 1, , not-copositive",
        "4 -1 -3 1;-1 4 -3 9;-3 -3 6 0;1 9 0 1, , 'copositive, on the boundary'",
        "5 -1 -3 -1;-1 4 -3 9;-3 -3 6 1;-1 9 1 1, , 'copositive, strictly'",
        HORN + ", , 'copositive, on the boundary'",
        "1 0 0;0 -2 0;0 0 1, lorentz:3, not-copositive",
        "2 0 0;0 -1 0;0 0 1, lorentz:3, 'copositive, strictly'",
        "1 0 0;0 1 -2;0 -2 1, polyhedral, not-copositive",
        "9 0 0;0 1 -2;0 -2 1, polyhedral, 'copositive, strictly'"
    })
    void copositivity(String rows, String coneName, String verdict) {
        ExactMatrix matrix = matrix(rows);
        Cone cone = coneName == null
                ? Cone.orthant(matrix.order())
                : coneName.equals("polyhedral")
                        ? PolyhedralCone.of(3).withEqualities(new double[] {1, -1, 0})
                        : PLUGINS.cone(coneName, 3);
        answers(
                settings -> Copositivity.test(matrix, cone, settings),
                result -> result.toString().startsWith(verdict),
                result -> result.toString().startsWith("unknown"));
        Parameters yes = Parameters.of("result", Map.of("verdict", "copositive", "evidence", "numerical"));
        atEveryPoll(
                settings -> CopositivityCheck.check(matrix, cone, yes, settings),
                checks -> verdict.startsWith("not") ? !checks.confirmed() : !checks.refuted());
    }

    @Test
    void aProofFileIsWrittenOnlyWhenWhole() {
        Path proof = folder.resolve("proof");
        Parameters strict =
                Parameters.of("result", Map.of("verdict", "copositive", "evidence", "proved", "strict", true));
        atEveryPoll(
                settings -> Copositivity.prove(matrix(HORN), settings, proof),
                result -> (result.evidence() == Evidence.PROVED) == Files.exists(proof));
        atEveryPoll(
                settings -> CopositivityCheck.check(matrix(HORN), strict, proof, settings),
                checks -> !checks.confirmed());
    }

    @Test
    void minima() {
        SymmetricMatrix graph = Graphs.random(70, 0.7, 1).cliqueMatrix();
        SymmetricMatrix dense = RandomMatrices.unitDiagonal(50, 1);
        SymmetricMatrix blocks = SymmetricMatrix.of(24, (i, j) -> i / 8 == j / 8 ? dense.get(i, j) + 1 : 0);
        for (SymmetricMatrix matrix : List.of(graph, dense, blocks)) {
            double minimum = Copos.minimize(matrix, SETTINGS).value();
            minimises(settings -> Copos.minimize(matrix, settings), minimum);
            double[] vertex = new double[matrix.order()];
            vertex[0] = 1;
            Parameters wrong = Parameters.of(
                    "result",
                    Map.of(
                            "evidence",
                            "heuristic",
                            "point",
                            Arrays.stream(vertex).boxed().toList(),
                            "value",
                            matrix.get(0, 0),
                            "lowerBound",
                            minimum + 1e-3));
            atEveryPoll(
                    settings -> MinimumCheck.check(QuadraticSubproblem.onSimplex(matrix), wrong, settings),
                    checks -> !checks.confirmed());
        }
        minimises(settings -> ExactMinimum.prove(ExactMatrix.of(Graphs.cycle(7).cliqueMatrix()), settings), 0.5);
        SymmetricMatrix small = dense.submatrix(new int[] {0, 1, 2, 3, 4, 5, 6, 7});
        minimises(
                settings -> ExactMinimum.prove(ExactMatrix.of(small), settings),
                Copos.minimize(small).value());
        for (Cone cone : List.of(
                PLUGINS.cone("lorentz:8", 8),
                PolyhedralCone.of(8)
                        .withEqualities(new double[] {1, -1, 2, -2, 0, 1, 0, -1})
                        .withComplementary(new int[] {0, 1}))) {
            QuadraticSubproblem form = new QuadraticSubproblem(small, cone);
            minimises(
                    settings -> Copos.minimize(form, settings),
                    Copos.minimize(form, SETTINGS).value());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "3 1 1;1 3 2;1 2 4, completely-positive",
        "1 2;2 1, not-completely-positive",
        "1.9 1 0 0 1;1 1.9 1 0 0;0 1 1.9 1 0;0 0 1 1.9 1;1 0 0 1 1.9, not-completely-positive"
    })
    void completePositivity(String rows, String verdict) {
        answers(
                settings -> CompletePositivity.test(matrix(rows), settings),
                result -> result.verdict().id().equals(verdict),
                result -> result.verdict().id().equals("unknown"));
    }

    @Test
    void programs() {
        CopositiveProgram pentagon = CopositiveProgram.cliqueNumber(Graphs.cycle(5));
        solves(pentagon, UnaryOperator.identity(), 2, CLOSE);
        solves(pentagon, settings -> settings.withMethod(Method.SUBGRADIENT).withEps(0.5), 2, 1.5);
        SymmetricMatrix swap = matrix("0 1;1 0").rounded();
        solves(
                CopositiveProgram.minimize(1)
                        .subjectTo(SymmetricMatrix.identity(2), swap)
                        .build(),
                UnaryOperator.identity(),
                -1,
                CLOSE);
        SolveResult solved = Copos.solve(pentagon, SETTINGS);
        atEveryPoll(settings -> SolveCheck.check(pentagon, solved, settings), checks -> !checks.refuted());
    }

    private static void solves(CopositiveProgram program, UnaryOperator<Settings> how, double optimum, double close) {
        Predicate<SolveResult> bounded = result -> result.lowerBound().orElse(optimum) <= optimum + 1e-8;
        answers(
                settings -> Copos.solve(program, how.apply(settings)),
                bounded.and(result -> result.status() == Status.SOLVED
                        && Math.abs(result.objective().orElseThrow() - optimum) < close),
                bounded);
    }

    @Test
    void quadraticPrograms() {
        // At (1, 1, 0), and at no other vertex or stationary point of the cube, the value is −5.
        QuadraticProgram program = QuadraticProgram.minimize(
                        matrix("-1 -2 3;-2 1 1;3 1 -1").rounded())
                .linear(0, -1, 0)
                .bounds(0, 1)
                .binary(2)
                .build();
        answers(
                settings -> QuadraticProgramming.solve(program, settings),
                result -> Math.abs(result.objective().orElseThrow() + 5) < CLOSE,
                result -> result.lowerBound().orElse(-5) <= -5 + 1e-8);
    }
}
