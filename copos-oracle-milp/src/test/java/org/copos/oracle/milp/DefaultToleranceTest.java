package org.copos.oracle.milp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.copos.api.Graph;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Copos;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.verify.SolveCheck;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefaultToleranceTest {
    /** The graph is complete but for the edges {0, 1} and {2, 3}, so its largest clique leaves out two vertices. */
    @ParameterizedTest
    @CsvSource({"highs,6", "scip,6", "highs,11", "scip,11"})
    void theDefaultToleranceFollowsTheOracle(String oracle, int vertices) {
        Settings settings = Settings.defaults().withOracle(oracle);
        assumeTrue(Plugins.discover().oracle(oracle).whyUnavailable().isEmpty(), "no native library for this system");
        CopositiveProgram program =
                CopositiveProgram.cliqueNumber(Graph.of(vertices, (i, j) -> Math.max(i, j) > 3 || i / 2 != j / 2));
        SolveResult result = Copos.solve(program, settings);
        assertEquals(Status.SOLVED, result.status(), () -> result + " " + result.notes());
        assertEquals(vertices - 2, result.objective().orElseThrow(), result.eps() * vertices);
        assertEquals(result.eps() > 1e-6, result.notes().stream().anyMatch(note -> note.contains("default eps")));
        assertTrue(SolveCheck.check(program, result, settings).confirmed());
    }
}
