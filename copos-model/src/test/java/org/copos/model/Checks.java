package org.copos.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.copos.api.Evidence;
import org.copos.api.InvalidInputException;
import org.copos.core.Status;
import org.junit.jupiter.api.function.Executable;

final class Checks {
    private Checks() {}

    static Solution assertOptimum(double expected, Model model) {
        Solution solution = model.solve();
        double tolerance = 1e-5 * Math.max(1, Math.abs(expected));
        assertEquals(Status.SOLVED, solution.status(), solution::toString);
        assertEquals(Evidence.NUMERICAL, solution.evidence());
        assertEquals(expected, solution.objective().orElseThrow(), tolerance);
        assertEquals(expected, solution.bound().orElseThrow(), tolerance);
        assertEquals(0, solution.violation().orElseThrow(), tolerance);
        return solution;
    }

    static void assertClose(Expression expected, Expression actual, double tolerance) {
        assertEquals(expected.rowCount(), actual.rowCount());
        for (int i = 0; i < expected.rowCount(); i++) {
            assertArrayEquals(expected.row(i).toVector(), actual.row(i).toVector(), tolerance, actual::toString);
        }
    }

    /** The factor is nonnegative, and multiplies out to the matrix. */
    static void assertFactors(Expression matrix, Expression factor) {
        assertTrue(factor.entries().allMatch(entry -> entry.constant >= 0), factor::toString);
        assertClose(matrix, factor.times(factor.transpose()), 1e-5);
    }

    static void assertRefused(String cause, Executable misuse) {
        String message = assertThrows(InvalidInputException.class, misuse).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
