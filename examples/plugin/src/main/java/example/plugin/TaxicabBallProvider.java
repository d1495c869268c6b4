package example.plugin;

import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.problem.Projection;
import org.copos.api.problem.ProjectionProvider;

/** Lets a problem file say {@code "set": {"type": "taxicab-ball", "radius": 1}}. */
public final class TaxicabBallProvider implements ProjectionProvider {
    @Override
    public String id() {
        return "taxicab-ball";
    }

    @Override
    public String description() {
        return "the sum of |x_i| is at most \"radius\"";
    }

    @Override
    public Projection create(int dimension, Parameters parameters) {
        parameters.allowOnly("radius");
        double radius = parameters.number("radius");
        if (!(radius > 0 && Double.isFinite(radius))) {
            throw new InvalidInputException("the taxicab ball's radius must be positive and finite, not " + radius);
        }
        return new TaxicabBall(radius);
    }
}
