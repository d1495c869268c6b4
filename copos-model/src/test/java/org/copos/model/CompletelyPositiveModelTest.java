package org.copos.model;

import static org.copos.model.Checks.assertClose;
import static org.copos.model.Checks.assertFactors;
import static org.copos.model.Checks.assertOptimum;
import static org.copos.model.Checks.assertRefused;
import static org.copos.model.Expression.identity;
import static org.copos.model.Expression.of;
import static org.copos.model.Expression.ones;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.copos.api.PolyhedralCone;
import org.copos.core.Bracket;
import org.copos.core.ConicResult;
import org.copos.core.ConicSolver;
import org.copos.core.Copos;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.io.Inputs;
import org.copos.io.ProgramInput;
import org.copos.io.Resolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that are solved through their duals. */
class CompletelyPositiveModelTest {
    private final Model model = new Model();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void burersFormOfABoxQpAgreesWithEnumeration(int seed) {
        int n = 2 + seed % 3;
        BoxProblem box = BoxProblem.random(n, seed);
        Expression x = model.vector("x", 2 * n);
        Expression xx = model.symmetric("X", 2 * n);
        Expression z = of(1).beside(x.transpose()).above(x.beside(xx));
        Expression a = identity(n).beside(identity(n));
        Constraint cone = model.completelyPositive(z);
        model.equal(a.times(x), 1);
        model.equal(a.times(xx).times(a.transpose()).diag(), 1);
        model.minimize(
                of(box.q()).inner(xx.rows(0, n).columns(0, n)).plus(of(box.c()).inner(x.rows(0, n))));
        Solution solution = assertOptimum(box.minimum(), model);
        assertFactors(solution.value(z), solution.factor(cone));
        Expression column = solution.factor(cone).column(0);
        double[] point =
                column.rows(1, n + 1).times(1 / column.get(0).toDouble()).toVector();
        assertEquals(box.minimum(), box.valueAt(point), 1e-3);
        assertEquals(2 * n + 1, model.program().dimension());
    }

    @Test
    void aKnapsackAgreesWithEnumeration() {
        // z = (1, x, 1 − x, slack). Of the weights 2, 3, 4 at most 6 fit, and the values are 3, 4, 6.
        Expression z = model.symmetric("Z", 8);
        Expression m =
                ones(3, 1).negate().beside(identity(3)).beside(identity(3)).beside(of(0, 0, 0));
        m = m.above(of(-6, 2, 3, 4, 0, 0, 0, 1).transpose());
        Expression x = z.column(0).rows(1, 4);
        model.completelyPositive(z);
        model.equal(z.get(0, 0), 1);
        model.equal(m.times(z).times(m.transpose()).diag(), 0);
        model.equal(z.diag().rows(1, 4), x);
        model.maximize(of(3, 4, 6).inner(x));
        assertClose(of(1, 0, 1), assertOptimum(9, model).value(x), 1e-5);
    }

    @Test
    void thePentagonsStabilityNumberIsBelowItsTheta() {
        Expression cycle = of(5, 5, (i, j) -> Math.abs(i - j) % 3 == 1 ? 1 : 0);
        Expression x = model.symmetric("X", 5);
        Constraint cone = model.completelyPositive(x);
        Constraint scale = model.equal(identity(5).plus(cycle).inner(x), 1);
        model.maximize(x.sum());
        Solution solution = assertOptimum(2, model);
        assertFactors(solution.value(x), solution.factor(cone));
        assertEquals(2, solution.dual(scale).toDouble(), 1e-5);
        assertClose(identity(5).plus(cycle).times(2).minus(1), solution.dual(cone), 1e-5);
    }

    @Test
    void freeVariablesScaledEntriesAndInequalitiesComeBack() {
        // The matrix needs 2a + 1 ≥ 0, and (2a + 1)² ≤ 4(b + c).
        Expression a = model.scalar("a");
        Expression b = model.scalar("b");
        Expression c = model.scalar("c");
        Expression off = a.times(2).plus(1);
        Constraint cone = model.completelyPositive(of(4).beside(off).above(off.beside(b.plus(c))));
        Constraint limit = model.atMost(c, 3);
        Constraint fixed = model.equal(b, 1);
        model.maximize(a.plus(5));
        Solution solution = assertOptimum(6.5, model);
        assertClose(of(1.5, 1, 3), solution.value(a.above(b).above(c)), 1e-4);
        assertEquals(0.25, solution.dual(limit).toDouble(), 2e-3);
        assertEquals(0.25, solution.dual(fixed).toDouble(), 2e-3);
        assertFactors(of(new double[][] {{4, 4}, {4, 4}}), solution.factor(cone));
        model.minimize(a);
        assertOptimum(-0.5, model);
    }

    @Test
    void itMixesWithSemidefiniteConstraints() {
        // With 0 ⪯ X ⪯ I the negative eigenvalue −3 would count in full. Its eigenvector (1, −1) is not nonnegative.
        Expression x = model.symmetric("X", 3);
        Constraint cone = model.completelyPositive(x);
        model.semidefinite(identity(3).minus(x));
        model.minimize(of(new double[][] {{1, 4, 0}, {4, 1, 0}, {0, 0, -2}}).inner(x));
        Solution solution = assertOptimum(-2, model);
        assertFactors(of(0, 0, 1).diag(), solution.factor(cone));
        model.maximize(x.get(0, 1));
        assertOptimum(0.5, model);
    }

    @Test
    void theFactorLiesInTheCone() {
        Expression x = model.symmetric("X", 2);
        Constraint cone = model.completelyPositive(x, PolyhedralCone.of(2).withInequalities(new double[] {2, -1}));
        model.equal(x.trace(), 5);
        model.maximize(x.get(0, 0));
        Solution solution = assertOptimum(1, model);
        assertFactors(of(new double[][] {{1, 2}, {2, 4}}), solution.factor(cone));
    }

    @Test
    void withNoRowItIsZeroOrUnbounded() {
        Expression x = model.symmetric("X", 2);
        Constraint cone = model.completelyPositive(x);
        model.minimize(x.sum().plus(1));
        assertEquals(0, assertOptimum(1, model).factor(cone).columnCount());
        model.maximize(x.get(0, 1));
        Solution solution = model.solve();
        assertEquals(Status.UNBOUNDED, solution.status());
        assertTrue(solution.objective().isEmpty() && solution.bound().isEmpty());
    }

    @Test
    void anUnboundedDualMeansInfeasible() {
        // This matrix is doubly nonnegative, and has a negative inner product with Horn's.
        Expression cycle = of(5, 5, (i, j) -> Math.abs(i - j) % 3 == 1 ? 1 : 0);
        Expression x = model.symmetric("X", 5);
        model.completelyPositive(x);
        model.equal(x, identity(5).plus(cycle.times(0.6)));
        assertEquals(Status.INFEASIBLE, model.solve().status());
    }

    @Test
    void anInfeasibleDualAloneDoesNotMeanUnbounded() {
        Expression x = model.symmetric("X", 2);
        model.completelyPositive(x);
        model.equal(x.get(0, 0), -1);
        model.maximize(x.get(1, 1));
        Solution solution = model.solve();
        assertEquals(Status.INFEASIBLE, Copos.solve(model.program()).status());
        assertEquals(Status.INFEASIBLE, solution.status());
    }

    @Test
    void aModelWithNoCertificateIsNotCalledSolved() {
        // X₀₀ = 0 forces X₀₁ = 0, but there are matrices as near to feasible as one likes.
        Expression x = model.symmetric("X", 2);
        model.completelyPositive(x);
        model.equal(x.row(0), of(0, 1).transpose());
        Solution solution = model.solve();
        assertTrue(List.of(Status.INFEASIBLE, Status.INCONCLUSIVE).contains(solution.status()), solution::toString);
        assertTrue(solution.objective().isEmpty());
    }

    @Test
    void aStoppedSolveStillBracketsTheOptimum() {
        Expression x = model.symmetric("X", 2);
        model.completelyPositive(x);
        model.equal(x.diag(), of(1, 9));
        model.maximize(x.get(0, 1));
        for (int limit = 1; limit <= 5; limit++) {
            Solution solution = model.solve(Settings.defaults().withMaxIterations(limit));
            assertEquals(Status.ITERATION_LIMIT, solution.status());
            assertTrue(solution.objective().orElse(0) <= 3 + 1e-9
                    && solution.bound().orElse(3) >= 3 - 1e-9);
        }
        assertEquals(
                Status.INTERRUPTED,
                model.solve(Settings.defaults().withCancellation(() -> true)).status());
        assertRefused("no radius", () -> model.solve(Settings.defaults().withRadius(1)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void theSavedFileStatesTheModel(int sign, @TempDir Path folder) {
        Expression x = model.symmetric("X", 2);
        model.completelyPositive(x);
        model.atMost(x.diag(), of(1, 9));
        if (sign > 0) {
            model.maximize(x.get(0, 1).plus(10));
        } else {
            model.minimize(x.get(0, 1).plus(10).negate());
        }
        model.save(folder.resolve("dual.json"));
        ProgramInput dual = (ProgramInput) Inputs.read(folder.resolve("dual.json"));
        double value =
                Copos.solve(dual.builder(Resolver.plain()).build()).objective().orElseThrow();
        assertEquals(13 * sign, dual.objective(value), 1e-4);

        model.saveAsWritten(folder.resolve("model.json"));
        ProgramInput input = (ProgramInput) Inputs.read(folder.resolve("model.json"));
        assertEquals(List.of("X[0,0]", "X[0,1]", "X[1,1]"), input.names());
        ConicResult result = ConicSolver.solve(input.conic(Resolver.plain()), Settings.defaults());
        assertEquals(13 * sign, input.objective(result.objective().orElseThrow()), 1e-5);
        assertRefused("completely positive", () -> input.builder(Resolver.plain()));

        Bracket optimum = model.solve().optimum();
        assertTrue(
                optimum.low().orElse(-13) <= 13 * sign
                        && 13 * sign <= optimum.high().orElse(13),
                optimum::toString);
        assertEquals(13 * sign, (sign > 0 ? optimum.low() : optimum.high()).orElseThrow(), 1e-4);
    }
}
