package org.copos.core.internal.qp;

import java.util.BitSet;
import java.util.Optional;

/**
 * The minimum over a polyhedron, bounded or not, with the whole numbers relaxed. Where the cost is convex, the
 * active-set method finds it. Elsewhere a direction has negative curvature, and one way along it leads down: to a
 * facet, which is searched in turn, or for ever. This needs no good scaling, but takes exponential time.
 */
final class Faces {
    private static final DoubleDouble NO_BOUND = DoubleDouble.INFINITY.times(-1);

    private final Incumbent incumbent;
    private final long mostFaces;
    private long faces;
    private DoubleDouble bound = DoubleDouble.INFINITY;
    private Optional<double[]> minimizer = Optional.empty();

    /** Searches from a feasible basis. The work allowed is counted in entries of a basis. */
    Faces(Basis basis, Incumbent incumbent, double work) {
        this.incumbent = incumbent;
        mostFaces = Math.max(1, (long) (work / basis.variables / (basis.size + basis.variables)));
        search(basis, new BitSet());
    }

    /** −∞ if the search gave up. */
    DoubleDouble bound() {
        return bound;
    }

    Optional<double[]> minimizer() {
        return minimizer;
    }

    long count() {
        return faces;
    }

    /** The set has bit 2c for the lower end of coordinate c, and the next for its upper end, if that facet is done. */
    private void search(Basis basis, BitSet searched) {
        faces++;
        Optional<WideVector> concave = ActiveSet.negativeCurvature(basis, incumbent.stop);
        if (concave.isEmpty()) {
            DoubleDouble own = incumbent.descend(basis);
            minimizer = own.isBelow(bound) ? Optional.of(basis.x()) : minimizer;
            bound = bound.min(own);
            return;
        }
        WideVector direction = basis.complete(concave.orElseThrow(), basis::isFixed);
        for (int sign = -1; sign <= 1; sign += 2) {
            if (basis.step(direction, sign, DoubleDouble.INFINITY, basis.size, true)
                            .blocker()
                    == Basis.FREE) {
                incumbent.offerRay(basis.x(), basis.ray(direction, sign));
                giveUp(basis);
            }
        }
        BitSet done = (BitSet) searched.clone();
        for (int facet = 0; facet < 2 * basis.size && NO_BOUND.isBelow(bound); facet++) {
            int c = facet / 2;
            double end = basis.end(c, facet % 2 == 0 ? -1 : 1);
            if (direction.high[c] != 0 && Double.isFinite(end) && !done.get(facet)) {
                Basis face = new Basis(basis);
                face.lower[c] = end;
                face.upper[c] = end;
                Simplex.Outcome outcome = new Simplex(face, incumbent.stop).findPoint(Tolerances.LAST_BITS);
                if (outcome == Simplex.Outcome.UNKNOWN || faces >= mostFaces || incumbent.isFinal()) {
                    giveUp(basis);
                } else if (outcome == Simplex.Outcome.FEASIBLE) {
                    search(face, done);
                } else {
                    faces++;
                }
                done.set(facet);
            }
        }
    }

    private void giveUp(Basis basis) {
        bound = NO_BOUND;
        minimizer = Optional.of(basis.x());
    }
}
