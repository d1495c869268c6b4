package org.copos.core.verify;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.copos.api.Vectors;
import org.copos.api.problem.Projection;

/** What the checks need to know of S, from its projection where the set says no more. */
final class SetGeometry {
    private static final double MEMBER = 1e-11;
    private static final int MAX_STEPS = 200;

    private SetGeometry() {}

    static Verification checkMember(Projection set, double[] x) {
        double[] nearest = set.project(x);
        double distance = Vectors.norm(Vectors.plus(nearest, -1, x));
        // A set far from the origin rounds at its own size, however small x is.
        double reach = set.farthestFrom(x);
        boolean inside = isBox(set)
                ? IntStream.range(0, x.length).allMatch(i -> Math.abs(nearest[i] - x[i]) <= MEMBER * Math.abs(x[i]))
                : distance <= MEMBER * Vectors.norm(x) + (Double.isFinite(reach) ? 1e-15 * reach : 0);
        return Verification.empty().and("x in S", inside, "x is at the distance " + distance + " from S");
    }

    /** Whether the set bounds each variable on its own. */
    private static boolean isBox(Projection set) {
        return set.asPolyhedron()
                .filter(faces -> faces.stream()
                        .allMatch(face -> Arrays.stream(face.coefficients())
                                        .filter(entry -> entry != 0)
                                        .count()
                                <= 1))
                .isPresent();
    }

    /**
     * The least of slope·y over S, or −∞ if none is found. It holds for a slope that differs from this one by at most
     * the tolerance: entry by entry where the set knows its own least values, and in norm otherwise.
     */
    static double lowest(Projection set, double[] slope, double[] tolerance, double[] near) {
        double[] cleaned = slope.clone();
        Arrays.setAll(cleaned, i -> Math.abs(slope[i]) <= tolerance[i] ? 0 : slope[i]);
        double known = set.lowestAlong(slope);
        if (Double.isInfinite(known)) {
            known = set.lowestAlong(cleaned);
        }
        if (isBox(set) && Double.isFinite(set.lowestAlong(new double[slope.length]))) {
            return known;
        }
        return Math.max(known, slide(set, cleaned, Vectors.norm(tolerance), near));
    }

    /** Projected steps down the slope. A point y⁺ = P(y − τ·slope) minimises slope + (y⁺ − y)/τ over S exactly. */
    private static double slide(Projection set, double[] slope, double tolerance, double[] near) {
        double steepness = Vectors.norm(slope);
        if (steepness == 0) {
            return 0;
        }
        double[] y = set.project(near);
        double length = (Vectors.norm(y) > 0 ? Vectors.norm(y) : 1) / steepness;
        for (int k = 0; k < MAX_STEPS && length * steepness < 1e100; k++, length *= 1.5) {
            double[] next = set.project(Vectors.plus(y, -length, slope));
            double[] tilt = Vectors.scaled(1 / length, Vectors.plus(next, -1, y));
            if (Vectors.norm(tilt) <= tolerance) {
                return Vectors.dot(slope, next);
            }
            y = next;
        }
        return Double.NEGATIVE_INFINITY;
    }

    /** A lower bound on slope·y over the points of S within the radius of a centre in S. */
    static double lowestWithin(Projection set, double[] slope, double[] centre, double radius) {
        double steepness = Vectors.norm(slope);
        double best = Vectors.dot(slope, centre) - radius * steepness;
        if (radius == 0 || steepness == 0) {
            return best;
        }
        // Each μ gives a bound, and the best has its minimiser on the sphere: bisect on the logarithm of μ.
        double high = steepness / radius;
        double low = 1e-12 * high;
        for (int k = 0; k < 60; k++) {
            double mu = Math.sqrt(low) * Math.sqrt(high);
            double[] y = set.project(Vectors.plus(centre, -1 / mu, slope));
            double distance = Vectors.norm(Vectors.plus(y, -1, centre));
            best = Math.max(best, Vectors.dot(slope, y) + mu * (distance - radius) * (distance + radius) / 2);
            if (distance > radius) {
                low = mu;
            } else {
                high = mu;
            }
        }
        return best;
    }
}
