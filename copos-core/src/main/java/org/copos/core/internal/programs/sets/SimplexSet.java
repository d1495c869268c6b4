package org.copos.core.internal.programs.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.copos.api.Cone;
import org.copos.api.InvalidInputException;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;

/** x ≥ 0 with Σ x = total. */
public final class SimplexSet implements Projection {
    private final int dimension;
    private final double total;

    public SimplexSet(int dimension, double total) {
        if (dimension < 1 || !(total > 0 && Double.isFinite(total))) {
            throw new InvalidInputException("a simplex needs a positive dimension and a positive finite total, not "
                    + dimension + " and " + total);
        }
        this.dimension = dimension;
        this.total = total;
    }

    /** The projection is max(x − τ, 0) for the one τ that gives the right total. */
    @Override
    public double[] project(double[] x) {
        double[] sorted = x.clone();
        Arrays.sort(sorted);
        // Measured from the largest entry, so that a huge x cannot swamp the total.
        double top = sorted[dimension - 1];
        double sum = 0;
        double threshold = -total;
        for (int kept = 2; kept <= dimension && sorted[dimension - kept] - top > threshold; kept++) {
            sum += sorted[dimension - kept] - top;
            threshold = (sum - total) / kept;
        }
        double[] nearest = new double[dimension];
        for (int i = 0; i < dimension; i++) {
            nearest[i] = Math.max(0, (x[i] - top) - threshold);
        }
        return nearest;
    }

    @Override
    public OptionalInt dimension() {
        return OptionalInt.of(dimension);
    }

    /** The farthest point is the vertex of the smallest coordinate. */
    @Override
    public double farthestFrom(double[] x) {
        int least = 0;
        for (int i = 1; i < dimension; i++) {
            least = x[i] < x[least] ? i : least;
        }
        double[] offset = x.clone();
        offset[least] -= total;
        return Vectors.norm(offset);
    }

    @Override
    public double lowestAlong(double[] direction) {
        return total * Arrays.stream(direction).min().orElseThrow();
    }

    @Override
    public Optional<List<LinearConstraint>> asPolyhedron() {
        List<LinearConstraint> rows = new ArrayList<>();
        for (int i = 0; i < dimension; i++) {
            rows.add(LinearConstraint.between(0, dimension, Map.of(i, 1.0), Double.POSITIVE_INFINITY));
        }
        rows.add(LinearConstraint.equalTo(Cone.orthant(dimension).identity(), total));
        return Optional.of(List.copyOf(rows));
    }
}
