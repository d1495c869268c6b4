package org.copos.core.internal.programs.cutting;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.core.internal.runtime.plugins.Guard;
import org.copos.numerics.sparse.SparseVector;

/** The set S as the master sees it: a polyhedron by its faces, and any other set by tangents from its projection. */
final class Region {
    private final Projection set;
    private final Units units;
    private final Optional<List<LinearConstraint>> faces;

    Region(Model model) {
        set = model.set();
        units = model.units();
        faces = set.asPolyhedron();
    }

    List<Inequality> facets() {
        return faces.orElse(List.of()).stream()
                .flatMap(face -> Inequality.ends(face, -1, true, units).stream())
                .toList();
    }

    /** The master's first centre. A start is only a hint, and one far out would be taken for divergence. */
    double[] start(double[] hint) {
        boolean useful = Vectors.norm(units.divide(hint)) <= Tolerances.FAR;
        return units.divide(project(useful ? hint : new double[hint.length]));
    }

    /** The user's point in S for a point of the master. */
    double[] pointFor(double[] y) {
        double noise = 1e-14 * Vectors.norm(y);
        double[] cleaned = Arrays.stream(y)
                .map(entry -> Math.abs(entry) < noise ? 0 : entry)
                .toArray();
        double[] x = units.times(cleaned);
        double[] nearest = project(x);
        // A projection rounds in the user's units, which can spoil a point that the master had put inside already.
        boolean spoilt = Vectors.norm(units.divide(Vectors.plus(nearest, -1, x))) > Tolerances.INSIDE * Vectors.norm(y);
        return spoilt && faces.isPresent() && faces.get().stream().allMatch(face -> holds(face, x)) ? x : nearest;
    }

    private static boolean holds(LinearConstraint face, double[] x) {
        return face.excessAt(x) <= Tolerances.INSIDE * SparseVector.of(face).absoluteDot(x);
    }

    /**
     * Tangents that cut y off: where it projects, and where the master's own tangents together point. The second is
     * the best one for the present multipliers, and saves many rounds on a curved set.
     */
    List<Inequality> tangents(double[] y, Map<Inequality, Double> multipliers) {
        double[] x = units.times(y);
        double[] nearest = project(x);
        double[] inward = Vectors.plus(nearest, -1, x);
        if (faces.isPresent() || Vectors.norm(inward) <= Tolerances.INSIDE * Vectors.norm(x)) {
            return List.of();
        }
        double[] together = new double[y.length];
        multipliers.forEach((inequality, weight) -> {
            if (inequality.belongsToSet()) {
                inequality.normal.addTo(together, weight);
            }
        });
        double reach = Math.max(Vectors.norm(x), Vectors.norm(nearest));
        return Stream.of(inward, units.divide(together))
                .filter(normal -> Vectors.norm(normal) > 0)
                .flatMap(normal -> tangentSeenFrom(Vectors.plus(nearest, -reach / Vectors.norm(normal), normal), reach))
                .filter(tangent -> tangent.shortfall(y) > 0)
                .toList();
    }

    /** The viewpoint is far from S, because from nearby the normal would be mostly rounding. */
    private Stream<Inequality> tangentSeenFrom(double[] viewpoint, double reach) {
        double[] foot = project(viewpoint);
        double[] normal = Vectors.plus(foot, -1, viewpoint);
        // Moved outwards by its rounding, so that it cuts off nothing of S.
        double constant = Vectors.dot(normal, foot) - Tolerances.ROUNDING * reach * Vectors.norm(normal);
        return Vectors.norm(normal) < 0.1 * reach
                ? Stream.empty()
                : Stream.of(Inequality.linear(Inequality.Kind.TANGENT, -1, SparseVector.of(normal), constant, units));
    }

    double[] project(double[] x) {
        return Guard.vector("the problem's set", "a projection", set.project(x), x.length);
    }
}
