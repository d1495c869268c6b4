package org.copos.core.internal.qp;

import java.util.function.Function;
import org.copos.numerics.sparse.SparseVector;

/**
 * What multipliers y of the rows show of a linear form g, on the user's rows and the bounds, whatever found them
 * (Neumaier and Shcherbina): g·(x′ − x) = r·(x′ − x) + y·A(x′ − x) for r = g − Aᵀy, and each term has a least value.
 *
 * @param fall no feasible x′ has g·x′ below g·x plus this
 * @param constants the absolute sum of the bounds and right sides in it, times their multipliers
 * @param neglected how much the entries of r that count as 0 could matter near x
 */
record DualBound(DoubleDouble fall, double constants, double neglected) {
    /**
     * At the point of a basis. An entry of r that cancels as far as the data have digits counts as 0.
     *
     * @param form g, which is overwritten
     * @param terms the absolute sum behind each entry of g, which is overwritten
     * @param rateOf g·d for a direction d of the basis, which is the multiplier of the row that d holds
     */
    static DualBound of(Basis basis, WideVector form, double[] terms, Function<WideVector, DoubleDouble> rateOf) {
        DoubleDouble fall = DoubleDouble.ZERO;
        double constants = 0;
        double neglected = 0;
        for (int k = 0; k < basis.variables; k++) {
            int c = basis.held[k];
            DoubleDouble y = c < basis.variables ? DoubleDouble.ZERO : rateOf.apply(basis.directions[k]);
            if (y.signum() != 0 && Double.isFinite(basis.end(c, -y.signum()))) {
                SparseVector row = basis.model.rows[c - basis.variables];
                for (int e = 0; e < row.size(); e++) {
                    int j = row.indices()[e];
                    form.set(j, form.get(j).minus(y.times(row.values()[e])));
                    terms[j] += y.size() * Math.abs(row.values()[e]);
                }
                fall = fall.plus(least(basis, c, y, basis.point.dot(row)));
                constants += y.size() * Math.abs(basis.end(c, -y.signum()));
            }
        }
        for (int j = 0; j < basis.variables; j++) {
            DoubleDouble residual = form.get(j);
            if (residual.size() > Tolerances.RESIDUAL * terms[j]) {
                fall = fall.plus(least(basis, j, residual, basis.point.get(j)));
                constants += residual.size() * Math.abs(basis.end(j, -residual.signum()));
            } else {
                neglected += 2 * residual.size() * Math.abs(basis.point.high[j]);
            }
        }
        return new DualBound(Double.isNaN(fall.high()) ? DoubleDouble.INFINITY.times(-1) : fall, constants, neglected);
    }

    private static DoubleDouble least(Basis basis, int c, DoubleDouble rate, DoubleDouble value) {
        int side = -rate.signum();
        return DoubleDouble.of(basis.end(c, side))
                .plus(side * basis.loosening[c])
                .minus(value)
                .times(rate);
    }
}
