package org.copos.oracle.bnb;

import org.copos.api.oracle.OracleRequest;

/** How the allowed gap, in units of Q's range, is shared out. */
record Tolerance(double gap) {
    /** A point this near to the threshold is as good as a zero of Q − tE. */
    static final double TINY = 1e-7;

    private static final double DEFAULT = 1e-9;

    static Tolerance of(OracleRequest request, UnitMatrix matrix) {
        double asked = request.accuracy() == 0 ? DEFAULT : matrix.lengthToUnit(request.accuracy());
        return new Tolerance(Math.min(2, Math.max(finest(matrix.order()), asked)));
    }

    /** The least gap that stays well clear of the rounding in a factorisation of this order. */
    static double finest(int order) {
        return 2e-13 + 4e-15 * order;
    }

    /** The threshold t below which the search looks for witnesses, given the value to beat. */
    double thresholdUnder(double value) {
        return value - gap * 3 / 4;
    }

    /**
     * What the search takes off Q's diagonal. That lowers no value on the simplex by more, and makes a face that is
     * singular, such as that of two equal rows, clearly indefinite, so that it drops out whatever the rounding.
     */
    double deflation() {
        return gap / 2;
    }

    /** A witness may lie this far above the threshold. Deflation and all, it improves on the value by as much. */
    double margin() {
        return gap / 8;
    }

    /** What is claimed when a floating-point argument gave this bound. */
    double claim(double bound) {
        return bound - gap / 8;
    }
}
