package org.copos.core.qp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.copos.api.Evidence;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.verify.QpCheck;
import org.copos.core.verify.Verification;
import org.copos.io.Inputs;
import org.copos.io.ReadOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files with big Ms, loose bounds and large constants, each with its right value. */
class FaultsTest {
    private static final Settings SETTINGS = Settings.defaults().withThreads(1);

    private static QuadraticProgram read(String name) throws Exception {
        return Inputs.readQuadratic(Path.of(FaultsTest.class.getResource(name).toURI()), ReadOptions.defaults())
                .program();
    }

    /** The values are those of the decimals, which a double holds to only six digits beside a big M. */
    @ParameterizedTest
    @CsvSource({
        "infeasible-one-row.json, -0.001",
        "infeasible-unit-box.json, -0.2",
        "feasible-called-infeasible.lp, 250000.025",
        "bounded-called-unbounded.lp, 2.5e13",
        "solved-16-percent-off.json, -49.52",
        "solved-wrong-wide.json, -31.73564",
        "loose-bounds.lp, -40.805556",
        "x-breaks-row.json, -289983.623386",
        "big-m-row-ignored.json, -15.08",
        "bound-no-binaries.json, -1",
        "inconclusive-wrong-bound.json, 10",
        "gap-from-constant.json, 1",
        "crash-nan.json, -0.1",
        "crash-nan-forced-zero.json, 0",
        "loose-bounds-crash.lp, -10.166667"
    })
    void findsTheOptimum(String name, double optimum) throws Exception {
        QuadraticProgram program = read(name);
        QpResult result = QuadraticProgramming.solve(program, SETTINGS);
        assertEquals(Status.SOLVED, result.status());
        assertEquals(optimum, result.optimum().low().orElseThrow(), 1e-6 * Math.abs(optimum) + 1e-12);
        assertEquals(optimum, result.optimum().high().orElseThrow(), 1e-6 * Math.abs(optimum) + 1e-12);
        assertTrue(QpCheck.check(program, result, SETTINGS).confirmed());
        for (String stage : List.of("faces", "presolve", "propagation", "conic-form", "branching")) {
            assertEquals(
                    "",
                    SweepTest.fault(program, QuadraticProgramming.solve(program, SETTINGS.withoutStages(stage))),
                    stage);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "infeasible-one-row.json, INFEASIBLE, , , ",
        "feasible-called-infeasible.lp, INFEASIBLE, , , ",
        "verify-tolerance.json, SOLVED, 0 9e-6, 0, -5e-15",
        "big-m-row-ignored.json, SOLVED, 100 1, -127305, -127305",
        "bound-no-binaries.json, TIME_LIMIT, , , -0.99999785",
        "inconclusive-wrong-bound.json, INCONCLUSIVE, , , 10.00016",
        "gap-from-constant.json, SOLVED, 749999.5 9599.5, 1, -50.5"
    })
    void refutesTheFalseClaim(String name, Status status, String x, Double objective, Double bound) throws Exception {
        QpCheck.Claim claim = new QpCheck.Claim(
                status,
                status.isAnswer() ? Evidence.NUMERICAL : Evidence.HEURISTIC,
                Optional.ofNullable(x)
                        .map(text -> Stream.of(text.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray()),
                objective == null ? OptionalDouble.empty() : OptionalDouble.of(objective),
                bound == null ? OptionalDouble.empty() : OptionalDouble.of(bound),
                OptionalDouble.empty());
        Verification verification = QpCheck.check(read(name), claim, SETTINGS);
        assertTrue(verification.refuted(), verification.toString());
    }
}
