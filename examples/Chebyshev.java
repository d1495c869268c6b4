import java.util.Arrays;
import java.util.Locale;
import org.copos.api.oracle.IndexSet;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Copos;
import org.copos.core.Settings;
import org.copos.core.SolveResult;

/**
 * Finds the polynomial p of degree below n that is nearest to t^n on [-1, 1]. Chebyshev showed that its error is
 * 2^(1-n). The variables x are the n coefficients of p and then the error e:
 *
 * <pre>minimise e subject to |t^n - p(t)| - e &lt;= 0 for all t in [-1, 1].</pre>
 *
 * docs/semi-infinite.md says how to run it.
 */
public final class Chebyshev {
    public static void main(String[] args) {
        int n = args.length > 0 ? Integer.parseInt(args[0]) : 4;
        double[] errorAxis = new double[n + 1];
        errorAxis[n] = 1;

        SemiInfiniteProblem problem = SemiInfiniteProblem.minimize(n + 1, x -> x[n], x -> errorAxis)
                .subjectTo(
                        IndexSet.interval(-1, 1),
                        (x, t) -> Math.abs(residual(x, t[0])) - x[n],
                        (x, t) -> subgradient(x, t[0]),
                        Chebyshev::steepestSlope)
                // The absolute values of an optimal x add up to less than this, so it lies this near the start, 0.
                .radius(Math.pow(1.21, n))
                .build();

        SolveResult result = Copos.solve(problem, Settings.defaults().withEps(0.005));

        System.out.println(result.status().id() + " (" + result.evidence().id() + ") by "
                + result.oracle().orElseThrow());
        print("coefficients", Arrays.copyOf(result.x().orElseThrow(), n));
        print("at least", result.lowerBound().orElseThrow());
        print("at most", result.objective().orElseThrow() + result.violation().orElseThrow());
        print("2^(1-n)", Math.pow(2, 1 - n));
    }

    /** t^n - p(t), by Horner's rule. */
    static double residual(double[] x, double t) {
        double value = 1;
        for (int k = x.length - 2; k >= 0; k--) {
            value = value * t - x[k];
        }
        return value;
    }

    /** A subgradient of the constraint for t, as a function of x. */
    static double[] subgradient(double[] x, double t) {
        double[] slope = new double[x.length];
        double term = -Math.signum(residual(x, t));
        for (int k = 0; k < x.length - 1; k++) {
            slope[k] = term;
            term *= t;
        }
        slope[x.length - 1] = -1;
        return slope;
    }

    /** A bound on the residual's derivative in t, with which the grid can bound what lies between its points. */
    static double steepestSlope(double[] x) {
        double bound = x.length - 1;
        for (int k = 1; k < x.length - 1; k++) {
            bound += k * Math.abs(x[k]);
        }
        return bound;
    }

    static void print(String label, double... values) {
        System.out.printf("%-12s", label);
        for (double value : values) {
            System.out.printf(Locale.ROOT, " %7.4f", value);
        }
        System.out.println();
    }
}
