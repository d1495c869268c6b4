package org.copos.core.verify;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.copos.api.Parameters;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.Settings;
import org.junit.jupiter.api.Test;

class MinimumCheckTest {
    /** The minimum is 1e9, at the vertices, and the midpoint has 1e9 + 2. */
    private static final SymmetricMatrix OFFSET = SymmetricMatrix.of(2, (i, j) -> i == j ? 1e9 : 1e9 + 4);

    private static Verification claimOptimal(double first, double second) {
        Map<String, ?> fields = Map.of(
                "evidence",
                "numerical",
                "eps",
                0.25,
                "lowerBound",
                1e9,
                "point",
                List.of(first, second),
                "value",
                OFFSET.quadraticForm(new double[] {first, second}));
        return MinimumCheck.check(
                QuadraticSubproblem.onSimplex(OFFSET), Parameters.of("", fields), Settings.defaults());
    }

    @Test
    void aPointJustOffTheSimplexGainsNothing() {
        assertTrue(claimOptimal(1, 0).confirmed());
        double nearlyHalf = 0.5 * (1 - 9e-10);
        assertTrue(claimOptimal(nearlyHalf, nearlyHalf).refuted());
    }
}
