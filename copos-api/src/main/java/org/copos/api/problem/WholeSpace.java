package org.copos.api.problem;

import java.util.List;
import java.util.Optional;
import org.copos.api.Vectors;

/** The set of a problem that names none. */
enum WholeSpace implements Projection {
    INSTANCE;

    @Override
    public double[] project(double[] x) {
        return x.clone();
    }

    @Override
    public double lowestAlong(double[] direction) {
        return Vectors.norm(direction) == 0 ? 0 : Double.NEGATIVE_INFINITY;
    }

    @Override
    public Optional<List<LinearConstraint>> asPolyhedron() {
        return Optional.of(List.of());
    }
}
