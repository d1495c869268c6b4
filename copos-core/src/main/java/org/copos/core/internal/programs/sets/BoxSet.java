package org.copos.core.internal.programs.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.copos.api.InvalidInputException;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;

/** lower ≤ x ≤ upper. */
public final class BoxSet implements Projection {
    private final double[] lower;
    private final double[] upper;

    public BoxSet(double[] lower, double[] upper) {
        if (lower.length != upper.length) {
            throw new InvalidInputException(
                    "the box has " + lower.length + " lower bounds but " + upper.length + " upper bounds");
        }
        for (int i = 0; i < lower.length; i++) {
            if (!(lower[i] <= upper[i]) || (lower[i] == upper[i] && Double.isInfinite(lower[i]))) {
                throw new InvalidInputException("the box is empty: variable " + (i + 1) + " has the lower bound "
                        + lower[i] + " and the upper bound " + upper[i]);
            }
        }
        this.lower = lower.clone();
        this.upper = upper.clone();
    }

    public static BoxSet orthant(int dimension) {
        double[] upper = new double[dimension];
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        return new BoxSet(new double[dimension], upper);
    }

    @Override
    public double[] project(double[] x) {
        double[] nearest = new double[lower.length];
        for (int i = 0; i < nearest.length; i++) {
            nearest[i] = Math.max(lower[i], Math.min(upper[i], x[i]));
        }
        return nearest;
    }

    @Override
    public OptionalInt dimension() {
        return OptionalInt.of(lower.length);
    }

    @Override
    public double farthestFrom(double[] x) {
        double[] reach = new double[lower.length];
        Arrays.setAll(reach, i -> Math.max(x[i] - lower[i], upper[i] - x[i]));
        return Vectors.norm(reach);
    }

    @Override
    public double lowestAlong(double[] direction) {
        double sum = 0;
        for (int i = 0; i < lower.length; i++) {
            if (direction[i] != 0) {
                sum += direction[i] * (direction[i] > 0 ? lower[i] : upper[i]);
            }
        }
        return sum;
    }

    @Override
    public Optional<List<LinearConstraint>> asPolyhedron() {
        List<LinearConstraint> rows = new ArrayList<>();
        for (int i = 0; i < lower.length; i++) {
            if (Double.isFinite(lower[i]) || Double.isFinite(upper[i])) {
                rows.add(LinearConstraint.between(lower[i], lower.length, Map.of(i, 1.0), upper[i]));
            }
        }
        return Optional.of(List.copyOf(rows));
    }
}
