package org.copos.io.generate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.Graph;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;
import org.copos.io.internal.content.Negation;
import org.copos.io.internal.scan.Limits;

/** A seeded quadratic program with small whole data, always a minimum, and its copositive duals. */
public final class QuadraticInstance {
    /** The duals are held sparsely, at about this cost for each entry while they are built. */
    private static final double ENTRY_BYTES = 200;

    private final QuadraticProgram original;

    private QuadraticInstance(QuadraticProgram.Builder original) {
        this.original = original.build();
    }

    /** ½ xᵀHx + cᵀx over the unit box, with H from −50 to 50 and c from −100 to 100. */
    public static QuadraticInstance boxQp(int variables, long seed) {
        Draws draws = new Draws(seed);
        SymmetricMatrix form = SymmetricMatrix.of(size(variables), (i, j) -> draws.integer(-50, 50) / 2.0);
        return new QuadraticInstance(QuadraticProgram.minimize(form)
                .linear(draws.integers(variables, -100, 100))
                .bounds(0, 1));
    }

    /** xᵀQx over binary x, with Q from −50 to 50. */
    public static QuadraticInstance qubo(int variables, long seed) {
        Draws draws = new Draws(seed);
        return binary(
                QuadraticProgram.minimize(SymmetricMatrix.of(size(variables), (i, j) -> draws.integer(-50, 50)))
                        .bounds(0, 1),
                variables);
    }

    /** Minus the number of edges that a cut crosses, in a random graph of this density. */
    public static QuadraticInstance maxCut(int vertices, double density, long seed) {
        Graph graph = Graphs.random(size(vertices), density, seed);
        SymmetricMatrix adjacency = SymmetricMatrix.of(vertices, (i, j) -> graph.joins(i, j) ? 1 : 0);
        double[] degrees =
                adjacency.times(DoubleStream.generate(() -> 1).limit(vertices).toArray());
        return binary(
                QuadraticProgram.minimize(adjacency)
                        .linear(Negation.of(degrees))
                        .bounds(0, 1),
                vertices);
    }

    /** Minus the profit, from 1 to 100 for each item and each pair, of the items that fit into half of all weight. */
    public static QuadraticInstance knapsack(int items, long seed) {
        Draws draws = new Draws(seed);
        SymmetricMatrix pairs = SymmetricMatrix.of(size(items), (i, j) -> i == j ? 0 : draws.integer(-100, -1) / 2.0);
        double[] profits = draws.integers(items, -100, -1);
        double[] weights = draws.integers(items, 1, 50);
        LinearConstraint capacity = LinearConstraint.atMost(
                weights, Math.floor(Arrays.stream(weights).sum() / 2));
        return binary(
                QuadraticProgram.minimize(pairs).linear(profits).bounds(0, 1).subjectTo(capacity), items);
    }

    /** The quadratic assignment problem, with flows and distances from 1 to 9. Variable i · n + k puts i at place k. */
    public static QuadraticInstance assignment(int facilities, long seed) {
        int n = size(facilities);
        int variables = size((long) n * n);
        Draws draws = new Draws(seed);
        SymmetricMatrix flows = SymmetricMatrix.of(n, (i, j) -> i == j ? 0 : draws.integer(1, 9));
        SymmetricMatrix distances = SymmetricMatrix.of(n, (i, j) -> i == j ? 0 : draws.integer(1, 9));
        QuadraticProgram.Builder program = QuadraticProgram.minimize(
                SymmetricMatrix.of(variables, (p, q) -> flows.get(p / n, q / n) * distances.get(p % n, q % n)));
        for (int line = 0; line < 2 * n; line++) {
            double[] row = new double[variables];
            for (int k = 0; k < n; k++) {
                row[line < n ? line * n + k : k * n + line - n] = 1;
            }
            program.subjectTo(LinearConstraint.equalTo(row, 1));
        }
        return binary(program, variables);
    }

    /**
     * The cheapest way for generators to meet each period's demand. For generator g in period t, variable
     * 2 (t · generators + g) is the output, and the next says whether it runs, between a fifth of its capacity and all.
     */
    public static QuadraticInstance unitCommitment(int generators, int periods, long seed) {
        int variables = size(2L * size(generators) * size(periods));
        Draws draws = new Draws(seed);
        double[] least = draws.integers(generators, 10, 30);
        double[] prices = draws.integers(generators, 10, 40);
        double[] fixedCosts = draws.integers(generators, 100, 500);
        QuadraticProgram.Builder program = QuadraticProgram.minimize(SymmetricMatrix.zero(variables));
        double[] cost = new double[variables];
        double[] upper = new double[variables];
        for (int t = 0; t < periods; t++) {
            Map<Integer, Double> supply = new HashMap<>();
            for (int g = 0; g < generators; g++) {
                int output = 2 * (t * generators + g);
                cost[output] = prices[g];
                cost[output + 1] = fixedCosts[g];
                upper[output] = Double.POSITIVE_INFINITY;
                upper[output + 1] = 1;
                supply.put(output, 1.0);
                program.binary(output + 1)
                        .subjectTo(LinearConstraint.between(
                                Double.NEGATIVE_INFINITY, variables, Map.of(output, 1.0, output + 1, -5 * least[g]), 0))
                        .subjectTo(LinearConstraint.between(
                                Double.NEGATIVE_INFINITY, variables, Map.of(output, -1.0, output + 1, least[g]), 0));
            }
            // Between these, all generators together can meet it.
            double demand = Math.rint(Arrays.stream(least).sum() * (1 + 3 * draws.uniform()));
            program.subjectTo(LinearConstraint.between(demand, variables, supply, demand));
        }
        return new QuadraticInstance(program.linear(cost).upper(upper));
    }

    /** The quadratic program itself. */
    public QuadraticProgram original() {
        return original;
    }

    /** The copositive program whose optimum is minus the minimum of the {@link #original}. */
    public CopositiveProgram dual(BurerForm form) {
        return BurerDual.of(original, form);
    }

    private static QuadraticInstance binary(QuadraticProgram.Builder program, int variables) {
        return new QuadraticInstance(
                program.binary(IntStream.range(0, variables).toArray()));
    }

    private static int size(long count) {
        Limits.requireHeap(ENTRY_BYTES * Limits.order(count) * (double) count, "this program");
        return (int) count;
    }
}
