package org.copos.oracle.bnb.scale;

import org.copos.api.oracle.OracleRequest;
import org.copos.numerics.search.support.Tolerances;

/** How the allowed gap, in units of Q's range, is shared out. */
public record Tolerance(double gap) {
    /** Slopes and curvatures below this are rounding. */
    public static final double FLAT = 4e-15;

    /** Local minima this close, in value and in each entry, are one: a descent finds a point to about √ulp. */
    public static final double SAME_POINT = 1e-7;

    /** The gap if none is asked for: far above rounding, and far below what data can tell apart. */
    private static final double DEFAULT = 1e-9;

    public static Tolerance of(OracleRequest request, UnitMatrix matrix) {
        double asked = request.accuracy() == 0 ? DEFAULT : matrix.lengthToUnit(request.accuracy());
        return new Tolerance(Math.min(2, Math.max(Tolerances.finest(matrix.order()), asked)));
    }

    /** The threshold t below which the search looks for witnesses, given the value to beat. */
    public double thresholdUnder(double value) {
        return value - gap * 3 / 4;
    }

    /**
     * What the search takes off Q's diagonal. That lowers no value on the simplex by more, and makes a face that is
     * singular, such as that of two equal rows, clearly indefinite, so that it drops out whatever the rounding.
     */
    public double deflation() {
        return gap / 2;
    }

    /** A witness may lie this far above the threshold. Deflation and all, it improves on the value by as much. */
    public double margin() {
        return gap / 8;
    }

    /** How far an entry may be from that of a graph's matrix, so that a clique still improves on the value. */
    public double graphNoise() {
        return Math.min(DEFAULT, margin() / 2);
    }

    /** The curvature that is added so that a singular convex form passes as convex. The bound pays for it twice. */
    public double convexityShift() {
        return Math.min(gap / 4, DEFAULT / 10);
    }

    /** What is claimed when a floating-point argument gave this bound. */
    public double claim(double bound) {
        return bound - gap / 8;
    }
}
