package org.copos.core.internal.judge;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.numerics.sparse.SparseVector;

/** The points of a set, measured from another origin. */
final class TranslatedSet implements Projection {
    private final Projection set;
    private final double[] origin;
    private final Optional<List<LinearConstraint>> facets;

    private TranslatedSet(Projection set, double[] origin) {
        this.set = set;
        this.origin = origin;
        facets = set.asPolyhedron()
                .map(all -> all.stream().map(facet -> about(facet, origin)).toList());
    }

    static Projection of(Projection set, double[] origin) {
        return Vectors.norm(origin) == 0 ? set : new TranslatedSet(set, origin);
    }

    /** The same row in x − origin. */
    static LinearConstraint about(LinearConstraint row, double[] origin) {
        SparseVector a = SparseVector.of(row);
        return a.between(
                0 - Accurate.beyond(a, origin, row.lower()),
                0 - Accurate.beyond(a, origin, row.upper()),
                origin.length);
    }

    @Override
    public double[] project(double[] z) {
        double[] x = Vectors.plus(origin, 1, z);
        // A point inside the set keeps all its digits.
        return Vectors.plus(z, 1, Vectors.plus(set.project(x), -1, x));
    }

    @Override
    public double farthestFrom(double[] z) {
        return set.farthestFrom(Vectors.plus(origin, 1, z));
    }

    /** For a box nothing cancels. For another set the result is lowered by the rounding of what does. */
    @Override
    public double lowestAlong(double[] direction) {
        if (!SetGeometry.isBox(set)) {
            return set.lowestAlong(direction)
                    - Vectors.dot(direction, origin)
                    - 2 * CheckTolerances.ULP * AbsoluteSums.ofProduct(direction, origin);
        }
        double[] lowest = DoubleStream.of(direction)
                .map(entry -> entry == 0 ? 0 : Double.NEGATIVE_INFINITY)
                .toArray();
        for (LinearConstraint facet : facets.orElseThrow()) {
            for (int i : facet.variables()) {
                double weight = direction[i] / facet.values()[0];
                if (Double.isFinite(weight) && weight != 0) {
                    lowest[i] = Math.max(lowest[i], weight * (weight > 0 ? facet.lower() : facet.upper()));
                }
            }
        }
        return DoubleStream.of(lowest).sum();
    }

    @Override
    public Optional<List<LinearConstraint>> asPolyhedron() {
        return facets;
    }
}
