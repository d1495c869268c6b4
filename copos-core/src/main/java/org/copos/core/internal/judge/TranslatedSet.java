package org.copos.core.internal.judge;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.numerics.sparse.SparseVector;

/** The points of a set, measured from another origin. */
final class TranslatedSet implements Projection {
    private final Projection set;
    private final double[] origin;
    private final boolean isBox;
    private final Optional<List<LinearConstraint>> facets;

    TranslatedSet(Projection set, double[] origin) {
        this.set = set;
        this.origin = origin;
        isBox = SetGeometry.isBox(set);
        facets = set.asPolyhedron()
                .map(all -> all.stream().map(facet -> about(facet, origin)).toList());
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
        double[] nearest = set.project(x);
        // An entry that the projection leaves alone keeps all its digits.
        return IntStream.range(0, z.length)
                .mapToDouble(i -> nearest[i] == x[i] ? z[i] : nearest[i] - origin[i])
                .toArray();
    }

    @Override
    public double farthestFrom(double[] z) {
        return set.farthestFrom(Vectors.plus(origin, 1, z));
    }

    /** For a set other than a box, it is lowered by the rounding of what cancels. */
    @Override
    public double lowestAlong(double[] direction) {
        return isBox
                ? Vectors.dot(direction, SetGeometry.corner(facets.orElseThrow(), direction))
                : set.lowestAlong(direction)
                        - Vectors.dot(direction, origin)
                        - CheckTolerances.SPACING * AbsoluteSums.ofProduct(direction, origin);
    }

    @Override
    public Optional<List<LinearConstraint>> asPolyhedron() {
        return facets;
    }
}
