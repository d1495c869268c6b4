package org.copos.core.internal.judge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.numerics.sparse.SparseVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/** What the checks need to know of S, from its projection where the set says no more. */
final class SetGeometry {
    private static final double MEMBER = 1e-11;
    private static final int MAX_STEPS = 200;

    private SetGeometry() {}

    static Checks checkMember(Projection set, double[] x) {
        boolean withinFaces = set.asPolyhedron()
                .filter(faces -> faces.stream()
                        .allMatch(face -> face.excessAt(x)
                                <= MEMBER * SparseVector.of(face).absoluteDot(x)))
                .isPresent();
        boolean inside = withinFaces || (isNear(set, x, Vectors.norm(x)) && !isBox(set));
        return Checks.NONE.and(ProgramJudge.MEMBERSHIP, inside, "x is at the distance " + distance(set, x) + " from S");
    }

    private static double distance(Projection set, double[] x) {
        return Vectors.norm(Vectors.plus(set.project(x), -1, x));
    }

    /** Within the rounding of a point of this length. A set far from the origin rounds at its own size too. */
    static boolean isNear(Projection set, double[] x, double length) {
        double reach = set.farthestFrom(x);
        return distance(set, x) <= MEMBER * length + (Double.isFinite(reach) ? 1e-15 * reach : 0);
    }

    /** Whether the set bounds each variable on its own. */
    static boolean isBox(Projection set) {
        return set.asPolyhedron()
                .filter(faces -> faces.stream().allMatch(face -> face.variables().length <= 1))
                .isPresent();
    }

    /** Where slope·y is least on a box, rounded outwards. An entry may be infinite, and is 0 where the slope is. */
    static double[] corner(List<LinearConstraint> facets, double[] slope) {
        double[] corner = DoubleStream.of(slope)
                .map(entry -> entry == 0 ? 0 : -entry * Double.POSITIVE_INFINITY)
                .toArray();
        for (LinearConstraint facet : facets) {
            for (int i : facet.variables()) {
                double coefficient = facet.values()[0];
                double given = slope[i] > 0 == coefficient > 0 ? facet.lower() : facet.upper();
                double end = given / coefficient;
                if (Double.isFinite(end) && Math.fma(end, coefficient, -given) != 0) {
                    end -= Math.signum(slope[i]) * Math.ulp(end);
                }
                if (coefficient != 0 && slope[i] != 0) {
                    corner[i] = slope[i] > 0 ? Math.max(corner[i], end) : Math.min(corner[i], end);
                }
            }
        }
        return corner;
    }

    /**
     * The least of slope·y over S, or −∞ if none is found. It holds for a slope that differs from this one by at most
     * the tolerance: entry by entry for a box, a half-space or an affine set, and in norm otherwise.
     */
    static double lowest(Projection set, double[] slope, double[] tolerance, double[] near) {
        double[] cleaned = slope.clone();
        Arrays.setAll(cleaned, i -> Math.abs(slope[i]) <= tolerance[i] ? 0 : slope[i]);
        // A loose bound must not cost more than none.
        double known = Math.max(set.lowestAlong(slope), set.lowestAlong(cleaned));
        if (isBox(set) && Double.isFinite(set.lowestAlong(new double[slope.length]))) {
            return known;
        }
        List<LinearConstraint> faces = set.asPolyhedron().orElse(List.of());
        if (faces.size() == 1 || (!faces.isEmpty() && faces.stream().allMatch(face -> face.lower() == face.upper()))) {
            return Math.max(known, byMultipliers(faces, cleaned, tolerance));
        }
        return Math.max(known, slide(set, cleaned, Vectors.norm(tolerance), near));
    }

    /** Writes the slope as Σ ν_k a_k over the faces, by least squares with each entry in units of its tolerance. */
    private static double byMultipliers(List<LinearConstraint> faces, double[] slope, double[] tolerance) {
        double[][] normals = faces.stream().map(LinearConstraint::coefficients).toArray(double[][]::new);
        // The largest ν that each face can have without exceeding the slope's terms; 0 if it touches none of them.
        double[] sizes = new double[normals.length];
        Arrays.setAll(
                sizes,
                k -> IntStream.range(0, slope.length)
                        .filter(i -> normals[k][i] != 0)
                        .mapToDouble(i -> tolerance[i] / Math.abs(normals[k][i]))
                        .reduce(0, Math::max));
        double largest = Arrays.stream(sizes).reduce(0, Math::max);
        Arrays.setAll(sizes, k -> sizes[k] > 0 ? sizes[k] : largest);
        RealMatrix system = MatrixUtils.createRealMatrix(slope.length, normals.length);
        RealVector target = MatrixUtils.createRealVector(slope.length);
        for (int i = 0; i < slope.length; i++) {
            double unit = tolerance[i];
            for (int k = 0; k < normals.length; k++) {
                unit = Math.max(unit, sizes[k] * Math.abs(normals[k][i]));
            }
            for (int k = 0; k < normals.length && unit > 0; k++) {
                system.setEntry(i, k, sizes[k] * normals[k][i] / unit);
                target.setEntry(i, slope[i] / unit);
            }
        }
        RealVector shares = new SingularValueDecomposition(system).getSolver().solve(target);
        double[] residual = slope;
        double[] allowed = tolerance.clone();
        double least = 0;
        for (int k = 0; k < normals.length; k++) {
            // A share is in units of the tolerance, so one this small is the rounding of a zero.
            if (Math.abs(shares.getEntry(k)) > 0.01) {
                double multiplier = shares.getEntry(k) * sizes[k];
                double[] normal = normals[k];
                residual = Vectors.plus(residual, -multiplier, normal);
                Arrays.setAll(allowed, i -> allowed[i] + MEMBER * Math.abs(multiplier * normal[i]));
                least += multiplier
                        * (multiplier > 0 ? faces.get(k).lower() : faces.get(k).upper());
            }
        }
        double[] rest = residual;
        return IntStream.range(0, rest.length).allMatch(i -> Math.abs(rest[i]) <= allowed[i])
                ? least
                : Double.NEGATIVE_INFINITY;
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
