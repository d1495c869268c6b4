package org.copos.core;

import org.copos.api.problem.Projection;
import org.copos.core.internal.programs.sets.AffineSet;
import org.copos.core.internal.programs.sets.BallSet;
import org.copos.core.internal.programs.sets.BoxSet;
import org.copos.core.internal.programs.sets.HalfSpaceSet;
import org.copos.core.internal.programs.sets.SimplexSet;

/** The built-in sets S, each with its exact Euclidean projection. */
public final class Sets {
    private Sets() {}

    public static Projection wholeSpace() {
        return Projection.wholeSpace();
    }

    /** x ≥ 0. */
    public static Projection orthant(int dimension) {
        return BoxSet.orthant(dimension);
    }

    /** lower ≤ x ≤ upper, where bounds may be infinite. */
    public static Projection box(double[] lower, double[] upper) {
        return new BoxSet(lower, upper);
    }

    /** ‖x − center‖₂ ≤ radius. */
    public static Projection ball(double[] center, double radius) {
        return new BallSet(center, radius);
    }

    /** x ≥ 0 with Σ x = total. */
    public static Projection simplex(int dimension, double total) {
        return new SimplexSet(dimension, total);
    }

    /** normal·x ≤ offset. */
    public static Projection halfSpace(double[] normal, double offset) {
        return new HalfSpaceSet(normal, offset);
    }

    /** Ax = b, where rows may be dependent but not contradictory. */
    public static Projection affine(double[][] rows, double[] values) {
        return new AffineSet(rows, values);
    }
}
