package org.copos.core.internal.programs.sets;

import java.util.OptionalInt;
import org.copos.api.InvalidInputException;
import org.copos.api.Vectors;
import org.copos.api.problem.Projection;

/** ‖x − center‖ ≤ radius. */
public final class BallSet implements Projection {
    private final double[] center;
    private final double radius;

    public BallSet(double[] center, double radius) {
        if (!(radius >= 0 && Double.isFinite(radius))) {
            throw new InvalidInputException("the ball's radius must be finite and not negative, not " + radius);
        }
        this.center = Vectors.checkedCopy("the ball's center", center, center.length);
        this.radius = radius;
    }

    @Override
    public double[] project(double[] x) {
        double[] offset = Vectors.plus(x, -1, center);
        double distance = Vectors.norm(offset);
        return distance <= radius ? x.clone() : Vectors.plus(center, radius / distance, offset);
    }

    @Override
    public OptionalInt dimension() {
        return OptionalInt.of(center.length);
    }

    @Override
    public double farthestFrom(double[] x) {
        return Vectors.norm(Vectors.plus(x, -1, center)) + radius;
    }

    @Override
    public double lowestAlong(double[] direction) {
        return Vectors.dot(direction, center) - radius * Vectors.norm(direction);
    }
}
