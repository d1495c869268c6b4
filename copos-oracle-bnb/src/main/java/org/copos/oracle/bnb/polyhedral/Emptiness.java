package org.copos.oracle.bnb.polyhedral;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.PolyhedralCone;
import org.copos.numerics.Kernels;
import org.copos.numerics.lp.Tableau;

/** Confirms that rows leave only δ = 0, by Gordan's theorem: some combination of them has only negative entries. */
final class Emptiness {
    private Emptiness() {}

    /** The combination is the dual solution of min Σ|Bδ| on the simplex, and is checked against the rows. */
    static boolean isConfirmed(PolyhedralCone cone) {
        Equations equations = new Equations(cone);
        List<double[]> rows = equations.rowsIn(equations.balancedUnits());
        int size = equations.size();
        double[] simplex = new double[size];
        Arrays.fill(simplex, 1);
        Arrays.stream(cone.complementary()).filter(pair -> pair[0] == pair[1]).forEach(pair -> simplex[pair[0]] = 0);
        Tableau tableau = new Tableau(size + 2 * rows.size());
        IntStream.range(0, size).filter(j -> simplex[j] == 0).forEach(tableau::fixAtZero);
        tableau.restrict(simplex, 1);
        for (int r = 0; r < rows.size(); r++) {
            double[] elastic = Arrays.copyOf(rows.get(r), tableau.size());
            elastic[size + r] = 1;
            elastic[size + rows.size() + r] = -1;
            tableau.restrict(elastic, 0);
        }
        double[] cost = new double[tableau.size()];
        Arrays.fill(cost, size, cost.length, 1);
        tableau.minimize(cost);

        double[] reducedCosts = new double[cost.length];
        for (int k = 0; k < tableau.dimension(); k++) {
            reducedCosts[tableau.nonbasic(k)] = Kernels.dot(cost, tableau.edge(k), cost.length);
        }
        double[] combination = new double[size];
        for (int r = 0; r < rows.size(); r++) {
            Kernels.addScaled(1 - reducedCosts[size + r], rows.get(r), combination);
        }
        return IntStream.range(0, size).allMatch(j -> simplex[j] == 0 || combination[j] < -Tolerances.ZERO);
    }
}
