package org.copos.core.internal.runtime.plugins;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.core.PluginException;

/** A plugin's set, whose faults carry its name. */
public record CheckedProjection(String name, Projection set) implements Projection {
    @Override
    public double[] project(double[] x) {
        return Guard.vector(name, "a projection", Guard.call(name, () -> set.project(x)), x.length);
    }

    @Override
    public OptionalInt dimension() {
        return Guard.call(name, set::dimension);
    }

    @Override
    public double farthestFrom(double[] x) {
        double distance = Guard.call(name, () -> set.farthestFrom(x));
        if (!(distance >= 0)) {
            throw new PluginException(name, "returned the distance " + distance);
        }
        return distance;
    }

    @Override
    public double lowestAlong(double[] direction) {
        double lowest = Guard.call(name, () -> set.lowestAlong(direction));
        if (!(lowest < Double.POSITIVE_INFINITY)) {
            throw new PluginException(name, "returned the lower bound " + lowest);
        }
        return lowest;
    }

    @Override
    public Optional<List<LinearConstraint>> asPolyhedron() {
        return Guard.call(name, set::asPolyhedron);
    }
}
