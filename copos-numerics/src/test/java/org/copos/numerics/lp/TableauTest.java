package org.copos.numerics.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.copos.api.Vectors;
import org.junit.jupiter.api.Test;

class TableauTest {
    /** The cost is a combination of the rows plus multipliers that vanish on a sparse, and so degenerate, point. */
    @Test
    void findsPlantedOptima() {
        for (int seed = 0; seed < 500; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int size = 2 + random.nextInt(30);
            double[] planted = random.ints(size, -3, 3)
                    .mapToDouble(value -> Math.max(0, value))
                    .toArray();
            double[] cost = Arrays.stream(planted)
                    .map(value -> value > 0 ? 0 : random.nextInt(3))
                    .toArray();
            Tableau tableau = new Tableau(size);
            for (int rows = random.nextInt(size + 3); rows > 0; rows--) {
                double[] row = random.ints(size, -2, 3).asDoubleStream().toArray();
                assertTrue(tableau.restrict(row, Vectors.dot(row, planted)), "seed " + seed);
                cost = Vectors.plus(cost, random.nextInt(-2, 3), row);
            }
            assertEquals(Vectors.dot(cost, planted), tableau.minimize(cost), 1e-9, "seed " + seed);
        }
    }

    @Test
    void narrowsStepByStep() {
        Tableau tableau = new Tableau(3);
        assertEquals(Double.POSITIVE_INFINITY, tableau.extreme(0, 1));
        assertTrue(tableau.restrict(new double[] {1, 2, 1}, 4));
        assertFalse(new Tableau(tableau).restrict(new double[] {1, 1, 1}, 5));
        assertTrue(tableau.raise(1, 1.5));
        assertEquals(1, tableau.extreme(0, 1), 1e-15);
        tableau.defineSlack(4, 1, 0);
        assertTrue(tableau.raise(4, 0.75));
        assertEquals(0.25, tableau.extreme(0, 1), 1e-15);
        assertTrue(tableau.fixAtZero(1));
        assertFalse(tableau.fixAtZero(2));
    }
}
