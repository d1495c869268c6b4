package org.copos.core.internal.programs.cutting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Copos;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.verify.SolveCheck;
import org.copos.core.verify.Verification;

/** Small programs, and solves that are checked before a test sees them. */
final class Programs {
    static final Settings SETTINGS =
            Settings.defaults().withPlugins(Plugins.discover()).withThreads(1);

    private Programs() {}

    /** A matrix from its upper triangle, row by row. */
    static SymmetricMatrix upper(double... entries) {
        int order = (int) Math.sqrt(2 * entries.length);
        return SymmetricMatrix.of(order, (i, j) -> entries[i * order - i * (i + 1) / 2 + j]);
    }

    static double[] vector(double... entries) {
        return entries;
    }

    static SymmetricMatrix scaled(double factor, SymmetricMatrix matrix) {
        return SymmetricMatrix.of(matrix.order(), (i, j) -> factor * matrix.get(i, j));
    }

    static SolveResult verified(CopositiveProgram program) {
        return verified(program, SETTINGS);
    }

    static SolveResult verified(CopositiveProgram program, Settings settings) {
        SolveResult result = Copos.solve(program, settings);
        Verification verification = SolveCheck.check(program, result, SETTINGS);
        assertTrue(verification.confirmed(), () -> result + "\n" + verification);
        return result;
    }

    /** The objective may miss by the gap, and by as much again through the violation. The bound may not miss. */
    static SolveResult assertOptimum(double optimum, CopositiveProgram program) {
        SolveResult result = verified(program);
        double size = Math.max(1, Math.abs(optimum));
        assertEquals(Status.SOLVED, result.status(), () -> result + " " + result.notes());
        assertEquals(Evidence.NUMERICAL, result.evidence());
        assertEquals(optimum, result.objective().orElseThrow(), 2e-6 * size);
        assertTrue(result.lowerBound().orElseThrow() <= optimum + 1e-11 * size, result::toString);
        return result;
    }
}
