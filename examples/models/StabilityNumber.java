import static org.copos.model.Expression.identity;

import java.util.stream.IntStream;
import org.copos.model.Constraint;
import org.copos.model.Expression;
import org.copos.model.Model;
import org.copos.model.Solution;

/** The size of a largest stable set is the least λ for which λ(I + A) − E is copositive. */
public final class StabilityNumber {
    public static void main(String[] args) {
        // Petersen's graph joins the disjoint pairs among five things.
        int[] pairs =
                IntStream.range(0, 32).filter(set -> Integer.bitCount(set) == 2).toArray();
        int n = pairs.length;
        Expression adjacency = Expression.of(n, n, (i, j) -> (pairs[i] & pairs[j]) == 0 ? 1 : 0);

        Model model = new Model();
        Expression size = model.scalar("size");
        Constraint cone =
                model.copositive(size.times(identity(n).plus(adjacency)).minus(1));
        model.minimize(size);
        Solution solution = model.solve();

        // Each column of the multiplier's factor is spread over a largest stable set.
        double[] column = solution.factor(cone).column(0).toVector();
        System.out.println(solution);
        System.out.println("stable set = "
                + IntStream.range(0, n).filter(i -> column[i] > 1e-6).boxed().toList());
    }
}
