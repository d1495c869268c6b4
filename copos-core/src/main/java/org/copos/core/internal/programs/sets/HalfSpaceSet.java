package org.copos.core.internal.programs.sets;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.copos.api.InvalidInputException;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;

/** normal·x ≤ offset. */
public final class HalfSpaceSet implements Projection {
    private final LinearConstraint row;
    private final double[] unitNormal;
    private final double distanceFromOrigin;

    public HalfSpaceSet(double[] normal, double offset) {
        double length = Vectors.norm(Vectors.checkedCopy("the half-space's normal", normal, normal.length));
        if (length == 0 || !Double.isFinite(offset)) {
            throw new InvalidInputException("a half-space needs a nonzero normal and a finite offset");
        }
        row = LinearConstraint.atMost(normal, offset);
        unitNormal = Vectors.scaled(1 / length, normal);
        distanceFromOrigin = offset / length;
    }

    @Override
    public double[] project(double[] x) {
        return Vectors.plus(x, -Math.max(0, Vectors.dot(unitNormal, x) - distanceFromOrigin), unitNormal);
    }

    @Override
    public OptionalInt dimension() {
        return OptionalInt.of(unitNormal.length);
    }

    @Override
    public Optional<List<LinearConstraint>> asPolyhedron() {
        return Optional.of(List.of(row));
    }
}
