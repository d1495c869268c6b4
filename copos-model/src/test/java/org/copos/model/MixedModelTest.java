package org.copos.model;

import static org.copos.model.Checks.assertFactors;
import static org.copos.model.Checks.assertOptimum;
import static org.copos.model.Checks.assertRefused;
import static org.copos.model.Expression.identity;
import static org.copos.model.Expression.of;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Random;
import org.copos.api.SymmetricMatrix;
import org.copos.core.Copos;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models with both copositive and completely positive constraints. */
class MixedModelTest {
    private static final Expression CYCLE = of(5, 5, (i, j) -> Math.abs(i - j) % 3 == 1 ? 1 : 0);

    private final Model model = new Model();

    @Test
    void bothConesBindInOneVariable() {
        // I + tC is completely positive for 0 ≤ t ≤ 1/2, and s(I + C) − E is copositive from the stability number 2 on.
        Expression t = model.scalar("t");
        Expression s = model.scalar("s");
        Expression matrix = identity(5).plus(t.times(CYCLE));
        Constraint positive = model.completelyPositive(matrix);
        Constraint copositive =
                model.copositive(s.plus(t).times(identity(5).plus(CYCLE)).minus(1));
        model.minimize(s);
        Solution solution = assertOptimum(1.5, model);
        assertFactors(solution.value(matrix), solution.factor(positive));
        assertFactors(solution.dual(copositive), solution.factor(copositive));
        assertEquals(1, solution.dual(copositive).inner(identity(5).plus(CYCLE)).toDouble(), 1e-5);
        assertRefused("no single copositive program", model::program);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aPlantedOptimumIsFound(int seed) {
        // X = uuᵀ and M = wwᵀ are optimal, since the cost is made of multipliers that vanish on them: vvᵀ and δδᵀ.
        Random random = new Random(seed);
        Expression u = of(1 + random.nextInt(3), 1 + random.nextInt(3), 1);
        Expression v = of(1, 1, -u.rows(0, 2).sum().toDouble());
        Expression delta = of(1, 1 + random.nextInt(3), 1 + random.nextInt(3));
        Expression w = of(-delta.rows(1, 3).sum().toDouble(), 1, 1);
        Expression x = model.vector("x", 3);
        Expression positive = u.times(u.transpose()).plus(identity(3).times(x.get(0)));
        Expression copositive = w.times(w.transpose()).plus(identity(3).times(x.get(0)));
        for (int k = 1; k < 3; k++) {
            positive = positive.plus(x.get(k).times(of(SymmetricMatrix.of(3, (i, j) -> random.nextInt(7) - 3))));
            copositive = copositive.plus(x.get(k).times(of(SymmetricMatrix.of(3, (i, j) -> random.nextInt(7) - 3))));
        }
        Constraint cone = model.completelyPositive(positive);
        model.copositive(copositive);
        model.minimize(v.inner(positive.times(v)).plus(delta.inner(copositive.times(delta))));
        Solution solution = assertOptimum(0, model);
        assertFactors(solution.value(positive), solution.factor(cone));
        assertTrue(Copos.minimize(SymmetricMatrix.of(solution.value(copositive).toMatrix()))
                        .value()
                > -1e-5);
    }

    @Test
    void aCurvedBoundaryIsApproachedAndLimitsAreShared() {
        // The second matrix asks that X₀₁ ≤ √6.
        Expression x = model.symmetric("X", 2);
        model.completelyPositive(x);
        model.copositive(of(2, 3).diag().plus(x.diag().diag()).minus(x));
        model.minimize(x.trace().minus(x.get(0, 1).times(3)));
        assertOptimum(-Math.sqrt(6), model);
        assertEquals(
                Status.ITERATION_LIMIT,
                model.solve(Settings.defaults().withMaxIterations(3)).status());
        assertEquals(
                Status.TIME_LIMIT,
                model.solve(Settings.defaults().withTimeLimit(Duration.ofNanos(1)))
                        .status());
        assertEquals(
                Status.INTERRUPTED,
                model.solve(Settings.defaults().withCancellation(() -> true)).status());
    }

    @Test
    void unboundedAndThenInfeasible() {
        Expression x = model.symmetric("X", 3);
        model.completelyPositive(x);
        model.copositive(x.minus(identity(3)));
        model.maximize(x.get(0, 1));
        assertEquals(Status.UNBOUNDED, model.solve().status());
        model.atMost(x.get(2, 2), 0.5);
        assertEquals(Status.INFEASIBLE, model.solve().status());
    }
}
