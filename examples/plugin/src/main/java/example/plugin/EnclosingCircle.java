package example.plugin;

import org.copos.api.Parameters;
import org.copos.api.Vectors;
import org.copos.api.oracle.IndexSet;
import org.copos.api.problem.ProblemProvider;
import org.copos.api.problem.SemiInfiniteProblem;

/**
 * The smallest circle around the ellipse p(t) = (1 + width·cos t, height·sin t): minimise r subject to ‖p(t) − (u, v)‖
 * ≤ r for every t. The variables are (u, v, r), and the optimum is the larger of width and height.
 */
public final class EnclosingCircle implements ProblemProvider {
    @Override
    public String id() {
        return "enclosing-circle";
    }

    @Override
    public String description() {
        return "the smallest circle around an ellipse with the semi-axes \"width\" and \"height\"";
    }

    @Override
    public SemiInfiniteProblem create(Parameters parameters) {
        parameters.allowOnly("width", "height");
        Ellipse ellipse = new Ellipse(parameters.number("width"), parameters.number("height"));
        double longest = Math.max(Math.abs(ellipse.width()), Math.abs(ellipse.height()));
        return SemiInfiniteProblem.minimize(3, x -> x[2], x -> new double[] {0, 0, 1})
                .subjectTo(IndexSet.interval(0, 2 * Math.PI), ellipse::excess, ellipse::subgradient, x -> longest)
                .radius(1 + longest)
                .build();
    }

    private record Ellipse(double width, double height) {
        double excess(double[] x, double[] t) {
            return Vectors.norm(offset(x, t)) - x[2];
        }

        double[] subgradient(double[] x, double[] t) {
            double[] offset = offset(x, t);
            double length = Math.max(Vectors.norm(offset), Double.MIN_NORMAL);
            return new double[] {offset[0] / length, offset[1] / length, -1};
        }

        private double[] offset(double[] x, double[] t) {
            return new double[] {x[0] - 1 - width * Math.cos(t[0]), x[1] - height * Math.sin(t[0])};
        }
    }
}
