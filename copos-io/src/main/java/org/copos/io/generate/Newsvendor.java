package org.copos.io.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.copos.api.Cone;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.io.internal.scan.Limits;

/**
 * A newsvendor orders x_i ≥ 0 of each product before its demand ξ_i is known, and then loses max(x_i − ξ_i, s_i (ξ_i −
 * x_i)). That loss is the largest (x_i − ξ_i)(u_i − s_i v_i) over u_i + v_i = 1 with u, v ≥ 0, so a worst case is a
 * quadratic program, and a bound on it is a copositive constraint. The orders are the first variables.
 */
final class Newsvendor {
    /** The squared radius of the Wasserstein ball. */
    static final double SQUARED_RADIUS = 0.25;

    final int products;
    final double[] shortageCosts;
    final double[] leastDemands;
    final double[] spreads;
    private final Draws draws;
    private final List<Double> cost = new ArrayList<>();

    private Newsvendor(int products, long seed) {
        this.products = Limits.order(products);
        draws = new Draws(seed);
        shortageCosts = draws.integers(products, 2, 6);
        leastDemands = draws.integers(products, 5, 10);
        spreads = draws.integers(products, 2, 6);
        cost.addAll(Collections.nCopies(products, 0.0));
    }

    /** An instance, of which one program may be made. */
    static Newsvendor of(int products, long seed) {
        return new Newsvendor(products, seed);
    }

    /** The sum of the shares below: half of the products, rounded up. */
    int budget() {
        return (products + 1) / 2;
    }

    /**
     * The least worst loss when ξ_i is the least demand plus a share w_i ∈ [0, 1] of the spread, and the shares have a
     * {@link #budget}. The coordinates are 1, w, u, v, 1 − w and the unspent budget. Each equation on them is
     * multiplied by every coordinate, with a free multiplier.
     */
    CopositiveProgram robust() {
        int order = Limits.order(2 + 4L * products);
        Limits.requireHeap(400.0 * order * order, "this program");
        Map<Integer, SymmetricMatrix> terms = new HashMap<>();
        Form constant = losses(order, leastDemands, spreads, terms);
        terms.put(newVariable(1), new Form(order).add(1, 0, 0).matrix());
        List<double[]> equations = new ArrayList<>();
        double[] spent = equation(order, budget(), order - 1);
        for (int i = 0; i < products; i++) {
            equations.add(equation(order, 1, 1 + products + i, 1 + 2 * products + i));
            equations.add(equation(order, 1, 1 + i, 1 + 3 * products + i));
            spent[1 + i] = 1;
        }
        equations.add(spent);
        for (double[] equation : equations) {
            for (int k = 0; k < order; k++) {
                terms.put(newVariable(0), new Form(order).add(1, k, equation).matrix());
            }
        }
        return program(List.of(constant.matrix()), List.of(terms), products);
    }

    /** The next sample of the demands, in eighths. */
    double[] sample() {
        double[] demands = new double[products];
        Arrays.setAll(demands, i -> leastDemands[i] + spreads[i] * draws.integer(0, 8) / 8);
        return demands;
    }

    /**
     * The least worst expected loss over the distributions on ξ ≥ 0 near so many samples, in the 2-Wasserstein
     * distance. After the orders comes the price λ of moving a sample. Each sample has a block in the coordinates 1, ξ,
     * u and v, which bounds its loss less λ times the squared move.
     */
    CopositiveProgram wasserstein(int samples) {
        if (samples < 1 || samples * (1 + 2.0 * products) > Limits.VARIABLES) {
            throw new InvalidInputException(
                    "the samples must be at least 1, and need at most " + Limits.VARIABLES + " variables");
        }
        int order = Limits.order(1 + 3L * products);
        Limits.requireHeap(2000.0 * samples * products, "this program");
        double[] ones = new double[products];
        Arrays.fill(ones, 1);
        Map<Integer, SymmetricMatrix> shared = new HashMap<>();
        SymmetricMatrix constant =
                losses(order, new double[products], ones, shared).matrix();
        int price = newVariable(SQUARED_RADIUS);
        List<Map<Integer, SymmetricMatrix>> blocks = new ArrayList<>();
        while (blocks.size() < samples) {
            Map<Integer, SymmetricMatrix> terms = new HashMap<>(shared);
            terms.put(newVariable(1.0 / samples), new Form(order).add(1, 0, 0).matrix());
            double[] demands = sample();
            Form move = new Form(order);
            for (int i = 0; i < products; i++) {
                move.addSquare(1, equation(order, demands[i], 1 + i));
                double[] sum = equation(order, 0, 1 + products + i, 1 + 2 * products + i);
                terms.put(
                        newVariable(0),
                        new Form(order).add(1, 0, sum).add(-1, 0, 0).matrix());
                terms.put(
                        newVariable(0),
                        new Form(order).addSquare(1, sum).add(-1, 0, 0).matrix());
            }
            terms.put(price, move.matrix());
            blocks.add(terms);
        }
        return program(Collections.nCopies(samples, constant), blocks, products + 1);
    }

    /** Minus the loss at ξ_i = offset_i + slope_i z_(1+i). The terms of the orders go into the map. */
    private Form losses(int order, double[] offsets, double[] slopes, Map<Integer, SymmetricMatrix> terms) {
        Form constant = new Form(order);
        for (int i = 0; i < products; i++) {
            double[] rate = new double[order];
            rate[1 + products + i] = 1;
            rate[1 + 2 * products + i] = -shortageCosts[i];
            terms.put(i, new Form(order).add(-1, 0, rate).matrix());
            constant.add(offsets[i], 0, rate).add(slopes[i], 1 + i, rate);
        }
        return constant;
    }

    /** The row which says that these coordinates have this sum. */
    private static double[] equation(int order, double sum, int... coordinates) {
        double[] row = new double[order];
        row[0] = 0 - sum;
        for (int k : coordinates) {
            row[k] = 1;
        }
        return row;
    }

    private int newVariable(double price) {
        cost.add(price);
        return cost.size() - 1;
    }

    private CopositiveProgram program(
            List<SymmetricMatrix> constants, List<Map<Integer, SymmetricMatrix>> terms, int nonnegative) {
        CopositiveProgram.Builder program = CopositiveProgram.minimize(
                cost.stream().mapToDouble(Double::doubleValue).toArray());
        for (int b = 0; b < terms.size(); b++) {
            program.subjectTo(Block.of(
                    constants.get(b),
                    cost.size(),
                    terms.get(b),
                    Cone.orthant(constants.get(b).order())));
        }
        for (int k = 0; k < nonnegative; k++) {
            program.subjectTo(LinearConstraint.between(0, cost.size(), Map.of(k, 1.0), Double.POSITIVE_INFINITY));
        }
        return program.build();
    }
}
