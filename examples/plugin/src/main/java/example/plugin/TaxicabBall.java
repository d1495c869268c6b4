package example.plugin;

import java.util.Arrays;
import org.copos.api.Vectors;
import org.copos.api.problem.Projection;

/** The points with Σ |x_i| ≤ radius. */
record TaxicabBall(double radius) implements Projection {
    /** Shrinks every entry towards 0 by the least amount that reaches the ball. */
    @Override
    public double[] project(double[] x) {
        double[] sizes = Arrays.stream(x).map(Math::abs).sorted().toArray();
        double sum = 0;
        double largest = 0;
        for (int kept = 1; kept <= sizes.length; kept++) {
            sum += sizes[sizes.length - kept];
            largest = Math.max(largest, (sum - radius) / kept);
        }
        double shrink = largest;
        return Arrays.stream(x)
                .map(entry -> Math.signum(entry) * Math.max(0, Math.abs(entry) - shrink))
                .toArray();
    }

    /** This gives Algorithm 1 its iteration bound. */
    @Override
    public double farthestFrom(double[] x) {
        return Vectors.norm(x) + radius;
    }

    /** This gives the cutting-plane method its lower bound. */
    @Override
    public double lowestAlong(double[] direction) {
        return -radius * Arrays.stream(direction).map(Math::abs).max().orElse(0);
    }
}
