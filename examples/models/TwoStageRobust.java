import static org.copos.model.Expression.identity;
import static org.copos.model.Expression.ones;

import org.copos.api.PolyhedralCone;
import org.copos.model.Expression;
import org.copos.model.Model;
import org.copos.model.Solution;

/**
 * Buy stock now, and any shortfall later at a higher price, against the worst surge in demand.
 *
 * <p>Demand is usual + surge·u, with 0 ≤ u ≤ 1 and Σu ≤ budget. By duality the later cost is the maximum of
 * wᵀ(demand − stock) over 0 ≤ w ≤ penalty. That it is at most {@code later} for all u and w says that a quadratic form
 * in z = (1, u, w) is nonnegative on a polyhedral cone.
 */
public final class TwoStageRobust {
    public static void main(String[] args) {
        Expression price = Expression.of(2, 3, 1);
        Expression penalty = Expression.of(5, 4, 6);
        Expression usual = Expression.of(3, 2, 4);
        Expression surge = Expression.of(2, 3, 1);
        double budget = 2;

        // These pick the parts of z.
        Expression one = identity(7).row(0);
        Expression u = identity(7).rows(1, 4);
        Expression w = identity(7).rows(4, 7);
        PolyhedralCone cone = PolyhedralCone.of(7)
                .withInequalities(u.minus(ones(3, 1).times(one)).toMatrix())
                .withInequalities(ones(1, 3).times(u).minus(one.times(budget)).toMatrix())
                .withInequalities(w.minus(penalty.times(one)).toMatrix());

        Model model = new Model();
        Expression stock = model.vector("stock", 3);
        Expression later = model.scalar("later");
        Expression shortfall = usual.minus(stock).times(one).plus(surge.diag().times(u));
        Expression form =
                later.times(one.transpose().times(one)).minus(w.transpose().times(shortfall));
        model.copositive(form.symmetricPart(), cone);
        model.atLeast(stock, 0);
        model.minimize(price.inner(stock).plus(later));
        Solution solution = model.solve();

        System.out.println(solution);
        System.out.println("stock = " + solution.value(stock));
    }
}
