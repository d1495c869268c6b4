package org.copos.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Copos;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.verify.SolveCheck;
import org.junit.jupiter.api.Test;

/** What programs read from a solution in release 6b39b1b. These passed there, so add to them and never change them. */
class ReleasedSolutionTest {
    private static final Expression M = Expression.of(new double[][] {{2, -1}, {-1, 2}});

    private final Model model = new Model();

    @Test
    void aCopositiveModel() {
        Expression t = model.scalar("t");
        Constraint cone = model.copositive(M.minus(t));
        model.maximize(t.plus(1));
        Solution solution = solved(1.5);
        assertEquals(0.5, solution.value(t).toDouble(), 1e-4);
        assertQuarters(solution.dual(cone));
        assertQuarters(solution.factor(cone).times(solution.factor(cone).transpose()));
        assertEquals(-0.5, resultForTheProgram(solution).objective().orElseThrow(), 1e-4);
    }

    @Test
    void aCompletelyPositiveModel() {
        Expression x = model.symmetric("X", 2);
        Constraint cone = model.completelyPositive(x);
        Constraint total = model.equal(x.sum(), 1);
        model.minimize(M.inner(x));
        Solution solution = solved(0.5);
        assertQuarters(solution.value(x));
        assertQuarters(solution.factor(cone).times(solution.factor(cone).transpose()));
        assertTrue(solution.hasDuals());
        assertEquals(-0.5, solution.dual(total).toDouble(), 1e-4);
        assertArrayEquals(new double[] {1.5, -1.5}, solution.dual(cone).toMatrix()[0], 1e-4);
        // The program is the dual, as a minimisation.
        assertEquals(-0.5, resultForTheProgram(solution).objective().orElseThrow(), 1e-4);
    }

    @Test
    void aMixedModel() {
        Expression x = model.symmetric("X", 2);
        Expression t = model.scalar("t");
        model.completelyPositive(x);
        model.copositive(M.minus(t));
        model.equal(x.sum(), t.plus(0.5));
        model.minimize(M.inner(x).minus(t.times(2)));
        Solution solution = solved(-0.5);
        assertQuarters(solution.value(x));
        assertEquals(Status.SOLVED, solution.result().status());
    }

    @Test
    void aModelWithNoPoint() {
        Expression x = model.symmetric("X", 2);
        model.completelyPositive(x);
        model.equal(x.get(0, 1), -1);
        Solution solution = model.solve();
        assertEquals(Status.INFEASIBLE, solution.status());
        assertFalse(solution.objective().isPresent());
        resultForTheProgram(solution);
    }

    private Solution solved(double optimum) {
        Solution solution = model.solve();
        assertEquals(Status.SOLVED, solution.status());
        assertEquals(optimum, solution.objective().orElseThrow(), 1e-4);
        assertEquals(optimum, solution.bound().orElseThrow(), 1e-4);
        assertEquals(0, solution.violation().orElseThrow(), 1e-4);
        return solution;
    }

    private SolveResult resultForTheProgram(Solution solution) {
        CopositiveProgram program = model.program();
        assertEquals(Copos.solve(program).status(), solution.result().status());
        assertTrue(SolveCheck.check(program, solution.result(), Settings.defaults())
                .confirmed());
        return solution.result();
    }

    private static void assertQuarters(Expression matrix) {
        for (double[] row : matrix.toMatrix()) {
            assertArrayEquals(new double[] {0.25, 0.25}, row, 1e-2);
        }
    }
}
