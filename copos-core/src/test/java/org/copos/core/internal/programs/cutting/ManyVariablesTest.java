package org.copos.core.internal.programs.cutting;

import static org.copos.core.internal.programs.cutting.Programs.assertOptimum;
import static org.copos.core.internal.programs.cutting.Programs.upper;
import static org.copos.core.internal.programs.cutting.Programs.verified;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.InvalidInputException;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.Copos;
import org.copos.core.Sets;
import org.copos.core.Status;
import org.junit.jupiter.api.Test;

/** Programs for the sparse master: a ring of blocks x_i x_{i+1} ≥ a_i², with a planted optimum. */
class ManyVariablesTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    private static double planted(int variable) {
        return 1 + variable % 7 / 4.0;
    }

    /** With c_i = 1/x*_i, the inequality of the means gives c·x ≥ size, with equality at x*. */
    private static CopositiveProgram.Builder ring(int size, double sign) {
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(
                IntStream.range(0, size).mapToDouble(i -> sign / planted(i)).toArray());
        for (int i = 0; i < size; i++) {
            int next = (i + 1) % size;
            builder.subjectTo(Block.of(
                    upper(0, -Math.sqrt(planted(i) * planted(next)), 0),
                    size,
                    Map.of(i, upper(1, 0, 0), next, upper(0, 0, 1)),
                    Cone.orthant(2)));
        }
        return builder;
    }

    private static double[] relative(int size) {
        return IntStream.range(0, size).mapToDouble(i -> 1 / planted(i)).toArray();
    }

    @Test
    void keepsSixDigitsPastThreeThousandVariables() {
        assertOptimum(3501, ring(3501, 1).build());
    }

    @Test
    void takesLongRowsEquationsAndSets() {
        assertOptimum(
                500,
                ring(401, 1)
                        .subjectTo(LinearConstraint.atLeast(relative(401), 500))
                        .build());
        assertOptimum(
                450,
                ring(401, 1)
                        .subjectTo(LinearConstraint.equalTo(relative(401), 450))
                        .over(Sets.orthant(401))
                        .build());
        assertOptimum(
                401,
                ring(401, 1)
                        .subjectTo(LinearConstraint.between(1, 401, Map.of(0, 1.0), 1))
                        .subjectTo(LinearConstraint.between(-INF, 401, Map.of(3, 1.0), 9))
                        .build());
    }

    @Test
    void certifiesInfeasibilityAndUnboundedness() {
        assertEquals(
                Status.INFEASIBLE,
                verified(ring(401, 1)
                                .subjectTo(LinearConstraint.atMost(relative(401), 390))
                                .build())
                        .status());
        assertEquals(Status.UNBOUNDED, verified(ring(401, -1).build()).status());
    }

    @Test
    void refusesMoreThanItsLimit() {
        CopositiveProgram program = CopositiveProgram.minimize(new double[CuttingPlanes.MAX_VARIABLES + 1])
                .build();
        assertTrue(assertThrows(InvalidInputException.class, () -> Copos.solve(program))
                .getMessage()
                .contains("at most 200000 variables"));
    }
}
