package org.copos.model;

import static org.copos.model.Checks.assertClose;
import static org.copos.model.Checks.assertFactors;
import static org.copos.model.Checks.assertOptimum;
import static org.copos.model.Checks.assertRefused;
import static org.copos.model.Expression.identity;
import static org.copos.model.Expression.of;
import static org.copos.model.Expression.ones;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.core.Copos;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.io.Inputs;
import org.copos.io.ProgramInput;
import org.copos.io.Resolver;
import org.copos.symcone.SymmetricCone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models with no completely positive constraint. */
class CopositiveModelTest {
    private final Model model = new Model();

    @Test
    void aLinearProgramHasItsShadowPrices() {
        Expression x = model.vector("x", 3);
        Constraint stock =
                model.atMost(of(new double[][] {{1, 1, 0}, {1, 3, 0}}).times(x), of(4, 6));
        Constraint signs = model.atLeast(x.rows(0, 2), 0);
        Constraint fixed = model.equal(x.get(2), 2);
        model.maximize(of(2, 3, -5).inner(x).plus(7));
        Solution solution = assertOptimum(6, model);
        assertClose(of(3, 1, 2), solution.value(x), 1e-6);
        assertClose(of(1.5, 0.5), solution.dual(stock), 1e-6);
        assertClose(of(0, 0), solution.dual(signs), 1e-6);
        assertEquals(-5, solution.dual(fixed).toDouble(), 1e-6);
    }

    @Test
    void theMultiplierOfAMatrixConstraintIsTheGradient() {
        Expression p = model.symmetric("P", 2);
        Expression r = model.matrix("R", 2, 2);
        Expression weights = of(new double[][] {{1, 2}, {2, 3}});
        Expression others = of(new double[][] {{1, 2}, {3, 4}});
        Constraint symmetric = model.atLeast(p, 1);
        Constraint general = model.atLeast(r, 1);
        model.minimize(weights.inner(p).plus(others.inner(r)));
        Solution solution = assertOptimum(18, model);
        assertClose(weights, solution.dual(symmetric), 1e-6);
        assertClose(others, solution.dual(general), 1e-6);
    }

    @Test
    void eachConeGivesItsOwnLeastEigenvalue() {
        // On the unit circle the form is 2 + sin 2θ − cos 2θ.
        Expression a = of(new double[][] {{1, 1}, {1, 3}});
        Expression t = model.vector("t", 4);
        Constraint space = model.semidefinite(a.minus(t.get(0).times(identity(2))));
        Constraint orthant = model.copositive(a.minus(t.get(1).times(identity(2))));
        model.copositive(
                a.minus(t.get(2).times(identity(2))), PolyhedralCone.of(2).withInequalities(new double[] {1, -1}));
        model.copositive(a.minus(t.get(3).times(identity(2))), SymmetricCone.lorentz(2));
        model.maximize(t.sum());
        Solution solution = assertOptimum(8 - 2 * Math.sqrt(2), model);
        assertClose(of(2 - Math.sqrt(2), 1, 3, 2 - Math.sqrt(2)), solution.value(t), 1e-5);
        assertEquals(2 - Math.sqrt(2), solution.dual(space).inner(a).toDouble(), 1e-5);
        assertClose(of(1, 0).diag(), solution.dual(orthant), 1e-5);
        assertFactors(solution.dual(orthant), solution.factor(orthant));
        assertRefused("has a factor", () -> solution.factor(space));
    }

    @Test
    void infeasibleAndUnboundedModelsHaveNoValues() {
        Expression t = model.scalar("t");
        Constraint cone = model.copositive(identity(2).plus(t));
        model.maximize(t);
        Solution unbounded = model.solve();
        model.atMost(t, -0.6);
        Solution infeasible = model.solve();
        assertEquals(Status.UNBOUNDED, unbounded.status());
        assertEquals(Status.INFEASIBLE, infeasible.status());
        for (Solution solution : List.of(unbounded, infeasible)) {
            assertTrue(solution.objective().isEmpty() && solution.bound().isEmpty() && !solution.hasDuals());
            assertThrows(IllegalStateException.class, () -> solution.value(t));
            assertThrows(IllegalStateException.class, () -> solution.dual(cone));
        }
    }

    @Test
    void constraintsWithNoVariableStillCount() {
        Expression t = model.scalar("t");
        model.atMost(t.minus(t), 1);
        model.equal(t.rows(0, 0), 1);
        model.copositive(ones(2, 2));
        assertOptimum(0, model);
        model.atLeast(t.minus(t), 1);
        assertEquals(Status.INFEASIBLE, model.solve().status());
    }

    @Test
    void aSolutionKnowsOnlyWhatWasSolved() {
        Expression t = model.scalar("t");
        model.atLeast(t, 1);
        model.minimize(t);
        Solution solution = model.solve();
        Expression later = model.scalar("later");
        Constraint cone = model.copositive(later);
        model.maximize(later);
        assertEquals("solved (numerical), objective 1, bound 1", solution.toString());
        assertRefused("added after", () -> solution.value(later));
        assertRefused("not in the model", () -> solution.dual(cone));
        assertRefused("another model", () -> solution.value(new Model().scalar("t")));
    }

    @Test
    void aMatrixVariableStoresOnlyItsEntries() {
        Expression p = model.symmetric("P", 200);
        model.copositive(p.minus(identity(200)));
        Block block = model.program().constraints().get(0);
        int[] stored = {0};
        for (SymmetricMatrix matrix : block.coefficients()) {
            assertTrue(matrix.isSparse());
            matrix.forEachNonzero((i, j, value) -> stored[0]++);
        }
        assertEquals(20_100, stored[0]);
        assertEquals(1, block.coefficients().get(201).get(2, 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"model.json", "model.npz"})
    void aSavedModelHasItsNamesAndItsOptimum(String name, @TempDir Path folder) {
        Expression t = model.scalar("t \"é\"");
        Expression p = model.symmetric("P", 2);
        Expression x = model.vector("x", 2);
        model.equal(p, x.diag().plus(t));
        model.atMost(x, of(1, 3));
        model.copositive(p);
        model.maximize(t.negate().plus(10));
        model.save(folder.resolve(name));
        ProgramInput input = (ProgramInput) Inputs.read(folder.resolve(name));
        assertEquals(List.of("t \"é\"", "P[0,0]", "P[0,1]", "P[1,1]", "x[0]", "x[1]"), input.names());
        SolveResult result = Copos.solve(input.builder(Resolver.plain()).build());
        assertEquals(10.75, input.objective(result.objective().orElseThrow()), 1e-5);
    }
}
