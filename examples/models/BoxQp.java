import static org.copos.model.Expression.identity;
import static org.copos.model.Expression.ones;

import org.copos.model.Constraint;
import org.copos.model.Expression;
import org.copos.model.Model;
import org.copos.model.Solution;

/** The minimum of xᵀQx + cᵀx on the unit box, through Burer's completely positive form. */
public final class BoxQp {
    public static void main(String[] args) {
        Expression q = Expression.of(new double[][] {{-3, 4, 1}, {4, 2, -5}, {1, -5, 6}});
        Expression c = Expression.of(1, -2, 1);
        int n = c.rowCount();

        // Z stands for zzᵀ with z = (1, x, s), and Mz = 0 says x + s = 1.
        Expression m = ones(n, 1).negate().beside(identity(n)).beside(identity(n));
        Model model = new Model();
        Expression z = model.symmetric("Z", 2 * n + 1);
        Expression x = z.rows(1, n + 1).column(0);
        Constraint cone = model.completelyPositive(z);
        model.equal(z.get(0, 0), 1);
        model.equal(m.times(z).times(m.transpose()).diag(), 0);
        model.minimize(q.inner(z.rows(1, n + 1).columns(1, n + 1)).plus(c.inner(x)));
        Solution solution = model.solve();

        // x is an average of minimisers. Each column of the factor is a multiple of one (1, x, s).
        Expression column = solution.factor(cone).column(0);
        System.out.println(solution);
        System.out.println(
                "x = " + column.rows(1, n + 1).times(1 / column.get(0).toDouble()));
    }
}
