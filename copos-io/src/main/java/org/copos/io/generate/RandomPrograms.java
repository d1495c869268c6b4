package org.copos.io.generate;

import java.util.Arrays;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.CopositiveProgram;
import org.copos.io.internal.scan.Limits;

/** Test programs. */
public final class RandomPrograms {
    private RandomPrograms() {}

    /** A random program from the experiments of Nishijima, Poirion and Takeda, with their five variables. */
    public static CopositiveProgram paper(int order, long seed) {
        return paper(order, 5, seed);
    }

    /**
     * The same with m ≤ n variables. The entries of c are |normal|, those of A0 are |normal| + 0.01, and those of the
     * A_i are normal, except that the first m diagonal entries of the slack matrix are x itself. So x = 0 is optimal,
     * with value 0. The start is all ones, and the radius √m.
     */
    public static CopositiveProgram paper(int order, int variables, long seed) {
        if (variables < 1 || variables > Limits.order(order)) {
            throw new InvalidInputException(
                    "the number of variables must be from 1 to the order, " + order + ", not " + variables);
        }
        Limits.requireHeap(8.0 * order * order * (variables + 1), "this program");
        Draws draws = new Draws(seed);
        double[] cost = new double[variables];
        Arrays.setAll(cost, i -> Math.abs(draws.normal()));
        SymmetricMatrix constant =
                SymmetricMatrix.of(order, (i, j) -> i == j && i < variables ? 0 : Math.abs(draws.normal()) + 0.01);
        SymmetricMatrix[] coefficients = new SymmetricMatrix[variables];
        Arrays.setAll(
                coefficients,
                k -> SymmetricMatrix.of(order, (i, j) -> i != j || i >= variables ? draws.normal() : i == k ? 1 : 0));
        double[] start = new double[variables];
        Arrays.fill(start, 1);
        return CopositiveProgram.minimize(cost)
                .subjectTo(constant, coefficients)
                .start(start)
                .radius(Math.sqrt(variables))
                .build();
    }
}
