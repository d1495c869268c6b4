package org.copos.core.internal.qp;

import org.copos.numerics.sparse.SparseVector;

/** Narrows the bounds by each row in turn. Every step is rounded outwards by far more than its error. */
final class Propagation {
    private static final int ROUNDS = 10;

    /** As a share of a row's terms. It covers the sums here, and all that the judge lets a row miss by. */
    static final double MARGIN = 1e-12;

    private Propagation() {}

    /** Narrows only the whole numbers, as a derived bound on another variable would be one more facet. */
    static Box.Narrowed apply(Model model, Box box) {
        Box narrow = model.whole.isEmpty() ? box : ranges(model, box);
        Box result = box.copy();
        model.whole.stream().forEach(j -> {
            result.lower()[j] = narrow.lower()[j];
            result.upper()[j] = narrow.upper()[j];
        });
        return new Box.Narrowed(result);
    }

    /** Narrows all variables. */
    static Box ranges(Model model, Box box) {
        Box narrow = box.copy();
        boolean hasChanged = true;
        for (int round = 0; round < ROUNDS && hasChanged && !narrow.isEmpty(); round++) {
            hasChanged = false;
            for (int i = 0; i < model.rows.length; i++) {
                for (int side = -1; side <= 1; side += 2) {
                    hasChanged |= Double.isFinite(model.end(i, side))
                            && narrow(model, narrow, model.rows[i].scaled(side), side * model.end(i, side));
                }
            }
        }
        return narrow;
    }

    /** Narrows a new box in place by row·x ≤ limit, and says whether anything changed. */
    static boolean narrow(Model model, Box box, SparseVector row, double limit) {
        double[] least = new double[row.size()];
        double slack = limit + MARGIN * Math.abs(limit);
        int infinite = 0;
        for (int k = 0; k < row.size(); k++) {
            least[k] = row.values()[k] * (row.values()[k] > 0 ? box.lower() : box.upper())[row.indices()[k]];
            infinite += Double.isFinite(least[k]) ? 0 : 1;
            slack -= Double.isFinite(least[k]) ? least[k] - MARGIN * Math.abs(least[k]) : 0;
        }
        boolean hasChanged = false;
        for (int k = 0; k < row.size() && Double.isFinite(slack); k++) {
            if (infinite == (Double.isFinite(least[k]) ? 0 : 1)) {
                int j = row.indices()[k];
                double sign = Math.signum(row.values()[k]);
                double[] ends = sign > 0 ? box.upper() : box.lower();
                double most = (slack + (infinite == 0 ? least[k] : 0)) / Math.abs(row.values()[k]);
                most += MARGIN * Math.abs(most);
                most = model.whole.get(j) ? Math.floor(most) : most;
                if (most < sign * ends[j] && Double.isFinite(most)) {
                    ends[j] = sign * most + 0.0;
                    hasChanged = true;
                }
            }
        }
        return hasChanged;
    }
}
