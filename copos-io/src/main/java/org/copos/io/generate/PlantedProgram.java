package org.copos.io.generate;

import java.util.Arrays;
import java.util.List;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.CopositiveProgram;
import org.copos.io.internal.scan.Limits;

/** A random copositive program that is built around a known optimal point. */
public final class PlantedProgram {
    private static final int HORN = 5;

    private final CopositiveProgram program;
    private final double[] solution;

    private PlantedProgram(CopositiveProgram program, double[] solution) {
        this.program = program;
        this.solution = solution;
    }

    /**
     * Draws x* and the A_i from the normal distribution. The slack matrix at x* has scaled Horn matrices along its
     * diagonal and positive entries elsewhere, so it is copositive, and five zeros δ are known for each Horn matrix.
     * The cost is c_i = Σ w δᵀA_iδ with positive weights w, which makes x* optimal. It need not be the only optimum.
     */
    public static PlantedProgram of(int order, int variables, long seed) {
        if (Limits.order(order) < HORN || variables < 1) {
            throw new InvalidInputException("a planted program needs an order of at least 5 and at least one variable");
        }
        Limits.requireHeap(8.0 * order * order * (variables + 2.0), "this program");
        Draws draws = new Draws(seed);
        double[] scales = new double[order];
        Arrays.setAll(scales, i -> 0.5 + draws.uniform());
        int covered = order - order % HORN;
        SymmetricMatrix horn = RandomMatrices.horn(HORN);
        SymmetricMatrix slack = SymmetricMatrix.of(
                order,
                (i, j) -> j < covered && i / HORN == j / HORN
                        ? scales[i] * scales[j] * horn.get(i % HORN, j % HORN)
                        : 0.1 + draws.uniform());
        double[] solution = new double[variables];
        Arrays.setAll(solution, k -> draws.normal());
        SymmetricMatrix[] coefficients = new SymmetricMatrix[variables];
        Arrays.setAll(coefficients, k -> SymmetricMatrix.of(order, (i, j) -> draws.normal()));
        double[] cost = new double[variables];
        for (int middle = 0; middle < covered; middle++) {
            double[] zero = zeroAround(middle, draws.uniform(), scales);
            double weight = 0.5 + draws.uniform();
            Arrays.setAll(cost, k -> cost[k] + weight * coefficients[k].quadraticForm(zero));
        }
        SymmetricMatrix constant = slack.plus(Vectors.scaled(-1, solution), List.of(coefficients));
        return new PlantedProgram(
                CopositiveProgram.minimize(cost)
                        .subjectTo(constant, coefficients)
                        .build(),
                solution);
    }

    /** Horn's form vanishes at (s, 1, 1 − s) on any three indices that follow each other round its cycle. */
    private static double[] zeroAround(int middle, double share, double[] scales) {
        double[] zero = new double[scales.length];
        int first = middle - middle % HORN;
        zero[first + (middle + HORN - 1) % HORN] = share;
        zero[middle] = 1;
        zero[first + (middle + 1) % HORN] = 1 - share;
        Arrays.setAll(zero, i -> zero[i] / scales[i] / 2);
        return zero;
    }

    public CopositiveProgram program() {
        return program;
    }

    /** x*. */
    public double[] solution() {
        return solution.clone();
    }

    /** cᵀx*. */
    public double optimum() {
        return program.objective(solution);
    }
}
