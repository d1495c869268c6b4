package org.copos.core.internal.programs.cutting;

import static org.copos.core.internal.programs.cutting.Programs.SETTINGS;
import static org.copos.core.internal.programs.cutting.Programs.assertOptimum;
import static org.copos.core.internal.programs.cutting.Programs.verified;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.Sets;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.io.generate.Applications;
import org.junit.jupiter.api.Test;

/** The optimum of this program was found by cutting planes alone, which take over 800 rounds for it. */
class FactorPathTest {
    private static final CopositiveProgram LYAPUNOV = Applications.lyapunov(14, 3, 1);
    private static final double OPTIMUM = 14.070166;

    private static void assertQuick(CopositiveProgram program) {
        SolveResult result = assertOptimum(OPTIMUM, program);
        assertTrue(result.iterations() < 300, result::toString);
        assertFalse(result.notes().contains(Results.NEARLY_FEASIBLE));
    }

    @Test
    void endsTheCrawlAlongAContinuumOfZeros() {
        assertQuick(LYAPUNOV);
    }

    @Test
    void takesASetAndLinearConstraints() {
        double[] lower = new double[LYAPUNOV.dimension()];
        double[] upper = new double[lower.length];
        Arrays.fill(lower, -1000);
        Arrays.fill(upper, 1000);
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(LYAPUNOV.cost())
                .subjectTo(LinearConstraint.atMost(LYAPUNOV.cost(), 15))
                .over(Sets.box(lower, upper));
        LYAPUNOV.constraints().forEach(builder::subjectTo);
        assertQuick(builder.build());
    }

    @Test
    void leavesValidBoundsAtALimit() {
        for (int limit : new int[] {60, 150}) {
            SolveResult result = verified(LYAPUNOV, SETTINGS.withEps(1e-12).withMaxIterations(limit));
            assertEquals(Status.ITERATION_LIMIT, result.status());
            assertTrue(result.lowerBound().orElseThrow() <= OPTIMUM, result::toString);
        }
    }
}
