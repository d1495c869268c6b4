import static org.copos.model.Expression.identity;
import static org.copos.model.Expression.ones;

import org.copos.api.PolyhedralCone;
import org.copos.model.Constraint;
import org.copos.model.Expression;
import org.copos.model.Model;
import org.copos.model.Solution;

/**
 * The cheapest way to meet a demand when starting a unit costs, and prices under which it is also the most profitable.
 *
 * <p>No price per unit need exist. But the completely positive form in z = (1, output, on, off) is convex, so it has
 * multipliers. They give a tariff a + bD − penalty·(D − demand)² for the total output D, which covers the cost at the
 * demand, and exceeds the cost of no schedule. The penalty must be so large that no mix of schedules, which meets the
 * demand only on average, is cheaper.
 */
public final class UnitCommitment {
    public static void main(String[] args) {
        Expression capacity = Expression.of(4, 6, 3);
        Expression startCost = Expression.of(6, 10, 1);
        Expression unitCost = Expression.of(2, 1, 4);
        double demand = 8;
        double penalty = 2;

        // These pick the parts of z.
        Expression one = identity(10).row(0);
        Expression output = identity(10).rows(1, 4);
        Expression on = identity(10).rows(4, 7);
        Expression off = identity(10).rows(7, 10);
        Expression total = ones(1, 3).times(output);
        PolyhedralCone schedules = PolyhedralCone.of(10)
                .withEqualities(on.plus(off).minus(ones(3, 1).times(one)).toMatrix())
                .withInequalities(output.minus(capacity.diag().times(on)).toMatrix())
                .withComplementary(new int[][] {{4, 7}, {5, 8}, {6, 9}});

        Model model = new Model();
        Expression zz = model.symmetric("Z", 10);
        Expression z = zz.column(0);
        model.completelyPositive(zz, schedules);
        Constraint met = model.equal(Expression.of(1, demand), z.get(0).above(total.times(z)));
        Expression cost = startCost.inner(on.times(z)).plus(unitCost.inner(output.times(z)));
        Expression miss = total.minus(one.times(demand));
        model.minimize(cost.plus(miss.times(zz).inner(miss).times(penalty)));
        Solution solution = model.solve();

        System.out.println(solution);
        System.out.println("output = " + solution.value(output.times(z)));
        System.out.println("a, b = " + solution.dual(met));
    }
}
