import static org.copos.model.Expression.identity;

import java.util.List;
import org.copos.model.Expression;
import org.copos.model.Model;
import org.copos.model.Solution;

/** A function zᵀPz that is positive and falls on the orthant, however a system switches between z′ = F₁z and F₂z. */
public final class Lyapunov {
    public static void main(String[] args) {
        Expression f1 = Expression.of(new double[][] {{-1, 0}, {2, -1}});
        Expression f2 = Expression.of(new double[][] {{-2, 1}, {0, -1}});

        Model model = new Model();
        Expression p = model.symmetric("P", 2);
        model.copositive(p.minus(identity(2)));
        for (Expression f : List.of(f1, f2)) {
            model.copositive(f.transpose().times(p).plus(p.times(f)).negate().minus(identity(2)));
        }
        model.minimize(p.trace());
        Solution solution = model.solve();

        System.out.println(solution);
        System.out.println("P = " + solution.value(p));
    }
}
