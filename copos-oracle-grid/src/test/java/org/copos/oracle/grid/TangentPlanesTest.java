package org.copos.oracle.grid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.Evidence;
import org.copos.api.Vectors;
import org.copos.api.oracle.IndexSet;
import org.copos.api.problem.ProblemBuilder;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Copos;
import org.copos.core.Method;
import org.copos.core.Sets;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.verify.SolveCheck;
import org.copos.core.verify.Verification;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cutting planes on general problems, which need this oracle. */
class TangentPlanesTest {
    private static final Settings SETTINGS = Settings.defaults().withMethod(Method.CUTTING_PLANE);

    private static SolveResult confirmed(SemiInfiniteProblem problem, Settings settings) {
        SolveResult result = Copos.solve(problem, settings);
        Verification checks = SolveCheck.check(problem, result, SETTINGS);
        assertTrue(checks.confirmed(), () -> result + "\n" + checks);
        return result;
    }

    private static double[] powers(int count, double t) {
        return IntStream.range(0, count).mapToDouble(k -> Math.pow(t, k)).toArray();
    }

    @ParameterizedTest
    @CsvSource({"3,0.649042", "8,0.615653"})
    void findsTheLeastPolynomialAboveTheTangent(int count, double published) {
        double[] integrals =
                IntStream.range(0, count).mapToDouble(k -> 1.0 / (k + 1)).toArray();
        SemiInfiniteProblem problem = SemiInfiniteProblem.minimize(
                        count, x -> Vectors.dot(integrals, x), x -> integrals.clone())
                .subjectTo(
                        IndexSet.interval(0, 1),
                        (x, t) -> {
                            double value = 0;
                            for (int k = count - 1; k >= 0; k--) {
                                value = value * t[0] + x[k];
                            }
                            return Math.tan(t[0]) - value;
                        },
                        (x, t) -> Vectors.scaled(-1, powers(count, t[0])),
                        x -> 3.43
                                + IntStream.range(0, count)
                                        .mapToDouble(k -> k * Math.abs(x[k]))
                                        .sum())
                .build();
        SolveResult result = confirmed(problem, SETTINGS);
        assertEquals(Status.SOLVED, result.status());
        assertEquals(Evidence.NUMERICAL, result.evidence());
        assertEquals(published, result.objective().orElseThrow(), 1e-6);
    }

    /** The nearest point to (3, 4) among those within the radius of both (0, 0) and (−1, 0). */
    private static ProblemBuilder lens(double radius) {
        double[] target = {3, 4};
        return SemiInfiniteProblem.minimize(
                        2,
                        x -> Math.pow(Vectors.norm(Vectors.plus(x, -1, target)), 2),
                        x -> Vectors.scaled(2, Vectors.plus(x, -1, target)))
                .subjectTo(
                        IndexSet.finite(List.of(new double[] {0, 0}, new double[] {-1, 0})),
                        (x, centre) -> Math.pow(Vectors.norm(Vectors.plus(x, -1, centre)), 2) - radius * radius,
                        (x, centre) -> Vectors.scaled(2, Vectors.plus(x, -1, centre)));
    }

    @Test
    void certifiesTheBoundOfACurvedProblem() {
        assertEquals(
                Math.pow(Math.sqrt(32) - 2, 2),
                confirmed(lens(2).build(), SETTINGS).objective().orElseThrow(),
                2e-5);
        assertEquals(
                Math.pow(5 - 0.5, 2),
                confirmed(lens(2).over(Sets.ball(new double[2], 0.5)).build(), SETTINGS)
                        .objective()
                        .orElseThrow(),
                2e-5);
        assertEquals(Status.INFEASIBLE, confirmed(lens(0.4).build(), SETTINGS).status());
        assertEquals(
                Status.ITERATION_LIMIT,
                confirmed(lens(2).build(), SETTINGS.withMaxIterations(5)).status());
    }
}
