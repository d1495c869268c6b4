package org.copos.api.problem;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A non-empty closed convex set S, given by the map to its nearest point. Only {@link #project} is needed; the other
 * methods let copos bound the iterations and the optimum. No method changes or keeps its argument.
 */
@FunctionalInterface
public interface Projection {
    /** All of space, in any dimension. */
    static Projection wholeSpace() {
        return WholeSpace.INSTANCE;
    }

    /** The point of S nearest to x in the Euclidean norm, as a new array. */
    double[] project(double[] x);

    /** The length of its points, unless any length will do. */
    default OptionalInt dimension() {
        return OptionalInt.empty();
    }

    /** An upper bound on ‖y − x‖ over y in S, or +∞ if S is unbounded or none is known. */
    default double farthestFrom(double[] x) {
        return Double.POSITIVE_INFINITY;
    }

    /** A lower bound on direction·y over y in S, the infimum where that is known, or −∞. */
    default double lowestAlong(double[] direction) {
        return Double.NEGATIVE_INFINITY;
    }

    /** Linear constraints that describe S exactly, if it is a polyhedron. */
    default Optional<List<LinearConstraint>> asPolyhedron() {
        return Optional.empty();
    }
}
